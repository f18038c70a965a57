//! A page rendered on the server and hydrated in the browser.
