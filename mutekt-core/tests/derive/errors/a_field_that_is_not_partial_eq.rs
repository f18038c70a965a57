use mutekt_core::prelude::*;

#[derive(Clone)]
struct Texture;

#[derive(Clone, MutableModel)]
struct Sprite {
    name: String,
    texture: Texture,
}

impl PartialEq for Sprite {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

fn main() {}
