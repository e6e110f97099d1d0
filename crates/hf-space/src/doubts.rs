//! Finds a comparison that is probably a mistake, because its constant is none of the parameter's
//! values. Python gives such a comparison a result, so it is only worth a warning.

use crate::description::{Description, Test};
use crate::expression::{Expression, Link, Value};
use crate::messages::{quoted, suggestion};
use crate::parameter::Parameter;
use crate::setting::Setting;
use alloc::{format, string::String, vec::Vec};

/// A warning about the first doubtful comparison in the condition with this index.
pub(crate) fn doubt(description: &Description, condition: usize) -> Option<String> {
    let Test::Expression(expression) = &description.conditions.get(condition)?.test else {
        return None;
    };
    let found = search(expression, &description.parameters)?;
    Some(format!("{} compares {found}", description.phrase(condition)))
}

fn search(expression: &Expression, parameters: &[Parameter]) -> Option<String> {
    let inside = |operand: &Expression| search(operand, parameters);
    match expression {
        Expression::Constant(_) | Expression::Parameter(_) | Expression::Present(_) => None,
        Expression::Not(operand) | Expression::Abs(operand) => inside(operand),
        Expression::Chain(first, rest) => {
            inside(first).or_else(|| rest.iter().find_map(|(_, operand)| inside(operand)))
        }
        Expression::Logic(_, operands) => operands.iter().find_map(inside),
        Expression::If(parts) => parts.iter().find_map(inside),
        Expression::Compare(first, links) => {
            let mut left = &**first;
            let in_link = |link| match link {
                &Link::Compare(comparison, ref right) => {
                    let left = core::mem::replace(&mut left, right);
                    let pair = comparison.is_equality().then(|| in_pair(left, right, parameters));
                    pair.flatten().or_else(|| inside(right))
                }
                Link::In { list, .. } => list.iter().find_map(|member| {
                    in_pair(left, member, parameters).or_else(|| inside(member))
                }),
            };
            inside(first).or_else(|| links.iter().find_map(in_link))
        }
    }
}

/// Describes what is doubtful in testing whether `a` equals `b`.
fn in_pair(a: &Expression, b: &Expression, parameters: &[Parameter]) -> Option<String> {
    /// A range can be very long, so a suggestion comes from only this many values.
    const MOST: usize = 1 << 12;

    let ((Expression::Parameter(index), Expression::Constant(value))
    | (Expression::Constant(value), Expression::Parameter(index))) = (a, b)
    else {
        return None;
    };
    let (parameter, setting) = (&parameters[*index], Setting::of(value.clone()));
    let is_missing = || parameter.position(&setting).is_none();
    let (constant, advice) = match value {
        Value::Text(text) if is_missing() => {
            let values = Vec::from_iter((0..MOST).map_while(|place| parameter.setting(place)));
            (
                format!("the string {}", quoted(text)),
                suggestion(text, values.iter().filter_map(Setting::as_str)),
            )
        }
        Value::None if parameter.is_optional() && is_missing() => {
            let name = parameter.name();
            ("None".into(), format!("; to test whether it is present, write `present({name})`"))
        }
        _ => return None,
    };
    Some(format!(
        "{} with {constant}, which is not one of its values{advice}",
        quoted(parameter.name())
    ))
}
