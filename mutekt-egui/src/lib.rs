//! mutekt-egui
