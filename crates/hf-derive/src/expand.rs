//! Generates the code for `derive(Ranked)`, which is an impl of the hidden trait `Shape`.
//!
//! The impl describes the type as a grammar. It also converts a value to and from a tape, the flat
//! list of tokens that encodes the value (`take_apart` and `put_together`). `hf-grammar` does the
//! numbering at run time. The module `words` adds a fast path for ranks that fit a `u64`.
//!
//! Each field is handled by a *codec*, a value that tells how the field is ranked. In the generated
//! code, `__hf` is `hf_types::internal`.

use crate::input::{Field, Item, Variant};
use crate::{checks, words};
use proc_macro_crate::{FoundCrate, crate_name};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{DeriveInput, Error, Generics, parse_quote};

pub fn shape(item: &Item<'_>) -> TokenStream {
    let (name, generics) = (&item.input.ident, bounded(item));
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let codecs = item.fields().filter(|field| field.has_codec()).map(|field| {
        let (number, ty, codec) =
            (field.number, &field.ty, field.new_codec(!generics.params.is_empty()));
        let result = quote_spanned!(field.at=> impl __hf::Codec<#ty>);
        quote! {
            #[automatically_derived]
            impl #parameters __hf::Field<#number, #ty> for #name #arguments #bounds {
                #[inline]
                fn codec() -> #result {
                    #codec
                }
            }
        }
    });
    let (library, words) = (library(), words::methods(item));
    let (describe, take_apart, put_together, put_on_heap) =
        (describe(item), take_apart(item), put_together(item), put_on_heap(item));
    quote! {
        const _: () = {
            use ::#library::internal as __hf;

            #(#codecs)*

            #[automatically_derived]
            impl #parameters __hf::Shape for #name #arguments #bounds {
                fn cache() -> &'static __hf::Cache {
                    static CACHE: __hf::Cache = __hf::Cache::new();
                    &CACHE
                }

                fn describe(__builder: &mut __hf::Builder) -> __hf::Id {
                    __builder.define::<Self>(|__builder| #describe)
                }

                fn take_apart(&self, __tape: &mut __hf::Writer<'_>) -> __hf::Option<()> {
                    #take_apart
                }

                fn put_together(__tape: &mut __hf::Reader<'_>) -> __hf::Option<Self> {
                    #put_together
                }

                // Inline, so that no code is generated for a small type, which never calls it.
                #[inline]
                fn put_on_heap(__tape: &mut __hf::Reader<'_>) -> __hf::Option<__hf::Box<Self>> {
                    #put_on_heap
                }

                #words
            }
        };
    }
}

/// Generates `error` and a placeholder impl, so that each use of the type does not add an error.
pub fn refusal(input: &DeriveInput, error: Error) -> TokenStream {
    let (name, library, error) = (&input.ident, library(), error.into_compile_error());
    let mut generics = input.generics.clone();
    generics.make_where_clause().predicates.push(parse_quote!(Self: 'static));
    let (parameters, arguments, bounds) = generics.split_for_impl();
    quote! {
        const _: () = {
            use ::#library::internal as __hf;

            impl #parameters __hf::Shape for #name #arguments #bounds {
                fn describe(_: &mut __hf::Builder) -> __hf::Id { 0 }
                fn take_apart(&self, _: &mut __hf::Writer<'_>) -> __hf::Option<()> { __hf::None }
                // The error goes in this body, so that the compiler does not try to generate drop
                // code for a type whose parameters grow without end.
                fn put_together(_: &mut __hf::Reader<'_>) -> __hf::Option<Self> { #error }
            }
        };
    }
}

/// Returns the name of the crate `hf_types`, which the user's manifest may have renamed.
pub fn library() -> Ident {
    match crate_name("hf-types") {
        Ok(FoundCrate::Name(name)) => Ident::new(&name, Span::call_site()),
        _ => Ident::new("hf_types", Span::call_site()),
    }
}

/// Returns the item's generics, with the trait bounds that the impl needs.
///
/// A type parameter, or an associated type of one, must be `Ranked` if a field ranks it by its own
/// numbering. The bounds are not put on the fields' whole types, because that would be circular for
/// a recursive type. A generic type that has `values` gets the bounds that `values` needs instead.
pub fn bounded(item: &Item<'_>) -> Generics {
    let mut generics = item.input.generics.clone();
    let own = item.fields().filter(|_| item.bound.is_none()).flat_map(Field::ranked_types);
    for parameter in item.input.generics.type_params().map(|parameter| &parameter.ident) {
        let bounds = &mut generics.make_where_clause().predicates;
        bounds.push(parse_quote!(#parameter: 'static));
        for used in own.clone().flat_map(|ty| checks::uses(ty, parameter)) {
            bounds.push(parse_quote!(#used: __hf::Ranked));
        }
    }
    let is_generic = |field: &&Field| checks::has_parameter(&field.ty, item.input);
    for listed in item.fields().filter(is_generic).flat_map(Field::listed_types) {
        let bound =
            parse_quote!(#listed: __hf::Choice + ::core::marker::Send + ::core::marker::Sync);
        generics.make_where_clause().predicates.push(bound);
    }
    if let Some(given) = &item.bound {
        generics.make_where_clause().predicates.extend(given.iter().cloned());
    }
    generics
}

fn describe(item: &Item<'_>) -> TokenStream {
    let mut products = item.variants.iter().map(|variant| {
        let codecs = variant.fields.iter().map(Field::codec);
        quote!(__hf::Node::product(&[#(__hf::Codec::describe(#codecs, __builder)),*]))
    });
    if item.is_enum {
        quote!({
            let __variants = [#(#products),*];
            __builder.variants(__variants)
        })
    } else {
        products.next().unwrap_or_default()
    }
}

// In the code that the functions below generate, each variant has a closure of its own. Otherwise
// the stack frame of a debug build would grow with the number of variants.

fn take_apart(item: &Item<'_>) -> TokenStream {
    let arms = (0u64..).zip(&item.variants).map(|(index, variant)| {
        let (path, pattern) = (&variant.path, variant.pattern());
        let arm = if item.is_enum { quote!(#path { .. }) } else { quote!(_) };
        let start = if item.is_enum { quote!(variant(#index)) } else { quote!(product()) };
        let (codecs, bindings) = (variant.fields.iter().map(Field::codec), variant.bindings());
        let otherwise = (item.variants.len() + item.skipped.len() > 1)
            .then(|| quote!(else { return __hf::None }));
        quote! {
            #arm => |__value, __tape| {
                let #pattern = *__value #otherwise;
                let __outer = __tape.#start?;
                #(__hf::Codec::take_apart(#codecs, #bindings, __tape)?;)*
                __tape.leave(__outer)
            },
        }
    });
    let skipped = item.skipped.iter().map(|(path, name)| {
        quote!(#path { .. } => |_, __tape| __tape.refuse("a skipped variant has no rank", #name),)
    });
    let choice = quote!(match *self { #(#arms)* #(#skipped)* });
    if item.variants.is_empty() && item.skipped.is_empty() {
        choice
    } else {
        quote!(__hf::take_apart_with(#choice, self, __tape))
    }
}

fn put_together(item: &Item<'_>) -> TokenStream {
    read_variant(item, |variant| {
        let read = |codec| quote!(__hf::Codec::put_together(#codec, __tape)?);
        let value =
            variant.with_fields(variant.fields.iter().map(|field| (field, read(field.codec()))));
        variant.some(&value)
    })
}

fn put_on_heap(item: &Item<'_>) -> TokenStream {
    read_variant(item, |variant| {
        let (fields, bindings) = (variant.fields.iter(), variant.bindings());
        let value =
            variant.with_fields(fields.clone().zip(bindings.iter().map(|name| quote!(*#name))));
        let codecs = fields.map(Field::codec);
        quote!({
            #(let #bindings = __hf::Codec::put_on_heap(#codecs, __tape)?;)*
            __hf::Some(__hf::boxed(move || #value))
        })
    })
}

/// Generates code that reads the index of a variant from the tape, and then runs the code that
/// `value` generates for that variant. A struct has no index.
fn read_variant(item: &Item<'_>, value: fn(&Variant) -> TokenStream) -> TokenStream {
    let mut values = item.variants.iter().map(value);
    if !item.is_enum {
        return values.next().unwrap_or_default();
    }
    let indexes = 0..item.variants.len() as u64;
    quote! {
        __hf::put_together_with(
            match __tape.word()? {
                #(#indexes => |__tape| #values,)*
                _ => |_| __hf::None,
            },
            __tape,
        )
    }
}
