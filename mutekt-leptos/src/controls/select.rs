//! A `<select>` whose options we write. An option is known by its position, so two may read alike.

use std::any::{Any, type_name};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::mem::discriminant;
use std::rc::Rc;
use std::sync::Arc;

use mutekt_core::text::{Locale, Message};
use mutekt_core::{Binding, Readable, StateFlow, StateValue};
use send_wrapper::SendWrapper;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlOptionElement, HtmlSelectElement};

use super::ControlBinding;
use super::behavior::{Behavior, Link};
use super::html::{Tag, push_escaped};
use super::picked::{Picked, Picker, Picks};
use crate::dom;

/// Tells our options from the user's own, in the browser.
const OURS: &str = "data-choice";

/// Without it, the server's page would show the first choice for a value that is none of them.
const BLANK: &str = r#"<option value="" hidden disabled selected></option>"#;

/// How the place's value `V` relates to the choices `T`.
pub(super) trait Selection<V, T>: Send + Sync + 'static {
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

#[derive(Clone, PartialEq)]
struct Label {
    text: String,
    is_none: bool,
}

/// Whether `choice` is the `None` of some `Option`, which a bound cannot ask of any `T`.
fn is_none<T>(choice: &T) -> bool {
    let hasher = BuildHasherDefault::<DefaultHasher>::new();
    let option = type_name::<Option<()>>().trim_end_matches("()>");
    type_name::<T>().starts_with(option)
        && hasher.hash_one(discriminant(choice)) == hasher.hash_one(discriminant(&None::<()>))
}

pub(super) struct Select<S, V: StateValue, T: StateValue> {
    place: Binding<V>,
    choices: StateFlow<Vec<T>>,
    labels: StateFlow<Vec<Label>>,
    locale: Locale,
    _selection: S,
}

impl<S: Selection<V, T>, V: StateValue, T: StateValue> Select<S, V, T> {
    pub(super) fn new(
        selection: S,
        place: Binding<V>,
        choices: StateFlow<Vec<T>>,
        label: impl Fn(&T) -> String + Send + Sync + 'static,
    ) -> Self {
        let label = move |choice: &T| Label {
            text: label(choice),
            is_none: is_none(choice),
        };
        Self {
            place,
            labels: choices.map(move |choices| choices.iter().map(&label).collect()),
            choices,
            locale: Locale::current(),
            _selection: selection,
        }
    }
}

impl<S: Selection<V, T>, V: StateValue, T: StateValue> Behavior for Select<S, V, T> {
    fn write_html(&self, tag: Tag<'_>) {
        let selected = self.picks();
        *tag.content += &options_html(&self.labels.snapshot(), &selected);
        if selected.is_empty() && !S::IS_MULTIPLE {
            *tag.content += BLANK;
        }
    }

    fn attach(
        self: Arc<Self>,
        binding: &ControlBinding,
        element: &Element,
        from_server: bool,
    ) -> Rc<dyn Link> {
        Picked::attach(self, binding, element, from_server)
    }
}

impl<S: Selection<V, T>, V: StateValue, T: StateValue> Picker for Select<S, V, T> {
    fn hydrate(&self, element: &Element) -> bool {
        // The server writes our options in place of any others.
        options(element).for_each(|option| mark_as_ours(&option));
        was_edited(element)
    }

    fn read(&self, element: &Element) -> Picks {
        let selected = our_options(element)
            .enumerate()
            .filter(|(_, option)| option.selected());
        selected.map(|(at, _)| at).collect()
    }

    fn picks(&self) -> Picks {
        S::positions(&self.place.snapshot(), &self.choices.snapshot())
    }

    fn commit(&self, picks: &[usize]) {
        if let Some(value) = S::with_picked(&self.place.snapshot(), &self.choices.snapshot(), picks)
        {
            self.place.set(value);
        }
    }

    fn show(&self, element: &Element) {
        show(element, &self.picks(), S::IS_MULTIPLE, &self.locale);
    }

    fn follow(&self, element: &Element, show: Box<dyn Fn()>) -> Option<Box<dyn Any>> {
        let (dom, labels) = (
            SendWrapper::new((element.clone(), show)),
            self.labels.clone(),
        );
        // The choices can change and read as before, so it is they that we observe.
        Some(Box::new(self.choices.observe(move |_| {
            let (element, show) = &*dom;
            replace_options(element, &labels.snapshot());
            show();
        })))
    }
}

/// The label is the value too, which is what autofill matches and a plain form posts.
fn options_html(labels: &[Label], selected: &[usize]) -> String {
    let mut html = String::new();
    for (at, label) in labels.iter().enumerate() {
        html += "<option";
        if label.is_none {
            html += r#" value="""#;
        }
        if selected.contains(&at) {
            html += " selected";
        }
        html += ">";
        push_escaped(&mut html, &label.text);
        html += "</option>";
    }
    html
}

fn replace_options(element: &Element, labels: &[Label]) {
    let is_shown = |(option, label): (HtmlOptionElement, &Label)| {
        option.text_content().as_ref() == Some(&label.text)
            && option.has_attribute("value") == label.is_none
    };
    // A list that is open would close.
    if our_options(element).count() == labels.len()
        && our_options(element).zip(labels).all(is_shown)
    {
        return;
    }
    Vec::from_iter(our_options(element))
        .iter()
        .for_each(|option| option.remove());
    let theirs = options(element).count();
    _ = element.insert_adjacent_html("beforeend", &options_html(labels, &[]));
    options(element)
        .skip(theirs)
        .for_each(|option| mark_as_ours(&option));
}

fn mark_as_ours(option: &Element) {
    dom::set_attribute(option, OURS, Some(""));
}

fn options(element: &Element) -> impl Iterator<Item = HtmlOptionElement> {
    let select: &HtmlSelectElement = element.unchecked_ref();
    (0..select.length()).filter_map(|at| Some(select.item(at)?.unchecked_into()))
}

fn our_options(element: &Element) -> impl Iterator<Item = HtmlOptionElement> {
    options(element).filter(|option| option.has_attribute(OURS))
}

fn show(element: &Element, selected: &[usize], is_multiple: bool, locale: &Locale) {
    if is_multiple {
        for (at, option) in our_options(element).enumerate() {
            option.set_selected(selected.contains(&at));
        }
        return;
    }
    let select: &HtmlSelectElement = element.unchecked_ref();
    let chosen = selected
        .first()
        .and_then(|at| our_options(element).nth(*at));
    let is_placeholder =
        |option: &HtmlOptionElement| !option.has_attribute(OURS) && option.value().is_empty();
    let shown = chosen.or_else(|| options(element).find(is_placeholder));
    let at = shown.as_ref().map_or(-1, HtmlOptionElement::index);
    if select.selected_index() != at {
        select.set_selected_index(at);
    }
    // To the browser, only the first option can stand for no choice.
    if select.required()
        && our_options(element).any(|option| option.index() > 0 && option.has_attribute("value"))
    {
        let is_missing = at > 0 && select.value().is_empty();
        let message = is_missing.then(|| locale.word(Message::NothingChosen));
        select.set_custom_validity(&message.unwrap_or_default());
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
