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
    // What is wrong with an attribute is for the other derive to say.
    let Ok(item) = input::Item::new(&input) else { return TokenStream::new() };
    finite::finite(&item).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Not public API. The same for a type of `core`, from a copy of its definition.
#[doc(hidden)]
#[proc_macro]
pub fn shape_of(item: TokenStream) -> TokenStream {
    derive_ranked(item)
}
