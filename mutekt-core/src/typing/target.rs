//! A binding and its format with their type erased, so that a page holds the rules of typing once.

use std::sync::Arc;

use crate::{
    derived::source::Source,
    handles::{Binding, Readable, sealed::Handle},
    reflect::value::{AnyValue, StateValue},
    store::call_site::CallSite,
    text::{Codec, ParseError, TextKind},
};

pub(super) type Value = Arc<dyn AnyValue>;

pub(super) trait Target: Send + Sync {
    fn source(&self) -> &Source;
    fn answers_later(&self) -> bool;
    /// Whether a value has one spelling only.
    fn is_plain_text(&self) -> bool;
    fn parse(&self, text: &str) -> Result<Value, ParseError>;
    fn display(&self, value: &Value) -> String;
    fn current(&self) -> Value;
    fn set(&self, value: &Value);
    /// Writes `new` if the field holds `expected`.
    fn replace(&self, expected: &Value, new: &Value);
}

impl dyn Target {
    /// Neither equality is enough: `==` misses the sign of a zero, and a field's `eq` may be loose.
    pub fn is_identical(&self, a: &dyn AnyValue, b: &dyn AnyValue) -> bool {
        a.equals(b) && self.source().shape().same(a, b)
    }

    /// A NaN is no change from a NaN.
    pub fn is_unchanged(&self, before: &dyn AnyValue, now: &dyn AnyValue) -> bool {
        self.is_identical(before, now)
            || !(self.is_identical(before, before) || self.is_identical(now, now))
    }

    pub fn holds(&self, value: &Value) -> bool {
        self.is_unchanged(&**value, self.source().view().get())
    }
}

pub(super) struct Bound<T> {
    pub binding: Binding<T>,
    pub codec: Codec<T>,
    pub site: CallSite,
}

impl<T: StateValue> Target for Bound<T> {
    fn source(&self) -> &Source {
        Handle::source(&self.binding)
    }

    fn answers_later(&self) -> bool {
        self.binding.is_answered_later()
    }

    fn is_plain_text(&self) -> bool {
        self.codec.kind() == TextKind::Text
    }

    fn parse(&self, text: &str) -> Result<Value, ParseError> {
        Ok(Arc::new(self.codec.parse(text)?))
    }

    fn display(&self, value: &Value) -> String {
        self.codec.display(value.cast())
    }

    fn current(&self) -> Value {
        Arc::new(self.binding.get())
    }

    fn set(&self, value: &Value) {
        let _site = self.site.enter();
        self.binding.set(value.cast::<T>().clone());
    }

    fn replace(&self, expected: &Value, new: &Value) {
        let target: &dyn Target = self;
        let is_expected = |now: &T| target.is_unchanged(&**expected, now);
        let _site = self.site.enter();
        self.binding.set_if(&is_expected, new.cast::<T>().clone());
    }
}
