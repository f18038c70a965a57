use std::net::IpAddr;
use std::num::NonZeroU16;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use mutekt_core::adapter::{Typing, WriteTiming, is_secret};
use mutekt_core::form::{Overrides, ParsedControl};
use mutekt_core::prelude::*;
use uuid::Uuid;

use crate::{control, fields_of, shown};

type Peers = Vec<IpAddr>;

#[derive(Clone, PartialEq, MutableModel)]
struct Server {
    id: Uuid,
    address: IpAddr,
    flag: char,
    port: NonZeroU16,
    root: PathBuf,
    timeout: Duration,
    gateway: Option<IpAddr>,
    peers: Peers,
    sessions: Option<Vec<Uuid>>,
    #[mutekt(secret)]
    token: Uuid,
    #[mutekt(read_only)]
    grade: char,
}

fn server() -> (MutableServer, Form<Server>) {
    let server = Mutable::new(Server {
        id: Uuid::nil(),
        address: [10, 0, 0, 1].into(),
        flag: 'a',
        port: NonZeroU16::MIN,
        root: PathBuf::new(),
        timeout: Duration::ZERO,
        gateway: None,
        peers: Vec::new(),
        sessions: None,
        token: Uuid::nil(),
        grade: 'A',
    });
    (server.clone(), Form::new(&server))
}

fn typing_in(control: &ParsedControl) -> Typing {
    Typing::new(control.value(), control.codec())
}

#[test]
fn every_type_with_a_text_format_gets_a_box() {
    let (server, form) = server();
    let id = "67e55044-10b1-426f-9247-bb680e5fe0c8";
    let texts = [id, "::1", "é", "8080", "/srv/www", "1h 30m"];
    for (field, text) in fields_of(&form.root()).iter().zip(texts) {
        let control = control!(field, Parsed);
        typing_in(&control).input(text);
        assert_eq!(control.codec().display(&control.value().get()), text);
    }
    assert_eq!(server.id.get().to_string(), id);
    assert_eq!(server.timeout.get().as_secs(), 5400);
}

#[test]
fn bad_text_in_such_a_box_is_its_fields_error_and_leaves_no_prefix() {
    let (server, form) = server();
    let mut typing = typing_in(&control!(form.field(&server.address).unwrap(), Parsed));
    typing.input("10.0.0.30");
    typing.input("10.0.0.300");
    assert!(form.submit().is_none());
    assert_eq!(shown(&form, &server.address), "Invalid IP address syntax");
    typing.escape();
    assert_eq!(form.submit().unwrap().address, IpAddr::from([10, 0, 0, 1]));
}

#[test]
fn such_a_box_keeps_to_secret_and_read_only() {
    let (server, form) = server();
    assert!(is_secret(
        control!(form.field(&server.token).unwrap(), Parsed).value()
    ));
    typing_in(&control!(form.field(&server.grade).unwrap(), Parsed)).input("B");
    assert_eq!(server.grade.get(), 'A');
}

#[test]
fn options_and_lists_of_such_a_type_start_from_its_default() {
    let (server, form) = server();
    let sessions = control!(form.field(&server.sessions).unwrap(), Optional);
    assert!(Overrides::<()>::default().box_for(&sessions).is_none());
    sessions.is_on().set(true);
    let list = control!(sessions.inner().unwrap(), List);
    assert!(list.add() && list.new_item().is_none());
    control!(list.rows().get()[0], Parsed);
    assert_eq!(server.sessions.get(), Some(vec![Uuid::nil()]));
}

#[test]
fn an_option_with_no_default_is_one_box_unless_the_user_has_a_control() {
    let (server, form) = server();
    let gateway = control!(form.field(&server.gateway).unwrap(), Optional);
    let mut overrides = Overrides::default();
    let mut typing = typing_in(overrides.box_for(&gateway).unwrap());
    typing.input("::1");
    assert!(server.gateway.get().unwrap().is_loopback());
    typing.input("");
    assert_eq!(server.gateway.get(), None);

    overrides.for_type::<IpAddr>(());
    assert!(overrides.box_for(&gateway).is_none());
}

#[test]
fn a_list_with_no_default_takes_new_items_through_a_blank_box() {
    let (server, form) = server();
    let peers = control!(form.field(&server.peers).unwrap(), List);
    let mut typing = typing_in(peers.new_item().unwrap());
    typing.set_timing(WriteTiming::OnLeaving);
    for text in ["10.0.0.1", "10.0.0.1", " "] {
        typing.input(text);
        typing.leave();
        assert_eq!(typing.text(), None);
    }
    typing.input("10.0.0.2");
    typing.input("10.0.0.2x");
    typing.leave();
    assert_eq!(server.peers.get(), [IpAddr::from([10, 0, 0, 1]); 2]);
    assert!(form.submit().is_none() && !peers.can_add());
}

#[test]
fn rows_whose_key_is_a_uuid_can_be_added_only_if_each_gets_a_new_one() {
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Nil {
        #[mutekt(key)]
        id: Uuid,
    }
    #[derive(Clone, PartialEq, MutableModel)]
    struct Fresh {
        #[mutekt(key)]
        id: Uuid,
    }
    impl Default for Fresh {
        fn default() -> Self {
            Self { id: new_id() }
        }
    }
    fn new_id() -> Uuid {
        static LAST: AtomicU64 = AtomicU64::new(1);
        Uuid::from_u64_pair(0, LAST.fetch_add(1, Ordering::Relaxed))
    }
    fn rows_after_two_clicks<T: FormValue>(form: &Form<T>) -> Option<usize> {
        let list = control!(form.root(), List);
        (list.can_add() && list.add() && list.add()).then(|| list.rows().get().len())
    }

    let nil = Mutable::from_value(List::<Nil>::new());
    assert!(!control!(Form::new(&nil).root(), List).can_add());
    let form = Form::new(&nil);
    form.create_with(|| Nil { id: new_id() });
    assert_eq!(rows_after_two_clicks(&form), Some(2));
    let fresh = Mutable::from_value(Vec::<Fresh>::new());
    assert_eq!(rows_after_two_clicks(&Form::new(&fresh)), Some(2));
}

#[test]
fn a_type_with_no_control_is_reported_once_with_the_remedy() {
    #[derive(Clone, PartialEq, Default)]
    struct Opaque;
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Holder {
        first: Opaque,
        second: Opaque,
    }
    let fields = fields_of(&Form::new(&MutableHolder::default()).root());
    let advice = fields[0].report_missing_control().unwrap();
    assert!(
        ["`first`", "::Opaque`", "control_for"]
            .iter()
            .all(|it| advice.contains(it))
    );
    assert_eq!(fields[1].report_missing_control(), None);
}

#[cfg(feature = "rust_decimal")]
#[test]
fn a_decimal_is_a_number_with_a_range_and_a_slider() {
    use rust_decimal::Decimal;

    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Line {
        #[mutekt(range = 0..=100)]
        discount: Decimal,
        #[mutekt(range = Decimal::new(1, 2)..)]
        prices: Vec<Decimal>,
    }
    let line = MutableLine::default();
    let form = Form::new(&line);
    let discount = control!(form.field(&line.discount).unwrap(), Number);
    discount.slider().unwrap().value().set(12.3);
    assert_eq!(line.discount.get().to_string(), "12.3");

    line.prices.set(vec![Decimal::ZERO]);
    assert!(form.submit().is_none());
    assert_eq!(form.errors().get()[0].message(), "Enter 0.01 or more");
}
