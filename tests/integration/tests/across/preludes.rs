//! All five globs in one scope. Most of this is checked by compiling.

mod everything {
    // The toolkits' clashes with each other are not ours. One of ours fails in `each_name`.
    #![allow(ambiguous_glob_reexports)]

    pub use egui::*;
    pub use leptos::prelude::*;
    pub use mutekt_core::prelude::*;
    pub use mutekt_egui::prelude::*;
    pub use mutekt_leptos::prelude::*;
}

#[allow(unused_imports)]
#[deny(ambiguous_glob_imports)]
mod each_name {
    include!(concat!(env!("OUT_DIR"), "/preludes.rs"));
}

use everything::*;

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Settings {
    name: String,
    volume: u8,
    is_on: bool,
}

#[test]
fn methods_that_share_a_name_with_leptos_resolve_on_handles_and_on_signals() {
    let settings = MutableSettings::default();
    Owner::new().with(|| {
        let (volume, signal) = (&settings.volume, settings.volume.rw_signal());
        volume.set(1);
        volume.update(|volume| *volume += 1);
        signal.update(|volume| *volume += 1);
        assert_eq!(volume.try_update(|volume| Ok::<_, ()>(*volume)), Ok(3));

        let (flow, binding) = (volume.map(|volume| volume * 2), volume.to_binding());
        binding.set(4);
        assert_eq!((volume.get(), flow.get(), binding.get()), (4, 8, 4));
        assert_eq!(
            [volume.with(|v| *v), flow.with(|v| *v), binding.with(|v| *v)],
            [4, 8, 4]
        );
        assert_eq!(untrack(|| (signal.get(), flow.signal().get())), (4, 8));
    });
}

#[test]
fn one_field_takes_either_adapters_controls() {
    let settings = MutableSettings::default();
    settings.name.set("Ada".to_owned());

    let html = Owner::new().with(|| {
        let controls = view! {
            <input {..settings.name.bind_text()} />
            <input type="checkbox" {..settings.is_on.bind_checkbox()} />
        };
        controls.to_html()
    });
    assert!(html.contains(r#"value="Ada""#), "{html}");

    let output = Context::default().run_ui(RawInput::default(), |ui| {
        ui.add(settings.name.text_edit());
        ui.add(settings.volume.slider(0..=10));
        ui.add(settings.volume.drag_value());
        ui.add(settings.is_on.checkbox("On"));
        assert_eq!(ui.watch(&settings).name, "Ada");
    });
    output.drop_without_applying_deltas();
}
