//! Reads and writes the JSON form of a space.
//!
//! ```json
//! {"parameters": {"a": [1, 2], "b": {"from": 1, "to": 9, "step": 2}, "c": {"values": [0], "when": "a == 1"}},
//!  "constraints": ["a < b"]}
//! ```

use crate::builder::SpaceBuilder;
use crate::description::{Description, Role};
use crate::messages::suggestion;
use crate::parameter::Parameter;
use crate::setting::Setting;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use hf_bits::internal::json::{self, Json, Members, child};
use hf_bits::internal::with_detail;
use hf_bits::{Fault, Result};

const MOST_BYTES: usize = 32 << 20;

/// Parses a description or a configuration.
pub(crate) fn parse_json(text: &str) -> Result<Json> {
    /// This bounds the recursion on a setting.
    const MOST_LEVELS: usize = 64;

    if text.len() > MOST_BYTES {
        return Err(Fault::Other("the JSON has more than 32 MiB").into());
    }
    json::parse(text, MOST_LEVELS)
}

/// Not public API. A builder for the space that a JSON text describes.
///
/// # Errors
/// The text is not JSON, or does not have the form of a space.
pub fn read(text: &str) -> Result<SpaceBuilder<'static>> {
    let (root, mut builder) = (parse_json(text)?, SpaceBuilder::default());
    let members = object(&root, "", "a space has to be an object with the key \"parameters\"")?;
    let parameters = members.get("parameters");
    let parameters = parameters.ok_or_else(|| json::at("", "a space needs the key \"parameters\""));
    check_keys(members, "", &["parameters", "constraints"], parameters.is_ok())?;
    let reason = "the parameters have to be an object that maps each name to its values";
    for (name, values) in &object(parameters?, "/parameters", reason)?.all {
        builder = builder.parameter(parameter(name, values, &child("/parameters", name))?);
    }
    let constraints = members.get("constraints").map_or(Some(&[][..]), Json::as_array);
    let reason = "the constraints have to be an array of strings";
    for (index, constraint) in
        constraints.ok_or_else(|| json::at("/constraints", reason))?.iter().enumerate()
    {
        builder =
            builder.constraint(expression(constraint, &child("/constraints", &index.to_string()))?);
    }
    Ok(builder)
}

fn object<'a>(json: &'a Json, pointer: &str, reason: &'static str) -> Result<&'a Members> {
    if let Json::Object(members) = json { Ok(members) } else { Err(json::at(pointer, reason)) }
}

fn expression<'a>(json: &'a Json, pointer: &str) -> Result<&'a str> {
    json.as_str().ok_or_else(|| json::at(pointer, "an expression has to be a string"))
}

/// Refuses an unknown key. Unless the object `is_complete`, that key may be a misspelling of the one
/// that it lacks, or the object may be something else altogether.
fn check_keys(members: &Members, pointer: &str, known: &[&str], is_complete: bool) -> Result<()> {
    let Some((key, _)) = members.all.iter().find(|(key, _)| !known.contains(&key.as_str())) else {
        return Ok(());
    };
    let is_near =
        |known: &&str| key.len().abs_diff(known.len()) <= 2 && key.get(..1) == known.get(..1);
    if !is_complete && !known.iter().any(is_near) {
        return Ok(());
    }
    let mut advice = suggestion(key, known.iter().copied().filter(is_near));
    if advice.is_empty() {
        advice = alloc::format!("; the keys here are \"{}\"", known.join("\", \""));
    }
    Err(with_detail(json::at(&child(pointer, key), "this key is unknown"), advice))
}

fn parameter(name: &str, json: &Json, pointer: &str) -> Result<Parameter> {
    let list = |json: &Json, pointer: &str| {
        let items =
            json.as_array().ok_or_else(|| json::at(pointer, "the values have to be an array"))?;
        let setting = |(index, item): (usize, &Json)| {
            Setting::from_json(item)
                .map_err(|reason| json::at(&child(pointer, &index.to_string()), reason))
        };
        Ok(Parameter::list(
            name,
            items.iter().enumerate().map(setting).collect::<Result<Vec<_>>>()?,
        ))
    };
    let Json::Object(members) = json else { return list(json, pointer) };
    let parameter = if let Some(values) = members.get("values") {
        check_keys(members, pointer, &["values", "when"], true)?;
        list(values, &child(pointer, "values"))?
    } else {
        check_keys(members, pointer, &["values", "from", "to", "step", "when"], true)?;
        let number = |key: &str| {
            let Some(json) = members.get(key) else {
                let reason = "a parameter needs either \"values\", or both \"from\" and \"to\"";
                return (key == "step").then(|| 1.into()).ok_or_else(|| json::at(pointer, reason));
            };
            let reason = "a range takes integers, written with no point or exponent";
            let setting = Setting::from_json(json);
            let integer = setting.and_then(|it| it.integer().is_some().then_some(it).ok_or(reason));
            integer.map_err(|reason| json::at(&child(pointer, key), reason))
        };
        Parameter::long_range(name, [number("from")?, number("to")?, number("step")?])
    };
    Ok(match members.get("when") {
        Some(condition) => parameter.when(expression(condition, &child(pointer, "when"))?),
        None => parameter,
    })
}

/// The JSON form of a space, without its filters. A function is written as its name, which does not
/// read back.
pub(crate) fn write(description: &Description) -> String {
    let mut text = String::from(r#"{"parameters":{"#);
    for parameter in &description.parameters {
        json::write_string(parameter.name().chars(), &mut text);
        text.push(':');
        parameter.write(&mut text);
        text.push(',');
    }
    json::close(&mut text, '}');
    let constraints = description.conditions.iter().filter(|it| it.role == Role::Constraint);
    let constraints = Vec::from_iter(constraints.map(|condition| Setting::from(&*condition.text)));
    if !constraints.is_empty() {
        text.push_str(r#","constraints":"#);
        Setting::array(constraints.into()).write(&mut text);
    }
    text + "}"
}
