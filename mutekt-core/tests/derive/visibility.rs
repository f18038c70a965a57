//! Public models, so that the lints on documentation and on private types apply.

use mutekt_core::prelude::*;

#[derive(Clone, Default, PartialEq)]
struct Token(u8);

#[derive(Clone, Default, PartialEq, MutableModel)]
struct Cache {
    hits: u8,
}

/// A public model with private parts.
#[derive(Clone, Default, PartialEq, MutableModel)]
pub struct Session {
    /// Anyone may see this.
    pub user: String,
    #[doc(hidden)]
    pub undocumented: u8,
    pub(crate) visits: u8,
    token: Token,
    cache: Option<Cache>,
}

/// A public generic model with a private type around its parameter.
#[derive(Clone, Default, PartialEq, MutableModel)]
pub struct Paged<T> {
    page: Page<T>,
}

#[derive(Clone, Default, PartialEq)]
struct Page<T>(T);

/// A public row whose key is a private field.
#[derive(Clone, Default, PartialEq, MutableModel)]
#[non_exhaustive]
pub struct Row {
    #[mutekt(key)]
    id: u8,
}

/// A public model with nothing in it.
#[derive(Clone, PartialEq, MutableModel)]
pub struct Nothing {}

#[test]
fn private_fields_of_private_types_have_handles_inside_their_module() {
    let session = MutableSession::default();
    session.token.set(Token(1));
    session.cache.set(Some(Cache::default()));
    session.cache.some().unwrap().hits.set(2);
    assert_eq!(
        session.with(|it| (it.token.0, it.cache.clone().unwrap().hits)),
        (1, 2)
    );

    let paged = MutablePaged::default();
    paged.page.set(Page('a'));
    assert_eq!(paged.get().page.0, 'a');
}

#[test]
fn restricted_visibility_carries_over() {
    mod outer {
        pub mod inner {
            #[derive(Clone, Default, PartialEq, mutekt_core::MutableModel)]
            pub(in super::super) struct Counter {
                pub(in super::super) count: u8,
                pub(super) step: u8,
            }
        }

        pub(super) fn step(counter: &inner::MutableCounter) -> u8 {
            mutekt_core::Readable::get(&counter.step)
        }
    }
    let counter = outer::inner::MutableCounter::default();
    assert_eq!((counter.count.get(), outer::step(&counter)), (0, 0));
}
