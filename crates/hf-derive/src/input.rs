//! What the derive reads: variants, fields and their attributes.

use crate::checks;
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Error, Expr, Fields, Member, Result, Type};

pub struct Item<'a> {
    pub input: &'a DeriveInput,
    pub is_enum: bool,
    /// A struct has one.
    pub variants: Vec<Variant<'a>>,
}

pub struct Variant<'a> {
    /// `Self` or `Self::Name`.
    pub path: TokenStream,
    pub fields: Vec<Field<'a>>,
}

pub struct Field<'a> {
    pub member: Member,
    pub ty: &'a Type,
    /// For errors, such as `Expr::Var.0`.
    pub name: String,
    /// Its place among all the fields of the item.
    pub number: usize,
    pub options: Options,
}

#[derive(Default)]
pub struct Options {
    pub range: Option<Expr>,
    pub with: Option<Expr>,
    pub via: Option<Type>,
    pub to: Option<Expr>,
    pub from: Option<Expr>,
}

impl<'a> Item<'a> {
    pub fn new(input: &'a DeriveInput) -> Result<Self> {
        refuse_attributes(&input.attrs)?;
        let (name, mut numbers) = (input.ident.unraw(), 0..);
        let mut variant = |path, name: String, fields: &'a Fields| {
            let read = |((member, field), number): ((Member, &'a syn::Field), usize)| {
                let name = match &member {
                    Member::Named(member) => format!("{name}.{}", member.unraw()),
                    Member::Unnamed(member) => format!("{name}.{}", member.index),
                };
                let options = Options::new(&field.attrs)?;
                let field = Field { member, ty: &field.ty, name, number, options };
                checks::ranked_type(field.ranked_type(), input).map(|()| field)
            };
            let fields = fields.members().zip(fields).zip(&mut numbers).map(read);
            Ok(Variant { path, fields: fields.collect::<Result<_>>()? })
        };
        let variants = match &input.data {
            Data::Struct(data) => vec![variant(quote!(Self), name.to_string(), &data.fields)?],
            Data::Enum(data) => {
                let read = |syn::Variant { attrs, ident, fields, .. }: &'a syn::Variant| {
                    refuse_attributes(attrs)?;
                    variant(quote!(Self::#ident), format!("{name}::{}", ident.unraw()), fields)
                };
                data.variants.iter().map(read).collect::<Result<_>>()?
            }
            Data::Union(data) => {
                let advice = "a union does not say which field it holds; use an enum";
                return Err(Error::new_spanned(data.union_token, advice));
            }
        };
        checks::no_lifetime(input)?;
        Ok(Self { input, is_enum: matches!(input.data, Data::Enum(_)), variants })
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field<'a>> + Clone {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }
}

impl Field<'_> {
    /// The type that is ranked in its place.
    pub fn ranked_type(&self) -> &Type {
        self.options.via.as_ref().unwrap_or(self.ty)
    }

    pub fn has_options(&self) -> bool {
        self.options.range.is_some() || self.options.with.is_some() || self.options.via.is_some()
    }
}

fn ours(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("ranked"))
}

fn refuse_attributes(attributes: &[Attribute]) -> Result<()> {
    let advice = "`#[ranked(…)]` goes on a field, as in `Level(#[ranked(range = 1..4)] u8)`";
    ours(attributes).next().map_or(Ok(()), |attribute| Err(Error::new_spanned(attribute, advice)))
}

impl Options {
    fn new(attributes: &[Attribute]) -> Result<Self> {
        const FORMS: &str = "expected `range = A..B`, `with = KIND`, or `via = TYPE` with `to = FUNCTION` \
            and `from = FUNCTION`";

        let mut options = Self::default();
        for attribute in ours(attributes) {
            if !attribute.meta.require_list().is_ok_and(|list| !list.tokens.is_empty()) {
                return Err(Error::new_spanned(attribute, FORMS));
            }
            attribute.parse_nested_meta(|meta| {
                let key = meta.path.get_ident().map(ToString::to_string).unwrap_or_default();
                let value = meta.value().map_err(|_| meta.error(FORMS))?;
                let is_repeated = match key.as_str() {
                    "range" => options.range.replace(value.parse()?).is_some(),
                    "with" => options.with.replace(value.parse()?).is_some(),
                    "via" => options.via.replace(value.parse()?).is_some(),
                    "to" => options.to.replace(value.parse()?).is_some(),
                    "from" => options.from.replace(value.parse()?).is_some(),
                    _ => return Err(Error::new_spanned(&meta.path, FORMS)),
                };
                if is_repeated {
                    return Err(meta.error(format!("`{key}` is given twice; keep one")));
                }
                Ok(())
            })?;
        }
        match &options {
            Self { range: Some(_), with: Some(with), .. } => Err(Error::new_spanned(
                with,
                "a field has a `range` or a `with`, not both; keep one",
            )),
            Self { via: None, to: Some(function), .. }
            | Self { via: None, from: Some(function), .. } => {
                let advice =
                    "`to` and `from` convert to and from a ranked type; name it with `via = TYPE`";
                Err(Error::new_spanned(function, advice))
            }
            _ => Ok(options),
        }
    }
}
