//! Collects every mistake in the input, so that the user sees them in one build.

use proc_macro2::TokenStream;
use quote::ToTokens;

#[derive(Default)]
pub struct Errors(Vec<syn::Error>);

impl Errors {
    pub fn at(&mut self, tokens: impl ToTokens, message: &str) {
        self.0.push(syn::Error::new_spanned(tokens, message));
    }

    pub fn keep(&mut self, result: syn::Result<()>) {
        self.0.extend(result.err());
    }

    pub fn into_tokens(self) -> TokenStream {
        self.0.iter().map(syn::Error::to_compile_error).collect()
    }
}
