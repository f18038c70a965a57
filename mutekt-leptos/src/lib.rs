//! mutekt-leptos
