//! Syntactic checks on the types of fields.
//!
//! Some of them find mistakes that the compiler would report far from the field that causes them.
//! The others tell how a type uses the generic parameters, which decides the trait bounds to
//! generate. Throughout, the *item* is the struct or enum that is being derived.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::visit::{self, Visit};
use syn::{DeriveInput, Error, GenericArgument, GenericParam, Ident, PathArguments, Result, Type};

/// Returns the outermost types within `ty` for which `is_wanted` holds. It does not look inside
/// `PhantomData`, which holds no value of its argument.
fn search<'a>(ty: &'a Type, is_wanted: &dyn Fn(&Type) -> bool) -> Vec<&'a Type> {
    struct Search<'a, 'b>(&'b dyn Fn(&Type) -> bool, Vec<&'a Type>);

    impl<'a> Visit<'a> for Search<'a, '_> {
        fn visit_type(&mut self, ty: &'a Type) {
            let last = if let Type::Path(ty) = ty { ty.path.segments.last() } else { None };
            if self.0(ty) {
                self.1.push(ty);
            } else if last.is_none_or(|last| last.ident != "PhantomData") {
                visit::visit_type(self, ty);
            }
        }
    }

    let mut search = Search(is_wanted, Vec::new());
    search.visit_type(ty);
    search.1
}

/// Returns whether the path `ty` starts with `name`. For example, `T`, `T::Output` and
/// `<T as Trait>::Output` all start with `T`.
fn starts_with(ty: &Type, name: &Ident) -> bool {
    let Type::Path(ty) = ty else { return false };
    match &ty.qself {
        Some(qualified) => starts_with(&qualified.ty, name),
        None => ty.path.segments.first().is_some_and(|first| first.ident == *name),
    }
}

/// Returns the types within `ty` that are `parameter` or one of its associated types.
pub fn uses<'a>(ty: &'a Type, parameter: &Ident) -> Vec<&'a Type> {
    search(ty, &|ty| starts_with(ty, parameter))
}

pub fn has_parameter(ty: &Type, item: &DeriveInput) -> bool {
    item.generics.type_params().any(|it| !uses(ty, &it.ident).is_empty())
}

/// Returns whether `ty` may depend on a type or const parameter, including through `Self` or a
/// macro.
pub fn may_vary(ty: &Type, item: &DeriveInput) -> bool {
    let (text, generics) = (ty.to_token_stream().to_string(), &item.generics);
    let is_parameter = |word: &str| {
        let types = generics.type_params().map(|it| &it.ident);
        types.chain(generics.const_params().map(|it| &it.ident)).any(|it| it.unraw() == word)
    };
    let mut words = text.split(|it: char| !it.is_alphanumeric() && it != '_');
    !generics.params.is_empty()
        && (text.contains('!') || words.any(|word| word == "Self" || is_parameter(word)))
}

/// Returns whether a missing trait bound is the likely cause if `ty` turns out not to be ranked.
///
/// That is so if a type parameter occurs in a set or a map, or occurs anywhere while the item has a
/// `bound` attribute. The result only selects an error message.
pub fn may_lack_bound(ty: &Type, item: &DeriveInput, has_bound: bool) -> bool {
    let has_keys = |ty: &Type| {
        let Type::Path(ty) = ty else { return false };
        let mut names = ty.path.segments.iter().map(|it| it.ident.to_string());
        names.any(|name| name.ends_with("Set") || name.ends_with("Map"))
    };
    search(ty, &|ty| has_bound || has_keys(ty)).into_iter().any(|ty| has_parameter(ty, item))
}

/// Finds the item within `ty`, looking only through arrays, tuples and the containers of `std`. Any
/// other generic type might name the item without containing a value of it.
pub fn itself<'a>(ty: &'a Type, item: &Ident) -> Option<&'a Type> {
    const HOLDERS: &str = "Box Rc Arc Option Result Vec VecDeque BTreeSet BTreeMap HashSet HashMap";

    let is_in = |names: &str, name: &Ident| names.split(' ').any(|it| name == it);
    match ty {
        Type::Array(array) => itself(&array.elem, item),
        Type::Group(group) => itself(&group.elem, item),
        Type::Tuple(tuple) => tuple.elems.iter().find_map(|ty| itself(ty, item)),
        Type::Path(syn::TypePath { qself: None, path, .. }) => {
            if path.is_ident(item) || path.is_ident("Self") {
                return Some(ty);
            }
            let (first, last) = (path.segments.first()?, path.segments.last()?);
            let is_std = path.segments.len() == 1 || is_in("std alloc core", &first.ident);
            (is_std && is_in(HOLDERS, &last.ident)).then_some(())?;
            let PathArguments::AngleBracketed(given) = &last.arguments else { return None };
            given.args.iter().find_map(|argument| match argument {
                GenericArgument::Type(ty) => itself(ty, item),
                _ => None,
            })
        }
        _ => None,
    }
}

/// Rejects a type that contains a reference, or that contains the item with a growing parameter.
pub fn ranked_type(ty: &Type, item: &DeriveInput) -> Result<()> {
    const REFERENCE: &str = "a reference cannot be ranked, since unranking has nothing to borrow \
        from; own the value, as a `String`, a `Vec` or a `Box`";
    const GROWS: &str = "this type contains itself with a larger parameter at each level, which \
        makes infinitely many types; recurse with the same parameters";

    let is_wrong = |ty: &Type| matches!(ty, Type::Reference(_)) || grows(ty, item);
    match search(ty, &is_wrong).first() {
        Some(ty @ Type::Reference(_)) => Err(Error::new_spanned(ty, REFERENCE)),
        Some(ty) => Err(Error::new_spanned(ty, GROWS)),
        None => Ok(()),
    }
}

/// Returns whether `ty` is the item with one of its parameters wrapped in another type, such as
/// `Nest<(T, T)>` within `Nest<T>`.
fn grows(ty: &Type, item: &DeriveInput) -> bool {
    let Type::Path(syn::TypePath { path, .. }) = ty else { return false };
    let Some(PathArguments::AngleBracketed(given)) =
        path.segments.first().map(|first| &first.arguments)
    else {
        return false;
    };
    let is_wrapped = |pair| match pair {
        (GenericArgument::Type(argument), GenericParam::Type(parameter)) => {
            !uses(&argument, &parameter.ident).is_empty()
                && !starts_with(&argument, &parameter.ident)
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
