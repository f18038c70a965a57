//! Reports each frame's accessible widgets, so that the end-to-end tests can find them by label.
//!
//! A canvas has no DOM to ask. Only `MUTEKT_DEMO_PROBE` or `?probe` switches this on, and an app
//! of your own needs nothing like it.

use egui::accesskit::{Node, NodeId};
use egui::{Context, FullOutput, Plugin};
use serde_json::{Value, json};

struct Probe(fn(&str));

/// Calls `report` with one line of JSON after each pass.
pub fn install(ctx: &Context, report: fn(&str)) {
    // On a busy machine, a slow frame between press and release would turn a click into a hold.
    ctx.options_mut(|options| options.input_options.max_click_duration = f64::INFINITY);
    ctx.add_plugin(Probe(report));
}

impl Plugin for Probe {
    fn debug_name(&self) -> &'static str {
        "probe"
    }

    fn input_hook(&mut self, ctx: &Context, _: &mut egui::RawInput) {
        // In each pass, because eframe switches it off while no screen reader runs.
        ctx.enable_accesskit();
    }

    fn output_hook(&mut self, ctx: &Context, output: &mut FullOutput) {
        let Some(tree) = &output.platform_output.accesskit_update else {
            return;
        };
        let find = |id: &NodeId| tree.nodes.iter().find(|(other, _)| other == id);
        let describe = |(id, node): &(NodeId, Node)| {
            let bounds = node.bounds()?;
            let label = node
                .label()
                .or_else(|| find(node.labelled_by().first()?)?.1.value());
            Some(json!({
                "role": format!("{:?}", node.role()),
                "label": label,
                "value": node.value(),
                "description": node.description(),
                "rect": [bounds.x0, bounds.y0, bounds.x1, bounds.y1],
                "focused": *id == tree.focus,
                "enabled": !node.is_disabled(),
            }))
        };
        let is_widget =
            |widget: &Value| widget["role"] != "TextRun" && widget["role"] != "GenericContainer";
        let widgets: Vec<Value> = tree
            .nodes
            .iter()
            .filter_map(describe)
            .filter(is_widget)
            .collect();
        let size = ctx.content_rect().size();
        let is_idle = output
            .viewport_output
            .values()
            .all(|viewport| !viewport.repaint_delay.is_zero());
        let report = json!({ "pass": ctx.cumulative_pass_nr(), "idle": is_idle, "size": [size.x, size.y], "widgets": widgets });
        (self.0)(&report.to_string());
    }
}
