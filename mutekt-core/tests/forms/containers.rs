use std::collections::{BTreeMap, HashMap, VecDeque};

use mutekt_core::form::Control;
use mutekt_core::prelude::*;
use uuid::Uuid;

use crate::{Address, control, fields_of, shown};

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Plan {
    #[mutekt(range = 0..=9)]
    queue: VecDeque<u8>,
    corners: [f32; 2],
    owner: (String, Uuid),
    home: Box<Address>,
    stops: Vec<(Uuid, Box<Address>)>,
    #[mutekt(range = 0..=9)]
    limits: BTreeMap<Uuid, u8>,
}

fn plan() -> (MutablePlan, Form<Plan>) {
    let plan = MutablePlan::default();
    (plan.clone(), Form::new(&plan))
}

#[test]
fn a_deque_has_rows_that_come_and_go_and_an_array_has_fixed_ones() {
    let (plan, form) = plan();
    let fields = fields_of(&form.root());
    let (queue, corners) = (control!(fields[0], List), control!(fields[1], List));
    assert!(queue.add() && queue.add() && !queue.has_fixed_length());
    queue.rows().get()[1].handle::<u8>().unwrap().set(5);
    queue.remove(&queue.rows().get()[0]);
    assert_eq!(plan.queue.get(), [5]);

    assert!(corners.has_fixed_length() && !corners.add());
    corners.remove(&corners.rows().get()[0]);
    corners.rows().get()[1].handle::<f32>().unwrap().set(2.5);
    assert_eq!(plan.corners.get(), [0.0, 2.5]);
}

#[test]
fn a_tuple_is_a_group_and_a_box_shows_its_inside_at_any_depth() {
    let (plan, form) = plan();
    let fields = fields_of(&form.root());
    let owner = fields_of(&fields[2]);
    control!(owner[0], Text).set("Ada".into());
    assert!(matches!(owner[1].control(), Control::Parsed(_)));
    assert_eq!((owner[1].label(), &*plan.owner.get().0), ("2", "Ada"));
    assert_eq!(control!(fields[3], Boxed).label(), "Home");

    let stops = control!(fields[4], List);
    assert!(stops.add());
    let address = control!(fields_of(&stops.rows().get()[0])[1], Boxed);
    control!(fields_of(&address)[1], Text).set("Leeds".into());
    assert_eq!(plan.stops.get()[0].1.city, "Leeds");
}

#[test]
fn a_range_holds_for_a_deques_items_and_a_maps_values() {
    let (plan, form) = plan();
    form.check_ranges();
    plan.queue.set([10].into());
    plan.limits.set([(Uuid::nil(), 10)].into());
    assert!(form.submit().is_none());
    for number in [
        plan.queue.item_by_position(0),
        plan.limits.row(&Uuid::nil()),
    ] {
        let number = number.unwrap();
        assert_eq!(shown(&form, &number), "Enter a number from 0 to 9");
        assert!(form.field(&number).is_some());
        number.set(9);
    }
    assert!(form.submit().is_some());
}

#[test]
fn a_type_with_no_control_is_a_custom_field_inside_its_container() {
    #[derive(Clone, PartialEq, Default)]
    struct Stars(u8);
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Reviews {
        by_name: HashMap<String, Stars>,
    }
    let form = Form::new(&MutableReviews::default());
    let list = control!(fields_of(&form.root())[0], List);
    assert!(list.add());
    let value = control!(list.rows().get()[0], Entry).value().get().unwrap();
    assert!(matches!(value.control(), Control::Custom) && value.handle::<Stars>().is_some());
}
