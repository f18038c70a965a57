use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use mutekt_core::adapter::{Incomparable, commit_changes, is_secret};
use mutekt_core::prelude::*;

use crate::heard::Heard;

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Card {
    number: String,
    #[mutekt(secret)]
    code: String,
}

#[derive(Clone, Debug, PartialEq, MutableModel)]
enum Payment {
    Cash,
    Card(Card),
    Invoice { reference: String, days: u8 },
}

fn invoice(reference: &str, days: u8) -> Payment {
    let reference = reference.into();
    Payment::Invoice { reference, days }
}

fn invoice_fields(payment: &Mutable<Payment>) -> (Mutable<String>, Mutable<u8>) {
    match payment.variant() {
        PaymentVariant::Invoice { reference, days } => (reference, days),
        _ => panic!("another variant"),
    }
}

#[test]
fn a_write_to_a_variants_field_wakes_it_and_the_enum_only() {
    let payment = invoice("A7", 14).mutable();
    let (reference, days) = invoice_fields(&payment);
    let (of_reference, of_days) = (Heard::changes_of(&reference), Heard::changes_of(&days));
    let (whole, names) = (
        Heard::changes_of(&payment),
        Heard::changes_of(&payment.variant_name()),
    );

    days.set(30);
    payment.set(invoice("A7", 60));
    assert_eq!((of_days.take(), whole.calls()), (vec![30, 60], 2));
    assert_eq!((of_reference.calls(), names.calls()), (0, 0));

    payment.set(Payment::Cash);
    assert_eq!((names.take(), of_days.calls()), (vec!["Cash"], 0));
}

#[test]
fn a_variants_field_goes_and_returns_with_its_variant() {
    let payment = invoice("A7", 14).mutable();
    let (_, days) = invoice_fields(&payment);
    payment.set(Payment::Cash);
    assert_eq!(
        days.update_returning(|days| *days = 1),
        Err(WriteError::Gone)
    );
    assert_eq!((days.get(), payment.get()), (14, Payment::Cash));

    payment.set(invoice("B2", 7));
    assert_eq!(
        (days.get(), days.place_id()),
        (7, invoice_fields(&payment).1.place_id())
    );
    assert_eq!(
        payment.variant_name().place_id(),
        payment.variant_name().place_id()
    );
}

#[test]
fn an_enum_that_has_gone_gives_its_last_variant() {
    let chosen = Mutable::from_value(Some(invoice("A7", 14)));
    let payment = chosen.some().unwrap();
    chosen.set(None);
    let (reference, days) = invoice_fields(&payment);
    assert_eq!((reference.get(), days.is_present()), ("A7".into(), false));
    assert_eq!(payment.variant_name().get(), "Invoice");
}

#[test]
fn a_derived_enum_gives_flows_that_follow_it() {
    let days = Mutable::from_value(14);
    let payment = days.map(|&days| {
        if days > 0 {
            invoice("A7", days)
        } else {
            Payment::Cash
        }
    });
    let PaymentVariant::Invoice { days: shown, .. } = payment.variant() else {
        panic!("another variant")
    };
    days.set(30);
    assert_eq!(shown.get(), 30);
    days.set(0);
    assert_eq!(
        (shown.is_present(), payment.variant_name().get()),
        (false, "Cash")
    );
}

#[test]
fn a_variant_can_be_taken_while_another_thread_switches_it() {
    let (payment, is_done) = (Payment::Cash.mutable(), AtomicBool::new(false));
    thread::scope(|threads| {
        threads.spawn(|| {
            for _ in 0..5_000 {
                payment.set(invoice("A7", 14));
                payment.set(Payment::Cash);
            }
            is_done.store(true, Ordering::Release);
        });
        while !is_done.load(Ordering::Acquire) {
            if let PaymentVariant::Invoice { reference, days } = payment.variant() {
                assert_eq!((reference.get(), days.get()), ("A7".into(), 14));
            }
        }
    });
}

#[test]
fn a_write_to_a_variants_field_leaves_a_held_snapshot_as_it_is() {
    let payment = invoice("A7", 0).mutable();
    let (_, days) = invoice_fields(&payment);
    for day in 1..10 {
        let before = payment.snapshot();
        days.set(day);
        assert_eq!(
            (&*before, payment.get()),
            (&invoice("A7", day - 1), invoice("A7", day))
        );
    }
}

#[test]
fn committing_changes_writes_only_the_edited_fields_of_a_variant() {
    let base = invoice("A7", 14);
    let payment = base.clone().mutable();
    invoice_fields(&payment).1.set(30);
    commit_changes(&payment, &base, invoice("B2", 14), Incomparable::Skip);
    assert_eq!(payment.get(), invoice("B2", 30));

    payment.set(Payment::Cash);
    commit_changes(&payment, &base, invoice("C3", 14), Incomparable::Skip);
    assert_eq!(payment.get(), Payment::Cash);

    commit_changes(
        &payment,
        &base,
        Payment::Card(Card::default()),
        Incomparable::Skip,
    );
    assert_eq!(payment.variant_name().get(), "Card");
}

#[test]
fn a_secret_inside_a_variant_makes_no_undo_step_and_survives_one() {
    let payment = Payment::Card(Card::default()).mutable();
    let history = History::new(&payment, 10);
    let PaymentVariant::Card(card) = payment.variant() else {
        panic!("another variant")
    };
    card.number.set("4242".into());
    card.code.set("123".into());
    history.undo();
    assert_eq!(
        (card.number.get(), card.code.get()),
        (String::new(), "123".into())
    );
    assert!(is_secret(&card.code));
}
