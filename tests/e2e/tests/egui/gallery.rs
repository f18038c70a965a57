use e2e::{eventually, wait_for};

use crate::demo::{Demo, widgets};
use crate::in_both;

fn current_step(demo: &impl Demo) -> Option<String> {
    let frame = demo.frame();
    let mut texts = widgets(&frame).filter_map(|widget| widget["value"].as_str());
    texts
        .find(|text| text.starts_with("Step "))
        .map(str::to_owned)
}

in_both!(a_workers_writes_show_with_no_input_and_then_the_frame_count_stands_still);
fn a_workers_writes_show_with_no_input_and_then_the_frame_count_stands_still(demo: &mut impl Demo) {
    demo.open("gallery");
    demo.idle_frame();
    let before = demo.screenshot();
    demo.click("Start");
    // Step by step, since in the browser each step waits for a frame, and frames may be slow.
    let mut step = None;
    while !demo.shows("The task finished") {
        step = wait_for("another step", || {
            Some(current_step(demo)).filter(|now| *now != step || demo.shows("The task finished"))
        });
    }
    eventually("other pixels", || demo.screenshot() != before);

    // Each screenshot is a round trip, in which a window that is not idle would paint.
    wait_for("the frame count to stand still", || {
        let pass = demo.idle_frame()["pass"].clone();
        (0..10).for_each(|_| drop(demo.screenshot()));
        (demo.frame()["pass"] == pass).then_some(())
    });
}

in_both!(the_task_can_be_cancelled);
fn the_task_can_be_cancelled(demo: &mut impl Demo) {
    demo.open("gallery");
    // On a slow machine the task may finish first.
    eventually("a cancelled task", || {
        let button = ["Cancel", "Start"]
            .map(|label| demo.widget(label))
            .into_iter()
            .find(|button| button["enabled"] == true);
        let is_cancelled = demo.shows("The task was cancelled");
        button
            .filter(|_| !is_cancelled)
            .inspect(|button| demo.click_widget(button));
        is_cancelled
    });
}

in_both!(typed_numbers_and_choices_reach_the_model);
fn typed_numbers_and_choices_reach_the_model(demo: &mut impl Demo) {
    demo.open("gallery");
    demo.fill("Price", "-0,50");
    demo.wait_for_text("gallery.price = -0.5");
    demo.fill("Serial number", "18446744073709551615");
    demo.wait_for_text("gallery.serial = 18446744073709551615");
    demo.fill("Limit", "-1");
    demo.wait_for_text("Enter a number from 0 to 4294967295");
    demo.click("Large");
    demo.wait_for_text("gallery.size: Medium → Large");
    demo.wait_for_value("Price", "-0.5");
}
