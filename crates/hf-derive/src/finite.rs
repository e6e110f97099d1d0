//! Generates the code for `derive(Finite)`, which computes the number of values as a constant.
//!
//! The count is the sum, over the variants, of the product of the counts of their fields. It is
//! computed in saturating `u128` arithmetic and then narrowed to a `usize`. In the generated code,
//! `__hf` is `hf_types::internal`.

use crate::checks;
use crate::constants::ungrouped;
use crate::expand::{bounded, library};
use crate::fields::{placed, reach, span};
use crate::input::Item;
use crate::options::{Given, Options};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Attribute, DeriveInput, Error, Expr, Result, Type, parse_quote, parse_quote_spanned};

pub fn finite(item: &Item<'_>) -> Result<TokenStream> {
    const RECURSIVE: &str = "a recursive type has no constant count; leave out `Finite`";

    let (name, mut generics, library) = (&item.input.ident, bounded(item), library());
    let (at, is_generic) = (name.span(), !generics.params.is_empty());
    let (mut own, mut sum) = (Vec::new(), quote!(0u128));
    for variant in &item.variants {
        let mut product = quote!(1u128);
        for field in &variant.fields {
            // A generic type is not checked, because its count is evaluated only where it is used.
            let itself = field.ranked_types().into_iter().find_map(|ty| checks::itself(ty, name));
            if let Some(itself) = itself.filter(|_| !is_generic) {
                return Err(Error::new_spanned(itself, RECURSIVE));
            }
            let count = count(&field.options, &field.ty, field.at, item.input, &mut own)?;
            // Each field is narrowed too, so that a field with too many values gets the error
            // itself.
            let count = quote_spanned!(field.at=> __hf::narrowed(#count));
            product = quote!(#product.saturating_mul(#count as u128));
        }
        sum = quote!(#sum.saturating_add(#product));
    }
    let sum = quote_spanned!(at=> __hf::narrowed(#sum));
    if is_generic {
        // A finite type does not contain itself, so bounds on its fields' types are not circular.
        let bounds = &mut generics.make_where_clause().predicates;
        bounds.extend(own.iter().map(|bound| -> syn::WherePredicate { parse_quote!(#bound) }));
    }
    let (parameters, arguments, bounds) = generics.split_for_impl();
    // Force the evaluation. Otherwise a count that is too large would be found only where it is
    // used.
    let evaluated = (!is_generic).then(|| quote!(const _: usize = __hf::evaluated::<#name>();));
    Ok(quote! {
        const _: () = {
            use ::#library::internal::{self as __hf, Unfit as _, Unranked as _};

            #[automatically_derived]
            #[diagnostic::do_not_recommend]
            impl #parameters __hf::Finite for #name #arguments #bounds {
                const COUNT: usize = #sum;
            }

            #evaluated
        };
    })
}

/// Generates `error` and a placeholder impl, so that each use of the type does not add an error.
pub fn refusal(input: &DeriveInput, error: Error) -> TokenStream {
    let (name, library, error) = (&input.ident, library(), error.into_compile_error());
    let mut generics = input.generics.clone();
    generics.make_where_clause().predicates.push(parse_quote!(Self: ::#library::Ranked));
    let (parameters, arguments, bounds) = generics.split_for_impl();
    quote! {
        #error
        #[diagnostic::do_not_recommend]
        impl #parameters ::#library::Finite for #name #arguments #bounds {
            const COUNT: usize = 1;
        }
    }
}

/// Generates the count of a field of type `ty` that has these `options`, and adds the trait bounds
/// that it needs to `bounds`. Errors are reported at the span `at`.
fn count(
    options: &Options,
    ty: &Type,
    at: Span,
    item: &DeriveInput,
    bounds: &mut Vec<TokenStream>,
) -> Result<TokenStream> {
    const KIND: &str = "a kind's count is not a constant; leave out `Finite`, and call `count()`";

    let ty = options.ranked(ty);
    match options {
        Options { with: Some((at, _)), .. } => return Err(Error::new(*at, KIND)),
        Options { values: Some((at, values)), .. } => {
            let Expr::Array(array) = ungrouped(values) else {
                return Ok(quote_spanned!(*at=> __hf::constant_list(&(#values)).len() as u128));
            };
            // The elements need not be constants, and `#[cfg]` may remove some. So count an array
            // of `()` that has the same attributes.
            let attributes = |input: ParseStream<'_>| {
                let attributes = Attribute::parse_outer(input)?;
                input.parse::<TokenStream>().map(|_| quote!(#(#attributes)* ()))
            };
            let units = array.elems.iter().map(|value| attributes.parse2(value.to_token_stream()));
            let units = units.collect::<Result<Vec<_>>>()?;
            return Ok(quote!(<[()]>::len(&[#(#units),*]) as u128));
        }
        Options { range: Some((_, range)), .. } => {
            let (call, ty) = (span(range, ty, at, ""), placed(ty, at));
            let bounds = ends(range, &ty, &call, at);
            return Ok(quote_spanned!(at=> __hf::Places::<#ty>::count(#bounds)));
        }
        _ => {}
    }
    let Some(reach) = reach(options, ty, at) else {
        if checks::may_vary(ty, item) {
            bounds.push(quote!(#ty: __hf::Finite));
            return Ok(quote_spanned!(ty.span()=> __hf::count_of::<#ty>()));
        }
        return Ok(quote_spanned!(ty.span()=> __hf::Counter::<#ty>::OF.count()));
    };
    let mut inner = |options: &Given<Box<Options>>, ty: Type| {
        count(
            options.as_ref().map_or(&Options::default(), |(_, given)| given),
            &ty,
            at,
            item,
            bounds,
        )
    };
    let items = inner(&options.each, parse_quote_spanned!(at=> #reach::Item))?;
    let form = if options.keys.is_some() {
        let keys = inner(&options.keys, parse_quote_spanned!(at=> #reach::Key))?;
        quote!(__hf::Form::Map(#keys))
    } else {
        bounds.push(quote!(#ty: __hf::Formed));
        let ty = placed(ty, at);
        quote_spanned!(at=> <<#reach::Item as __hf::Then<#ty>>::Next as __hf::Formed>::FORM)
    };
    let len = options.len.as_ref().map_or(quote!(__hf::NO_BOUNDS), |(_, range)| {
        ends(range, &quote!(usize), &quote!(__hf::lengths(#range)), at)
    });
    Ok(quote_spanned!(at=> __hf::Form::count(#form, #items, #len)))
}

/// Generates the bounds of `range` as a constant expression.
///
/// `call` is the call that `derive(Ranked)` makes with the same range, and is repeated in a closure
/// that never runs. If the range is wrong, the compiler then finds the same error in both derives,
/// shows it once, and does not evaluate the constant.
fn ends(range: &Expr, ty: &TokenStream, call: &TokenStream, at: Span) -> TokenStream {
    let bounds = quote_spanned!(at=> __hf::Ends::<#ty, _>::new(__hf::here(#range)).bounds());
    quote!({
        let _ = || #call;
        #bounds
    })
}
