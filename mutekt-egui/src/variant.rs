//! Showing the current variant of an enum.

use egui::Ui;
use mutekt_core::adapter::{VariantSource, path_hash};
use mutekt_core::prelude::*;

use crate::repaint;

/// Kept, so that an idle frame makes no handle, and a derived enum's fields stay the same places.
struct Followed<H: VariantSource> {
    place: PlaceId,
    name: StateFlow<&'static str>,
    current: (&'static str, H::Variant),
}

pub(crate) fn show<H: VariantSource<Variant: Send + Sync>, R>(
    ui: &mut Ui,
    handle: &H,
    add_contents: impl FnOnce(&mut Ui, &H::Variant) -> R,
) -> R {
    let place = handle.place_id();
    let id = ui.scope_id().with(("variant", path_hash(&place)));
    let (id, kept) = repaint::claim_draft::<Followed<H>>(ui, id);
    let mut followed = kept.filter(|kept| kept.place == place).unwrap_or_else(|| {
        Box::new(Followed {
            place,
            name: H::name_flow(handle),
            current: H::current(handle),
        })
    });
    if *repaint::show(ui, &followed.name) != followed.current.0 {
        followed.current = H::current(handle);
    }
    let shown = add_contents(ui, &followed.current.1);
    repaint::keep_draft(ui, id, followed);
    shown
}
