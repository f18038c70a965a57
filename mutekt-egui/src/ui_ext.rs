use egui::{InnerResponse, Response, Ui, Widget, WidgetText};
use mutekt_core::adapter::VariantSource;
use mutekt_core::prelude::*;

use crate::sealed::Sealed;
use crate::{
    FormView, KeyedRows, LabeledField, OptionHandle, PendingEvents, RowsHandle, bind, option,
    repaint, shortcuts, variant,
};

/// Shows and edits state in an [`egui::Ui`].
pub trait UiExt: Sealed {
    /// Reads `handle`, and repaints this viewport when it changes.
    ///
    /// ```
    /// # use mutekt_core::prelude::*;
    /// # use mutekt_egui::prelude::*;
    /// # let is_loading = Mutable::from_value(true);
    /// # egui::__run_test_ui(|ui| {
    /// if *ui.watch(&is_loading) {
    ///     ui.spinner();
    /// }
    /// # });
    /// ```
    ///
    /// Keep the result of `map` or `combine` in a field. One that is made in each frame works, but
    /// is computed and subscribed anew each time.
    fn watch<R: Readable>(&self, handle: &R) -> Snapshot<R::Value>;

    /// Lends `add_contents` a `&mut` copy of the value, commits what it changed, and returns its result.
    ///
    /// This works with any widget, and on a field, a [`Binding`] or a whole model. No lock is held
    /// meanwhile. Only the fields that the closure changed are committed, down through nested
    /// models, so a worker's write to another field survives.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    /// use mutekt_egui::prelude::*;
    ///
    /// #[derive(Clone, PartialEq, Default, MutableModel)]
    /// struct Camera { name: String, angle: f32 }
    ///
    /// let camera = MutableCamera::default();
    /// # egui::__run_test_ui(|ui| {
    /// ui.bind(&camera, |ui, camera| {
    ///     ui.text_edit_singleline(&mut camera.name);
    ///     ui.drag_angle(&mut camera.angle);
    /// });
    /// # });
    /// ```
    ///
    /// A value that does not equal itself, such as a `Vec2` holding NaN, cannot be seen to change.
    /// It is committed only when the user acts on one of the closure's widgets.
    #[track_caller]
    fn bind<W: Writable, R>(
        &mut self,
        handle: &W,
        add_contents: impl FnOnce(&mut Ui, &mut W::Value) -> R,
    ) -> R;

    /// Takes the events that wait in `inbox`, and repaints this viewport when another arrives.
    ///
    /// Each event comes once, so keep what must stay on the screen.
    ///
    /// ```
    /// # use mutekt_core::prelude::*;
    /// # use mutekt_egui::prelude::*;
    /// let events = Events::new(64);
    /// let (inbox, mut toasts) = (events.receiver(), Vec::new());
    /// events.send("Saved").unwrap();
    ///
    /// # egui::__run_test_ui(|ui| {
    /// for toast in ui.events(&inbox) {
    ///     toasts.push(toast);
    /// }
    /// # });
    /// assert_eq!(toasts, ["Saved"]);
    /// ```
    fn events<T: Send + 'static>(&self, inbox: &Inbox<T>) -> PendingEvents<T>;

    /// Shows each row of a list, view or map, with ids taken from its key, so that the focus and the
    /// caret follow a row that moves. [`KeyedRows`] has the options. The items of a `Vec<String>`
    /// have no keys, and go by position.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    /// use mutekt_egui::prelude::*;
    ///
    /// #[derive(Clone, PartialEq, MutableModel)]
    /// struct Task { #[mutekt(key)] id: u64, title: String }
    ///
    /// let tasks = Mutable::from_value(vec![Task { id: 1, title: "Water the plants".into() }]);
    /// # egui::__run_test_ui(|ui| {
    /// ui.rows(&tasks, |ui, task| {
    ///     ui.add(task.title.text_edit());
    /// });
    /// # });
    /// ```
    #[track_caller]
    fn rows<S: RowsHandle>(
        &mut self,
        source: &S,
        add_row: impl FnMut(&mut Ui, &S::Row),
    ) -> Response;

    /// Calls `add_contents` with the handle to what is inside an `Option`, while that is `Some`, and
    /// repaints this viewport when it comes or goes.
    ///
    /// ```
    /// # use mutekt_core::prelude::*;
    /// # use mutekt_egui::prelude::*;
    /// let nickname = Mutable::from_value(Some(String::from("Ada")));
    /// # egui::__run_test_ui(|ui| {
    /// if ui.if_some(&nickname, |ui, name| ui.add(name.text_edit())).is_none() {
    ///     ui.label("No nickname");
    /// }
    /// # });
    /// ```
    fn if_some<H: OptionHandle, R>(
        &mut self,
        option: &H,
        add_contents: impl FnOnce(&mut Ui, &H::Inner) -> R,
    ) -> Option<R>;

    /// Calls `add_contents` with the current variant of a derived enum and the handles to its fields,
    /// and repaints this viewport when the variant changes.
    ///
    /// ```
    /// # use mutekt_core::prelude::*;
    /// # use mutekt_egui::prelude::*;
    /// #[derive(Clone, PartialEq, MutableModel)]
    /// enum Page { Loading, Loaded { title: String } }
    ///
    /// let page = Page::Loaded { title: "Minutes".into() }.mutable();
    /// # egui::__run_test_ui(|ui| {
    /// ui.match_variant(&page, |ui, variant| match variant {
    ///     PageVariant::Loading => ui.spinner(),
    ///     PageVariant::Loaded { title } => ui.add(title.text_edit()),
    /// });
    /// # });
    /// ```
    fn match_variant<H: VariantSource<Variant: Send + Sync>, R>(
        &mut self,
        handle: &H,
        add_contents: impl FnOnce(&mut Ui, &H::Variant) -> R,
    ) -> R;

    /// Shows one field of a form: `label`, `control` and the field's error. See [`LabeledField`].
    fn field<T: StateValue>(
        &mut self,
        form: &Form<T>,
        field: &impl Readable,
        label: impl Into<WidgetText>,
        control: impl Widget,
    ) -> Response;

    /// Generates a whole screen from the form's model, with buttons to submit and to reset.
    /// `inner` is the value, in the frame of a successful submit. [`FormView`] has the options.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    /// use mutekt_egui::prelude::*;
    ///
    /// #[derive(Clone, PartialEq, Default, MutableModel)]
    /// struct Server {
    ///     /// A name or an address.
    ///     host: String,
    ///     #[mutekt(range = 1..=64)]
    ///     workers: u8,
    /// }
    ///
    /// let form = Form::new(&MutableServer::default());
    /// # egui::__run_test_ui(|ui| {
    /// if let Some(server) = ui.form(&form).inner {
    ///     println!("connecting to {}", server.host);
    /// }
    /// # });
    /// ```
    #[cfg_attr(feature = "inspector", track_caller)]
    fn form<T: FormValue>(&mut self, form: &Form<T>) -> InnerResponse<Option<Snapshot<T>>>;

    /// Undoes on Ctrl+Z, and redoes on Ctrl+Shift+Z or Ctrl+Y (Cmd on a Mac).
    ///
    /// Call it before the widgets. The shortcuts work anywhere in the window, and in the boxes that
    /// are bound to the history's state. Any other box, such as a search, keeps its own undo.
    ///
    /// ```
    /// # use mutekt_core::prelude::*;
    /// # use mutekt_egui::prelude::*;
    /// let text = Mutable::from_value(String::new());
    /// let history = History::new(&text, 100);
    /// # egui::__run_test_ui(|ui| {
    /// ui.undo_shortcuts(&history);
    /// ui.add(text.text_edit());
    /// # });
    /// ```
    fn undo_shortcuts<T: StateValue>(&self, history: &History<T>);
}

impl UiExt for Ui {
    fn watch<R: Readable>(&self, handle: &R) -> Snapshot<R::Value> {
        repaint::show(self, handle)
    }

    fn bind<W: Writable, R>(
        &mut self,
        handle: &W,
        add_contents: impl FnOnce(&mut Ui, &mut W::Value) -> R,
    ) -> R {
        bind::bind(self, handle, add_contents)
    }

    fn events<T: Send + 'static>(&self, inbox: &Inbox<T>) -> PendingEvents<T> {
        repaint::show(self, &inbox.arrivals());
        PendingEvents::new(self, inbox)
    }

    fn rows<S: RowsHandle>(
        &mut self,
        source: &S,
        add_row: impl FnMut(&mut Ui, &S::Row),
    ) -> Response {
        KeyedRows::new(source).show(self, add_row)
    }

    fn if_some<H: OptionHandle, R>(
        &mut self,
        option: &H,
        add_contents: impl FnOnce(&mut Ui, &H::Inner) -> R,
    ) -> Option<R> {
        option::if_some(self, option, add_contents)
    }

    fn match_variant<H: VariantSource<Variant: Send + Sync>, R>(
        &mut self,
        handle: &H,
        add_contents: impl FnOnce(&mut Ui, &H::Variant) -> R,
    ) -> R {
        variant::show(self, handle, add_contents)
    }

    fn field<T: StateValue>(
        &mut self,
        form: &Form<T>,
        field: &impl Readable,
        label: impl Into<WidgetText>,
        control: impl Widget,
    ) -> Response {
        self.add(LabeledField::new(form, field, label, control))
    }

    fn form<T: FormValue>(&mut self, form: &Form<T>) -> InnerResponse<Option<Snapshot<T>>> {
        FormView::new(form).show(self)
    }

    fn undo_shortcuts<T: StateValue>(&self, history: &History<T>) {
        shortcuts::run(self, history);
    }
}
