//! Tests of the `schema:` kind, with JSON Schemas and documents in the encodings and layouts in
//! which people save them.

use crate::{file, hfrank};

const PETS: &str = r##"{
  "openapi": "3.1.0",
  "components": {"schemas": {
    "Pet": {
      "properties": {"name": {"enum": ["Zoë", "a \"}\" #1"]}, "toys": {"$ref": "#/components/schemas/Toys"}},
      "required": ["name", "toys"]
    },
    "Toys": {"items": {"type": "boolean"}, "maxItems": 2}
  }}
}
"##;

fn pets(api: impl AsRef<[u8]>) -> String {
    format!("schema:@{}#/components/schemas/Pet", file(api))
}

/// Returns `text` in each of the ways in which editors, shells and exports save it.
pub fn saved(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        Vec::from_iter(
            format!("\u{FEFF}{}", text.replace('\n', "\r\n")).encode_utf16().flat_map(unit),
        )
    };
    let texts = [
        text.into(),
        text.trim_end().into(),
        format!("\u{FEFF}{text}"),
        format!("\n\n{text}\n \n"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
    ];
    let wide = [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)];
    texts.into_iter().map(String::into_bytes).chain(wide).collect()
}

#[test]
fn documents_are_listed_in_both_orders_and_rank_back() {
    let kind = pets(PETS);
    for (flags, count) in [("", 14), (" --by-size", 14), (" --size 5", 8), (" --json", 14)] {
        let listed = hfrank(&format!("list {kind}{flags}"), "").text();
        let ranks = hfrank(&format!("rank {kind}{flags}"), &listed).text();
        assert!(ranks.lines().map(|rank| rank.parse::<u8>().unwrap()).eq(0..count), "{flags}");
        assert_eq!(hfrank(&format!("unrank {kind}{flags}"), ranks).text(), listed);
    }
    let second = |flags| hfrank(&format!("unrank {kind} 1{flags}"), "").text();
    assert_eq!(second(""), "{\"name\":\"Zoë\",\"toys\":[false]}\n");
    assert_eq!(second(" --by-size"), "{\"name\":\"a \\\"}\\\" #1\",\"toys\":[]}\n");
}

#[test]
fn a_schema_is_read_however_it_was_saved() {
    for api in saved(PETS) {
        assert_eq!(hfrank(&format!("count {}", pets(api)), "").text(), "14\n");
    }
    let name = file("") + "#1.json";
    std::fs::write(crate::scratch().join(&name), r#"{"enum": [1, 2], "a": {"const": 1}}"#).unwrap();
    assert_eq!(hfrank(&format!("count schema:@{name}"), "").text(), "2\n");
    assert_eq!(hfrank(&format!("count schema:@{name}#/a"), "").text(), "1\n");
}

#[test]
fn documents_are_read_as_jq_reads_them() {
    let (rank, first, second) = (
        format!("rank {}", pets(PETS)),
        r#"{"name":"Zoë","toys":[true]}"#,
        r#"{"toys":[],"name":"a \"}\" #1"}"#,
    );
    let pretty = |document: &str| document.replace('[', "[\n\n").replace(",\"", ",\n\t\"");
    for text in [
        format!("{first}\n{second}\n"),
        format!("{first}{second}\n"),
        format!("{}\n{}\n", pretty(first), pretty(second)),
        format!("{} {}\n", pretty(first), pretty(second)),
        format!("\x1E{first}\n\x1E{second}\n"),
        format!("{first}\u{FEFF}{second}\n"),
    ] {
        for input in saved(&text) {
            assert_eq!(hfrank(&rank, input).text(), "2\n7\n", "{text}");
        }
    }
    let scalars = r#"rank schema:{"enum":[null,-10,"a",true]}"#;
    assert_eq!(hfrank(scalars, "true -1e1\"a\"\"a\"null\n-10.0").text(), "3\n1\n2\n2\n0\n1\n");
    assert_eq!(hfrank(&format!("{rank} --header 1"), format!("{{\n{first}")).text(), "2\n");
    let table = format!("id,pet\n1,\"{}\"\n", first.replace('"', "\"\""));
    assert_eq!(hfrank(&format!("{rank} --columns pet"), table).text(), "2\n");
}

#[test]
fn a_bad_document_has_its_line_and_its_pointer() {
    let (rank, good) = (format!("rank {}", pets(PETS)), r#"{"name":"Zoë","toys":[]}"#);
    for (bad, words) in [
        (
            "{\n\"name\":\"Zoë\",\n\"toys\":[1]}",
            "line 2, column 1: at /toys/0: expected true or false",
        ),
        (r#" {"name":1,"name":1}"#, "line 2, column 2: at the root: a key is repeated"),
        ("{\n\"toys\":[],\n}", "line 4, column 1: JSON has no comma before"),
        ("{\"toys\":[]\n{\"toys\":[]}", "line 3, column 1: expected a comma"),
        ("{\"name\":\"Zo\n{}", "line 2, column 12: the JSON ends too early"),
        ("{'name':'Zoë'}", "only straight double quotes"),
        ("{\"name\":-Infinity}", "no NaN or Infinity"),
        ("{\"toys\":[True]}", "in lower case"),
        ("{\"toys\":\u{A0}[]}", "not a plain space"),
        ("{\"name\":\"Zoë \"}", "not in the `enum` (\"Zoë \")"),
        ("```json", "no Markdown fence"),
        ("// the rest", "no comments"),
        ("# the rest\n{}", "line 2, column 1: JSON has no comments"),
        ("name: Zoë", "line 2, column 1: this looks like YAML"),
        ("\"name\": Zoë", "looks like YAML"),
        ("# Pets\n\n- name: Zoë", "looks like YAML"),
        ("---\nname: Zoë", "looks like YAML"),
        ("[\n{}]", "take it apart with jq"),
        (&"[".repeat(100_000), "nested too deep"),
    ] {
        let outcome = hfrank(&rank, format!("{good}\n{bad}\n"));
        outcome.assert_fails(1, words);
        assert_eq!(outcome.stdout, b"0\n", "{bad}");
    }
    let cut = format!("{{\"toys\":[\n{}", format!("{good}\n").repeat(99));
    hfrank(&format!("{rank} --max-line-bytes 99"), cut)
        .assert_fails(1, "line 3, column 1: expected a comma");
    hfrank(&format!("{rank} {}", file(good)), "").assert_fails(1, "pass --input");
    hfrank(&rank, b"{\"name\":\"Zo\xEB\"}").assert_fails(1, "column 12: this is not UTF-8");
    hfrank(&format!("{rank} --max-line-bytes 9"), "[\n".repeat(9))
        .assert_fails(1, "--max-line-bytes");
}

#[test]
fn a_bad_schema_or_flag_names_its_cause() {
    let count = |text: &[u8]| format!("count schema:@{}", file(text));
    for (arguments, words) in [
        (count(PETS.as_bytes()), "name one schema"),
        (count(b"# Pets\nopenapi: 3.1.0\n"), "line 1, column 1: this looks like YAML"),
        (count(b"{\r\n \"enum\": [1 2]}"), "line 2, column 13: expected a comma"),
        (count(b"{\"const\": \"Zo\xEB\"}"), "not UTF-8"),
        (count(b"{\0}\0"), "UTF-16 with no byte-order mark"),
        (count(b""), "ends too early"),
        (
            count(br##"{"items": {"$dynamicRef": "#a"}}"##),
            "at /items/$dynamicRef: a dynamic reference is not supported",
        ),
        (count(b"{}") + "#/Pet", "nothing at this reference (#/Pet)"),
        (count(b"{}").replace('@', ""), "needs an @ before it"),
        ("count schema:@absent.json".into(), "cannot read absent.json"),
        ("count schema:{\"é\":x}".into(), "at character 6 of the schema"),
        ("count schema".into(), "schema:JSON or schema:@FILE"),
        ("count perm:3 --by-size".into(), "are for schema"),
        ("kinds --size 3".into(), "are for schema"),
        ("sample schema:{} --count 1".into(), "--below or --size"),
    ] {
        hfrank(&arguments, "").assert_fails(2, words);
    }
}

#[test]
fn a_schema_can_be_split_over_several_files() {
    let folder = super::scratch().join(file("") + ".d");
    let write = |name: &str, text: &[u8]| {
        let path = folder.join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, text).map(|()| path.display().to_string()).unwrap()
    };
    let main = write(
        "api/main.json",
        br#"{"$ref": "../shared/a%231.json", "$defs": {"n": {"enum": [1, 2]}}}"#,
    );
    let back = write("api/back.json", br#"{"$id": "urn:back", "const": 3}"#);
    let near = write(
        "api/near.json",
        br#"{"anyOf": [{"$ref": "main.json#/$defs/n"}, {"$ref": "urn:back"}]}"#,
    );
    for text in saved("{\n\"type\": \"boolean\",\n\"nullable\": true}\n") {
        let flags = format!("--ref {} --dialect openapi-3.0", write("shared/a#1.json", &text));
        assert_eq!(
            hfrank(&format!("list schema:@{main} {flags}"), "").text(),
            "null\nfalse\ntrue\n"
        );
    }
    assert_eq!(
        hfrank(&format!("list schema:@{near} --ref {main} --ref {back}"), "").text(),
        "1\n2\n3\n"
    );

    let (broken, twice) = (write("broken.json", b"{\n,"), write("twice.json", br#"{"a":1,"a":2}"#));
    for (arguments, cause) in [
        (format!("schema:@{main}"), "(../shared/a%231.json); supply it with --ref FILE"),
        (format!("schema:@{main} --ref {broken}"), &format!("error: {broken}: line 2, column 1")),
        (format!("schema:@{main} --ref {twice}"), "twice.json: at the root: a key is repeated"),
        ("schema:true --alphabet abc".into(), "one character class"),
        ("perm:3 --dialect draft4".into(), "are for schema kinds"),
    ] {
        let outcome = hfrank(&format!("count {arguments}"), "");
        assert!(outcome.status == Some(2) && outcome.stderr.contains(cause), "{}", outcome.stderr);
    }
}
