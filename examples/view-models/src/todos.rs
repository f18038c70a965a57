//! TodoMVC.

use mutekt_core::{ListView, prelude::*};
use serde::{Deserialize, Serialize};
use strum::{Display, EnumIter};

#[derive(Clone, PartialEq, MutableModel, Serialize, Deserialize)]
pub struct Todo {
    #[mutekt(key)]
    pub id: u64,
    pub title: String,
    pub completed: bool,
}

#[derive(Clone, Copy, PartialEq, Display, EnumIter)]
pub enum Filter {
    All,
    Active,
    Completed,
}

#[derive(Clone, PartialEq, Default, MutableModel)]
pub struct Input {
    pub new_title: String,
    pub edited_title: String,
    pub editing: Option<u64>,
}

#[derive(Clone, PartialEq, MutableModel)]
pub struct Counts {
    pub active: usize,
    pub completed: usize,
}

pub struct Todos {
    pub all: Mutable<List<Todo>>,
    pub shown: ListView<Todo>,
    pub input: MutableInput,
    pub counts: StateFlow<Counts>,
    pub are_all_completed: Binding<bool>,
}

impl Todos {
    pub fn new(all: Mutable<List<Todo>>, filter: &StateFlow<Filter>) -> Self {
        let completed = all.live_view().filter(|todo| todo.completed).len();
        let counts = combine((&all.len_flow(), &completed), |(all, &completed)| Counts {
            active: all - completed,
            completed,
        });
        let toggled = all.clone();
        let complete_all = move |completed| {
            _ = toggled.try_update(|all| all.edit_all(|todo| todo.completed = completed));
        };
        Self {
            shown: all
                .live_view()
                .filter_with(filter, |todo, filter| match filter {
                    Filter::All => true,
                    Filter::Active => !todo.completed,
                    Filter::Completed => todo.completed,
                }),
            are_all_completed: (counts.map(|it| it.active == 0 && it.completed > 0))
                .with_setter(complete_all),
            input: MutableInput::default(),
            counts,
            all,
        }
    }

    pub fn add(&self) {
        let title = self.input.new_title.get().trim().to_owned();
        if !title.is_empty() {
            _ = self.all.try_update(|all| {
                let id = all.keys().max().map_or(0, |id| id + 1);
                all.push(Todo {
                    id,
                    title,
                    completed: false,
                })
            });
            self.input.new_title.set(String::new());
        }
    }

    pub fn edit(&self, todo: &MutableTodo) {
        self.finish_edit();
        self.input.edited_title.set(todo.title.get());
        self.input.editing.set(Some(todo.id.get()));
    }

    /// An empty title removes the todo.
    pub fn finish_edit(&self) {
        let input = self.input.get();
        self.cancel_edit();
        match (input.editing, input.edited_title.trim()) {
            (None, _) => {}
            (Some(id), "") => _ = self.all.remove(&id),
            (Some(id), title) => _ = self.all.row(&id).map(|todo| todo.title.set(title.into())),
        }
    }

    pub fn cancel_edit(&self) {
        self.input.editing.set(None);
    }

    pub fn clear_completed(&self) {
        self.all.update(|all| all.retain(|todo| !todo.completed));
    }
}

/// What follows the number of active todos.
pub fn items_left(count: usize) -> &'static str {
    if count == 1 {
        " item left"
    } else {
        " items left"
    }
}
