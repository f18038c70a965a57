use std::io;

use mutekt_core::{prelude::*, query::Command};

use crate::{heard::Heard, pass, server::Server};

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Board {
    title: &'static str,
    likes: u32,
    tags: Vec<&'static str>,
    cards: List<Card>,
}

#[derive(Clone, Debug, PartialEq, MutableModel)]
struct Card {
    #[mutekt(key)]
    id: &'static str,
    text: &'static str,
}

type Save = Command<&'static str, String, io::Error>;

struct App {
    scope: Scope,
    server: Server,
    board: MutableBoard,
}

impl App {
    fn new() -> Self {
        let board = MutableBoard::default();
        board.title.set("original");
        let (scope, server) = (Scope::new(), Server::default());
        Self {
            scope,
            server,
            board,
        }
    }

    fn command<M: StateValue>(&self, place: &Mutable<M>, edit: fn(&mut M, &&'static str)) -> Save {
        let command = self.scope.command(self.server.fetch());
        command.optimistic(place, edit).allow_overlap()
    }

    fn rename(&self) -> Save {
        self.command(&self.board, |board, title| board.title = title)
    }

    fn add_card(&self) -> Save {
        self.command(&self.board.cards, |cards, &id| {
            _ = cards.push(Card { id, text: "" })
        })
    }

    fn card_ids(&self) -> Vec<&'static str> {
        self.board.cards.get().iter().map(|card| card.id).collect()
    }
}

#[tokio::test(start_paused = true)]
async fn an_edit_shows_at_once_and_stays_only_after_a_success() {
    let app = App::new();
    let (rename, heard) = (app.rename(), Heard::changes_of(&app.board.title));
    rename.run("failed");
    assert_eq!(heard.take(), ["failed"]);
    app.server.fail(0, "down").await;
    rename.run("panicked");
    app.server.panic(1).await;
    rename.run("cancelled");
    rename.cancel();
    assert_eq!(
        heard.take(),
        ["original", "panicked", "original", "cancelled", "original"]
    );

    rename.run("saved");
    app.server.answer(2, "").await;
    rename.run("abandoned");
    drop(app.scope);
    pass(0).await;
    assert_eq!(heard.take(), ["saved", "abandoned", "saved"]);
}

#[tokio::test(start_paused = true)]
async fn what_the_user_edits_meanwhile_survives_even_in_the_same_place() {
    let app = App::new();
    let both = app.command(&app.board, |board, title| {
        (board.title, board.likes) = (title, 1)
    });
    both.run("sent");
    app.board.title.set("typed");
    app.board.tags.set(vec!["new"]);
    app.server.fail(0, "down").await;
    let board = app.board.get();
    assert_eq!(
        (board.title, board.likes, board.tags),
        ("typed", 0, vec!["new"])
    );
}

#[tokio::test(start_paused = true)]
async fn when_the_first_of_two_edits_fails_the_second_shows_on_undisturbed() {
    let app = App::new();
    app.rename().run("first");
    app.rename().run("second");
    let heard = Heard::changes_of(&app.board.title);
    app.server.fail(0, "down").await;
    assert_eq!(heard.calls(), 0);
    app.server.fail(1, "down").await;
    assert_eq!(heard.take(), ["original"]);
}

/// Three edits that repeat a value, through the whole model and through its fields.
#[tokio::test(start_paused = true)]
async fn in_every_order_of_outcomes_the_model_holds_just_the_edits_that_have_not_failed() {
    let orders = [
        [0, 1, 2],
        [0, 2, 1],
        [1, 0, 2],
        [1, 2, 0],
        [2, 0, 1],
        [2, 1, 0],
    ];
    let all_inputs = [["a", "b", "c"], ["a", "original", "a"], ["a", "a", "b"]];
    for (order, inputs) in orders
        .into_iter()
        .flat_map(|it| all_inputs.map(|all| (it, all)))
    {
        for case in 0..64 {
            let (fails, is_narrow) = (
                |n: usize| case >> n & 1 == 1,
                |n: usize| case >> 3 >> n & 1 == 1,
            );
            let app = App::new();
            let wide = app.command(&app.board, |board, input| {
                (board.title, board.likes) = (input, board.likes + 1);
                board.tags.push(input);
            });
            let narrow = app
                .command(&app.board.title, |title, input| *title = input)
                .optimistic(&app.board.likes, |likes, _| *likes += 1)
                .optimistic(&app.board.tags, |tags, input| tags.push(input));
            for (n, input) in inputs.into_iter().enumerate() {
                if is_narrow(n) { &narrow } else { &wide }.run(input);
            }
            let mut standing = inputs.map(Some);
            for n in order {
                if fails(n) {
                    standing[n] = None;
                    app.server.fail(n, "down").await;
                } else {
                    app.server.answer(n, "").await;
                }
                let tags: Vec<_> = standing.into_iter().flatten().collect();
                let expected = Board {
                    title: tags.last().copied().unwrap_or("original"),
                    likes: tags.len() as u32,
                    tags,
                    cards: List::new(),
                };
                assert_eq!(app.board.get(), expected, "{order:?} {inputs:?} {case:06b}");
            }
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_row_goes_and_returns_alone() {
    let app = App::new();
    let remove = app.command(&app.board.cards, |cards, id| _ = cards.remove(id));
    for id in ["a", "b"] {
        app.board.cards.push(Card { id, text: "" }).unwrap();
    }
    remove.run("a");
    app.add_card().run("c");
    app.board.cards.push(Card { id: "d", text: "" }).unwrap();
    app.server.fail(0, "down").await;
    assert_eq!(app.card_ids(), ["a", "b", "c", "d"]);
    app.server.fail(1, "down").await;
    assert_eq!(app.card_ids(), ["a", "b", "d"]);
}

#[tokio::test(start_paused = true)]
async fn a_row_that_was_never_saved_goes_with_the_pending_edits_inside_it() {
    let app = App::new();
    app.add_card().run("a");
    let card = app.board.cards.row(&"a").unwrap();
    app.command(&card.text, |text, new| *text = new)
        .run("by its handle");
    let needs_it = |cards: &mut List<Card>, _: &&'static str| assert!(!cards.is_empty());
    app.command(&app.board.cards, needs_it).run("");
    app.server.fail(0, "down").await;
    assert!(app.card_ids().is_empty());
    app.server.fail(1, "down").await;
    app.server.fail(2, "down").await;
    assert!(app.card_ids().is_empty());
}

#[tokio::test(start_paused = true)]
async fn taking_an_edit_back_makes_no_undo_step() {
    let app = App::new();
    let history = History::new(&app.board, 10);
    app.board.likes.set(1);
    app.rename().run("failed");
    app.server.fail(0, "down").await;
    let heard = Heard::changes_of(&app.board.title);
    while history.undo() {}
    assert_eq!((heard.calls(), app.board.likes.get()), (0, 0));
}

#[tokio::test(start_paused = true)]
async fn an_edit_that_panics_leaves_the_command_free() {
    let app = App::new();
    let broken = app
        .rename()
        .optimistic(&app.board.likes, |_, _| panic!("on purpose"));
    let run = std::panic::AssertUnwindSafe(|| broken.run("new"));
    assert!(std::panic::catch_unwind(run).is_err());
    assert!(!broken.is_running().get() && broken.has_panicked().get());
    assert_eq!(app.board.title.get(), "original");
}

#[tokio::test(start_paused = true)]
async fn a_cancel_inside_an_update_of_the_model_takes_the_edit_back_after_it() {
    let app = App::new();
    let rename = app.rename();
    rename.run("sent");
    app.board.update(|board| {
        rename.cancel();
        board.likes = 1;
    });
    assert!(!rename.is_running().get());
    assert_eq!(
        (app.board.title.get(), app.board.likes.get()),
        ("original", 1)
    );
}

#[tokio::test(start_paused = true)]
async fn an_edit_that_cannot_be_taken_back_still_ends_its_run_and_the_other_edits() {
    #[derive(PartialEq)]
    struct Touchy(bool);

    impl Clone for Touchy {
        fn clone(&self) -> Self {
            assert!(!self.0, "on purpose");
            Self(false)
        }
    }

    let (app, touchy) = (App::new(), Mutable::from_value(Touchy(false)));
    let rename = app.rename().optimistic(&touchy, |_, _| {});
    let job = rename.run("sent").unwrap();
    touchy.set(Touchy(true));
    job.cancel();
    pass(0).await;
    assert!(!rename.is_running().get());
    assert_eq!(app.board.title.get(), "original");
}

#[tokio::test(start_paused = true)]
async fn no_undo_or_redo_brings_a_failed_edit_back() {
    let app = App::new();
    let history = History::new(&app.board, 10);
    app.rename().run("failed");
    app.server.fail(0, "down").await;
    while history.undo() {}
    while history.redo() {}
    assert_eq!(app.board.title.get(), "original");
}
