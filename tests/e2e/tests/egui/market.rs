use e2e::{eventually, eventually_eq};

use crate::demo::{Demo, rect, widgets};
use crate::in_both;

/// The name of the highest box of shares.
fn first_row(demo: &impl Demo) -> String {
    let frame = demo.frame();
    let name = |widget: &serde_json::Value| widget["label"].as_str().unwrap_or("").to_owned();
    let boxes = widgets(&frame).filter(|widget| name(widget).starts_with("Shares "));
    let highest = boxes.min_by(|a, b| rect(a)[1].total_cmp(&rect(b)[1]));
    highest.map(name).unwrap_or_default()
}

in_both!(a_live_table_is_filtered_sorted_and_edited_with_undo);
fn a_live_table_is_filtered_sorted_and_edited_with_undo(demo: &mut impl Demo) {
    demo.open("market");
    demo.wait_for_text("100000 rows");
    demo.wait_for_text("made up");
    let has_count = |widget: &serde_json::Value| {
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
        let shares = |widget: &serde_json::Value| widget["value"].as_str()?.parse::<u32>().ok();
        let most = widgets(&demo.frame())
            .filter(|it| it["role"] == "TextInput" && it["label"] != "Filter")
            .filter_map(shares)
            .max();
        shares(&demo.widget(&first_row(demo))) == most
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
