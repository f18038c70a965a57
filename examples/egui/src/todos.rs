use egui::{Key, Label, RichText, ScrollArea, Sense, Ui};
use example_view_models::todos::{Filter, MutableTodo, Todos, items_left};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;
use strum::IntoEnumIterator;

/// A window has no address, so the filter is a field.
pub struct App {
    filter: Mutable<Filter>,
    todos: Todos,
}

impl Default for App {
    fn default() -> Self {
        let filter = Mutable::from_value(Filter::All);
        let todos = Todos::new(List::new().mutable(), &filter.as_state_flow());
        Self { filter, todos }
    }
}

pub fn show(ui: &mut Ui, App { filter, todos }: &App) {
    let new = ui.add(
        todos
            .input
            .new_title
            .text_edit()
            .hint_text("What needs to be done?"),
    );
    if new.submitted() {
        todos.add();
        new.request_focus();
    }
    new.accessible_name("New todo");

    let counts = ui.watch(&todos.counts);
    if counts.active + counts.completed == 0 {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        ui.add(todos.are_all_completed.checkbox("Mark all as complete"));
        ui.label(format!("{}{}", counts.active, items_left(counts.active)));
        Filter::iter().for_each(|one| _ = ui.add(filter.selectable(one, one.to_string())));
        if counts.completed > 0 && ui.button("Clear completed").clicked() {
            todos.clear_completed();
        }
    });
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.rows(&todos.shown, |ui, todo| {
            _ = ui.horizontal(|ui| item(ui, todos, todo))
        });
    });
}

fn item(ui: &mut Ui, todos: &Todos, todo: &MutableTodo) {
    let shown = ui.watch(todo);
    if *ui.watch(&todos.input.editing) == Some(shown.id) {
        let editor = ui
            .add(todos.input.edited_title.text_edit())
            .accessible_name("Edit");
        if ui.input(|input| input.key_pressed(Key::Escape)) {
            todos.cancel_edit();
        } else if editor.lost_focus() {
            todos.finish_edit();
        } else if !editor.has_focus() {
            editor.request_focus();
        }
        return;
    }
    ui.add(todo.completed.checkbox(""))
        .accessible_name(format!("Toggle {}", shown.title));
    let title = RichText::new(&shown.title);
    let title = if shown.completed {
        title.strikethrough()
    } else {
        title
    };
    if ui
        .add(Label::new(title).selectable(false).sense(Sense::click()))
        .double_clicked()
    {
        todos.edit(todo);
    }
    if ui
        .small_button("×")
        .accessible_name(format!("Delete {}", shown.title))
        .clicked()
    {
        todos.all.remove(&shown.id);
    }
}
