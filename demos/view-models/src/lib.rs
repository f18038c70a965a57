//! demo-view-models
