//! Generates the code that binds the fields of a value, and the codec of each field.
//!
//! A *codec* is a run-time value that tells how one field is ranked. It is built from the field's
//! `#[ranked(…)]` options, by functions of `hf_types::internal`, which the generated code calls
//! `__hf`. The parameter `at` is always the span at which the compiler should report a mistake in
//! those options.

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

    /// Generates a pattern that binds each field by `ref`. It is matched against `*self`, because
    /// that also works for an enum with no variants.
    pub fn pattern(&self) -> TokenStream {
        self.with_fields(
            self.fields.iter().zip(self.bindings().iter().map(|name| quote!(ref #name))),
        )
    }

    /// Wraps a `value` from `with_fields` in `Some`. If the only field is the whole value, it gets
    /// a name first, because a bare `Some(…?)` would trigger a lint in the user's code.
    pub fn some(&self, value: &TokenStream) -> TokenStream {
        if self.fields.iter().any(|field| field.member.is_none()) {
            quote!({ let __whole = #value; __hf::Some(__whole) })
        } else {
            quote!(__hf::Some(#value))
        }
    }

    /// Generates an expression or a pattern for this variant, from one for each field. The fields
    /// are evaluated in the order of `parts`.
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
    /// Generates a reference to this field's codec. The code for an attribute is emitted only once,
    /// in an impl of the trait `Field`, and is referred to here by the field's number.
    pub fn codec(&self) -> TokenStream {
        let (number, ty) = (self.number, &self.ty);
        if self.has_codec() {
            quote!(&<Self as __hf::Field<#number, #ty>>::codec())
        } else {
            // The call gets exactly the span of the type, so that a type that is not ranked is
            // reported only once.
            let end = quote!(#ty).into_iter().last().map_or(ty.span(), |last| last.span());
            let [start, end] =
                [quote_spanned!(ty.span()=> &__hf::own::<), quote_spanned!(end=> >())];
            quote!(#start #ty #end)
        }
    }

    /// Generates the expression that builds the codec, for the impl of the trait `Field`.
    pub fn new_codec(&self, is_generic: bool) -> TokenStream {
        let own =
            Ident::new(if self.may_lack_bound { "own_bounded" } else { "own_within" }, self.at);
        Codecs { field: &self.name, at: self.at, own, is_generic }.of(&self.options, &self.ty)
    }

    /// Returns the types within this field that have a `values` option.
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

    /// Returns whether this field needs an impl of the trait `Field`.
    pub fn has_codec(&self) -> bool {
        !self.options.is_empty() || self.may_lack_bound
    }
}

/// Generates `<ty as Trait>` for the container trait that the options need, which is `Keys`, `Len`
/// or `Each`. Returns `None` if the options do not treat `ty` as a container.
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

/// Generates the call for a `range`. It gives a codec if the range is constant, and otherwise a
/// `__hf::Span` for the caller to cache.
pub fn span(range: &Expr, ty: &Type, at: Span, field: &str) -> TokenStream {
    let ty = placed(ty, at);
    if is_constant(range) {
        quote_spanned!(at=> __hf::in_range::<#ty>(__hf::here(#range), #field))
    } else {
        quote_spanned!(at=> __hf::RangeOf::<#ty>::span(__hf::here(#range), #field))
    }
}

/// Returns the tokens of `ty`, relocated so that errors in them are reported at `at`.
pub fn placed(ty: &Type, at: Span) -> TokenStream {
    let mut tokens = Vec::from_iter(quote!(#ty));
    tokens.iter_mut().for_each(|token| token.set_span(token.span().located_at(at)));
    TokenStream::from_iter(tokens)
}

/// Generates the codec of one field, including the codecs nested in `each(…)` and `keys(…)`.
struct Codecs<'a> {
    /// The name of the field, for error messages.
    field: &'a str,
    at: Span,
    /// The function that gives the codec of a type with no options.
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

    /// Generates the codec for `range`, `values` or `with`, if the options have one of them.
    fn leaf(&self, options: &Options, ty: &Type) -> Option<TokenStream> {
        let (name, at) = (self.field, self.at);
        Some(match options {
            // A constant range is not cached, so the compiler can fold it into the arithmetic.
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
                // `Shared` improves the error for a value in a `static`, which only a type without
                // generic parameters uses.
                let value = if self.is_generic { &ty } else { &shared };
                let choices = quote_spanned!(at=> __hf::Choices<#value>);
                let new = quote_spanned!(at=> <#choices>::new(&#list, #name));
                let kept = self.kept(&choices, &new);
                quote_spanned!(at=> __hf::among(#kept))
            }
            Options { with: Some((_, kind)), .. } => {
                // The closure `make` gives the type of the kind on every call, but runs only once.
                // All uses of its name share one span, so that they also match within a user's macro.
                let make = Ident::new("__kind", kind.span());
                let probe = quote_spanned!(kind.span()=> __hf::probe::<#ty, _>(&#make));
                let bind = quote!((&__probe).__bind(#make(), #name));
                let kept = self.kept(&quote!(__hf::Bound<#ty>), &bind);
                quote!({
                    use __hf::{BindAny as _, BindPrepared as _};
                    let #make = || #kind;
                    let __probe = #probe;
                    (&__probe).__codec(#kept)
                })
            }
            _ => return None,
        })
    }

    /// Generates the codec for `len`, `each` and `keys`, if the options have any of them.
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

    /// Generates a reference to a cached `value` of type `ty`. The value is evaluated only once for
    /// each derived type, so that it always agrees with the type's cached grammar.
    fn kept(&self, ty: &TokenStream, value: &TokenStream) -> TokenStream {
        // The type of a `static` can name neither a generic parameter nor `Self`.
        if self.is_generic || ty.to_string().contains("Self") {
            quote_spanned!(self.at=> {
                static __KEPT: __hf::Cache = __hf::Cache::new();
                __KEPT.get::<Self, #ty>(|| #value)
            })
        } else {
            // These tokens do not get the user's span, where the type and the path would trigger
            // lints.
            let place = quote!(static __KEPT: __hf::Once<#ty> = __hf::Once::new(););
            let boxed = quote!(__hf::Box::new(#value));
            quote_spanned!(self.at=> { #place __KEPT.get_or_init(|| #boxed) })
        }
    }
}

/// Returns whether `values` is an array of string literals. Such literals are converted to the
/// field's type, so that they also work for a `String`.
fn is_text(values: &Expr) -> bool {
    let is_string =
        |value| matches!(ungrouped(value), Expr::Lit(value) if matches!(value.lit, Lit::Str(_)));
    matches!(ungrouped(values), Expr::Array(array) if !array.elems.is_empty() && array.elems.iter().all(is_string))
}
