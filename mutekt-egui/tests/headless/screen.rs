//! A window without a window: it plays eframe's part, and a user's.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use egui::accesskit::{Action, ActionData, ActionRequest, TreeId};
use egui::{
    Context, Event, ImeEvent, Key, Modifiers, PointerButton, Pos2, RawInput, Rect, Response, Role,
    Ui, ViewportId, ViewportIdSet, pos2, vec2,
};
use kittest::{AccessKitNode, NodeT, Queryable, by};
use mutekt_core::prelude::*;
use mutekt_egui::ContextExt;

pub struct Screen<'a> {
    pub ctx: Context,
    app: Box<dyn FnMut(&mut Ui) + 'a>,
    tree: Option<kittest::State>,
    due: Arc<Mutex<ViewportIdSet>>,
    time: f64,
}

#[derive(Clone)]
pub struct Node<'t>(AccessKitNode<'t>);

impl<'t> NodeT<'t> for Node<'t> {
    fn accesskit_node(&self) -> AccessKitNode<'t> {
        self.0
    }

    fn new_related(&self, node: AccessKitNode<'t>) -> Self {
        Self(node)
    }
}

impl std::fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        kittest::debug_fmt_node(self, f)
    }
}

/// A label, with a role where two widgets share it.
pub trait Target: Copy {
    fn filter(&self) -> kittest::By<'_>;
}

impl Target for &str {
    fn filter(&self) -> kittest::By<'_> {
        by().label(self)
    }
}

impl Target for (Role, &str) {
    fn filter(&self) -> kittest::By<'_> {
        by().role(self.0).label(self.1)
    }
}

impl<'a> Screen<'a> {
    /// Opens the window, and runs it until it is idle.
    #[expect(clippy::disallowed_methods, reason = "this stands in for eframe")]
    pub fn new<R>(mut app: impl FnMut(&mut Ui) -> R + 'a) -> Self {
        let (ctx, due) = (Context::default(), Arc::<Mutex<ViewportIdSet>>::default());
        ctx.enable_accesskit();
        ctx.set_embed_viewports(false);
        ctx.all_styles_mut(|style| {
            style.animation_time = 0.0;
            style.scroll_animation = egui::style::ScrollAnimation::none();
            style.visuals.text_cursor.blink = false;
        });
        let requests = Arc::clone(&due);
        ctx.set_request_repaint_callback(move |request| {
            if request.delay.is_zero() {
                requests.lock().unwrap().insert(request.viewport_id);
            }
        });
        let mut screen = Self {
            ctx,
            app: Box::new(move |ui| drop(app(ui))),
            tree: None,
            due,
            time: 0.0,
        };
        screen.send([]);
        screen
    }

    /// Runs exactly one frame.
    pub fn frame(&mut self, events: impl IntoIterator<Item = Event>) {
        self.time += 1.0 / 60.0;
        self.mark_painted(ViewportId::ROOT);
        let input = RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, vec2(600.0, 900.0))),
            time: Some(self.time),
            events: events.into_iter().collect(),
            ..RawInput::default()
        };
        let mut output = self.ctx.run_ui(input, &mut self.app);
        let update = output.platform_output.accesskit_update.take().unwrap();
        output.drop_without_applying_deltas();
        match &mut self.tree {
            Some(tree) => tree.update(update),
            None => self.tree = Some(kittest::State::new(update)),
        }
    }

    /// Runs the frames that were asked for, and no others. Returns their number.
    #[track_caller]
    pub fn settle(&mut self) -> usize {
        for frames in 0..100 {
            if !self.is_due(ViewportId::ROOT) {
                return frames;
            }
            self.frame([]);
        }
        panic!(
            "the window never went idle: {:?}",
            self.ctx.repaint_causes()
        );
    }

    /// Runs the frames that background work asks for, until `holds` is true.
    #[track_caller]
    pub fn wait_until(&mut self, holds: impl Fn(&Self) -> bool) {
        eventually(|| self.settle() == 0 && holds(self));
    }

    pub fn is_due(&self, viewport: ViewportId) -> bool {
        self.ctx.flush_repaint_requests();
        self.due.lock().unwrap().contains(&viewport)
    }

    pub fn mark_painted(&self, viewport: ViewportId) {
        self.due.lock().unwrap().remove(&viewport);
    }

    #[track_caller]
    pub fn send(&mut self, events: impl IntoIterator<Item = Event>) {
        self.frame(events);
        self.settle();
    }

    /// Lets time pass, so that two clicks are no double click, and a text box takes an undo point.
    pub fn pause(&mut self) {
        self.time += 2.0;
        self.send([]);
    }

    fn root(&self) -> Node<'_> {
        Node(self.tree.as_ref().unwrap().root())
    }

    #[track_caller]
    pub fn node(&self, target: impl Target) -> AccessKitNode<'_> {
        let root = self.root();
        let found: Vec<_> = root
            .query_all(target.filter())
            .map(|node| node.0.id())
            .collect();
        let [id] = found[..] else {
            panic!(
                "{} nodes match {:?} in {root:#?}",
                found.len(),
                target.filter()
            )
        };
        root.children_recursive()
            .find(|node| node.0.id() == id)
            .unwrap()
            .0
    }

    pub fn shows(&self, label: &str) -> bool {
        self.root()
            .query_all(by().label(label).include_labels())
            .next()
            .is_some()
    }

    #[track_caller]
    pub fn text(&self, target: impl Target) -> String {
        self.node(target).value().unwrap_or_default()
    }

    /// What a screen reader says is wrong with the widget.
    #[track_caller]
    pub fn problem(&self, target: impl Target) -> Option<String> {
        let node = self.node(target);
        node.data().invalid().and(node.description())
    }

    #[track_caller]
    pub fn rect(&self, target: impl Target) -> Rect {
        let bounds = self.node(target).bounding_box().unwrap();
        Rect::from_min_max(
            pos2(bounds.x0 as f32, bounds.y0 as f32),
            pos2(bounds.x1 as f32, bounds.y1 as f32),
        )
    }

    #[track_caller]
    pub fn click(&mut self, target: impl Target) {
        self.click_at(self.rect(target).center());
    }

    pub fn click_at(&mut self, pos: Pos2) {
        self.pause();
        self.send([Event::PointerMoved(pos)]);
        self.frame([button(pos, true)]);
        self.send([button(pos, false)]);
    }

    pub fn click_outside(&mut self) {
        self.click_at(pos2(595.0, 895.0));
    }

    pub fn drag(&mut self, from: Pos2, to: Pos2) {
        self.send([Event::PointerMoved(from)]);
        self.frame([button(from, true)]);
        self.frame([Event::PointerMoved(from.lerp(to, 0.5))]);
        self.frame([Event::PointerMoved(to)]);
        self.send([button(to, false)]);
    }

    /// Types key by key, with a frame for each.
    pub fn type_text(&mut self, text: &str) {
        for letter in text.chars() {
            self.send([Event::Text(letter.into())]);
        }
    }

    /// Clicks into a box, and types over all that it holds.
    #[track_caller]
    pub fn retype(&mut self, target: impl Target, text: &str) {
        self.click(target);
        self.chord(Modifiers::COMMAND, Key::A);
        if text.is_empty() {
            self.press(Key::Backspace);
        }
        self.type_text(text);
    }

    pub fn press(&mut self, key: Key) {
        self.chord(Modifiers::NONE, key);
    }

    pub fn chord(&mut self, modifiers: Modifiers, key: Key) {
        self.send(keystroke(modifiers, key));
    }

    pub fn undo(&mut self) {
        self.chord(Modifiers::COMMAND, Key::Z);
    }

    /// Acts as a screen reader does.
    #[track_caller]
    pub fn request(&mut self, target: impl Target, action: Action, data: Option<ActionData>) {
        let (target_node, _) = self.node(target).locate();
        self.send([Event::AccessKitActionRequest(ActionRequest {
            action,
            target_tree: TreeId::ROOT,
            target_node,
            data,
        })]);
    }
}

impl Drop for Screen<'_> {
    fn drop(&mut self) {
        self.ctx.on_exit();
    }
}

pub fn button(pos: Pos2, pressed: bool) -> Event {
    Event::PointerButton {
        pos,
        button: PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    }
}

pub fn preedit(text: &str) -> [Event; 1] {
    [Event::Ime(ImeEvent::Preedit {
        text: text.into(),
        active_range_chars: None,
    })]
}

pub fn commit_composition(text: &str) -> [Event; 1] {
    [Event::Ime(ImeEvent::Commit(text.into()))]
}

pub fn keystroke(modifiers: Modifiers, key: Key) -> [Event; 2] {
    [true, false].map(|pressed| Event::Key {
        key,
        physical_key: None,
        pressed,
        repeat: false,
        modifiers,
    })
}

#[track_caller]
pub fn eventually(mut holds: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(120);
    while !holds() {
        assert!(Instant::now() < deadline, "gave up waiting");
        std::thread::yield_now();
    }
}

pub fn on_worker(work: impl FnOnce() + Send) {
    std::thread::scope(|scope| drop(scope.spawn(work)));
}

/// Counts how often something happens.
#[derive(Clone, Default)]
pub struct Tally(Arc<AtomicUsize>);

impl Tally {
    pub fn add(&self) {
        self.0.fetch_add(1, Ordering::SeqCst);
    }

    pub fn get(&self) -> usize {
        self.0.load(Ordering::SeqCst)
    }

    pub fn add_if_changed(&self, response: Response) {
        if response.changed() {
            self.add();
        }
    }

    /// A binding that counts every write to `target`, equal ones included.
    pub fn writes_to<T: StateValue>(&self, target: &Mutable<T>) -> Binding<T> {
        let (tally, inner) = (self.clone(), target.clone());
        target.with_setter(move |value| {
            tally.add();
            inner.set(value);
        })
    }
}
