//! Loading, errors, retries and cancelling, written once.
//!
//! A [`Query`] reads, and follows a key. A [`Command`] acts, when asked. Both run in a
//! [`Scope`](crate::Scope), and tell how they are doing through flows.
//!
//! Making one takes the `scope` feature. Showing one does not, so an adapter brings in no runtime.
//!
//! ```
//! use futures::executor::block_on;
//! use mutekt_core::prelude::*;
//!
//! # async fn fetch_name(id: u64) -> std::io::Result<String> { Ok(format!("User {id}")) }
//! # async fn store_name(_: String) -> std::io::Result<()> { Ok(()) }
//! let (scope, user_id) = (Scope::new(), Mutable::from_value(7));
//! let name = scope.query(&user_id, fetch_name).retries(3).start();
//! let rename = scope.command(store_name).refreshes(&name);
//!
//! block_on(name.is_loading().wait_for(|is_loading| !is_loading))?;
//! assert_eq!(name.value().get().unwrap(), "User 7");
//!
//! rename.run("Ada".into());
//! # Ok::<(), WaitError>(())
//! ```

#[cfg(feature = "scope")]
mod callback;
#[cfg(feature = "scope")]
mod command;
mod command_source;
mod failure;
mod reading;
mod redact;
mod shared;
#[cfg(feature = "scope")]
mod work;

#[cfg(feature = "scope")]
pub use command::Command;
pub use command_source::CommandSource;
pub use failure::Failure;
#[cfg(feature = "scope")]
pub use reading::QueryBuilder;
pub use reading::{Query, QueryStatus};
pub use redact::Redact;
