//! mutekt-core
