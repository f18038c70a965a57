//! A `<select>` whose options we write. An option is known by its position, so two may read alike.

use std::any::Any;

use mutekt_core::{Binding, Readable, StateFlow, StateValue};
use send_wrapper::SendWrapper;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlOptionElement, HtmlSelectElement};

use super::behavior::{Behavior, Caret, Entry};
use super::html::{Tag, push_escaped};

/// Without it, the server's page would show the first choice for a value that is none of them.
const BLANK: &str = r#"<option value="" hidden disabled selected></option>"#;

/// How the place's value `V` relates to the choices `T`.
pub(super) trait Selection<V, T>: Send + Sync {
    const IS_MULTIPLE: bool;

    fn positions(value: &V, choices: &[T]) -> Vec<usize>;

    fn with_picked(value: &V, choices: &[T], picked: &[usize]) -> Option<V>;
}

pub(super) struct One;

impl<T: StateValue> Selection<T, T> for One {
    const IS_MULTIPLE: bool = false;

    fn positions(value: &T, choices: &[T]) -> Vec<usize> {
        Vec::from_iter(choices.iter().position(|choice| choice == value))
    }

    fn with_picked(_: &T, choices: &[T], picked: &[usize]) -> Option<T> {
        choices.get(*picked.first()?).cloned()
    }
}

pub(super) struct Many;

impl<T: StateValue> Selection<Vec<T>, T> for Many {
    const IS_MULTIPLE: bool = true;

    fn positions(values: &Vec<T>, choices: &[T]) -> Vec<usize> {
        let all = 0..choices.len();
        all.filter(|at| values.contains(&choices[*at])).collect()
    }

    /// Keeps the order, and the values that are not on offer, which the user could not deselect.
    fn with_picked(values: &Vec<T>, choices: &[T], picked: &[usize]) -> Option<Vec<T>> {
        let picked: Vec<&T> = picked.iter().filter_map(|at| choices.get(*at)).collect();
        let mut values = values.clone();
        values.retain(|value| picked.contains(&value) || !choices.contains(value));
        for choice in picked {
            if !values.contains(choice) {
                values.push(choice.clone());
            }
        }
        Some(values)
    }
}

pub(super) struct Select<S, V: StateValue, T: StateValue> {
    place: Binding<V>,
    choices: StateFlow<Vec<T>>,
    labels: StateFlow<Vec<String>>,
    _selection: S,
}

impl<S: Selection<V, T>, V: StateValue, T: StateValue> Select<S, V, T> {
    pub(super) fn new(
        selection: S,
        place: Binding<V>,
        choices: StateFlow<Vec<T>>,
        label: impl Fn(&T) -> String + Send + Sync + 'static,
    ) -> Self {
        Self {
            place,
            labels: choices.map(move |choices| choices.iter().map(&label).collect()),
            choices,
            _selection: selection,
        }
    }

    fn positions(&self) -> Vec<usize> {
        S::positions(&self.place.snapshot(), &self.choices.snapshot())
    }
}

impl<S: Selection<V, T>, V: StateValue, T: StateValue> Behavior for Select<S, V, T> {
    fn write_html(&self, tag: Tag<'_>) {
        let selected = self.positions();
        *tag.content += &options_html(&self.labels.snapshot(), &selected);
        if selected.is_empty() && !S::IS_MULTIPLE {
            *tag.content += BLANK;
        }
    }

    fn was_edited(&self, element: &Element) -> bool {
        was_edited(element)
    }

    fn read(&self, element: &Element) -> Entry {
        let selected = options(element)
            .enumerate()
            .filter(|(_, option)| option.selected());
        Entry::Picked(selected.map(|(at, _)| at).collect())
    }

    fn commit(&self, _: &Element, entry: &Entry) -> Result<(), String> {
        if let Entry::Picked(picked) = entry
            && let Some(value) =
                S::with_picked(&self.place.snapshot(), &self.choices.snapshot(), picked)
        {
            self.place.set(value);
        }
        Ok(())
    }

    fn agrees(&self, entry: &Entry) -> bool {
        *entry == Entry::Picked(self.positions())
    }

    fn show(&self, element: &Element, _: Caret) {
        show(element, &self.positions(), S::IS_MULTIPLE);
    }

    fn follow(&self, element: &Element, show: Box<dyn Fn()>) -> Option<Box<dyn Any>> {
        let (dom, labels) = (
            SendWrapper::new((element.clone(), show)),
            self.labels.clone(),
        );
        // The choices can change and read as before, so it is they that we observe.
        Some(Box::new(self.choices.observe(move |_| {
            let (element, show) = &*dom;
            element.set_inner_html(&options_html(&labels.snapshot(), &[]));
            show();
        })))
    }
}

/// The label is the value too, which is what autofill matches and a plain form posts.
fn options_html(labels: &[String], selected: &[usize]) -> String {
    let mut html = String::new();
    for (at, label) in labels.iter().enumerate() {
        html += "<option";
        if selected.contains(&at) {
            html += " selected";
        }
        html += ">";
        push_escaped(&mut html, label);
        html += "</option>";
    }
    html
}

fn options(element: &Element) -> impl Iterator<Item = HtmlOptionElement> {
    let select: &HtmlSelectElement = element.unchecked_ref();
    (0..select.length()).filter_map(|at| Some(select.item(at)?.unchecked_into()))
}

fn show(element: &Element, selected: &[usize], is_multiple: bool) {
    if is_multiple {
        for (at, option) in options(element).enumerate() {
            option.set_selected(selected.contains(&at));
        }
    } else {
        let at = selected.first().map_or(-1, |at| *at as i32);
        element
            .unchecked_ref::<HtmlSelectElement>()
            .set_selected_index(at);
    }
}

pub(super) fn was_edited(element: &Element) -> bool {
    let select: &HtmlSelectElement = element.unchecked_ref();
    if select.multiple() || options(element).any(|option| option.default_selected()) {
        return options(element).any(|option| option.selected() != option.default_selected());
    }
    // With no option marked, the browser selects the first that it may.
    let first = options(element).position(|option| !option.disabled());
    usize::try_from(select.selected_index()).is_ok_and(|at| Some(at) != first)
}
