//! How the derive's output names the fields, and what ranks each.

use crate::constants::{is_constant, ungrouped};
use crate::input::{Field, Variant};
use crate::options::{Given, Options};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Lit, Type, parse_quote_spanned};

impl Variant {
    pub fn bindings(&self) -> Vec<Ident> {
        (0..self.fields.len()).map(|i| format_ident!("__field{i}")).collect()
    }

    /// For `*self`, which also serves an enum with no variant.
    pub fn pattern(&self) -> TokenStream {
        self.with_fields(
            self.fields.iter().zip(self.bindings().iter().map(|name| quote!(ref #name))),
        )
    }

    /// `Some` of a value from `with_fields`. A lone `Some(…?)` would get a lint in the user's code.
    pub fn some(&self, value: &TokenStream) -> TokenStream {
        if self.fields.iter().any(|field| field.member.is_none()) {
            quote!({ let __whole = #value; __hf::Some(__whole) })
        } else {
            quote!(__hf::Some(#value))
        }
    }

    /// An expression or a pattern, from those of the fields. They are evaluated in this order.
    pub fn with_fields<'a>(
        &self,
        parts: impl Iterator<Item = (&'a Field, TokenStream)>,
    ) -> TokenStream {
        let (path, mut members) = (&self.path, Vec::new());
        for (field, part) in parts {
            let Some(member) = &field.member else { return part };
            members.push(quote!(#member: #part));
        }
        quote!(#path { #(#members),* })
    }
}

impl Field {
    /// A reference to what ranks this field. An attribute is compiled once, and named here by its number.
    pub fn codec(&self) -> TokenStream {
        let (number, ty) = (self.number, &self.ty);
        if self.has_codec() {
            quote!(&<Self as __hf::Field<#number, #ty>>::codec())
        } else {
            // The call lies just on the type, so that one which is not ranked is reported once.
            let end = quote!(#ty).into_iter().last().map_or(ty.span(), |last| last.span());
            let [start, end] =
                [quote_spanned!(ty.span()=> &__hf::own::<), quote_spanned!(end=> >())];
            quote!(#start #ty #end)
        }
    }

    pub fn new_codec(&self, is_generic: bool) -> TokenStream {
        let own =
            Ident::new(if self.may_lack_bound { "own_bounded" } else { "own_within" }, self.at);
        Codecs { field: &self.name, at: self.at, own, is_generic }.of(&self.options, &self.ty)
    }

    /// The types in it that have `values`.
    pub fn listed_types(&self) -> Vec<Type> {
        fn of(options: &Options, ty: &Type, at: Span) -> Vec<Type> {
            let ty = options.ranked(ty);
            let Some(reach) = reach(options, ty, at) else {
                return options.values.iter().map(|_| ty.clone()).collect();
            };
            let parts = [(&options.each, quote!(Item)), (&options.keys, quote!(Key))];
            let within = |(given, part): (&Given<Box<Options>>, _)| {
                let (_, options) = given.as_ref()?;
                Some(of(options, &parse_quote_spanned!(at=> #reach::#part), at))
            };
            parts.into_iter().filter_map(within).flatten().collect()
        }

        of(&self.options, &self.ty, self.at)
    }

    /// Whether it needs an impl of `Field`.
    pub fn has_codec(&self) -> bool {
        !self.options.is_empty() || self.may_lack_bound
    }
}

/// `ty` as the trait by which the options reach into it.
pub fn reach(options: &Options, ty: &Type, at: Span) -> Option<TokenStream> {
    let name = match options {
        Options { keys: Some(_), .. } => "Keys",
        Options { len: Some(_), .. } => "Len",
        Options { each: Some(_), .. } => "Each",
        _ => return None,
    };
    let (ty, name) = (placed(ty, at), Ident::new(name, at));
    Some(quote_spanned!(at=> <#ty as __hf::#name>))
}

/// A codec for a constant `range`, and for any other a `Span` to keep.
pub fn span(range: &Expr, ty: &Type, at: Span, field: &str) -> TokenStream {
    let ty = placed(ty, at);
    if is_constant(range) {
        quote_spanned!(at=> __hf::in_range::<#ty>(__hf::here(#range), #field))
    } else {
        quote_spanned!(at=> __hf::RangeOf::<#ty>::span(__hf::here(#range), #field))
    }
}

pub fn placed(ty: &Type, at: Span) -> TokenStream {
    let mut tokens = Vec::from_iter(quote!(#ty));
    tokens.iter_mut().for_each(|token| token.set_span(token.span().located_at(at)));
    TokenStream::from_iter(tokens)
}

struct Codecs<'a> {
    field: &'a str,
    at: Span,
    own: Ident,
    is_generic: bool,
}

impl Codecs<'_> {
    fn of(&self, options: &Options, ty: &Type) -> TokenStream {
        let (ranked, at) = (options.ranked(ty), self.at);
        let inner = self.leaf(options, ranked).or_else(|| self.container(options, ranked));
        let (own, proxy) = (&self.own, placed(ranked, at));
        let inner = inner.unwrap_or_else(|| quote_spanned!(at=> __hf::#own::<#proxy>()));
        if options.via.is_none() {
            return inner;
        }
        let ty = placed(ty, at);
        if options.to.is_none() && options.from.is_none() {
            return quote_spanned!(at=> __hf::via_into::<#ty, #ranked>(#inner));
        }
        let to = quote_spanned!(at=> <#ty as __hf::DefaultTo<#proxy>>::to);
        let from = quote_spanned!(at=> <#ty as __hf::DefaultFrom<#proxy>>::from);
        let [to, from] = [(&options.to, to), (&options.from, from)]
            .map(|(given, default)| given.as_ref().map_or(default, |(_, given)| quote!(#given)));
        quote_spanned!(at=> __hf::via_given::<#ty, #proxy, _, _, _, _>(#inner, #to, #from, []))
    }

    fn leaf(&self, options: &Options, ty: &Type) -> Option<TokenStream> {
        let (name, at) = (self.field, self.at);
        Some(match options {
            // The compiler folds these bounds into the arithmetic.
            Options { range: Some((_, range)), .. } if is_constant(range) => {
                span(range, ty, at, name)
            }
            Options { range: Some((_, range)), .. } => {
                let kept = self.kept(&quote!(__hf::Span<#ty>), &span(range, ty, at, name));
                quote_spanned!(at=> *#kept)
            }
            Options { values: Some((_, values)), .. } => {
                let list = if is_text(values) {
                    let ty = placed(ty, at);
                    quote_spanned!(at=> __hf::texts::<#ty, _>(#values))
                } else {
                    quote_spanned!(at=> __hf::here(#values))
                };
                let ty = placed(ty, at);
                let shared = quote_spanned!(at=> <#ty as __hf::Shared>::Itself);
                // Only a `static` gains by it.
                let value = if self.is_generic { &ty } else { &shared };
                let choices = quote_spanned!(at=> __hf::Choices<#value>);
                let new = quote_spanned!(at=> <#choices>::new(&#list, #name));
                let kept = self.kept(&choices, &new);
                quote_spanned!(at=> __hf::among(#kept))
            }
            Options { with: Some((_, kind)), .. } => {
                let bind =
                    quote_spanned!(kind.span()=> (&__hf::probe::<#ty, _>(#kind)).bind(#name));
                let kept = self.kept(&quote!(__hf::Bound<#ty>), &bind);
                quote!({ use __hf::{BindAny as _, BindPrepared as _}; #kept })
            }
            _ => return None,
        })
    }

    fn container(&self, options: &Options, ty: &Type) -> Option<TokenStream> {
        let (name, at) = (self.field, self.at);
        let reach = reach(options, ty, at)?;
        let inner = |options: &Given<Box<Options>>, ty: Type| {
            self.of(options.as_ref().map_or(&Options::default(), |(_, given)| given), &ty)
        };
        let item = inner(&options.each, parse_quote_spanned!(at=> #reach::Item));
        let lengths = match &options.len {
            None => quote!(__hf::Lengths::ANY),
            Some((_, range)) if is_constant(range) => quote!(__hf::lengths(#range)),
            Some((_, range)) => {
                let kept = self.kept(&quote!(__hf::Lengths), &quote!(__hf::lengths(#range)));
                quote!(*#kept)
            }
        };
        Some(if options.keys.is_some() {
            let key = inner(&options.keys, parse_quote_spanned!(at=> #reach::Key));
            quote_spanned!(at=> #reach::keyed(#key, #item, #lengths, #name))
        } else if options.len.is_some() {
            quote_spanned!(at=> #reach::within(#item, #lengths, #name))
        } else {
            quote_spanned!(at=> #reach::each(#item))
        })
    }

    /// A reference to `value`, which is evaluated once for each type, so that it agrees with the grammar.
    fn kept(&self, ty: &TokenStream, value: &TokenStream) -> TokenStream {
        // A `static` can name neither a parameter nor `Self`.
        if self.is_generic || ty.to_string().contains("Self") {
            quote_spanned!(self.at=> {
                static __KEPT: __hf::Cache = __hf::Cache::new();
                __KEPT.get::<Self, #ty>(|| #value)
            })
        } else {
            // Not at the user's place, where the type and the path would get lints.
            let place = quote!(static __KEPT: __hf::Once<#ty> = __hf::Once::new(););
            let boxed = quote!(__hf::Box::new(#value));
            quote_spanned!(self.at=> { #place __KEPT.get_or_init(|| #boxed) })
        }
    }
}

/// An array of string literals, which also serves a `String`.
fn is_text(values: &Expr) -> bool {
    let is_string =
        |value| matches!(ungrouped(value), Expr::Lit(value) if matches!(value.lit, Lit::Str(_)));
    matches!(ungrouped(values), Expr::Array(array) if !array.elems.is_empty() && array.elems.iter().all(is_string))
}
