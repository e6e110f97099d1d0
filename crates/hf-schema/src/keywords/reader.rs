//! Reads a JSON Schema into a list of rules, where a `Rule` records the keywords of one subschema.
//!
//! The reader starts at the root schema and works through a queue of the subschemas that it
//! reaches, so unused definitions are never read. It checks the value of each keyword and rejects
//! unsupported keywords.

use super::containers::{check_root, misplaced_flag};
use super::references::{check_chains, resolved};
use super::{Clause, Constants, Rule, RuleId, Type};
use crate::decimal::{Arithmetic, Interval};
use crate::pattern::{doubt, translated};
use crate::step_budget::StepBudget;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{format, string::String, string::ToString, vec, vec::Vec};
use hf_bits::internal::json::{Decimal, Json, about, at, child};
use hf_bits::{Error, Limits, Result};
use hf_strings::Strings;

/// The keywords that constrain values but that this crate cannot number, with their error messages.
/// Any keyword that is neither supported nor listed here is ignored as an annotation.
const REFUSED: [(&[&str], &str); 8] = [
    (&["not"], "`not` is not supported; describe the allowed values instead"),
    (&["if"], "`if` is not supported; write a `oneOf` whose alternatives each have a `const`"),
    (
        &["dependencies", "dependentRequired", "dependentSchemas"],
        "dependent properties are not supported; write a `oneOf` of the cases",
    ),
    (
        &["patternProperties"],
        "`patternProperties` is not supported; use `propertyNames` and `additionalProperties`",
    ),
    (&["contains"], "`contains` is not supported; use `prefixItems`"),
    (
        &["unevaluatedProperties"],
        "`unevaluatedProperties` is not supported; leave it out, because an object with \
        `properties` already has no other properties here",
    ),
    (&["unevaluatedItems"], "`unevaluatedItems` is not supported; use `items`"),
    (&["$dynamicRef", "$recursiveRef"], "a dynamic reference is not supported; use `$ref`"),
];

/// Returns the rules of the schema at `fragment`, and of every subschema that it reaches.
/// `fragment` is written as in a `$ref`, and its rule comes first.
pub(crate) fn read<'a>(
    document: &'a Json,
    fragment: &str,
    budget: &'a StepBudget,
) -> Result<Vec<Rule<'a>>> {
    let (root, pointer) =
        resolved(document, fragment).map_err(|why| about("", why, fragment.into()))?;
    let draft =
        root.get("$schema").or(document.get("$schema")).and_then(Json::as_str).unwrap_or("");
    if (0..5).any(|old| draft.contains(&format!("draft-0{old}"))) {
        return Err(at(
            "/$schema",
            "drafts before 6 are not supported; convert the schema to 2020-12",
        ));
    }
    let (known, patterns) = Default::default();
    let api = document.get("openapi").and_then(Json::as_str).unwrap_or("");
    let ignores_beside_ref =
        draft.contains("draft-0") || api.starts_with("3.0") || document.get("swagger").is_some();
    let mut reader =
        Reader { document, draft, ignores_beside_ref, found: vec![], known, patterns, budget };
    if root.get("openapi").is_some() || root.get("swagger").is_some() {
        return Err(at(
            &pointer,
            "this describes an API; name one schema, such as #/components/schemas/Pet",
        ));
    }
    reader.add(root, pointer);
    let mut rules = Vec::new();
    while let Some((schema, pointer)) = reader.found.get_mut(rules.len()) {
        let (schema, pointer) = (*schema, core::mem::take(pointer));
        rules.push(reader.rule(schema, pointer)?);
    }
    check_chains(&rules)?;
    let schemas = Vec::from_iter(reader.found.iter().map(|(schema, _)| *schema));
    check_root(&rules, &schemas).map(|()| rules)
}

struct Reader<'a> {
    document: &'a Json,
    /// The value of `$schema`, or an empty string.
    draft: &'a str,
    /// Whether the standard says to ignore keywords next to a `$ref`, as drafts 6 and 7 and OpenAPI
    /// before 3.1 do.
    ignores_beside_ref: bool,
    /// Each subschema found so far and its JSON pointer, indexed by `RuleId`. This is also the
    /// queue of subschemas to read.
    found: Vec<(&'a Json, String)>,
    /// The index of each subschema in `found`, by its address, so that it is read only once.
    known: BTreeMap<*const Json, RuleId>,
    /// The patterns read so far, by their text, so that equal patterns share their tables.
    patterns: BTreeMap<&'a str, Strings>,
    budget: &'a StepBudget,
}

/// One keyword of a subschema.
struct Keyword<'a> {
    name: &'a str,
    value: &'a Json,
    pointer: String,
}

impl<'a> Reader<'a> {
    /// Returns the index of `schema`, and queues it if it has not been seen.
    fn add(&mut self, schema: &'a Json, pointer: String) -> RuleId {
        *self.known.entry(schema).or_insert_with(|| {
            self.found.push((schema, pointer));
            self.found.len() - 1
        })
    }

    /// Adds the value of a keyword that takes one subschema.
    fn one(&mut self, keyword: &Keyword<'a>) -> RuleId {
        self.add(keyword.value, keyword.pointer.clone())
    }

    /// Adds the values of a keyword that takes an array of subschemas.
    fn several(&mut self, keyword: &Keyword<'a>) -> Result<Vec<RuleId>> {
        let all = keyword
            .value
            .as_array()
            .ok_or_else(|| keyword.wrong("expected an array of schemas"))?;
        let add = |(place, schema)| self.add(schema, format!("{}/{place}", keyword.pointer));
        Ok(all.iter().enumerate().map(add).collect())
    }

    /// Reads one subschema.
    fn rule(&mut self, schema: &'a Json, pointer: String) -> Result<Rule<'a>> {
        const LONG_NAMES: &str =
            "the schema has too many parts under long JSON pointers; shorten the names in it";

        let mut rule = Rule { pointer, ..Rule::default() };
        let members = match schema {
            Json::Object(members) => &members.all,
            Json::Bool(true) => return Ok(rule),
            Json::Bool(false) => {
                return Ok(Rule { types: Some(vec![]), clauses: vec![Clause::Own], ..rule });
            }
            _ => return Err(at(&rule.pointer, "a schema is an object, `true` or `false`")),
        };
        // These are candidates for the position of `Clause::Own` among the clauses. It goes where
        // `properties` is written, or else at the first own keyword (see `Self::own`). `format`
        // decides the position only if there is no other own keyword.
        let (mut own, mut format) = (None, None);
        for (name, value) in members {
            let keyword = Keyword { name, value, pointer: child(&rule.pointer, name) };
            // Charge for the length of the pointer, because each subschema in the keyword's value
            // stores a copy of it.
            let steps = keyword.pointer.len() / 16 * (1 + value.parts());
            self.budget.spend(steps, &rule.pointer).map_err(|_| at(&rule.pointer, LONG_NAMES))?;
            if self.own(&keyword, schema, &mut rule)? {
                let place = if name == "format" { &mut format } else { &mut own };
                *place = place.filter(|_| name != "properties").or(Some(rule.clauses.len()));
            } else {
                self.clauses(&keyword, &mut rule.clauses)?;
            }
        }
        own.or(format).into_iter().for_each(|place| rule.clauses.insert(place, Clause::Own));
        if self.ignores_beside_ref && schema.get("$ref").is_some() && rule.clauses.len() > 1 {
            return Err(at(
                &rule.pointer,
                "this draft ignores keywords next to a `$ref`; put them and the `$ref` in an `allOf`",
            ));
        }
        Ok(rule)
    }

    /// Reads a keyword that is not an own keyword. `$ref`, `allOf`, `oneOf` and `anyOf` add to
    /// `clauses`, and any other keyword is rejected or ignored.
    fn clauses(&mut self, keyword: &Keyword<'a>, clauses: &mut Vec<Clause>) -> Result<()> {
        match keyword.name {
            "$ref" => {
                let reference = keyword.text()?;
                let unresolved = |why| about(&keyword.pointer, why, reference.into());
                let (schema, pointer) = resolved(self.document, reference).map_err(unresolved)?;
                clauses.push(Clause::Also(self.add(schema, pointer)));
            }
            "allOf" => clauses.extend(self.several(keyword)?.into_iter().map(Clause::Also)),
            "oneOf" | "anyOf" => {
                let (is_exclusive, alternatives) =
                    (keyword.name == "oneOf", self.several(keyword)?);
                clauses.push(Clause::Choice { is_exclusive, alternatives });
            }
            "$schema" if keyword.text()? != self.draft => {
                return Err(keyword.wrong("this `$schema` differs from that of the whole schema"));
            }
            "$id" if keyword.pointer != "/$id" && !keyword.text()?.starts_with('#') => {
                return Err(
                    keyword.wrong("an inner `$id` changes what a `$ref` means; leave it out")
                );
            }
            name => {
                if let Some((_, advice)) = REFUSED.iter().find(|(names, _)| names.contains(&name)) {
                    return Err(keyword.wrong(advice));
                }
            }
        }
        Ok(())
    }

    /// Records `keyword` in `rule` if it is an *own* keyword, and returns whether it is. An own
    /// keyword, such as `type` or `items`, constrains the value directly, unlike `$ref` or `allOf`.
    fn own(&mut self, keyword: &Keyword<'a>, schema: &Json, rule: &mut Rule<'a>) -> Result<bool> {
        match keyword.name {
            "type" => rule.types = Some(keyword.types()?),
            "enum" | "const" => rule.constants.push(keyword.constants()?),
            "format" => rule.format = Some(keyword.text()?),
            _ => {
                let about = [
                    (Type::Number, keyword.of_numbers(rule)?),
                    (Type::String, keyword.of_strings(rule, &mut self.patterns)?),
                    (Type::Array, self.of_arrays(keyword, schema, rule)?),
                    (Type::Object, self.of_objects(keyword, schema, rule)?),
                ];
                let Some((implied, _)) = about.into_iter().find(|it| it.1) else {
                    return Ok(false);
                };
                rule.implied.push(implied);
            }
        }
        Ok(true)
    }

    /// Records `keyword` in `rule` if it applies to arrays, and returns whether it does.
    fn of_arrays(
        &mut self,
        keyword: &Keyword<'a>,
        schema: &Json,
        rule: &mut Rule<'a>,
    ) -> Result<bool> {
        // Before draft 2020-12, a tuple is written with an array as `items`.
        let has_old_tuple = schema.get("items").and_then(Json::as_array).is_some();
        match keyword.name {
            "minItems" => rule.items.least = keyword.least_length()?,
            "maxItems" => rule.items.most = keyword.length()?,
            "uniqueItems" => rule.is_unique = keyword.flag()?,
            "x-set" => rule.is_set = keyword.flag()?,
            "prefixItems" if ["draft-0", "2019-09"].iter().any(|old| self.draft.contains(old)) => {
                return Err(keyword.wrong(
                    "`prefixItems` needs draft 2020-12, but `$schema` names an older draft; give \
                    `items` an array instead",
                ));
            }
            "prefixItems" if has_old_tuple => {
                return Err(keyword.wrong(
                    "`prefixItems` cannot be combined with an array as `items`; keep one of them",
                ));
            }
            "prefixItems" => rule.first_items = self.several(keyword)?,
            "items" if has_old_tuple => rule.first_items = self.several(keyword)?,
            "items" => rule.later_items = Some(self.one(keyword)),
            "additionalItems" if has_old_tuple => rule.later_items = Some(self.one(keyword)),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Records `keyword` in `rule` if it applies to objects, and returns whether it does.
    fn of_objects(
        &mut self,
        keyword: &Keyword<'a>,
        schema: &Json,
        rule: &mut Rule<'a>,
    ) -> Result<bool> {
        match (keyword.name, keyword.value) {
            ("minProperties", _) => rule.members.least = keyword.least_length()?,
            ("maxProperties", _) => rule.members.most = keyword.length()?,
            ("additionalProperties", _) => rule.additional = Some(self.one(keyword)),
            ("propertyNames", _) => rule.keys = Some(self.one(keyword)),
            ("required", Json::Bool(_)) if let Some(error) = misplaced_flag(schema, rule) => {
                return Err(error);
            }
            ("required", names) => {
                let names = names.as_array().and_then(|all| all.iter().map(Json::as_str).collect());
                rule.required = names.ok_or_else(|| {
                    keyword.wrong("expected an array of names, beside `properties`")
                })?;
            }
            ("properties", Json::Object(members)) => {
                rule.names = Some(members.all.iter().map(|(name, _)| name.as_str()).collect());
                for (name, schema) in &members.all {
                    rule.properties.insert(name, self.add(schema, child(&keyword.pointer, name)));
                }
            }
            ("properties", _) => return Err(keyword.wrong("expected an object of schemas")),
            _ => return Ok(false),
        }
        Ok(true)
    }
}

impl<'a> Keyword<'a> {
    /// Returns an error at this keyword's JSON pointer.
    fn wrong(&self, reason: &'static str) -> Error {
        at(&self.pointer, reason)
    }

    /// Records this keyword in `rule` if it applies to numbers, and returns whether it does.
    fn of_numbers(&self, rule: &mut Rule<'_>) -> Result<bool> {
        let end =
            || Ok::<_, Error>(Some((self.number()?.clone(), self.name.starts_with("exclusive"))));
        match self.name {
            "minimum" | "exclusiveMinimum" => {
                rule.interval.narrow(&Interval { low: end()?, high: None });
            }
            "maximum" | "exclusiveMaximum" => {
                rule.interval.narrow(&Interval { low: None, high: end()? });
            }
            "multipleOf" if self.number()?.is_positive() => {
                rule.step = Some(self.number()?.clone());
            }
            "multipleOf" => return Err(self.wrong("expected a number above 0")),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Records this keyword in `rule` if it applies to strings, and returns whether it does.
    fn of_strings(
        &self,
        rule: &mut Rule<'_>,
        patterns: &mut BTreeMap<&'a str, Strings>,
    ) -> Result<bool> {
        match self.name {
            "minLength" => rule.characters.least = self.least_length()?,
            "maxLength" => rule.characters.most = self.length()?,
            "pattern" if let Some(known) = patterns.get(self.text()?) => {
                rule.pattern = Some(known.clone());
            }
            "pattern" => {
                let pattern = translated(self.text()?).map_err(|why| self.wrong(why))?;
                rule.pattern = Some(Strings::matching(&pattern).map_err(|error| match error {
                    // Drop the byte offset, because it refers to the translated pattern.
                    Error::Invalid(why) => {
                        about(&self.pointer, "the pattern cannot be read", why.fault().to_string())
                    }
                    other => other,
                })?);
                rule.doubt = doubt(self.text()?).map(|it| format!("at {}: {it}", self.pointer));
                patterns.extend(self.text().into_iter().zip(rule.pattern.clone()));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn text(&self) -> Result<&'a str> {
        self.value.as_str().ok_or_else(|| self.wrong("expected a string"))
    }

    fn flag(&self) -> Result<bool> {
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

    fn number(&self) -> Result<&'a Decimal> {
        match self.value {
            Json::Number(number) => self.check_numbers().map(|()| number),
            Json::Bool(_) if self.name.starts_with("exclusive") => {
                Err(self.wrong("expected the bound itself; only draft 4 has a boolean here"))
            }
            _ => Err(self.wrong("expected a number")),
        }
    }

    /// Reads a bound on a length. A larger value than `u64::MAX` becomes `u64::MAX`, which means
    /// "no upper bound".
    fn length(&self) -> Result<u64> {
        let number = self.number().ok().filter(|it| it.places() == 0 && **it >= Decimal::default());
        let number = number.ok_or_else(|| self.wrong("expected a whole number, 0 or more"))?;
        Ok(number.units(0, &Limits::DEFAULT)?.try_into().unwrap_or(u64::MAX))
    }

    /// Reads a lower bound on a length, and rejects one of `u64::MAX` or more, because clamping a
    /// lower bound as `length` does would change its meaning.
    fn least_length(&self) -> Result<u64> {
        let least = Some(self.length()?).filter(|&least| least < u64::MAX);
        least.ok_or_else(|| self.wrong("no value can be this long"))
    }

    fn types(&self) -> Result<Vec<Type>> {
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

    fn constants(&self) -> Result<Constants<'a>> {
        self.check_numbers()?;
        let (is_const, mut keys) = (self.name == "const", BTreeSet::new());
        let values =
            if is_const { Some(core::slice::from_ref(self.value)) } else { self.value.as_array() };
        let values = values.ok_or_else(|| self.wrong("expected an array"))?;
        Ok(Constants {
            values: values.iter().filter(|it| keys.insert(it.key())).collect(),
            keys,
            is_const,
        })
    }
}
