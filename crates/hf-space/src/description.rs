//! What defines a space: its parameters, and its conditions with their names resolved.

use crate::answers::Answers;
use crate::expression::{self, Expression};
use crate::messages::{self, invalid, quoted};
use crate::parameter::{ABSENT, Parameter};
use crate::setting::{Setting, write_object};
use alloc::{format, string::String, sync::Arc, vec, vec::Vec};
use hashbrown::HashMap;
use hf_bits::Result;

/// Not public API. What a condition does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It excludes the configurations for which it is false, as SQL's CHECK does.
    Constraint,
    /// It keeps only the configurations for which it is true, as SQL's WHERE does.
    Filter,
    /// The parameter with this index is present only if the condition is true.
    When(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Condition {
    pub(crate) role: Role,
    /// The expression, or a name for the function.
    pub(crate) text: Arc<str>,
    pub(crate) test: Test,
}

#[derive(Clone, Debug)]
pub(crate) enum Test {
    Expression(Arc<Expression>),
    /// A function of the parameters with these indexes, which are ascending, and what it answered.
    Function(Vec<usize>, Arc<Answers>),
}

impl PartialEq for Condition {
    fn eq(&self, other: &Self) -> bool {
        self.role == other.role
            && match (&self.test, &other.test) {
                (Test::Expression(_), Test::Expression(_)) => self.text == other.text,
                (Test::Function(a, x), Test::Function(b, y)) => a == b && x == y,
                _ => false,
            }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Description {
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) conditions: Vec<Condition>,
    indexes: HashMap<String, usize>,
    /// For each parameter, whether an expression is known to be able to read its values.
    is_readable: Vec<bool>,
}

impl Description {
    /// Checks the parameters, and adds the conditions that they have.
    pub(crate) fn new(parameters: Vec<Parameter>) -> Result<Self> {
        let mut indexes = HashMap::with_capacity(parameters.len());
        for (index, parameter) in parameters.iter().enumerate() {
            parameter.check()?;
            if indexes.insert(parameter.name().into(), index).is_some() {
                let name = format!(": {}", quoted(parameter.name()));
                return Err(invalid("two parameters have the same name", name));
            }
        }
        let is_readable = vec![false; parameters.len()];
        let mut description = Self { parameters, conditions: Vec::new(), indexes, is_readable };
        for index in 0..description.parameters.len() {
            if let Some(text) = description.parameters[index].condition.clone() {
                description.add_expression(Role::When(index), &text)?;
            }
        }
        Ok(description)
    }

    /// The index of a parameter, or else a reason and advice to follow it.
    pub(crate) fn resolve(&self, name: &str) -> Result<usize, (&'static str, String)> {
        self.indexes.get(name).copied().ok_or_else(|| {
            let advice = match name {
                "true" | "false" | "null" => "; Python writes True, False and None".into(),
                "lambda" => "; an expression is written without `lambda`".into(),
                _ => messages::suggestion(name, self.parameters.iter().map(Parameter::name)),
            };
            ("there is no such parameter", advice)
        })
    }

    /// Better advice for two common causes of an unknown name in an expression.
    fn advice_in_expression(&self, name: &str) -> Option<String> {
        let as_string = Setting::from(name);
        if self.parameters.iter().any(|parameter| parameter.position(&as_string).is_some()) {
            return Some(format!("; a string needs quotes, as in '{}'", messages::clipped(name)));
        }
        let is_cut_short = |whole: &&str| {
            let next = whole.strip_prefix(name).and_then(|rest| rest.chars().next());
            next.is_some_and(|next| !next.is_alphanumeric() && next != '_')
        };
        let whole = self.parameters.iter().map(Parameter::name).find(is_cut_short)?;
        Some(format!(
            "; rename {}, because a name in an expression has to be an identifier",
            quoted(whole)
        ))
    }

    /// The same for a name that stands alone, and not in an expression.
    pub(crate) fn index_of(&self, name: &str) -> Result<usize> {
        self.resolve(name)
            .map_err(|(reason, advice)| invalid(reason, format!(": {}{advice}", quoted(name))))
    }

    /// The index of a parameter that a condition names.
    fn resolve_for(&self, role: Role, name: &str) -> Result<usize, (&'static str, String)> {
        match (self.resolve(name)?, role) {
            (index, Role::When(own)) if index >= own => {
                let (name, own) = (quoted(name), quoted(self.parameters[own].name()));
                let reason = "a `when` can name only earlier parameters";
                Err((reason, format!("; declare {name} before {own}")))
            }
            (index, _) => Ok(index),
        }
    }

    pub(crate) fn add_expression(&mut self, role: Role, text: &str) -> Result<()> {
        let expression = expression::parse(text, &mut |name, is_read| {
            let index = self.resolve_for(role, name).map_err(|(reason, advice)| {
                let is_unknown = !self.indexes.contains_key(name);
                let better = is_unknown.then(|| self.advice_in_expression(name)).flatten();
                (reason, better.unwrap_or(advice))
            })?;
            if is_read && !core::mem::replace(&mut self.is_readable[index], true) {
                let advice = || "; use a function for this condition".into();
                self.parameters[index].unreadable().map_or(Ok(()), |why| Err((why, advice())))?;
            }
            Ok(index)
        })?;
        self.conditions.push(Condition {
            role,
            text: text.into(),
            test: Test::Expression(expression.into()),
        });
        Ok(())
    }

    /// Adds a function that has no answers yet. Returns the index of the parameter for each name.
    pub(crate) fn add_function(
        &mut self,
        role: Role,
        text: &str,
        names: &[String],
    ) -> Result<Vec<usize>> {
        let resolve = |name: &String| {
            self.resolve_for(role, name).map_err(|(reason, advice)| {
                invalid(reason, format!(": {}, in {}{advice}", quoted(name), quoted(text)))
            })
        };
        let arguments = names.iter().map(resolve).collect::<Result<Vec<usize>>>()?;
        let mut ascending = arguments.clone();
        ascending.sort_unstable();
        ascending.dedup();
        let function = Test::Function(ascending, Arc::default());
        self.conditions.push(Condition { role, text: text.into(), test: function });
        Ok(arguments)
    }

    /// A phrase for a condition in a message, such as "the constraint `x < y`".
    pub(crate) fn phrase(&self, condition: usize) -> String {
        let Condition { role, text, .. } = &self.conditions[condition];
        match role {
            Role::Constraint => format!("the constraint {}", quoted(text)),
            Role::Filter => format!("the filter {}", quoted(text)),
            Role::When(index) => {
                format!(
                    "the condition {} of {}",
                    quoted(text),
                    quoted(self.parameters[*index].name())
                )
            }
        }
    }

    /// Appends a configuration as a JSON object. An absent parameter has the position [`ABSENT`].
    pub(crate) fn write_configuration(&self, positions: &[usize], text: &mut String) {
        let present =
            self.parameters.iter().zip(positions).filter(|(_, position)| **position != ABSENT);
        write_object(
            present.filter_map(|(it, &position)| Some((it.name(), it.setting(position)?))),
            text,
        );
    }
}
