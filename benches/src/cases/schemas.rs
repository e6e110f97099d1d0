//! The schemas that the command is timed on.

use itertools::Itertools;
use num_bigint::BigUint;

/// From the number of its parts, a schema and its count.
pub type Maker = fn(u32) -> (String, BigUint);

/// Each property has a definition of its own, with 3 · 11 values or none.
pub fn record(parts: u32) -> (String, BigUint) {
    const PART: &str = r#"{"description":"A part","required":["mode"],"properties":{
        "mode":{"enum":["a","b","c"]},"level":{"type":"integer","minimum":0,"maximum":9}}}"#;

    let properties = (0..parts).map(|i| format!(r##""p{i}":{{"$ref":"#/$defs/P{i}"}}"##)).join(",");
    let definitions = (0..parts).map(|i| format!(r#""P{i}":{PART}"#)).join(",");
    let text =
        format!(r#"{{"type":"object","properties":{{{properties}}},"$defs":{{{definitions}}}}}"#);
    (text, BigUint::from(34u8).pow(parts))
}

/// A property that is a tagged union.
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

/// A search space of ten fields, with no spaces in its text, and its 414,720 documents.
pub fn grid() -> (String, Vec<String>) {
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
