//! Generates the JSON Schemas for the benchmarks of the `hfrank` command in `command.rs`.

use itertools::Itertools;
use num_bigint::BigUint;

/// A function that generates a schema with a given number of parts. It returns the text of the
/// schema, and the number of documents that `hfrank count` should report.
pub type Maker = fn(u32) -> (String, BigUint);

/// Generates an object with `parts` optional properties, each with its own entry in `$defs`.
///
/// A property has 34 possibilities: it is absent, or has one of 3 modes and one of 11 levels (0 to
/// 9, or no level).
pub fn record(parts: u32) -> (String, BigUint) {
    const PART: &str = r#"{"description":"A part","required":["mode"],"properties":{
        "mode":{"enum":["a","b","c"]},"level":{"type":"integer","minimum":0,"maximum":9}}}"#;

    let properties = (0..parts).map(|i| format!(r##""p{i}":{{"$ref":"#/$defs/P{i}"}}"##)).join(",");
    let definitions = (0..parts).map(|i| format!(r#""P{i}":{PART}"#)).join(",");
    let text =
        format!(r#"{{"type":"object","properties":{{{properties}}},"$defs":{{{definitions}}}}}"#);
    (text, BigUint::from(34u8).pow(parts))
}

/// Generates an object whose one property is a tagged union of `parts` alternatives. Each
/// alternative has 3 values, because its optional boolean is absent, false or true.
pub fn union(parts: u32) -> (String, BigUint) {
    let variant = |tag| {
        let properties = format!(r#"{{"op":{{"const":"op{tag}"}},"fast":{{"type":"boolean"}}}}"#);
        format!(r#"{{"type":"object","required":["op"],"properties":{properties}}}"#)
    };
    let union = format!(r#"{{"oneOf":[{}]}}"#, (0..parts).map(variant).join(","));
    let text =
        format!(r#"{{"type":"object","required":["step"],"properties":{{"step":{union}}}}}"#);
    (text, (3 * u64::from(parts)).into())
}

/// Generates an object with `parts` pairs of optional booleans, in which the first of each pair
/// requires the second if it is true. That excludes 1 of the 9 combinations of a pair.
pub fn conditions(parts: u32) -> (String, BigUint) {
    let pair = |i| format!(r#""on{i}":{{"type":"boolean"}},"how{i}":{{"type":"boolean"}}"#);
    let condition = |i| {
        let test = format!(r#"{{"properties":{{"on{i}":{{"const":true}}}},"required":["on{i}"]}}"#);
        format!(r#"{{"if":{test},"then":{{"required":["how{i}"]}}}}"#)
    };
    let (properties, conditions) =
        ((0..parts).map(pair).join(","), (0..parts).map(condition).join(","));
    (
        format!(r#"{{"properties":{{{properties}}},"allOf":[{conditions}]}}"#),
        BigUint::from(8u8).pow(parts),
    )
}

/// Returns the schema of a search space of ten fields, and all its 414,720 documents in order. The
/// text of the schema contains no spaces.
pub fn grid() -> (String, Vec<String>) {
    /// The name, the schema and the values of each field. An empty schema stands for an `enum` of
    /// the values.
    const FIELDS: [(&str, &str, &str); 10] = [
        ("model", "", r#""linear","forest","boosted","net""#),
        ("rate", r#"{"minimum":0.1,"maximum":0.5,"multipleOf":0.1}"#, "0.1,0.2,0.3,0.4,0.5"),
        ("depth", r#"{"type":"integer","minimum":3,"maximum":8}"#, "3,4,5,6,7,8"),
        ("batch", "", "16,32,64,128"),
        ("bias", r#"{"type":"boolean"}"#, "false,true"),
        ("optimizer", "", r#""sgd","adam","lion""#),
        ("dropout", "", "0,0.25,0.5"),
        ("warmup", r#"{"minimum":0,"maximum":300,"multipleOf":100}"#, "0,100,200,300"),
        ("scaled", r#"{"type":["boolean","null"]}"#, "null,false,true"),
        ("seed", r#"{"type":"integer","minimum":1,"maximum":4}"#, "1,2,3,4"),
    ];

    let property = |&(name, schema, values): &(&str, &str, &str)| match schema {
        "" => format!(r#""{name}":{{"enum":[{values}]}}"#),
        _ => format!(r#""{name}":{schema}"#),
    };
    let properties = FIELDS.iter().map(property).join(",");
    let required = FIELDS.iter().map(|(name, ..)| format!("{name:?}")).join(",");
    let members =
        FIELDS.map(|(name, _, values)| values.split(',').map(move |it| format!("{name:?}:{it}")));
    let documents = members.into_iter().multi_cartesian_product();
    (
        format!(r#"{{"properties":{{{properties}}},"required":[{required}]}}"#),
        documents.map(|members| format!("{{{}}}", members.join(","))).collect(),
    )
}
