//! mutekt-derive
