#![doc = include_str!("../README.md")]

mod checks;
mod constants;
mod expand;
mod fields;
mod input;
mod words;

use proc_macro::TokenStream;

/// Ranks a struct or an enum. The trait `Ranked` has the rules and the attributes.
#[proc_macro_derive(Ranked, attributes(ranked))]
pub fn derive_ranked(item: TokenStream) -> TokenStream {
    let expanded = syn::parse(item).and_then(|item| Ok(expand::shape(&input::Item::new(&item)?)));
    expanded.unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Not public API. The same for a type of `core`, from a copy of its definition.
#[doc(hidden)]
#[proc_macro]
pub fn shape_of(item: TokenStream) -> TokenStream {
    derive_ranked(item)
}
