//! Colours, sizes and the few containers that the screens share.

use egui::style::{HandleShape, ScrollStyle};
use egui::{
    Align, Button, Color32, Context, FontId, Frame, Layout, Margin, ProgressBar, Response,
    RichText, ScrollArea, Stroke, Style, TextStyle, Theme, Ui, vec2,
};

const ACCENT: Color32 = Color32::from_rgb(0x4f, 0x46, 0xe5);

pub fn install(ctx: &Context) {
    ctx.all_styles_mut(|style| {
        set_sizes(style);
        set_colors(style);
    });
}

fn set_sizes(style: &mut Style) {
    style.text_styles.extend([
        (TextStyle::Heading, FontId::proportional(21.0)),
        (TextStyle::Body, FontId::proportional(15.0)),
        (TextStyle::Button, FontId::proportional(15.0)),
        (TextStyle::Small, FontId::proportional(13.0)),
        (TextStyle::Monospace, FontId::monospace(12.5)),
    ]);
    style.spacing.item_spacing = vec2(8.0, 10.0);
    style.spacing.button_padding = vec2(12.0, 6.0);
    style.spacing.interact_size.y = 30.0;
    style.spacing.icon_width = 18.0;
    style.spacing.icon_width_inner = 10.0;
    style.spacing.icon_spacing = 8.0;
    style.spacing.slider_rail_height = 6.0;
    style.spacing.combo_width = 160.0;
    style.spacing.text_edit_width = 2000.0;
    style.spacing.scroll = ScrollStyle::floating();
    style.spacing.scroll.dormant_handle_opacity = 0.0;
    style.spacing.scroll.active_handle_opacity = 0.3;
    style.interaction.selectable_labels = false;
}

fn set_colors(style: &mut Style) {
    let visuals = &mut style.visuals;
    let is_dark = visuals.dark_mode;
    let pick = |light: u32, dark: u32| {
        let [_, r, g, b] = if is_dark { dark } else { light }.to_be_bytes();
        Color32::from_rgb(r, g, b)
    };
    let (text, line, accent) = (
        pick(0x111827, 0xe8eaf0),
        pick(0xd3d7df, 0x3b4050),
        pick(0x4338ca, 0xb4bcff),
    );

    visuals.panel_fill = pick(0xf3f4f8, 0x13151c);
    visuals.window_fill = pick(0xffffff, 0x1d202a);
    visuals.window_stroke.color = line;
    visuals.extreme_bg_color = pick(0xfafbfd, 0x13151c);
    visuals.weak_text_color = Some(pick(0x565e6e, 0xa0a6b6));
    visuals.error_fg_color = pick(0xb91c1c, 0xff9a9a);
    visuals.hyperlink_color = accent;
    visuals.selection.bg_fill = pick(0xd5daff, 0x3a3c84);
    visuals.selection.stroke = Stroke::new(1.0, pick(0x3730a3, 0xdfe3ff));
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = HandleShape::Circle;

    let widgets = &mut visuals.widgets;
    for (state, fill, outline) in [
        (&mut widgets.noninteractive, visuals.window_fill, line),
        (&mut widgets.inactive, pick(0xeff1f5, 0x2a2e3b), line),
        (
            &mut widgets.hovered,
            pick(0xe4e7ee, 0x343949),
            pick(0x9aa1b0, 0x687086),
        ),
        (&mut widgets.active, pick(0xe4e7ee, 0x343949), accent),
        (&mut widgets.open, pick(0xe4e7ee, 0x343949), accent),
    ] {
        (state.bg_fill, state.weak_bg_fill) = (fill, fill);
        state.bg_stroke = Stroke::new(1.0, outline);
        state.fg_stroke.color = text;
        state.corner_radius = 6.into();
        state.expansion = 0.0;
    }
}

/// Switches between light and dark. Until it is used, the system decides.
pub fn switch(ui: &mut Ui) {
    let (icon, name, other) = match ui.theme() {
        Theme::Dark => ("◐", "Light theme", Theme::Light),
        Theme::Light => ("◑", "Dark theme", Theme::Dark),
    };
    if icon_button(ui, icon, name).clicked() {
        ui.set_theme(other);
    }
}

pub fn is_narrow(ui: &Ui) -> bool {
    ui.content_rect().width() < 680.0
}

pub fn backdrop(ui: &Ui) -> Frame {
    Frame::new().fill(ui.visuals().panel_fill)
}

pub fn bar(ui: &Ui) -> Frame {
    Frame::new()
        .fill(ui.visuals().window_fill)
        .inner_margin(Margin::symmetric(12, 10))
}

/// A column of at most `width` points in the middle of the window, which scrolls.
pub fn page(ui: &mut Ui, width: f32, add_contents: impl FnOnce(&mut Ui)) {
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let width = width.min(ui.available_width() - 24.0);
        ui.add_space(20.0);
        ui.vertical_centered(|ui| {
            ui.allocate_ui_with_layout(vec2(width, 0.0), Layout::top_down(Align::Min), add_contents)
        });
        ui.add_space(12.0);
    });
}

/// Two columns side by side, or one below the other in a narrow window.
pub fn two_columns(ui: &mut Ui, first: impl FnOnce(&mut Ui), second: impl FnOnce(&mut Ui)) {
    if is_narrow(ui) {
        ui.vertical(first);
        ui.vertical(second);
    } else {
        ui.spacing_mut().item_spacing.x = 14.0;
        ui.columns_const(|[left, right]| {
            left.vertical(first);
            right.vertical(second);
        });
    }
}

pub fn card(ui: &mut Ui, title: &str, add_contents: impl FnOnce(&mut Ui)) {
    let frame = Frame::new()
        .fill(ui.visuals().window_fill)
        .stroke(ui.visuals().window_stroke);
    frame.corner_radius(10).inner_margin(18).show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 8.0;
        ui.take_available_width();
        ui.heading(title);
        add_contents(ui);
    });
}

/// A control below its label, outside a form.
pub fn labeled<R>(ui: &mut Ui, label: &str, add_control: impl FnOnce(&mut Ui) -> R) -> R {
    let shown = ui.vertical(|ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        let label = ui.label(label);
        ui.label_inputs_by(label.id, add_control)
    });
    shown.inner
}

pub fn primary_button(label: &str) -> Button<'_> {
    Button::new(RichText::new(label).color(Color32::WHITE)).fill(ACCENT)
}

/// `icon` comes from the monospace font, which is the default one that has arrows and shapes.
pub fn icon_button(ui: &mut Ui, icon: &str, name: &str) -> Response {
    let button = Button::new(RichText::new(icon).font(FontId::monospace(15.0)));
    ui.add(button).on_hover_text(name).accessible_name(name)
}

pub fn progress_bar(ui: &mut Ui, fraction: f32) -> Response {
    let shown = ui.scope(|ui| {
        ui.visuals_mut().extreme_bg_color = ui.visuals().window_stroke.color;
        ui.add(ProgressBar::new(fraction).fill(ACCENT).desired_height(8.0))
    });
    shown.inner
}

pub fn error(ui: &mut Ui, message: &str) {
    ui.colored_label(ui.visuals().error_fg_color, message);
}
