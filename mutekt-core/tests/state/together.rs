//! `update_together` and `update_returning`.

use mutekt_core::prelude::*;

use crate::{
    allocations::allocations_in,
    heard::Heard,
    models::{Counter, CountsClones, MutableSample, Sample, panic_of},
    polling::Polled,
};

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Account {
    #[mutekt(key)]
    id: u32,
    balance: i32,
    moves: u32,
}

#[derive(Clone, PartialEq, MutableModel)]
struct Bank {
    accounts: List<Account>,
    fees: i32,
    size: (u32, u32),
    names: Vec<String>,
    bulk: CountsClones,
}

fn bank(clones: &Counter) -> (MutableBank, [MutableAccount; 2]) {
    let account = |id| Account {
        id,
        ..Account::default()
    };
    let bank = Mutable::new(Bank {
        accounts: [1, 2].map(account).try_into().unwrap(),
        fees: 0,
        size: (0, 0),
        names: vec![String::new()],
        bulk: CountsClones(clones.clone()),
    });
    let accounts = [1, 2].map(|id| bank.accounts.row(&id).unwrap());
    (bank, accounts)
}

#[test]
fn several_places_change_in_one_commit_that_wakes_each_once() {
    let model = MutableSample::default();
    let mut steps = Polled::new(model.transitions(8));
    let (whole, a, name) = (
        Heard::changes_of(&model),
        Heard::changes_of(&model.a),
        Heard::changes_of(&model.name),
    );
    let places = (&model.a, &model.b, &model.name);
    let sum = update_together(places, |(a, b, _)| {
        (*a, *b) = (1, 2);
        *a + *b
    });
    assert_eq!((sum, a.take(), name.calls()), (Ok(3), vec![1], 0));
    assert_eq!((whole.take(), steps.drain().len()), (vec![model.get()], 2));
    assert_eq!((model.a.get(), model.b.get()), (1, 2));
}

#[test]
fn rows_and_fields_change_together_and_nothing_else_is_cloned() {
    let clones = Counter::default();
    let (bank, [from, to]) = bank(&clones);
    let heard = Heard::changes_of(&from);
    let places = (&from.balance, &from.moves, &to.balance, &bank.fees);
    update_together(places, |(from, moves, to, fees)| {
        (*from, *moves, *to, *fees) = (-10, 1, 9, 1);
    })
    .unwrap();
    let expected = Account {
        id: 1,
        balance: -10,
        moves: 1,
    };
    assert_eq!(heard.take(), [expected]);
    assert_eq!((to.balance.get(), bank.fees.get()), (9, 1));
    assert_eq!(clones.take(), 0);
}

#[test]
fn two_observed_numbers_change_together_with_no_allocation() {
    let model = MutableSample::default();
    let _observers = [&model.a, &model.b].map(|field| field.observe(|_| {}));
    let write = || update_together((&model.a, &model.b), |(a, b)| (*a, *b) = (1, 2)).unwrap();
    assert_eq!(allocations_in(write), 0);
}

#[test]
fn a_gone_place_or_a_changed_key_commits_nothing() {
    let (bank, [first, second]) = bank(&Counter::default());
    let rekeyed = update_together((&bank.fees, &first.id), |(fees, id)| (*fees, *id) = (1, 7));
    let whole = update_together((&bank.fees, &first), |(fees, row)| (*fees, row.id) = (1, 7));
    bank.accounts.remove(&2);
    let gone = update_together((&bank.fees, &second.balance), |_| unreachable!());
    assert_eq!([rekeyed, whole], [Err(WriteError::KeyChanged); 2]);
    assert_eq!((gone, bank.fees.get()), (Err(WriteError::Gone), 0));
}

#[test]
fn a_panic_in_the_closure_commits_nothing() {
    let model = MutableSample::default();
    panic_of(|| {
        _ = update_together((&model.a, &model.b), |(a, _)| {
            *a = 1;
            panic!("halfway");
        });
    });
    assert_eq!(model.get(), Sample::default());
    model.a.set(2);
}

#[test]
fn places_of_two_models_are_refused() {
    let (one, other) = (MutableSample::default(), MutableSample::default());
    let message = panic_of(|| _ = update_together((&one.a, &other.b), |_| ()));
    assert!(message.contains("two models"), "{message}");
}

#[test]
fn places_that_overlap_are_refused_and_nothing_is_written() {
    let (bank, [first, _]) = bank(&Counter::default());
    let fees = bank.project(|bank| &bank.fees, |bank| &mut bank.fees);
    let name = bank
        .try_project(|bank| bank.names.first(), |bank| bank.names.first_mut())
        .unwrap();
    let same_row = bank.accounts.row(&1).unwrap();
    let messages = [
        panic_of(|| _ = update_together((&bank.fees, &bank.fees), |_| ())),
        panic_of(|| _ = update_together((&bank, &bank.fees), |_| ())),
        panic_of(|| _ = update_together((&first.balance, &bank.accounts), |_| ())),
        panic_of(|| _ = update_together((&first.balance, &same_row.balance), |_| ())),
        panic_of(|| _ = update_together((&fees, &bank.fees), |_| ())),
        panic_of(|| _ = update_together((&name, &bank.names), |(name, _)| name.push('x'))),
        panic_of(|| _ = update_together((&name, &bank.names), |(_, names)| names.clear())),
    ];
    for message in messages {
        assert!(message.contains("overlap"), "{message}");
    }
    assert_eq!(bank.names.get(), [""]);
}

#[test]
fn projections_of_one_value_change_together() {
    let (bank, _) = bank(&Counter::default());
    let width = bank.size.project(|size| &size.0, |size| &mut size.0);
    let height = bank.size.project(|size| &size.1, |size| &mut size.1);
    let heard = Heard::changes_of(&bank.size);
    update_together((&width, &height), |(w, h)| (*w, *h) = (4, 3)).unwrap();
    assert_eq!(heard.take(), [(4, 3)]);
}

#[test]
fn a_projection_is_compared_with_all_the_changes_made() {
    let model = MutableSample::default();
    let flow = model.as_state_flow();
    let least = Heard::changes_of(&flow.project(|it| if it.a < it.b { &it.a } else { &it.b }));
    update_together((&model.a, &model.b), |(a, b)| (*a, *b) = (1, 2)).unwrap();
    assert_eq!(least.take(), [1]);
}

#[test]
fn update_returning_gives_the_closures_result_or_says_why_not() {
    let (bank, [first, _]) = bank(&Counter::default());
    let take = |balance: &mut i32| std::mem::replace(balance, 5);
    assert_eq!(first.balance.update_returning(take), Ok(0));
    assert_eq!(first.balance.update_returning(take), Ok(5));
    bank.accounts.remove(&1);
    assert_eq!(first.balance.update_returning(take), Err(WriteError::Gone));
}
