//! Takes a model from the server to the browser.

use std::any::type_name;

use leptos::{
    logging::{error, warn},
    prelude::Owner,
};
use mutekt_core::{Mutable, MutableModel, Readable, adapter::blank_secrets};
use serde::{Serialize, de::DeserializeOwned};

/// Makes a model that starts the same on the server and in the browser.
///
/// The server calls `initial` and sends the value with the page. Its secrets stay behind: in the
/// browser they are blank. The browser calls `initial` only when it is not hydrating, or when JSON
/// cannot hold the value, as with a NaN. The server logs that, and a value that JSON changes.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::prelude::*;
/// use mutekt_leptos::prelude::*;
///
/// #[derive(Clone, PartialEq, Default, MutableModel, serde::Serialize, serde::Deserialize)]
/// struct Session { user: String, #[mutekt(secret)] token: String }
///
/// #[component]
/// fn Page() -> impl IntoView {
///     let session = model_from_server(|| use_context::<Session>().unwrap_or_default());
///     view! { <p>"Hello, " {session.user.signal()}</p> }
/// }
/// ```
pub fn model_from_server<M>(initial: impl FnOnce() -> M) -> Mutable<M>
where
    M: MutableModel + Serialize + DeserializeOwned,
{
    let Some(context) = Owner::current_shared_context() else {
        return Mutable::new(initial());
    };
    let id = context.next_id();
    let sent = context.read_data(&id).and_then(|text| decode(&text));
    let model = Mutable::new(sent.unwrap_or_else(initial));
    if !context.is_browser() && context.get_is_hydrating() {
        let mut public = model.get();
        blank_secrets(&model, &mut public);
        if let Some((text, is_whole)) = encode(&public) {
            if !is_whole {
                warn!(
                    "the browser's `{}` will differ from the server's: JSON leaves out a skipped \
                     field, and turns a `Some` of a NaN or of `None` into `None`",
                    type_name::<M>()
                );
            }
            context.write_async(id, Box::pin(async { text }));
        }
    }
    model
}

/// JSON, in which Leptos escapes each `<`. Also says whether it reads back as an equal value.
pub(crate) fn encode<T: PartialEq + Serialize + DeserializeOwned>(
    value: &T,
) -> Option<(String, bool)> {
    let text = serde_json::to_string(value);
    let text = text.inspect_err(report::<T>).ok()?;
    let is_whole = decode::<T>(&text)? == *value;
    Some((text, is_whole))
}

pub(crate) fn decode<T: DeserializeOwned>(text: &str) -> Option<T> {
    serde_json::from_str(text).inspect_err(report::<T>).ok()
}

/// serde's own message may quote a value, so it is left out.
fn report<T>(cause: &serde_json::Error) {
    error!(
        "a `{}` does not survive JSON ({:?} error), so the browser does not get the server's: \
         look for a NaN, an infinity, or a map whose keys are not strings or numbers",
        type_name::<T>(),
        cause.classify()
    );
}
