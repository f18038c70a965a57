//! A program of its own, since a `batch` holds back the effects of every thread.
#![cfg(not(target_arch = "wasm32"))]

use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

#[test]
#[expect(clippy::disallowed_methods, reason = "users may call it")]
fn a_flow_follows_a_memo_whose_signal_is_written_in_a_batch() {
    Owner::new().with(|| {
        let page = RwSignal::new(1);
        let first_row = flow_from_signal(Memo::new(move |_| page.get() * 10));
        batch(|| page.set(3));
        assert_eq!(first_row.get(), 30);
    });
}
