//! How the derive's output names the fields, and what ranks each.

use crate::constants::is_constant;
use crate::input::{Field, Variant};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

impl Variant<'_> {
    pub fn bindings(&self) -> Vec<Ident> {
        (0..self.fields.len()).map(|i| format_ident!("__field{i}")).collect()
    }

    /// For `*self`, which also serves an enum with no variant.
    pub fn pattern(&self) -> TokenStream {
        let (path, bindings) = (&self.path, self.bindings());
        let members = self.fields.iter().map(|field| &field.member);
        quote!(#path { #(#members: ref #bindings),* })
    }
}

impl Field<'_> {
    /// What ranks this field. An attribute is compiled once, and named here by its number.
    pub fn codec(&self) -> TokenStream {
        let (number, ty) = (self.number, self.ty);
        if self.has_options() {
            quote!(<Self as __hf::Field<#number, #ty>>::codec())
        } else {
            quote!(__hf::own::<#ty>())
        }
    }

    pub fn new_codec(&self, is_generic: bool) -> TokenStream {
        let (options, name, ty, ranked) = (&self.options, &self.name, self.ty, self.ranked_type());
        let inner = match (&options.range, &options.with) {
            // The compiler folds these bounds into the arithmetic.
            (Some(range), _) if is_constant(range) => {
                quote!(__hf::in_range::<#ranked>(#range, #name))
            }
            (Some(range), _) => {
                let span = quote!(__hf::Span::<#ranked>::new(#range, #name));
                let kept = kept(&quote!(__hf::Span<#ranked>), &span, is_generic);
                quote!(*{ #kept })
            }
            (_, Some(kind)) => {
                let bind =
                    quote_spanned!(kind.span()=> (&__hf::probe::<#ranked, _>(#kind)).bind(#name));
                let kept = kept(&quote!(__hf::Bound<#ranked>), &bind, is_generic);
                quote!({ use __hf::{BindAny as _, BindPrepared as _}; #kept })
            }
            _ => quote!(__hf::own::<#ranked>()),
        };
        if options.via.is_none() {
            return inner;
        }
        let cloned = quote!(<#ty as ::core::clone::Clone>::clone(__value));
        let to = quote!(|__value| <#ty as ::core::convert::Into<#ranked>>::into(#cloned));
        let from = quote!(|__value| <#ranked as ::core::convert::Into<#ty>>::into(__value));
        let [to, from] = [(&options.to, to), (&options.from, from)]
            .map(|(given, default)| given.as_ref().map_or(default, |given| quote!(#given)));
        quote!(__hf::via::<#ty, #ranked>(#inner, #to, #from))
    }
}

/// A reference to `value`, which is evaluated once for each type, so that it agrees with the grammar.
fn kept(ty: &TokenStream, value: &TokenStream, is_generic: bool) -> TokenStream {
    // A `static` can name neither a parameter nor `Self`.
    if is_generic || ty.to_string().contains("Self") {
        quote! {
            static __KEPT: __hf::Cache = __hf::Cache::new();
            __KEPT.get::<Self, #ty>(|| #value)
        }
    } else {
        quote! {
            static __KEPT: __hf::Once<#ty> = __hf::Once::new();
            __KEPT.get_or_init(|| ::core::convert::From::from(#value))
        }
    }
}
