//! demo-egui
