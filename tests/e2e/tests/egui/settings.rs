use crate::demo::Demo;
use crate::in_both;
use crate::surface::Key;

in_both!(leave_a_field_empty_submit_mend_it_submit_and_reset);
fn leave_a_field_empty_submit_mend_it_submit_and_reset(demo: &mut impl Demo) {
    demo.open("settings");
    demo.resize_to(700, 1000);
    demo.fill("Display name", "");
    demo.click("Save");
    demo.wait_for_text("Enter a display name");
    demo.type_into("Display name", "Ada");
    demo.press(Key::Enter);
    demo.wait_for_text("Settings saved");
    assert!(!demo.shows("Enter a display name"));

    demo.fill("Display name", "Grace");
    demo.fill("About", "Admiral");
    demo.click("Reset");
    demo.wait_for_value("Display name", "Ada");
    demo.wait_for_value("About", "");

    demo.open("notes");
    demo.wait_for_text("Ada");
}
