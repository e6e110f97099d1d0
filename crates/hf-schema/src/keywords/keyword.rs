//! `Keyword`, which checks the value of one keyword and converts it to what a `Rule` stores.

use super::{Constants, Type};
use crate::numbers::Arithmetic;
use alloc::{borrow::Cow, string::String, vec::Vec};
use hf_bits::internal::json::{Decimal, Json, at, child};
use hf_bits::{Error, Limits, Result};

/// One member of a subschema.
pub(super) struct Keyword<'a, 'p> {
    pub(super) name: &'a str,
    pub(super) value: &'a Json,
    /// The JSON pointer of the subschema.
    pub(super) outer: Cow<'p, str>,
}

impl<'a> Keyword<'a, '_> {
    pub(super) fn pointer(&self) -> String {
        child(&self.outer, self.name)
    }

    /// Returns an error at this keyword's JSON pointer.
    pub(super) fn wrong(&self, reason: &'static str) -> Error {
        at(&self.pointer(), reason)
    }

    pub(super) fn text(&self) -> Result<&'a str> {
        self.value.as_str().ok_or_else(|| self.wrong("expected a string"))
    }

    pub(super) fn flag(&self) -> Result<bool> {
        if let Json::Bool(flag) = self.value {
            Ok(*flag)
        } else {
            Err(self.wrong("expected `true` or `false`"))
        }
    }

    /// Rejects numbers of over 4,096 digits, because documents print numbers in full. For example,
    /// `1e5000` would be printed with all its zeros.
    fn check_numbers(&self) -> Result<()> {
        let is_short = self.value.all_numbers(|number| number.length() <= 4096);
        is_short
            .then_some(())
            .ok_or_else(|| self.wrong("a number in a schema has at most 4,096 digits"))
    }

    pub(super) fn number(&self) -> Result<&'a Decimal> {
        match self.value {
            Json::Number(number) => self.check_numbers().map(|()| number),
            Json::Bool(_) if self.name.starts_with("exclusive") => {
                Err(self.wrong("expected the bound itself; for a boolean here, choose the dialect draft4 or openapi-3.0"))
            }
            _ => Err(self.wrong("expected a number")),
        }
    }

    /// Reads a bound on a length. A larger value than `u64::MAX` becomes `u64::MAX`, which means
    /// "no upper bound".
    pub(super) fn length(&self) -> Result<u64> {
        let number = self.number().ok().filter(|it| it.places() == 0 && **it >= Decimal::default());
        let number = number.ok_or_else(|| self.wrong("expected a whole number, 0 or more"))?;
        Ok(number.units(0, &Limits::DEFAULT)?.try_into().unwrap_or(u64::MAX))
    }

    /// Reads a lower bound on a length, and rejects one of `u64::MAX` or more, because clamping a
    /// lower bound as `length` does would change its meaning.
    pub(super) fn least_length(&self) -> Result<u64> {
        let least = Some(self.length()?).filter(|&least| least < u64::MAX);
        least.ok_or_else(|| self.wrong("no value can be this long"))
    }

    pub(super) fn types(&self) -> Result<Vec<Type>> {
        let named = |name: &Json| {
            Ok(match name.as_str() {
                Some("null") => Type::Null,
                Some("boolean") => Type::Boolean,
                Some("integer") => Type::Integer,
                Some("number") => Type::Number,
                Some("string") => Type::String,
                Some("array") => Type::Array,
                Some("object") => Type::Object,
                _ => return Err(self.wrong(
                    "a type is null, boolean, integer, number, string, array or object, in quotes",
                )),
            })
        };
        self.value
            .as_array()
            .unwrap_or(core::slice::from_ref(self.value))
            .iter()
            .map(named)
            .collect()
    }

    pub(super) fn constants(&self) -> Result<Constants<'a>> {
        self.check_numbers()?;
        let is_const = self.name == "const";
        let values =
            if is_const { Some(core::slice::from_ref(self.value)) } else { self.value.as_array() };
        Ok(Constants::new(values.ok_or_else(|| self.wrong("expected an array"))?, is_const))
    }

    /// Reads an array of property names.
    pub(super) fn names(&self) -> Result<Vec<&'a str>> {
        let names = self.value.as_array().and_then(|all| all.iter().map(Json::as_str).collect());
        names.ok_or_else(|| self.wrong("expected an array of names, beside `properties`"))
    }

    /// Reads an object whose members are named by the user, and returns them as keywords.
    pub(super) fn members(&self) -> Result<impl Iterator<Item = Keyword<'a, 'static>>> {
        let Json::Object(members) = self.value else {
            return Err(self.wrong("expected an object of schemas"));
        };
        Ok(members.all.iter().map(|(name, value)| Keyword {
            name,
            value,
            outer: self.pointer().into(),
        }))
    }
}
