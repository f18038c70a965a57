//! TodoMVC, with the markup, routes and storage of its specification.

mod storage;

use example_view_models::todos::{Filter, MutableTodo, Todos, items_left};
use leptos::{ev, html::Input, prelude::*};
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use strum::IntoEnumIterator;

fn main() {
    console_error_panic_hook::set_once();
    mount_to_body(App);
}

#[component]
fn App() -> impl IntoView {
    let filter = RwSignal::new(filter_in_address());
    window_event_listener(ev::hashchange, move |_| filter.set(filter_in_address()));
    let vm = provide_view_model(Todos::new(
        storage::stored_todos(),
        &flow_from_signal(filter),
    ));
    let todos = vm.get();
    let is_empty = todos.all.map(List::is_empty).signal();
    let add = move |event| {
        if key(&event) == "Enter" {
            vm.get().add();
        }
    };
    view! {
        <section class="todoapp" role="main">
            <header class="header">
                <h1>"todos"</h1>
                <input
                    {..todos.input.new_title.bind_text()}
                    class="new-todo"
                    placeholder="What needs to be done?"
                    node_ref=focused()
                    autofocus
                    on:keydown=add
                />
            </header>
            <Show when=move || !is_empty.get()><Main/> <Footer filter/></Show>
        </section>
        <footer class="info"><p>"Double-click to edit a todo"</p> <p>"Written with Mutekt and Leptos"</p></footer>
    }
}

#[component]
fn Main() -> impl IntoView {
    let todos = expect_view_model::<Todos>().get();
    view! {
        <section class="main">
            <input id="toggle-all" class="toggle-all" type="checkbox" {..todos.are_all_completed.bind_checkbox()}/>
            <label for="toggle-all">"Mark all as complete"</label>
            <ul class="todo-list"><Rows of=&todos.shown let:todo><Item todo/></Rows></ul>
        </section>
    }
}

#[component]
fn Item(todo: MutableTodo) -> impl IntoView {
    let vm = expect_view_model::<Todos>();
    let (id, state) = (todo.id.get(), todo.signals());
    let is_editing = vm.get().input.editing.is_set_to(Some(id)).signal();
    let leave = move |event| match &*key(&event) {
        "Enter" => vm.get().finish_edit(),
        "Escape" => vm.get().cancel_edit(),
        _ => {}
    };
    view! {
        <li class:completed=state.completed class:editing=is_editing>
            <div class="view">
                <input {..todo.completed.bind_checkbox()} class="toggle" type="checkbox" aria-label="Toggle Todo"/>
                <label on:dblclick=todo.calling(move |todo| vm.get().edit(todo))>{state.title}</label>
                <button class="destroy" aria-label="Delete" on:click=vm.calling(move |it| it.all.remove(&id))/>
            </div>
            <Show when=move || is_editing.get()>
                <input
                    {..vm.get().input.edited_title.bind_text()}
                    class="edit"
                    aria-label="Edit"
                    node_ref=focused()
                    on:keydown=leave
                    on:blur=vm.calling(Todos::finish_edit)
                />
            </Show>
        </li>
    }
}

#[component]
fn Footer(filter: RwSignal<Filter>) -> impl IntoView {
    let vm = expect_view_model::<Todos>();
    let counts = vm.get().counts.signals();
    let links = Filter::iter().map(|one| {
        view! { <li><a href=route(one) class:selected=move || filter.get() == one>{one.to_string()}</a></li> }
    });
    view! {
        <footer class="footer">
            <span class="todo-count"><strong>{counts.active}</strong> {move || items_left(counts.active.get())}</span>
            <ul class="filters">{links.collect_view()}</ul>
            <Show when=move || counts.completed.get() != 0>
                <button class="clear-completed" on:click=vm.calling(Todos::clear_completed)>"Clear completed"</button>
            </Show>
        </footer>
    }
}

fn route(filter: Filter) -> &'static str {
    match filter {
        Filter::All => "#/",
        Filter::Active => "#/active",
        Filter::Completed => "#/completed",
    }
}

fn filter_in_address() -> Filter {
    let hash = location().hash().unwrap_or_default();
    Filter::iter()
        .find(|filter| route(*filter) == hash)
        .unwrap_or(Filter::All)
}

/// The Enter that ends an IME's composition is not ours.
fn key(event: &ev::KeyboardEvent) -> String {
    if event.is_composing() {
        String::new()
    } else {
        event.key()
    }
}

fn focused() -> NodeRef<Input> {
    let input = NodeRef::<Input>::new();
    input.on_load(|input| _ = input.focus());
    input
}
