//! demo-leptos
