use garde::Validate;
use mutekt_core::prelude::*;

use crate::shown;

const TOO_SHORT: &str = "length is lower than 1";

#[derive(Clone, PartialEq, Default, MutableModel, Validate)]
struct Order {
    #[garde(length(min = 1))]
    r#type: String,
    #[garde(length(min = 1))]
    #[mutekt(skip)]
    hidden: String,
    #[garde(dive)]
    main: Line,
    #[garde(dive)]
    gift: Option<Line>,
    #[garde(dive, length(max = 1))]
    lines: List<Line>,
    #[garde(inner(length(min = 1)))]
    tags: Vec<String>,
    #[garde(dive)]
    pair: [Line; 2],
}

#[derive(Clone, PartialEq, Default, MutableModel, Validate)]
struct Line {
    #[garde(skip)]
    #[mutekt(key)]
    id: u32,
    #[garde(length(min = 1))]
    item: String,
}

fn line(id: u32, item: &str) -> Line {
    let item = item.to_owned();
    Line { id, item }
}

#[test]
fn each_error_appears_on_the_field_that_garde_names() {
    let order = Mutable::new(Order {
        gift: Some(line(0, "")),
        lines: List::try_from([line(9, "tea"), line(4, "")]).unwrap(),
        tags: vec!["new".into(), String::new()],
        ..Order::default()
    });
    let form = Form::new(&order);
    form.check_garde();
    assert!(form.submit().is_none());

    let (gift, second) = (order.gift.some().unwrap(), order.lines.row(&4).unwrap());
    for field in [
        &order.r#type,
        &order.hidden,
        &order.main.item,
        &gift.item,
        &second.item,
    ] {
        assert_eq!(shown(&form, field), TOO_SHORT);
    }
    assert_eq!(shown(&form, &order.lines), "length is greater than 1");
    assert_eq!(
        shown(&form, &order.pair),
        TOO_SHORT,
        "an array may be one control, so it shows what is wrong inside it"
    );
    let tags = crate::control!(form.field(&order.tags).unwrap(), List)
        .rows()
        .get();
    assert_eq!(
        [0, 1].map(|index| tags[index].error().get()),
        [None, Some(TOO_SHORT.into())]
    );
    assert_eq!(form.errors().get().len(), 8);

    order.lines.move_to(&4, 0);
    assert_eq!(shown(&form, &second.item), TOO_SHORT);
    assert_eq!(shown(&form, &order.lines.row(&9).unwrap().item), "");
}

#[test]
fn rules_may_use_a_context() {
    struct Limits {
        most: u8,
    }
    #[derive(Clone, PartialEq, Default, MutableModel, Validate)]
    #[garde(context(Limits as limits))]
    struct Cart {
        #[garde(range(max = limits.most))]
        count: u8,
    }
    let cart = MutableCart::default();
    let form = Form::new(&cart);
    form.check_garde_with(Limits { most: 3 });
    assert!(form.is_valid().get());
    cart.count.set(4);
    assert!(!form.is_valid().get());
}

#[test]
fn an_error_reaches_a_variants_field_and_stops_at_a_tuple_or_a_box() {
    #[derive(Clone, PartialEq, MutableModel, Validate)]
    enum Parcel {
        Named {
            #[garde(length(min = 1))]
            name: String,
            #[garde(dive)]
            pair: (Line, Line),
            #[garde(dive)]
            boxed: Box<Line>,
        },
    }
    let parcel = Mutable::new(Parcel::Named {
        name: String::new(),
        pair: (line(1, "tea"), line(2, "")),
        boxed: Box::default(),
    });
    let form = Form::new(&parcel);
    form.check_garde();
    assert!(form.submit().is_none());
    let ParcelVariant::Named { name, pair, boxed } = parcel.variant();
    assert_eq!(
        [
            shown(&form, &name),
            shown(&form, &pair),
            shown(&form, &boxed)
        ],
        [TOO_SHORT; 3]
    );
}
