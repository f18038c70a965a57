use e2e::{eventually, eventually_eq};
use serde_json::Value;

use crate::demo::{Demo, rect, widgets};
use crate::in_both;

/// The boxes of shares, from the top. All are of one frame, since the next may show other rows.
fn share_boxes(demo: &impl Demo) -> Vec<Value> {
    let frame = demo.frame();
    let is_box = |widget: &&Value| {
        widget["label"]
            .as_str()
            .unwrap_or("")
            .starts_with("Shares ")
    };
    let mut boxes = Vec::from_iter(widgets(&frame).filter(is_box).cloned());
    boxes.sort_by(|a, b| rect(a)[1].total_cmp(&rect(b)[1]));
    boxes
}

fn first_row(demo: &impl Demo) -> String {
    let boxes = share_boxes(demo);
    let name = boxes.first().and_then(|widget| widget["label"].as_str());
    name.unwrap_or_default().to_owned()
}

in_both!(a_live_table_is_filtered_sorted_and_edited_with_undo);
fn a_live_table_is_filtered_sorted_and_edited_with_undo(demo: &mut impl Demo) {
    demo.open("market");
    demo.wait_for_text("100000 rows");
    demo.wait_for_text("made up");
    let has_count = |widget: &Value| {
        let text = widget["value"].as_str().unwrap_or("");
        text.contains(" updates") && !text.starts_with('0')
    };
    eventually("prices that move", || widgets(&demo.frame()).any(has_count));
    // No frame is idle until then.
    demo.click_widget(&demo.widget("Live"));

    demo.fill("Filter", "9999");
    demo.wait_for_text("19 rows");
    demo.click("Shares");
    demo.click("Shares");
    eventually("the most shares first", || {
        let shares = |widget: &Value| widget["value"].as_str()?.parse::<u32>().ok();
        let shown = Vec::from_iter(share_boxes(demo).iter().filter_map(shares));
        shown.len() > 1 && shown.is_sorted_by(|above, below| above >= below)
    });
    demo.idle_frame();
    let most = first_row(demo);
    let old_shares = demo.widget(&most)["value"].clone();
    demo.fill(&most, "0");
    eventually("the row to sort away", || first_row(demo) != most);
    demo.wait_for_focus(&most);

    demo.click("Undo");
    eventually_eq(|| demo.widget(&most)["value"].clone(), old_shares);
}
