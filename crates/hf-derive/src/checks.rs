//! What the compiler would report far from its cause, or not at the field.

use crate::input::Field;
use syn::visit::{self, Visit};
use syn::{DeriveInput, Error, GenericArgument, GenericParam, Ident, PathArguments, Result, Type};

/// The first error that `check` finds in a type, or in any type within it.
fn search(ty: &Type, check: &dyn Fn(&Type) -> Option<&'static str>) -> Result<()> {
    struct Search<'a>(&'a dyn Fn(&Type) -> Option<&'static str>, Result<()>);

    impl Visit<'_> for Search<'_> {
        fn visit_type(&mut self, ty: &Type) {
            match self.0(ty).filter(|_| self.1.is_ok()) {
                Some(advice) => self.1 = Err(Error::new_spanned(ty, advice)),
                None => visit::visit_type(self, ty),
            }
        }
    }

    let mut search = Search(check, Ok(()));
    search.visit_type(ty);
    search.1
}

fn starts_with(ty: &Type, name: &Ident) -> bool {
    matches!(ty, Type::Path(ty) if ty.path.segments.first().is_some_and(|first| first.ident == *name))
}

pub fn mentions(ty: &Type, parameter: &Ident) -> bool {
    search(ty, &|ty| starts_with(ty, parameter).then_some("")).is_err()
}

pub fn field(field: &Field<'_>, item: &DeriveInput) -> Result<()> {
    const REFERENCE: &str = "a reference cannot be ranked, since unranking has nothing to borrow \
        from; own the value, as a `String`, a `Vec` or a `Box`";
    const GROWS: &str = "this type holds itself with a larger parameter at each level, so it is \
        endlessly many types; recurse with the same parameters";

    search(field.ranked_type(), &|ty| match ty {
        Type::Reference(_) => Some(REFERENCE),
        _ => grows(ty, item).then_some(GROWS),
    })
}

/// Whether `ty` is the item, with a parameter wrapped in something in that parameter's own place.
fn grows(ty: &Type, item: &DeriveInput) -> bool {
    let Type::Path(syn::TypePath { path, .. }) = ty else { return false };
    let Some(PathArguments::AngleBracketed(given)) =
        path.segments.first().map(|first| &first.arguments)
    else {
        return false;
    };
    let is_wrapped = |pair| match pair {
        (GenericArgument::Type(argument), GenericParam::Type(parameter)) => {
            mentions(&argument, &parameter.ident) && !starts_with(&argument, &parameter.ident)
        }
        _ => false,
    };
    let mut pairs = given.args.iter().cloned().zip(item.generics.params.iter().cloned());
    starts_with(ty, &item.ident) && pairs.any(is_wrapped)
}

pub fn no_lifetime(item: &DeriveInput) -> Result<()> {
    let advice = "a type that borrows cannot be ranked, since unranking has nothing to borrow from; \
        let it own its data";
    item.generics
        .lifetimes()
        .next()
        .map_or(Ok(()), |lifetime| Err(Error::new_spanned(lifetime, advice)))
}
