//! What the derive writes: a shape, a destructor and a constructor. The numberings are in `hf-types`.

use crate::input::{Field, Item, Variant};
use crate::{checks, words};
use proc_macro_crate::{FoundCrate, crate_name};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Generics, parse_quote};

pub fn shape(item: &Item<'_>) -> TokenStream {
    let (name, generics) = (&item.input.ident, bounded(item));
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let codecs = item.fields().filter(|field| field.has_options()).map(|field| {
        let (number, ty, codec) =
            (field.number, field.ty, field.new_codec(!generics.params.is_empty()));
        quote! {
            #[automatically_derived]
            impl #parameters __hf::Field<#number, #ty> for #name #arguments #bounds {
                #[inline]
                fn codec() -> impl __hf::Codec<#ty> {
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

                // Inline, so that no code is made for a small type, which never calls it.
                #[inline]
                fn put_on_heap(__tape: &mut __hf::Reader<'_>) -> __hf::Option<__hf::Box<Self>> {
                    #put_on_heap
                }

                #words
            }
        };
    }
}

/// `hf_types`, or what the user's manifest calls it.
fn library() -> Ident {
    match crate_name("hf-types") {
        Ok(FoundCrate::Name(name)) => Ident::new(&name, Span::call_site()),
        _ => Ident::new("hf_types", Span::call_site()),
    }
}

/// A parameter, or a type that is named through one, has to be ranked if a field without `range` or
/// `with` ranks it. Bounds on the fields' own types would be circular for a recursive one.
fn bounded(item: &Item<'_>) -> Generics {
    let mut generics = item.input.generics.clone();
    let own =
        item.fields().filter(|field| field.options.range.is_none() && field.options.with.is_none());
    for parameter in item.input.generics.type_params().map(|parameter| &parameter.ident) {
        let bounds = &mut generics.make_where_clause().predicates;
        bounds.push(parse_quote!(#parameter: 'static));
        for used in own.clone().flat_map(|field| checks::uses(field.ranked_type(), parameter)) {
            bounds.push(parse_quote!(#used: __hf::Ranked));
        }
    }
    generics
}

fn describe(item: &Item<'_>) -> TokenStream {
    let mut products = item.variants.iter().map(|variant| {
        let codecs = variant.fields.iter().map(Field::codec);
        quote!(__hf::Node::product(&[#(__hf::Codec::describe(&#codecs, __builder)),*]))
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

// Each variant has a function of its own, or a debug build's frame would grow with their number.

fn take_apart(item: &Item<'_>) -> TokenStream {
    let arms = (0u64..).zip(&item.variants).map(|(index, variant)| {
        let (path, pattern) = (&variant.path, variant.pattern());
        let start = if item.is_enum { quote!(variant(#index)) } else { quote!(product()) };
        let (codecs, bindings) = (variant.fields.iter().map(Field::codec), variant.bindings());
        let otherwise = (item.variants.len() > 1).then(|| quote!(else { return __hf::None }));
        quote! {
            #path { .. } => |__value, __tape| {
                let #pattern = *__value #otherwise;
                let __outer = __tape.#start?;
                #(__hf::Codec::take_apart(&#codecs, #bindings, __tape)?;)*
                __tape.leave(__outer)
            },
        }
    });
    let choice = quote!(match *self { #(#arms)* });
    if item.variants.is_empty() {
        choice
    } else {
        quote!(__hf::take_apart_with(#choice, self, __tape))
    }
}

fn put_together(item: &Item<'_>) -> TokenStream {
    read_variant(item, |Variant { path, fields }| {
        let (members, codecs) =
            (fields.iter().map(|field| &field.member), fields.iter().map(Field::codec));
        quote!(__hf::Some(#path { #(#members: __hf::Codec::put_together(&#codecs, __tape)?),* }))
    })
}

fn put_on_heap(item: &Item<'_>) -> TokenStream {
    read_variant(item, |variant| {
        let (path, fields, bindings) = (&variant.path, &variant.fields, variant.bindings());
        let (members, codecs) =
            (fields.iter().map(|field| &field.member), fields.iter().map(Field::codec));
        quote!({
            #(let #bindings = __hf::Codec::put_on_heap(&#codecs, __tape)?;)*
            __hf::Some(__hf::boxed(move || #path { #(#members: *#bindings),* }))
        })
    })
}

/// The `value` of the variant that is next on the tape.
fn read_variant(item: &Item<'_>, value: fn(&Variant<'_>) -> TokenStream) -> TokenStream {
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
