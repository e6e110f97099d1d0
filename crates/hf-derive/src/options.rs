//! Parses the options in `#[ranked(…)]` attributes, and checks that each is in a valid position and
//! combination. The trait `hf_types::Ranked` documents what the options mean.

use proc_macro2::Span;
use syn::meta::ParseNestedMeta;
use syn::parse::ParseBuffer;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Error, Expr, LitStr, Result, Token, Type, WherePredicate, token};

/// An option that may have been given, with the span of its name.
pub type Given<T> = Option<(Span, T)>;

/// The options on one type, variant or field, or within one `each(…)` or `keys(…)`.
#[derive(Default)]
pub struct Options {
    pub range: Given<Expr>,
    pub values: Given<Expr>,
    pub with: Given<Expr>,
    pub len: Given<Expr>,
    pub each: Given<Box<Self>>,
    pub keys: Given<Box<Self>>,
    pub via: Given<Type>,
    pub to: Given<Expr>,
    pub from: Given<Expr>,
    pub skip: Given<()>,
    pub bound: Given<Punctuated<WherePredicate, Token![,]>>,
}

/// What an attribute is attached to.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Type,
    Variant,
    Field,
}

const FORMS: &str = "expected `range = A..B`, `values = […]`, `with = KIND`, `len = A..B`, `each(…)`, \
    `keys(…)`, or `via = TYPE` with `to = FUNCTION` and `from = FUNCTION`";

/// Returns the `#[ranked]` attributes among `attributes`.
pub fn ours(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("ranked"))
}

impl Options {
    pub fn new(attributes: &[Attribute], place: Place) -> Result<Self> {
        let mut options = Self::default();
        for attribute in ours(attributes) {
            if !attribute.meta.require_list().is_ok_and(|list| !list.tokens.is_empty()) {
                return Err(Error::new_spanned(attribute, FORMS));
            }
            attribute.parse_nested_meta(|meta| options.read(&meta))?;
        }
        options.checked(place)
    }

    /// Parses one option and stores it.
    fn read(&mut self, meta: &ParseNestedMeta<'_>) -> Result<()> {
        let key = meta.path.get_ident().map(ToString::to_string).unwrap_or_default();
        let (at, wrong) = (meta.path.span(), |advice: &str| Error::new_spanned(&meta.path, advice));
        let value = || meta.value().map_err(|_| wrong(FORMS));
        let nested = || {
            if !meta.input.peek(token::Paren) {
                return Err(wrong(&format!(
                    "expected a nested option, as in `{key}(range = 1..4)`"
                )));
            }
            let mut options = Self::default();
            meta.parse_nested_meta(|meta| options.read(&meta))?;
            options.checked(Place::Field).map(Box::new)
        };
        let is_repeated = match key.as_str() {
            "range" => self.range.replace((at, value()?.parse()?)).is_some(),
            "values" if meta.input.peek(token::Paren) => {
                return Err(wrong(
                    "`values` takes a list, as `values = […]`; for a map's values, write `each(…)`",
                ));
            }
            "values" => self.values.replace((at, value()?.parse()?)).is_some(),
            "with" => self.with.replace((at, kind(value()?.parse()?)?)).is_some(),
            "len" => self.len.replace((at, lengths(value()?.parse()?)?)).is_some(),
            "each" => self.each.replace((at, nested()?)).is_some(),
            "keys" => self.keys.replace((at, nested()?)).is_some(),
            "via" if meta.input.peek2(LitStr) => {
                return Err(wrong("`via` takes a type with no quotes, as in `via = u32`"));
            }
            "via" => self.via.replace((at, value()?.parse()?)).is_some(),
            "to" => self.to.replace((at, value()?.parse()?)).is_some(),
            "from" => self.from.replace((at, value()?.parse()?)).is_some(),
            "skip" => self.skip.replace((at, ())).is_some(),
            "bound" => {
                let text = meta.value().and_then(ParseBuffer::parse::<LitStr>);
                let text = text.map_err(|_| wrong("expected `bound = \"T: Ranked + Ord\"`"))?;
                self.bound.replace((at, text.parse_with(Punctuated::parse_terminated)?)).is_some()
            }
            _ => return Err(wrong(FORMS)),
        };
        if is_repeated { Err(wrong(&format!("`{key}` is given twice; keep one"))) } else { Ok(()) }
    }

    /// Returns the name and span of each given option that restricts the values of the ranked type.
    fn narrowing(&self) -> impl Iterator<Item = (&'static str, Span)> {
        let all = [
            ("range", at(&self.range)),
            ("values", at(&self.values)),
            ("with", at(&self.with)),
            ("len", at(&self.len)),
            ("each", at(&self.each)),
            ("keys", at(&self.keys)),
        ];
        all.into_iter().filter_map(|(name, at)| Some((name, at?)))
    }

    /// Rejects options that are not allowed at `place`, or not allowed together.
    fn checked(self, place: Place) -> Result<Self> {
        const ON_A_FIELD: &str = "this goes on a field, as in `Level(#[ranked(range = 1..4)] u8)`";
        const ON_A_VARIANT: &str = "`skip` goes on a variant of an enum; to fix a field, give it \
            one of its values, as in `values = [VALUE]`";
        const NO_PROXY: &str =
            "`to` and `from` convert to and from a ranked type; name it with `via = TYPE`";

        let narrowing = Vec::from_iter(self.narrowing());
        let first = narrowing.first().map(|(_, at)| *at);
        let misplaced = match place {
            Place::Variant => first.or(at(&self.via)),
            Place::Type => first.filter(|_| self.via.is_none()),
            Place::Field => None,
        };
        let faults = [
            (at(&self.skip).filter(|_| place != Place::Variant), ON_A_VARIANT),
            (at(&self.bound).filter(|_| place != Place::Type), "`bound` goes on the type"),
            (misplaced, ON_A_FIELD),
            (at(&self.to).or(at(&self.from)).filter(|_| self.via.is_none()), NO_PROXY),
        ];
        if let Some((Some(at), advice)) = faults.into_iter().find(|(at, _)| at.is_some()) {
            return Err(Error::new(at, advice));
        }
        match narrowing[..] {
            [(leaf, _), (other, at), ..] if self.is_leaf() => {
                let advice = if matches!(other, "values" | "with") {
                    "keep one".into()
                } else {
                    format!("for the contents, write `each({leaf} = …)`")
                };
                Err(Error::new(at, format!("`{leaf}` and `{other}` do not go together; {advice}")))
            }
            _ => Ok(self),
        }
    }

    /// Returns the span of the option, if exactly one is given.
    pub fn only(&self) -> Option<Span> {
        let conversions = [at(&self.via), at(&self.to), at(&self.from)].into_iter().flatten();
        let mut all = self.narrowing().map(|(_, at)| at).chain(conversions);
        all.next().filter(|_| all.next().is_none())
    }

    /// Returns whether the options rank the field as a whole, without looking at its contents.
    pub fn is_leaf(&self) -> bool {
        self.range.is_some() || self.values.is_some() || self.with.is_some()
    }

    pub fn is_empty(&self) -> bool {
        self.via.is_none() && self.narrowing().next().is_none()
    }

    /// Returns the options that are nested in `each(…)` and `keys(…)`.
    pub fn inner(&self) -> impl Iterator<Item = &Self> {
        self.each.iter().chain(&self.keys).map(|(_, options)| &**options)
    }

    /// Returns the type that is ranked for a field of type `ty`: the `via` type, or else `ty`.
    pub fn ranked<'a>(&'a self, ty: &'a Type) -> &'a Type {
        self.via.as_ref().map_or(ty, |(_, proxy)| proxy)
    }
}

#[expect(clippy::ref_option, reason = "its callers are shorter so")]
fn at<T>(option: &Given<T>) -> Option<Span> {
    option.as_ref().map(|(at, _)| *at)
}

fn kind(kind: Expr) -> Result<Expr> {
    const TEXT: &str = "`with` takes a kind, not a string; for a pattern, write \
        `with = hf_strings::Strings::matching(\"…\").unwrap()`";

    if let Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(_), .. }) = &kind {
        return Err(Error::new_spanned(kind, TEXT));
    }
    Ok(kind)
}

fn lengths(range: Expr) -> Result<Expr> {
    if let Expr::Lit(syn::ExprLit { lit: syn::Lit::Int(length), .. }) = &range {
        let advice = format!("`len` takes a range; write `{length}..={length}` or `..={length}`");
        return Err(Error::new_spanned(range, advice));
    }
    Ok(range)
}
