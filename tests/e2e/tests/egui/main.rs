//! The egui demo, in Chromium and in a desktop window, driven by real keys and clicks.

mod demo;
mod gallery;
mod inspector;
mod layout;
mod login;
mod market;
mod notes;
mod settings;
mod surface;

/// Makes two tests of a scenario, which takes a [`surface::Surface`].
macro_rules! in_both {
    ($scenario:ident) => {
        mod $scenario {
            #[test]
            fn in_chromium() {
                let mut page = $crate::surface::Page::new();
                super::$scenario(&mut page);
                page.browser.assert_clean_console();
            }

            #[test]
            fn on_the_desktop() {
                let display = e2e::Display::start();
                super::$scenario(&mut $crate::surface::Desktop::new(&display));
            }
        }
    };
}

pub(crate) use in_both;
