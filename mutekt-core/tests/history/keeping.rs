//! What the steps keep in memory.

use std::sync::Arc;

use mutekt_core::prelude::*;

use crate::allocations::bytes_kept_by;
use crate::{counter, notes};

#[test]
fn a_hundred_steps_over_a_large_list_take_less_than_half_a_copy() {
    let mut list = None;
    let one_copy = bytes_kept_by(|| list = Some(notes(10_000)));
    let list = list.unwrap();
    let history = History::new(&list, 100);
    let steps = bytes_kept_by(|| {
        (0..100).for_each(|n| list.row(&(n * 97)).unwrap().title.set("Edited".into()));
    });
    assert!(steps < one_copy / 2, "{steps} bytes beside {one_copy}");
    assert_eq!(
        std::iter::from_fn(|| history.undo().then_some(())).count(),
        100
    );
}

#[test]
fn memory_stops_growing_at_the_limit() {
    let (count, _history) = counter(10);
    (0..100).for_each(|n| count.set(n));
    assert_eq!(bytes_kept_by(|| (100..5000).for_each(|n| count.set(n))), 0);
}

#[test]
fn dropping_the_last_clone_ends_the_subscription() {
    let (count, history) = counter(10);
    let clone = history.clone();
    drop(history);
    count.set(1);
    assert!(clone.undo());
    drop(clone);
    assert_eq!(count.subscriber_count(), 0);
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Account {
    #[mutekt(key)]
    id: u64,
    name: String,
    #[mutekt(secret)]
    password: Arc<String>,
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Vault {
    owner: Account,
    others: List<Account>,
}

#[test]
fn a_secret_is_no_step_and_undo_leaves_it_as_it_is() {
    let vault = MutableVault::default();
    vault.others.push(Account::default()).unwrap();
    let history = History::new(&vault, 100);
    for account in [vault.owner.clone(), vault.others.row(&0).unwrap()] {
        account.password.set(Arc::new("first".into()));
        assert!(!history.can_undo().get());
        account.name.set("Ada".into());
        account.password.set(Arc::new("second".into()));
        assert!(history.undo());
        assert_eq!(
            (&*account.name.get(), &**account.password.get()),
            ("", "second")
        );
    }
}

#[test]
fn no_step_holds_a_secret() {
    let account = MutableAccount::default();
    let password = Arc::new("correct horse".to_owned());
    account.password.set(Arc::clone(&password));
    let (history, of_the_secret) = (
        History::new(&account, 100),
        History::new(&account.password, 100),
    );
    (0..10).for_each(|n| account.name.set(n.to_string()));
    history.undo();
    history.undo();
    // A model may keep a few past versions as spares, so write until it has used them all.
    account.password.set(Arc::default());
    (0..10).for_each(|n| account.name.set(n.to_string()));
    assert_eq!(Arc::strong_count(&password), 1);
    assert!(history.can_undo().get() && !of_the_secret.undo());
}

#[test]
fn a_field_inside_a_secret_is_secret_too() {
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Hidden {
        #[mutekt(secret)]
        account: Account,
    }
    let hidden = MutableHidden::default();
    let history = History::new(&hidden.account.name, 100);
    hidden.account.name.set("Ada".into());
    assert!(!history.undo());
}
