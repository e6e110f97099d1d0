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

/// Ranks a struct or an enum. The trait `Ranked` has the rules and the attributes.
#[proc_macro_derive(Ranked, attributes(ranked))]
pub fn derive_ranked(item: TokenStream) -> TokenStream {
    let input = syn::parse_macro_input!(item);
    match input::Item::new(&input) {
        Ok(item) => expand::shape(&item),
        Err(error) => expand::refusal(&input, error),
    }
    .into()
}

/// Gives a ranked type its count as a constant. The trait `Finite` has the rules.
#[proc_macro_derive(Finite, attributes(ranked))]
pub fn derive_finite(item: TokenStream) -> TokenStream {
    let input = syn::parse_macro_input!(item);
    // If the other derive gives the same error, the compiler shows it once.
    let finite = input::Item::new(&input).and_then(|item| finite::finite(&item));
    finite.unwrap_or_else(|error| finite::refusal(&input, error)).into()
}

/// Not public API. The same for a type of `core`, from a copy of its definition.
#[doc(hidden)]
#[proc_macro]
pub fn shape_of(item: TokenStream) -> TokenStream {
    derive_ranked(item)
}
