use e2e::eventually;

use crate::demo::{Demo, rect, widgets};
use crate::in_both;

in_both!(every_screen_fits_a_narrow_window);
fn every_screen_fits_a_narrow_window(demo: &mut impl Demo) {
    demo.open("login");
    demo.resize_to(360, 640);
    for (tab, landmark) in [
        ("Gallery", "Start"),
        ("Notes", "New note"),
        ("Settings", "Display name"),
        ("Account", "Username"),
    ] {
        demo.click(tab);
        demo.widget(landmark);
        let frame = demo.idle_frame();
        let outside: Vec<_> = widgets(&frame)
            .filter(|widget| rect(widget)[0] < 0.0 || rect(widget)[2] > 360.5)
            .collect();
        assert!(outside.is_empty(), "{tab}: {outside:#?}");
    }
}

in_both!(the_theme_switches_between_light_and_dark);
fn the_theme_switches_between_light_and_dark(demo: &mut impl Demo) {
    demo.open("login");
    for _ in 0..2 {
        demo.idle_frame();
        let wants_dark = demo.shows("Dark theme");
        demo.click(if wants_dark {
            "Dark theme"
        } else {
            "Light theme"
        });
        eventually("the other theme", || {
            (demo.screenshot().pixel(5, 600)[0] < 128) == wants_dark
        });
        demo.widget(if wants_dark {
            "Light theme"
        } else {
            "Dark theme"
        });
    }
}
