#![doc = include_str!("../README.md")]

mod checks;
mod constants;
mod expand;
mod fields;
mod finite;
mod input;
mod options;
mod words;

use proc_macro::TokenStream;

/// Implements `Ranked` for a struct or an enum. The trait's documentation describes the attributes.
#[proc_macro_derive(Ranked, attributes(ranked))]
pub fn derive_ranked(item: TokenStream) -> TokenStream {
    let input = syn::parse_macro_input!(item);
    match input::Item::new(&input) {
        Ok(item) => expand::shape(&item),
        Err(error) => expand::refusal(&input, error),
    }
    .into()
}

/// Implements `Finite`, which gives the number of values of a ranked type as a constant. The
/// trait's documentation has the requirements.
#[proc_macro_derive(Finite, attributes(ranked))]
pub fn derive_finite(item: TokenStream) -> TokenStream {
    let input = syn::parse_macro_input!(item);
    // `derive(Ranked)` may give the same error, but the compiler shows identical errors only once.
    let finite = input::Item::new(&input).and_then(|item| finite::finite(&item));
    finite.unwrap_or_else(|error| finite::refusal(&input, error)).into()
}

/// Not public API. Derives `Ranked` for a type of `core`, given a copy of its definition.
#[doc(hidden)]
#[proc_macro]
pub fn shape_of(item: TokenStream) -> TokenStream {
    derive_ranked(item)
}
