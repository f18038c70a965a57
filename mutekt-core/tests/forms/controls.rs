use std::net::Ipv4Addr;

use mutekt_core::form::{Control, Editor, FormField, NumberVisitor, Overrides};
use mutekt_core::prelude::*;
use mutekt_core::text::{self, Builtin};

use crate::{Address, control, fields_of, shown};

const LOUDEST: f32 = 1.0;

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Settings {
    /// Shown beside
    /// what you write.
    ///
    /// A second paragraph is for programmers.
    display_name: String,
    #[mutekt(label = "API token", secret)]
    token: Option<String>,
    #[doc = concat!("About ", "you")]
    #[mutekt(multiline)]
    r#about: String,
    #[mutekt(range = 0.0..=LOUDEST)]
    volume: f32,
    #[mutekt(range = 1..)]
    retries: Option<u8>,
    #[mutekt(range = -3..=3)]
    offset: i64,
    serial: u64,
    dark: bool,
    proxy: Proxy,
    #[mutekt(read_only)]
    office: Option<Address>,
    host: Host,
    #[mutekt(skip)]
    cache: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Default, FormValue)]
enum Proxy {
    NoneAtAll,
    #[default]
    UseHTTPTunnel,
    #[mutekt(label = "SOCKS 5")]
    Socks5,
}

#[derive(Clone, PartialEq, Default)]
struct Host(Option<Ipv4Addr>);

fn settings() -> (MutableSettings, Form<Settings>) {
    let fields = MutableSettings::default();
    (fields.clone(), Form::new(&fields))
}

#[test]
fn labels_come_from_names_and_attributes_and_help_from_doc_comments() {
    let fields = fields_of(&settings().1.root());
    let labels: Vec<_> = fields.iter().map(FormField::label).collect();
    assert_eq!(
        labels.join(", "),
        "Display name, API token, About, Volume, Retries, Offset, Serial, Dark, Proxy, Office, Host"
    );
    let help: Vec<_> = fields.iter().filter_map(FormField::help).collect();
    assert_eq!(help, ["Shown beside what you write.", "About you"]);
    assert!(fields[2].is_multiline() && !fields[0].is_multiline());
}

#[test]
fn text_and_toggles_edit_their_own_field() {
    let (fields, form) = settings();
    control!(form.field(&fields.about).unwrap(), Text).set("Hello".into());
    control!(form.field(&fields.dark).unwrap(), Toggle).set(true);
    assert!(fields.with(|all| all.about == "Hello" && all.dark && all.display_name.is_empty()));
    assert!(form.field(&fields.cache).is_none() && form.field(&settings().0.dark).is_none());
}

#[test]
fn a_number_is_edited_in_its_own_type() {
    struct Type(&'static str);
    impl NumberVisitor for Type {
        type Output = ();
        fn visit<N: Builtin + StateValue>(self, value: &Mutable<N>) {
            value.set(text::parse(self.0).unwrap());
        }
    }
    let (fields, form) = settings();
    let serial = control!(form.field(&fields.serial).unwrap(), Number);
    serial.visit(Type("18446744073709551614"));
    assert_eq!(fields.serial.get(), u64::MAX - 1);
    assert!(serial.slider().is_none());
}

#[test]
fn a_slider_rounds_and_clamps_what_it_writes_but_not_what_it_shows() {
    let (fields, form) = settings();
    fields.offset.set(500);
    let offset = control!(form.field(&fields.offset).unwrap(), Number);
    let slider = offset.slider().unwrap();
    assert_eq!(
        (slider.range(), slider.is_whole(), slider.value().get()),
        (-3.0..=3.0, true, 500.0)
    );
    for (position, value) in [(1.6, 2), (f64::NAN, 2), (-9.0, -3)] {
        slider.value().set(position);
        assert_eq!(fields.offset.get(), value);
    }
}

#[test]
fn a_range_is_a_rule_also_inside_an_option() {
    let (fields, form) = settings();
    form.check_ranges();
    assert!(form.submit().is_some());
    fields.update(|all| (all.volume, all.retries) = (f32::NAN, Some(0)));
    assert_eq!(shown(&form, &fields.volume), "Enter a number from 0 to 1");
    assert_eq!(
        shown(&form, &fields.retries.some().unwrap()),
        "Enter 1 or more"
    );
    fields.update(|all| (all.volume, all.retries) = (1.0, None));
    assert!(form.is_valid().get());
}

#[test]
fn an_enum_is_a_choice_of_its_variants() {
    let (fields, form) = settings();
    let proxy = control!(form.field(&fields.proxy).unwrap(), Choice);
    assert_eq!(
        proxy.labels(),
        ["None at all", "Use HTTP tunnel", "SOCKS 5"]
    );
    assert_eq!(proxy.selected().get(), Some(1));
    for index in [Some(2), Some(3), None] {
        proxy.selected().set(index);
        assert_eq!(fields.proxy.get(), Proxy::Socks5);
    }
}

#[test]
fn an_option_that_is_switched_on_starts_from_its_default() {
    let proxy = Mutable::from_value(None::<Proxy>);
    let option = control!(Form::new(&proxy).root(), Optional);
    assert!(option.can_switch_on() && option.inner().is_none());
    option.is_on().set(true);
    assert_eq!(proxy.get(), Some(Proxy::UseHTTPTunnel));

    control!(option.inner().unwrap(), Choice)
        .selected()
        .set(Some(0));
    option.is_on().set(true);
    assert_eq!(proxy.get(), Some(Proxy::NoneAtAll));
    option.is_on().set(false);
    assert!(proxy.get().is_none() && option.inner().is_none());
}

#[test]
fn secret_and_read_only_reach_what_is_inside() {
    let (fields, form) = settings();
    fields.update(|all| (all.token, all.office) = (Some("x".into()), Some(Address::default())));
    let token = form.field(&fields.token.some().unwrap()).unwrap();
    assert!(token.is_secret() && !token.is_read_only() && token.label() == "API token");
    let city = form.field(&fields.office.some().unwrap().city).unwrap();
    assert!(city.is_read_only() && !city.is_secret());

    control!(form.field(&fields.office).unwrap(), Optional)
        .is_on()
        .set(false);
    assert!(fields.office.get().is_some());
}

#[test]
fn a_users_control_for_a_field_beats_one_for_its_type() {
    let (fields, form) = settings();
    let mut overrides = Overrides::default();
    overrides.for_field(&fields.about, "editor");
    overrides.for_type::<String>("line");
    overrides.for_type::<Host>("host");
    let all = fields_of(&form.root());
    let chosen: Vec<_> = all
        .iter()
        .filter_map(|field| overrides.find(field).copied())
        .collect();
    assert_eq!(chosen, ["line", "editor", "host"]);

    let host = form.field(&fields.host).unwrap();
    assert!(matches!(host.control(), Control::Custom) && host.handle::<String>().is_none());
    host.handle::<Host>()
        .unwrap()
        .set(Host(Some(Ipv4Addr::LOCALHOST)));
    assert_eq!(fields.host.get().0, Some(Ipv4Addr::LOCALHOST));
}

#[test]
fn a_generic_field_needs_no_bound_and_gets_the_control_that_can_be_known() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Three<A, B, C: FormValue> {
        built_in: A,
        unknown: B,
        bounded: C,
    }
    let (built_in, unknown, bounded) = (1_u8, Host(None), Proxy::NoneAtAll);
    let three = Mutable::new(Three {
        built_in,
        unknown,
        bounded,
    });
    let fields = fields_of(&Form::new(&three).root());
    let controls: Vec<_> = fields.iter().map(FormField::control).collect();
    assert!(matches!(
        controls[..],
        [Control::Number(_), Control::Custom, Control::Choice(_)]
    ));
}

#[test]
fn a_type_of_ones_own_can_be_a_choice() {
    #[derive(Clone, PartialEq)]
    struct Baud(u32);
    impl FormValue for Baud {
        fn editor() -> Editor<Self> {
            Editor::choice([(Baud(9600), "Slow"), (Baud(115_200), "Fast")])
        }
    }
    let baud = Mutable::from_value(Baud(300));
    let choice = control!(Form::new(&baud).root(), Choice);
    assert_eq!((choice.selected().get(), baud.get().0), (None, 300));
    choice.selected().set(Some(1));
    assert_eq!(baud.get().0, 115_200);
}
