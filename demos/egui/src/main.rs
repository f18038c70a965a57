//! Opens the demo in a desktop window or in the page's canvas.

use demo_egui::{DemoApp, probe};

/// The first argument may name a screen: `demo-egui notes`.
#[cfg(not(target_arch = "wasm32"))]
fn main() -> eframe::Result {
    let screen = std::env::args().nth(1).unwrap_or_default();
    let viewport = egui::ViewportBuilder::default()
        .with_inner_size([900.0, 680.0])
        .with_min_inner_size([320.0, 400.0]);
    let options = eframe::NativeOptions {
        viewport,
        ..Default::default()
    };
    eframe::run_native(
        "Mutekt in egui",
        options,
        Box::new(|cc| {
            if std::env::var_os("MUTEKT_DEMO_PROBE").is_some() {
                probe::install(&cc.egui_ctx, |report| println!("{report}"));
            }
            Ok(Box::new(DemoApp::new(&cc.egui_ctx, &screen)))
        }),
    )
}

/// The address may name a screen: `/egui/#notes`.
#[cfg(target_arch = "wasm32")]
fn main() {
    use eframe::wasm_bindgen::JsCast;

    fn element(id: &str) -> web_sys::Element {
        let document = web_sys::window().and_then(|window| window.document());
        document
            .and_then(|document| document.get_element_by_id(id))
            .expect("index.html has this element")
    }

    let start = |cc: &eframe::CreationContext| {
        let location = &cc.integration_info.web_info.location;
        if location.query_map.contains_key("probe") {
            probe::install(&cc.egui_ctx, |report| {
                _ = element("app").set_attribute("data-probe", report)
            });
        }
        let app = DemoApp::new(&cc.egui_ctx, location.hash.trim_start_matches('#'));
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    wasm_bindgen_futures::spawn_local(async move {
        let (runner, canvas) = (eframe::WebRunner::new(), element("app").unchecked_into());
        match runner
            .start(canvas, Default::default(), Box::new(start))
            .await
        {
            Ok(()) => element("status").remove(),
            Err(error) => element("status")
                .set_text_content(Some(&format!("The demo needs WebGL: {error:?}"))),
        }
    });
}
