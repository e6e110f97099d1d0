//! Generates the *shortcut*, the fast path for a finite type whose ranks fit a `u64`.
//!
//! The shortcut is straight-line arithmetic that the compiler can constant-fold. The fields of a
//! struct or a variant are the digits of a mixed-radix number, with the first most significant.
//! `push_digit` appends a value to such a number as its lowest digit, and `pop_digit` removes it
//! again. A method that returns `None` tells the caller to use the general path.
//!
//! In the generated code, `__hf` is `hf_types::internal`.

use crate::input::{Field, Item, Variant};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub fn methods(item: &Item<'_>) -> TokenStream {
    let (count, push, pop) =
        if item.is_enum { of_enum(item) } else { of_struct(&item.variants[0]) };
    let codecs = item.fields().map(Field::codec);
    quote! {
        #[inline]
        fn has_shortcut(__proxies: u8) -> bool {
            true #(&& __hf::Codec::has_shortcut(#codecs, __proxies))*
        }

        #[inline]
        fn count_in_word() -> __hf::Option<u64> {
            #count
        }

        #[inline]
        fn push_digit(&self, __rank: u64) -> __hf::Option<u64> {
            #push
        }

        #[inline]
        fn pop_digit(__rank: &mut u64) -> __hf::Option<Self> {
            #pop
        }
    }
}

/// Generates the bodies of `count_in_word`, `push_digit` and `pop_digit` for a struct.
fn of_struct(product: &Variant) -> (TokenStream, TokenStream, TokenStream) {
    let (count, pattern, push) = (count(product), product.pattern(), push(product, quote!(__rank)));
    // The number gets a name first, or clippy would warn the user that `Some(…?)` is needless.
    let some = |number| quote!(let __number = #number; __hf::Some(__number));
    let (count, push) = (some(count), some(push));
    (count, quote!(let #pattern = *self; #push), pop(product))
}

/// Generates the same three bodies for an enum, whose variants take consecutive ranges of ranks.
/// `__end0` is the end of the first variant's range, `__end1` of the second's, and so on.
fn of_enum(item: &Item<'_>) -> (TokenStream, TokenStream, TokenStream) {
    let (mut ends, mut pushes, mut pops, mut start) = (quote!(), quote!(), quote!(), quote!(0u64));
    let has_fields = item.fields().next().is_some();
    for (index, variant) in (0u64..).zip(&item.variants) {
        let (end, count, pop) = (format_ident!("__end{index}"), count(variant), pop(variant));
        let (pattern, push) = (variant.pattern(), push(variant, quote!(0u64)));
        ends.extend(quote!(let #end = #start.checked_add(#count)?;));
        pushes.extend(quote!(#pattern => #start + #push,));
        // Constant patterns let the compiler see that the digit is the discriminant.
        pops.extend(if has_fields {
            quote!(__digit if __digit < #end => {
                let __rank = &mut (__digit - #start);
                #pop
            })
        } else {
            quote!(#index => { #pop })
        });
        start = quote!(#end);
    }
    let skipped = item.skipped.iter().map(|(path, _)| path);
    let digit = quote!(match *self { #pushes #(#skipped { .. } => return __hf::None,)* });
    let push = if item.variants.is_empty() {
        quote!(__hf::None)
    } else {
        quote!(#ends __hf::push(__rank, #start, #digit))
    };
    let pop = quote!(#ends match __hf::pop(__rank, #start)? { #pops _ => __hf::None });
    (quote!(#ends __hf::Some(#start)), push, pop)
}

fn count(product: &Variant) -> TokenStream {
    let codecs = product.fields.iter().map(Field::codec);
    quote!(1u64 #(.checked_mul(__hf::Codec::count_in_word(#codecs)?)?)*)
}

fn push(product: &Variant, before: TokenStream) -> TokenStream {
    product.fields.iter().zip(product.bindings()).fold(before, |before, (field, binding)| {
        let codec = field.codec();
        quote!(__hf::Codec::push_digit(#codec, #binding, #before)?)
    })
}

/// Generates the code that unranks a variant. The last field is the least significant digit, so it
/// is removed first.
fn pop(variant: &Variant) -> TokenStream {
    let pop = |codec| quote!(__hf::Codec::pop_digit(#codec, __rank)?);
    let value =
        variant.with_fields(variant.fields.iter().rev().map(|field| (field, pop(field.codec()))));
    variant.some(&value)
}
