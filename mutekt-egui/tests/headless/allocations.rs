use egui::{Context, DragValue, RawInput, Slider, SliderClamping, Ui};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Panel {
    #[mutekt(key)]
    id: u32,
    name: String,
    volume: f32,
    count: i32,
    is_on: bool,
}

fn panel(id: u32) -> Panel {
    Panel {
        id,
        name: "Ada".into(),
        ..Panel::default()
    }
}

fn in_an_idle_frame(mut app: impl FnMut(&mut Ui)) -> u64 {
    let ctx = Context::default();
    let mut frame = || {
        ctx.run_ui(RawInput::default(), &mut app)
            .drop_without_applying_deltas()
    };
    (0..4).for_each(|_| frame());
    let count = allocation_counter::measure(frame).count_total;
    ctx.on_exit();
    count
}

#[track_caller]
fn assert_at_most(ours: u64, plain: u64) {
    assert!(ours <= plain, "{ours} allocations, beside {plain}");
}

fn plain_widgets(ui: &mut Ui, panel: &mut Panel) {
    ui.text_edit_singleline(&mut panel.name);
    ui.add(Slider::new(&mut panel.volume, 0.0..=1.0).clamping(SliderClamping::Edits));
    ui.add(DragValue::new(&mut panel.count));
    ui.checkbox(&mut panel.is_on, "On");
    ui.toggle_value(&mut panel.is_on, "On");
    ui.radio_value(&mut panel.count, 1, "One");
    ui.selectable_value(&mut panel.count, 1, "One");
}

fn bound_widgets(ui: &mut Ui, panel: &MutablePanel) {
    ui.add(panel.name.text_edit());
    ui.add(panel.volume.slider(0.0..=1.0));
    ui.add(panel.count.drag_value());
    ui.add(panel.is_on.checkbox("On"));
    ui.add(panel.is_on.toggle("On"));
    ui.add(panel.count.radio(1, "One"));
    ui.add(panel.count.selectable(1, "One"));
}

#[test]
fn an_idle_frame_allocates_no_more_than_plain_egui() {
    let (mut plain, bound) = (panel(0), panel(0).mutable());
    let budget = in_an_idle_frame(|ui| plain_widgets(ui, &mut plain));
    assert_at_most(in_an_idle_frame(|ui| bound_widgets(ui, &bound)), budget);
    assert_at_most(
        in_an_idle_frame(|ui| ui.bind(&bound, plain_widgets)),
        budget,
    );
}

#[test]
fn an_idle_number_box_allocates_no_more_than_a_plain_text_box() {
    let (mut text, count) = (String::from("42"), Mutable::from_value(42));
    assert_at_most(
        in_an_idle_frame(|ui| drop(ui.add(count.text_edit()))),
        in_an_idle_frame(|ui| drop(ui.text_edit_singleline(&mut text))),
    );
}

#[test]
fn watching_and_waiting_for_events_allocate_nothing() {
    let (panel, events) = (panel(0).mutable(), Events::<u8>::new(1));
    let inbox = events.receiver();
    let watching = in_an_idle_frame(|ui| {
        drop((
            ui.watch(&panel),
            ui.watch(&panel.name),
            ui.events(&inbox).next(),
        ))
    });
    assert_eq!(watching, in_an_idle_frame(|_| ()));
}
