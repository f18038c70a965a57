use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
struct Note {
    #[mutekt(id)]
    id: u64,
}

fn main() {
    let note: MutableNote = Note { id: 1 }.mutable();
    note.id.set(2);
}
