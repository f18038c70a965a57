use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
struct Note {
    #[mutekt(key)]
    id: u64,
    #[mutekt(key)]
    slug: String,
}

fn main() {
    let _ = Mutable::from_value(List::<Note>::new()).row(&1);
}
