//! Reads a JSON Schema into a list of rules, where a `Rule` records the keywords of one subschema.
//!
//! The reader starts at the root schema and works through a queue of the subschemas that it
//! reaches, so unused definitions are never read. It checks the value of each keyword and rejects
//! unsupported keywords.

use super::chains::check_chains;
use super::containers::{check_root, misplaced_flag};
use super::draft::Api;
use super::keyword::Keyword;
use super::references::{Documents, Place};
use super::{Clause, PatternId, Rule, RuleId, Rules, Type};
use crate::numbers::Interval;
use crate::options::Dialect;
use crate::patterns::{Format, doubt, has_look_ahead};
use crate::step_budget::StepBudget;
use alloc::collections::{BTreeMap, VecDeque};
use alloc::{format, rc::Rc, vec, vec::Vec};
use hf_bits::Result;
use hf_bits::internal::json::{Json, at};

/// Returns the error message for a keyword that constrains values but that this crate cannot
/// number. Any keyword that is neither supported nor refused here is ignored as an annotation.
fn refusal(keyword: &str) -> Option<&'static str> {
    Some(match keyword {
        "unevaluatedProperties" => {
            "`unevaluatedProperties` is not supported; leave it out, because an object with \
            `properties` already has no other properties here"
        }
        "unevaluatedItems" => "`unevaluatedItems` is not supported; use `items`",
        "$dynamicRef" | "$recursiveRef" => "a dynamic reference is not supported; use `$ref`",
        _ => return None,
    })
}

/// The keywords that a basic schema can have (see `Mode`), apart from `$ref` and `additionalItems`.
const BASIC: &str = "type enum const format minimum maximum exclusiveMinimum exclusiveMaximum \
    multipleOf minLength maxLength pattern minItems maxItems uniqueItems prefixItems items \
    minProperties maxProperties additionalProperties propertyNames required properties allOf oneOf anyOf";

/// Returns the rules of the schema at `reference` in `main`, and of every subschema that it
/// reaches. The rule of that schema comes first.
pub(crate) fn read<'a>(
    (main, others): (&'a Json, &'a [(&str, Json)]),
    reference: &str,
    dialect: Option<Dialect>,
    budget: &StepBudget,
) -> Result<Rules<'a>> {
    let mut documents = Documents::new(main, others, dialect);
    let root = documents.root(reference)?;
    if root.schema.get("openapi").is_some() || root.schema.get("swagger").is_some() {
        return Err(at(
            &root.pointer,
            "this describes an API; name one schema, such as #/components/schemas/Pet",
        ));
    }
    let (rules, schemas, queue, known, patterns) = Default::default();
    let mut reader = Reader { documents, rules, schemas, queue, known, patterns, budget };
    reader.add(root);
    while let Some((id, place)) = reader.queue.pop_front() {
        let rule = reader.rule(&place)?;
        reader.rules.all[id] = Rule { pointer: place.pointer, ..rule };
    }
    let Reader { mut rules, schemas, documents, .. } = reader;
    rules.is_extended |= dialect.is_some() || documents.has_searched();
    check_chains(&rules.all)?;
    check_root(&rules.all, &schemas).map(|()| rules)
}

struct Reader<'a, 'b> {
    documents: Documents<'a>,
    rules: Rules<'a>,
    /// The JSON of each rule.
    schemas: Vec<&'a Json>,
    /// The subschemas whose rules are still placeholders.
    queue: VecDeque<(RuleId, Place<'a>)>,
    /// The rule of each subschema, by its address, so that it is read only once.
    known: BTreeMap<*const Json, RuleId>,
    /// The patterns read so far, by their text, so that equal patterns share their automata.
    patterns: BTreeMap<&'a str, PatternId>,
    budget: &'b StepBudget,
}

impl<'a> Reader<'a, '_> {
    fn push(&mut self, rule: Rule<'a>, schema: &'a Json) -> RuleId {
        self.rules.all.push(rule);
        self.schemas.push(schema);
        self.schemas.len() - 1
    }

    /// Returns the index of a subschema, and queues it if it has not been seen.
    fn add(&mut self, place: Place<'a>) -> RuleId {
        let id = *self.known.entry(place.schema).or_insert(self.schemas.len());
        if id == self.schemas.len() {
            self.push(Rule::default(), place.schema);
            self.queue.push_back((id, place));
        }
        id
    }

    /// Adds the value of a keyword that takes one subschema.
    fn one(&mut self, keyword: &Keyword<'a, '_>, outer: &Place<'a>) -> RuleId {
        self.add(self.documents.inside(outer, keyword.value, keyword.pointer()))
    }

    /// Adds the values of a keyword that takes an array of subschemas.
    fn several(&mut self, keyword: &Keyword<'a, '_>, outer: &Place<'a>) -> Result<Vec<RuleId>> {
        let all = keyword
            .value
            .as_array()
            .ok_or_else(|| keyword.wrong("expected an array of schemas"))?;
        let pointer = keyword.pointer();
        let add = |(index, schema)| {
            self.add(self.documents.inside(outer, schema, format!("{pointer}/{index}")))
        };
        Ok(all.iter().enumerate().map(add).collect())
    }

    /// Reads one subschema. The caller fills in its pointer.
    fn rule(&mut self, place: &Place<'a>) -> Result<Rule<'a>> {
        const LONG_NAMES: &str =
            "the schema has too many parts under long JSON pointers; shorten the names in it";

        let (mut rule, draft) = (Rule::default(), place.draft);
        let members = match place.schema {
            Json::Object(members) => &members.all,
            Json::Bool(true) => return Ok(rule),
            Json::Bool(false) => {
                return Ok(Rule { types: Some(vec![]), clauses: vec![Clause::Own], ..rule });
            }
            _ => return Err(at(&place.pointer, "a schema is an object, `true` or `false`")),
        };
        if draft.version < 4 {
            let reason =
                "drafts before 4 are not supported; convert the schema, or choose a dialect";
            return Err(at(&format!("{}/$schema", place.pointer), reason));
        }
        self.rules.is_extended |= draft.version == 4;
        let is_only_ref = draft.has_only_ref(place.schema);
        // These are candidates for the position of `Clause::Own` among the clauses. It goes where
        // `properties` is written, or else at the first own keyword (see `Self::own`). `format`
        // decides the position only if there is no other own keyword.
        let (mut own, mut format) = (None, None);
        for (name, value) in members {
            let keyword = Keyword { name, value, outer: place.pointer.as_str().into() };
            // Charge for the length of the pointer, because each subschema in the keyword's value
            // stores a copy of it.
            let steps = (place.pointer.len() + name.len()) / 16 * (1 + value.parts());
            self.budget.spend(steps, "").map_err(|_| at(&place.pointer, LONG_NAMES))?;
            if is_only_ref && name != "$ref" || !draft.knows(name) {
                self.rules.is_extended |= BASIC.split(' ').any(|it| it == name);
            } else if self.own(&keyword, place, &mut rule)? {
                let position = if name == "format" { &mut format } else { &mut own };
                *position = position.filter(|_| name != "properties").or(Some(rule.clauses.len()));
            } else {
                self.clauses(&keyword, place, &mut rule)?;
            }
        }
        own.or(format).into_iter().for_each(|position| rule.clauses.insert(position, Clause::Own));
        if !is_only_ref {
            self.modify(place, &mut rule);
        }
        Ok(rule)
    }

    /// Applies the keywords that only some dialects have, and that need other keywords beside them.
    fn modify(&mut self, Place { schema, pointer, draft, .. }: &Place<'a>, rule: &mut Rule<'a>) {
        let is_set = |name| matches!(schema.get(name), Some(Json::Bool(true)));
        let Interval { low, high } = &mut rule.interval;
        low.iter_mut().for_each(|(_, is_out)| *is_out |= is_set("exclusiveMinimum"));
        high.iter_mut().for_each(|(_, is_out)| *is_out |= is_set("exclusiveMaximum"));
        match (&mut rule.types, draft.api) {
            (Some(types), Api::Chosen) if is_set("nullable") => types.push(Type::Null),
            (Some(_), Api::Detected) if is_set("nullable") => {
                let note = "`nullable` is ignored; choose the dialect openapi-3.0 to allow null";
                self.rules.note.get_or_insert_with(|| format!("at {pointer}: {note}"));
            }
            (Some(types), _) if draft.version == 4 => {
                rule.has_plain_integers =
                    types.contains(&Type::Integer) && !types.contains(&Type::Number);
            }
            _ => {}
        }
        if matches!(draft.version, 6 | 7) {
            let has = |name, value| schema.get(name).and_then(Json::as_str) == Some(value);
            let is_json = has("contentMediaType", "application/json");
            if let Some(format) = Format::of_content(has("contentEncoding", "base64"), is_json) {
                rule.formats.push(format);
                if !rule.clauses.iter().any(|clause| matches!(clause, Clause::Own)) {
                    rule.clauses.push(Clause::Own);
                }
            }
        }
    }

    /// Reads a keyword that is not an own keyword. One that applies other subschemas adds to the
    /// clauses of `rule`, and any other is rejected or ignored.
    fn clauses(
        &mut self,
        keyword: &Keyword<'a, '_>,
        place: &Place<'a>,
        rule: &mut Rule<'a>,
    ) -> Result<()> {
        let clauses = &mut rule.clauses;
        match keyword.name {
            "$ref" => {
                let target = self.documents.resolved(place, keyword.text()?, &keyword.pointer())?;
                clauses.push(Clause::Also(self.add(target)));
            }
            "allOf" => clauses.extend(self.several(keyword, place)?.into_iter().map(Clause::Also)),
            "oneOf" | "anyOf" => {
                let (is_exclusive, alternatives) =
                    (keyword.name == "oneOf", self.several(keyword, place)?);
                clauses.push(Clause::Choice { is_exclusive, alternatives });
            }
            "not" => clauses.push(Clause::Not(self.one(keyword, place))),
            "if" => {
                let [then, otherwise] = ["then", "else"].map(|name| {
                    let (value, outer) = (place.schema.get(name)?, keyword.outer.clone());
                    Some(self.one(&Keyword { name, value, outer }, place))
                });
                // Without a branch, `if` constrains nothing, so it must not close an object either.
                let test = match then.or(otherwise) {
                    Some(_) => self.one(keyword, place),
                    None => self.push(Rule::default(), keyword.value),
                };
                clauses.push(Clause::Condition { test, then, otherwise });
            }
            "x-max-digits" => rule.most_digits = keyword.length().ok().filter(|&most| most <= 4096),
            name => refusal(name).map_or(Ok(()), |reason| Err(keyword.wrong(reason)))?,
        }
        self.rules.is_extended |= matches!(keyword.name, "not" | "if");
        Ok(())
    }

    /// Records `keyword` in `rule` if it is an *own* keyword, and returns whether it is. An own
    /// keyword, such as `type` or `items`, constrains the value directly, unlike `$ref` or `allOf`.
    fn own(
        &mut self,
        keyword: &Keyword<'a, '_>,
        place: &Place<'a>,
        rule: &mut Rule<'a>,
    ) -> Result<bool> {
        match keyword.name {
            "type" => rule.types = Some(keyword.types()?),
            "enum" | "const" => rule.constants.push(Rc::new(keyword.constants()?)),
            "format" => {
                rule.format = Some(keyword.text()?);
                rule.formats.extend(Format::named(keyword.text()?, place.draft.version));
            }
            _ if self.of_numbers(keyword, place, rule)? => rule.implied.push(Type::Number),
            _ if self.of_strings(keyword, rule)? => rule.implied.push(Type::String),
            _ if self.of_arrays(keyword, place, rule)? => rule.implied.push(Type::Array),
            _ if self.of_objects(keyword, place, rule)? => rule.implied.push(Type::Object),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Records `keyword` in `rule` if it applies to numbers, and returns whether it does.
    fn of_numbers(
        &mut self,
        keyword: &Keyword<'a, '_>,
        place: &Place<'a>,
        rule: &mut Rule<'a>,
    ) -> Result<bool> {
        let end =
            || keyword.number().map(|it| Some((it.clone(), keyword.name.starts_with("exclusive"))));
        let is_flag = matches!(keyword.value, Json::Bool(_)) && place.draft.has_flags_for_bounds();
        match keyword.name {
            "exclusiveMinimum" | "exclusiveMaximum" if is_flag => self.rules.is_extended = true,
            "minimum" | "exclusiveMinimum" => {
                rule.interval.narrow(&Interval { low: end()?, high: None });
            }
            "maximum" | "exclusiveMaximum" => {
                rule.interval.narrow(&Interval { low: None, high: end()? });
            }
            "multipleOf" if keyword.number()?.is_positive() => {
                rule.step = Some(keyword.number()?.clone());
            }
            "multipleOf" => return Err(keyword.wrong("expected a number above 0")),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Records `keyword` in `rule` if it applies to strings, and returns whether it does.
    fn of_strings(&mut self, keyword: &Keyword<'a, '_>, rule: &mut Rule<'a>) -> Result<bool> {
        match keyword.name {
            "minLength" => rule.characters.least = keyword.least_length()?,
            "maxLength" => rule.characters.most = keyword.length()?,
            "pattern" => rule.pattern = Some(self.pattern(keyword.text()?, keyword)?),
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn pattern(&mut self, text: &'a str, keyword: &Keyword<'a, '_>) -> Result<PatternId> {
        let Rules { patterns, is_extended, note, .. } = &mut self.rules;
        let id = *self.patterns.entry(text).or_insert(patterns.len());
        if id == patterns.len() {
            *is_extended |= has_look_ahead(text).map_err(|why| keyword.wrong(why))?;
            *note =
                note.take().or_else(|| Some(format!("at {}: {}", keyword.pointer(), doubt(text)?)));
            patterns.push((text, keyword.pointer()));
        }
        Ok(id)
    }

    /// Records `keyword` in `rule` if it applies to arrays, and returns whether it does.
    fn of_arrays(
        &mut self,
        keyword: &Keyword<'a, '_>,
        place: &Place<'a>,
        rule: &mut Rule<'a>,
    ) -> Result<bool> {
        // Before draft 2020-12, a tuple is written with an array as `items`.
        let has_old_tuple = || place.schema.get("items").and_then(Json::as_array).is_some();
        let has = |name| place.draft.knows(name) && place.schema.get(name).is_some();
        match keyword.name {
            "minItems" => rule.items.least = keyword.least_length()?,
            "maxItems" => rule.items.most = keyword.length()?,
            "uniqueItems" => rule.is_unique = keyword.flag()?,
            "x-set" => rule.is_set = keyword.flag()?,
            "prefixItems" if place.draft.version < 2020 => {
                return Err(keyword.wrong(
                    "`prefixItems` needs draft 2020-12, but the schema is read as an older draft; give \
                    `items` an array instead",
                ));
            }
            "prefixItems" if has_old_tuple() => {
                return Err(keyword.wrong(
                    "`prefixItems` cannot be combined with an array as `items`; keep one of them",
                ));
            }
            "prefixItems" => rule.first_items = self.several(keyword, place)?,
            "items" if has_old_tuple() => rule.first_items = self.several(keyword, place)?,
            "items" => rule.later_items = Some(self.one(keyword, place)),
            "additionalItems" if has_old_tuple() => {
                rule.later_items = Some(self.one(keyword, place));
            }
            "contains" if has("minContains") || has("maxContains") => {
                return Err(keyword.wrong("`minContains` and `maxContains` are not supported"));
            }
            "contains" => {
                self.rules.is_extended = true;
                rule.clauses.push(Clause::Contains(self.one(keyword, place)));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Records `keyword` in `rule` if it applies to objects, and returns whether it does.
    fn of_objects(
        &mut self,
        keyword: &Keyword<'a, '_>,
        place: &Place<'a>,
        rule: &mut Rule<'a>,
    ) -> Result<bool> {
        match keyword.name {
            "minProperties" => rule.members.least = keyword.least_length()?,
            "maxProperties" => rule.members.most = keyword.length()?,
            "additionalProperties" => rule.additional = Some(self.one(keyword, place)),
            "propertyNames" => rule.keys = Some(self.one(keyword, place)),
            "required"
                if let Json::Bool(_) = keyword.value
                    && let Some(error) = misplaced_flag(place.schema, &place.pointer) =>
            {
                return Err(error);
            }
            "required" => rule.required = keyword.names()?,
            "properties" => {
                let names = rule.names.insert(Vec::new());
                for property in keyword.members()? {
                    names.push(property.name);
                    rule.properties.insert(property.name, self.one(&property, place));
                }
            }
            "patternProperties" => {
                self.rules.is_extended = true;
                let read =
                    |it: Keyword<'a, '_>| Ok((self.pattern(it.name, &it)?, self.one(&it, place)));
                rule.patterned = Some(keyword.members()?.map(read).collect::<Result<_>>()?);
            }
            "dependencies" | "dependentRequired" | "dependentSchemas" => {
                self.rules.is_extended = true;
                for dependency in keyword.members()? {
                    rule.clauses.push(self.dependency(&dependency, place)?);
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Reads a dependency as a condition whose test is that the property is present.
    fn dependency(&mut self, dependency: &Keyword<'a, '_>, place: &Place<'a>) -> Result<Clause> {
        let requiring = |required| {
            let (pointer, types) = (dependency.pointer(), Some(vec![Type::Object]));
            let (implied, clauses) = (vec![Type::Object], vec![Clause::Own]);
            Rule { pointer, clauses, types, implied, required, ..Rule::default() }
        };
        let then = match dependency.value {
            Json::Array(_) => self.push(requiring(dependency.names()?), dependency.value),
            _ => self.one(dependency, place),
        };
        let test = self.push(requiring(vec![dependency.name]), dependency.value);
        Ok(Clause::Condition { test, then: Some(then), otherwise: None })
    }
}
