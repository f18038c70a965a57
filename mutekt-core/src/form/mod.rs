//! Forms: validation, dirty state and submitting, and the description behind generated screens.
//!
//! Applications mostly need only [`Form`]. An adapter that draws a whole screen starts at
//! [`Form::root`] and walks each [`FormField`]'s [`Control`].

#[cfg(feature = "scope")]
mod async_check;
mod checks;
pub(crate) mod controls;
mod dirty;
mod errors;
mod flow_cache;
#[cfg(feature = "garde")]
mod garde;
mod problem;
mod rows;
mod submit;
mod touches;
mod validation;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub use controls::{
    ChoiceControl, Control, Editor, EntryControl, FormField, FormValue, ListControl, NumberControl,
    NumberVisitor, OptionalControl, Overrides, ParsedControl, ParsedValue, Slider, VariantControl,
};
pub use errors::FieldError;
pub use submit::Submission;

use crate::{
    handles::{Mutable, Readable},
    reflect::value::StateValue,
    store::call_site::CallSite,
    typing::board::Board,
};
use controls::Makers;
use dirty::CleanValue;
use submit::Submits;
use validation::Validation;

/// The rules and the editing state of a form, over any [`Mutable`].
///
/// Fields are named by their handles. Clones share one form. Each method that returns a flow
/// returns the same one every time, so a screen may ask for it in every frame.
///
/// ```
/// use mutekt_core::prelude::*;
///
/// #[derive(Clone, PartialEq, Default, MutableModel)]
/// struct SignUp { email: String }
///
/// let fields = MutableSignUp::default();
/// let form = Form::new(&fields);
/// form.check(&fields.email, |email| {
///     if email.contains('@') { Ok(()) } else { Err("Enter an email address".into()) }
/// });
///
/// // An error stays hidden until its field is touched or the form is submitted.
/// assert_eq!(form.error(&fields.email).get(), None);
/// assert!(form.submit().is_none());
/// assert_eq!(form.error(&fields.email).get().unwrap(), "Enter an email address");
///
/// fields.email.set("ada@example.org".into());
/// assert_eq!(form.submit().unwrap().email, "ada@example.org");
/// ```
#[derive(Clone)]
pub struct Form<T: StateValue>(Arc<Parts<T>>);

struct Parts<T: StateValue> {
    model: Mutable<T>,
    validation: Arc<Validation>,
    clean: Arc<CleanValue<T>>,
    submits: Submits<T>,
    makers: Arc<Makers>,
    root: OnceLock<FormField>,
    checks_ranges: OnceLock<()>,
    site: CallSite,
}

impl<T: StateValue> Form<T> {
    /// Creates a form with no rules. The model's present value is the clean one.
    #[cfg_attr(feature = "inspector", track_caller)]
    pub fn new(model: &Mutable<T>) -> Self {
        let validation = Validation::new(model.place_id(), model.presence(), Board::of(model));
        let clean = Arc::new(CleanValue::new(model, &validation));

        let weak = Arc::downgrade(&validation);
        validation.keep(model.observe(move |_| {
            weak.upgrade()
                .inspect(|validation| validation.forget_answered_refusals());
        }));
        Self(Arc::new(Parts {
            model: model.clone(),
            validation,
            clean,
            submits: Submits::new(),
            makers: Arc::default(),
            root: OnceLock::new(),
            checks_ranges: OnceLock::new(),
            site: CallSite::here(),
        }))
    }

    /// The model that this form is over.
    pub fn model(&self) -> &Mutable<T> {
        &self.0.model
    }
}

/// The line that made the form, for a generated screen that cannot know its own.
impl<T: StateValue> From<&Form<T>> for CallSite {
    fn from(form: &Form<T>) -> Self {
        form.0.site
    }
}

impl<T: StateValue> fmt::Debug for Form<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Form")
            .field("is_valid", &self.is_valid().get())
            .field("is_dirty", &self.is_dirty().get())
            .field("is_submitting", &self.is_submitting().get())
            .finish_non_exhaustive()
    }
}
