use mutekt_core::prelude::*;

#[derive(MutableModel)]
union Bits {
    whole: u32,
    parts: [u8; 4],
}

fn main() {}
