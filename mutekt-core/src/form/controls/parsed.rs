//! A text box for a value that has to be parsed, such as an address or a date.

use std::any::TypeId;
use std::fmt;
use std::sync::Arc;

use super::field::About;
use crate::derived::{Derived, source::Source};
use crate::handles::{Binding, Mutable, Readable, StateFlow, sealed::Handle};
use crate::reflect::{
    shape::Shape,
    value::{AnyValue, StateValue},
};
use crate::text::Codec;

/// The control of a type that is edited as text. An adapter binds a box to its
/// [`value`](Self::value) with its [`codec`](Self::codec), as it would any other handle.
#[derive(Clone)]
pub struct ParsedControl {
    value: Binding<ParsedValue>,
    codec: Arc<dyn Fn() -> Codec<ParsedValue> + Send + Sync>,
}

/// A field's value with its type erased, which only its control's codec reads and writes.
#[derive(Clone)]
pub struct ParsedValue(Arc<dyn AnyValue>, &'static Shape);

type MakeCodec<T> = fn() -> Codec<T>;
type AddItem<T> = Box<dyn Fn(T) + Send + Sync>;

/// The boxes of a type `T` that has a codec. As pointers, they are compiled for such types alone.
pub(super) struct TextBoxes<T: StateValue> {
    codec: MakeCodec<T>,
    of_option: fn(MakeCodec<T>, &Mutable<Option<T>>, &About) -> ParsedControl,
    of_new_item: fn(MakeCodec<T>, &Source, AddItem<T>) -> ParsedControl,
}

impl<T: StateValue> TextBoxes<T> {
    pub fn new(codec: MakeCodec<T>) -> Self {
        Self {
            codec,
            of_option: |codec, place, about| {
                ParsedControl::of_field(place, move || codec().optional(), about)
            },
            of_new_item: |codec, list, add| {
                let value = erased(list, |_| ParsedValue(Arc::new(None::<T>), &Shape::OPAQUE));
                let add = move |item: Option<T>| item.into_iter().for_each(&add);
                ParsedControl::new(value, &Shape::OPAQUE, add, move || codec().optional())
            },
        }
    }

    pub fn codec(&self) -> Codec<T> {
        (self.codec)()
    }

    /// A box in which blank text is `None`.
    pub fn of_option(&self, place: &Mutable<Option<T>>, about: &About) -> ParsedControl {
        (self.of_option)(self.codec, place, about)
    }

    /// A box that is always blank, and hands what is written to `add`.
    pub fn of_new_item(&self, list: &Source, add: AddItem<T>) -> ParsedControl {
        (self.of_new_item)(self.codec, list, add)
    }
}

impl ParsedControl {
    /// What the box shows and writes. A write to a read-only field is ignored.
    pub fn value(&self) -> &Binding<ParsedValue> {
        &self.value
    }

    /// The format, in the current locale. Its [`kind`](Codec::kind) tells a date from other text.
    pub fn codec(&self) -> Codec<ParsedValue> {
        (self.codec)()
    }

    pub(super) fn of_field<T: StateValue>(
        place: &Mutable<T>,
        codec: impl Fn() -> Codec<T> + Send + Sync + 'static,
        about: &About,
    ) -> Self {
        let (source, target, is_read_only) =
            (Handle::source(place), place.clone(), about.is_read_only);
        let shape = source.shape();
        let value = erased(source, move |value| ParsedValue(value.duplicate(), shape));
        let set = move |value| {
            if !is_read_only {
                target.set(value);
            }
        };
        Self::new(value, shape, set, codec)
    }

    fn new<T: StateValue>(
        value: StateFlow<ParsedValue>,
        shape: &'static Shape,
        set: impl Fn(T) + Send + Sync + 'static,
        codec: impl Fn() -> Codec<T> + Send + Sync + 'static,
    ) -> Self {
        let erase = move || {
            let (reader, writer) = (codec(), codec());
            let kind = reader.kind();
            let parse = move |text: &str| Ok(ParsedValue(Arc::new(reader.parse(text)?), shape));
            Codec::new(parse, move |value| writer.display(value.typed())).with_kind(kind)
        };
        Self {
            value: value.with_setter(move |value| set(value.typed::<T>().clone())),
            codec: Arc::new(erase),
        }
    }
}

/// A `map` that stays secret, so that no adapter puts it in a page or in its toolkit's undo.
fn erased(
    source: &Source,
    erase: impl Fn(&dyn AnyValue) -> ParsedValue + Send + Sync + 'static,
) -> StateFlow<ParsedValue> {
    let mut derived = Derived::compute(
        &[source],
        TypeId::of::<ParsedValue>(),
        Box::new(move |inputs| Arc::new(erase(inputs[0].view.get()))),
    );
    let unshared = Arc::get_mut(&mut derived).expect("nobody else has seen it yet");
    unshared.is_secret = source.is_secret();
    StateFlow::from_source(Source::Derived(derived))
}

impl ParsedValue {
    fn typed<T: StateValue>(&self) -> &T {
        let value: &dyn std::any::Any = &*self.0;
        value
            .downcast_ref()
            .expect("a `ParsedValue` belongs to one control")
    }
}

impl PartialEq for ParsedValue {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&*self.0, &*other.0);
        let type_of = <dyn std::any::Any>::type_id;
        type_of(a) == type_of(b) && a.equals(b) && self.1.same(a, b)
    }
}

impl fmt::Debug for ParsedValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParsedValue").finish_non_exhaustive()
    }
}

impl fmt::Debug for ParsedControl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = self.codec().kind();
        f.debug_tuple("ParsedControl").field(&kind).finish()
    }
}
