//! Parses the type that a derive is applied to into an `Item`: its variants, their fields, and the
//! options in their `#[ranked(…)]` attributes. Both derives generate their code from an `Item`.

use crate::checks;
use crate::options::{Options, Place, ours};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Error, Fields, Member, Result, Type, WherePredicate};

/// The struct or enum that is being derived.
pub struct Item<'a> {
    pub input: &'a DeriveInput,
    pub is_enum: bool,
    /// The variants that are not skipped. A struct has one variant. So has a type with `via` on the
    /// type itself, where the only field is the whole value.
    pub variants: Vec<Variant>,
    /// The path of each skipped variant, and its name for error messages.
    pub skipped: Vec<(TokenStream, String)>,
    /// The predicates of a `bound` attribute, which replace the bounds inferred from the fields.
    pub bound: Option<Vec<WherePredicate>>,
}

pub struct Variant {
    /// `Self` or `Self::Name`.
    pub path: TokenStream,
    pub fields: Vec<Field>,
}

pub struct Field {
    /// The name or index of the field. It is `None` if the field stands for the whole value.
    pub member: Option<Member>,
    pub ty: Type,
    /// The name for error messages, such as `Expr::Var.0`.
    pub name: String,
    /// The index of the field among the fields of all the variants.
    pub number: usize,
    pub options: Options,
    /// The span at which the compiler should report a mistake in the options. All the code for them
    /// gets this one span, so that the compiler reports each mistake only once.
    pub at: Span,
    /// Whether the error should suggest the attribute `bound`, if the field's type is not ranked.
    pub may_lack_bound: bool,
}

impl<'a> Item<'a> {
    pub fn new(input: &'a DeriveInput) -> Result<Self> {
        let mut options = Options::new(&input.attrs, Place::Type)?;
        let (name, bound) = (input.ident.unraw(), options.bound.take());
        let bound = bound.map(|(_, bounds)| bounds.into_iter().collect());
        let mut item = Self { input, is_enum: false, variants: vec![], skipped: vec![], bound };
        match &input.data {
            data if options.via.is_some() => {
                refuse_attributes(data)?;
                let (ident, arguments) = (&input.ident, input.generics.split_for_impl().1);
                let (ty, name) = (syn::parse_quote!(#ident #arguments), name.to_string());
                let at = place(&options, &input.attrs, &ty);
                let fields = vec![Field {
                    member: None,
                    ty,
                    name,
                    number: 0,
                    options,
                    at,
                    may_lack_bound: false,
                }];
                item.variants.push(Variant { path: quote!(Self), fields });
            }
            Data::Struct(data) => item.add(quote!(Self), &name.to_string(), &data.fields)?,
            Data::Enum(data) => {
                item.is_enum = true;
                for syn::Variant { attrs, ident, fields, .. } in &data.variants {
                    let (path, name) = (quote!(Self::#ident), format!("{name}::{}", ident.unraw()));
                    match Options::new(attrs, Place::Variant)?.skip {
                        Some(_) => item.skipped.push((path, name)),
                        None => item.add(path, &name, fields)?,
                    }
                }
            }
            Data::Union(data) => {
                let advice = "a union does not say which field it holds; use an enum";
                return Err(Error::new_spanned(data.union_token, advice));
            }
        }
        item.fields()
            .flat_map(Field::ranked_types)
            .try_for_each(|ty| checks::ranked_type(ty, input))?;
        checks::no_lifetime(input)?;
        Ok(item)
    }

    fn add(&mut self, path: TokenStream, name: &str, fields: &Fields) -> Result<()> {
        let read = |((member, field), number): ((Member, &syn::Field), usize)| {
            let name = match &member {
                Member::Named(member) => format!("{name}.{}", member.unraw()),
                Member::Unnamed(member) => format!("{name}.{}", member.index),
            };
            let options = Options::new(&field.attrs, Place::Field)?;
            let (ty, at) = (field.ty.clone(), place(&options, &field.attrs, &field.ty));
            let may_lack_bound = checks::may_lack_bound(&ty, self.input, self.bound.is_some());
            Ok(Field { member: Some(member), ty, name, number, options, at, may_lack_bound })
        };
        let fields = fields.members().zip(fields).zip(self.fields().count()..).map(read);
        let fields = fields.collect::<Result<_>>()?;
        self.variants.push(Variant { path, fields });
        Ok(())
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> + Clone {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }
}

impl Field {
    /// Returns the types in this field that have to implement `Ranked` themselves, as far as the
    /// syntax shows. For example, a field with `values` has no such type, and `via = u32` gives
    /// `u32`.
    pub fn ranked_types(&self) -> Vec<&Type> {
        fn replaces(options: &Options) -> bool {
            options.via.is_some() || options.values.is_some() || options.inner().any(replaces)
        }

        fn collect<'a>(options: &'a Options, ty: Option<&'a Type>, all: &mut Vec<&'a Type>) {
            let ty = options.via.as_ref().map(|(_, proxy)| proxy).or(ty);
            all.extend(ty.filter(|_| !options.is_leaf() && !options.inner().any(replaces)));
            options.inner().for_each(|inner| collect(inner, None, all));
        }

        let mut all = Vec::new();
        collect(&self.options, Some(&self.ty), &mut all);
        all
    }
}

/// Chooses `Field::at`: the option if there is only one, otherwise the first `#[ranked]` attribute,
/// and otherwise the type.
fn place(options: &Options, attributes: &[Attribute], ty: &Type) -> Span {
    let first = ours(attributes).next().map(|attribute| attribute.path().span());
    options.only().or(first).unwrap_or_else(|| ty.span())
}

/// Rejects `#[ranked]` on any field or variant. It is called for a type that has `via` on the type
/// itself, where such attributes would have no effect.
fn refuse_attributes(data: &Data) -> Result<()> {
    fn of_fields<'a>(fields: impl IntoIterator<Item = &'a syn::Field>) -> Vec<&'a Attribute> {
        fields.into_iter().flat_map(|field| ours(&field.attrs)).collect()
    }

    let attributes = match data {
        Data::Struct(data) => of_fields(&data.fields),
        Data::Union(data) => of_fields(&data.fields.named),
        Data::Enum(data) => {
            let variants = data.variants.iter();
            variants.flat_map(|it| ours(&it.attrs).chain(of_fields(&it.fields))).collect()
        }
    };
    let advice =
        "this has no effect, since the whole type is converted by `via`; put it beside the `via`";
    attributes.first().map_or(Ok(()), |attribute| Err(Error::new_spanned(attribute, advice)))
}
