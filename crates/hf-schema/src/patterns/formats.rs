//! The formats of strings, each as two patterns in the syntax of hf-strings.
//!
//! Every string of the *listed* pattern is valid, and it is the whole format or a subset that has
//! the usual values. Every valid string matches the *loose* pattern, which decides that a string
//! fails the format, as `not` and `oneOf` need. A string between the two is left out.
//!
//! The patterns follow the grammars of the RFCs that JSON Schema names. They define ranks, so they
//! can never change.

use alloc::{boxed::Box, string::String};
use hf_bits::Result;
use hf_strings::internal_dfa::Dfa;
use once_cell::race::OnceBox;

struct Definition {
    names: &'static [&'static str],
    /// The first draft in which a validator checks the format.
    since: u16,
    listed: &'static str,
    loose: Option<&'static str>,
    longest: u64,
}

const fn define(names: &'static [&'static str], since: u16, listed: &'static str) -> Definition {
    Definition { names, since, listed, loose: None, longest: u64::MAX }
}

impl Definition {
    const fn within(self, loose: &'static str) -> Self {
        Self { loose: Some(loose), ..self }
    }
}

const NEVER_CHECKED: u16 = u16::MAX;

const EMAIL: &str = r"(?=[^@]{1,64}@)<atom>(\.<atom>)*@(<label>\.)+[A-Za-z]{2,63}";
const URI: &str = "<scheme>(<rooted>|<path>+(/<path>*)*)<ending>";
const REFERENCE: &str =
    "(<scheme>(<rooted>|<path>+(/<path>*)*)|<rooted>|(<plain>|@)+(/<path>*)*)<ending>";

const FORMATS: [Definition; 22] = [
    // Python's validators and its `datetime` have no year 0, and it would come first.
    define(&["date"], 7, "(?!0000)<date>").within("<date>"),
    define(&["time"], 7, "<time>").within(r"\d\d:\d\d:\d\d<any>*"),
    define(&["date-time"], 4, "(?!0000)<date>T<time>").within(r"<date><any>\d\d:\d\d:\d\d<any>*"),
    define(&["duration"], 2019, r"P((\d+D|\d+M(\d+D)?|\d+Y(\d+M(\d+D)?)?)(<span>)?|<span>|\d+W)")
        .within(r"[Pp][\dTt]<any>*"),
    define(&["uuid"], 2019, "<uuid>").within("<uuid>"),
    define(&["ipv4"], 4, "<ipv4>").within(r"\d+(\.\d+){3}"),
    define(&["ipv6"], 4, "<ipv6>").within("([[:xdigit:]]*:){2}[[:xdigit:]:.]*"),
    Definition { longest: 253, ..define(&["hostname"], 4, "<hostname>").within(r"[\w.-]+") },
    Definition {
        longest: 253,
        ..define(&["idn-hostname"], 7, "<hostname>").within(r"([\w.-]|<wide>)+")
    },
    Definition { longest: 254, ..define(&["email"], 4, EMAIL).within("<any>+@<any>+") },
    Definition { longest: 254, ..define(&["idn-email"], 7, EMAIL).within("<any>+@<any>+") },
    define(&["uri"], 4, URI).within("<scheme>[!-~]*"),
    define(&["iri"], 7, URI).within("<scheme>([!-~]|<wide>)*"),
    define(&["uri-reference"], 6, REFERENCE).within("[!-~]*"),
    define(&["iri-reference"], 7, REFERENCE).within("([!-~]|<wide>)*"),
    define(
        &["uri-template"],
        6,
        r"([!#$&(-;=?-\[\]_a-z~]|<escape>|\{[+#./;?&]?<variable>(,<variable>)*\})*",
    )
    .within("([!-~]|<wide>)*"),
    define(&["json-pointer"], 6, "<pointer>").within("(/<any>*)?"),
    define(&["relative-json-pointer"], 7, r"(0|[1-9]\d*)(#|<pointer>)").within(r"\d<any>*"),
    define(&["regex"], 7, r"<branch>(\|<branch>)*"),
    // The format of OpenAPI, and three names that no schema can use, for `contentEncoding` and
    // `contentMediaType`. The last is `{}`, `[]` and `null` in Base64.
    define(
        &["byte", "\0base64"],
        NEVER_CHECKED,
        "(<64>{4})*(<64>[AQgw]==|<64>{2}[AEIMQUYcgkosw048]=)?",
    ),
    define(
        &["\0json"],
        NEVER_CHECKED,
        r"<scalar>|\[(<scalar>(, ?<scalar>)*)?\]|\{(<text>: ?<scalar>)?\}",
    ),
    define(&["\0base64 json"], NEVER_CHECKED, "e30=|W10=|bnVsbA=="),
];

/// The rules that the patterns refer to. A rule can refer to those after it.
const RULES: &[(&str, &str)] = &[
    ("<any>", r"[\x00-\x{10ffff}]"),
    ("<wide>", r"[\x{80}-\x{10ffff}]"),
    ("<64>", "[A-Za-z0-9+/]"),
    // RFC 3339, without leap seconds, lowercase letters, or more than nine digits of a fraction.
    (
        "<date>",
        r"\d{4}-((0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)|(\d\d<fours>|(00|<fours>)00)-02-29",
    ),
    ("<fours>", "0[48]|[2468][048]|[13579][26]"),
    ("<time>", r"<clock>:[0-5]\d(\.\d{1,9})?(Z|[+-]<clock>)"),
    ("<clock>", r"([01]\d|2[0-3]):[0-5]\d"),
    ("<span>", r"T(\d+H(\d+M(\d+S)?)?|\d+M(\d+S)?|\d+S)"),
    ("<uuid>", "[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}"),
    // RFC 3986. An IPv6 host has eight groups, or at most seven with `::`, of which at most four are
    // on each side.
    ("<scheme>", "[A-Za-z][A-Za-z0-9+.-]*:"),
    (
        "<rooted>",
        r"//((<plain>|:)*@)?(<plain>*|\[<host6>\])(:\d*)?(/<path>*)*|(/(<path>+(/<path>*)*)?)?",
    ),
    (
        "<host6>",
        "<h>(:<h>){7}|(<h>(:<h>){0,2})?::(<h>(:<h>){0,3})?|<h>(:<h>){3}::(<h>(:<h>){0,2})?",
    ),
    ("<ending>", r"(\?(<path>|[/?])*)?(#(<path>|[/?])*)?"),
    ("<path>", "<plain>|[:@]"),
    ("<plain>", r"[\w.~!$&'()*+,;=-]|<escape>"),
    ("<variable>", r"<letter>+(\.<letter>+)*(\*|:[1-9]\d{0,3})?"),
    ("<letter>", r"\w|<escape>"),
    ("<escape>", "%[[:xdigit:]]{2}"),
    (
        "<ipv6>",
        "((<h>:){6}|::(<h>:){5}|<h>?::(<h>:){4}|((<h>:)?<h>)?::(<h>:){3}|((<h>:){0,2}<h>)?::(<h>:){2}\
        |((<h>:){0,3}<h>)?::<h>:|((<h>:){0,4}<h>)?::)(<h>:<h>|<ipv4>)\
        |((<h>:){0,5}<h>)?::<h>|((<h>:){0,6}<h>)?::",
    ),
    ("<h>", "[[:xdigit:]]{1,4}"),
    ("<ipv4>", r"<octet>(\.<octet>){3}"),
    ("<octet>", r"25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d"),
    ("<hostname>", r"<label>(\.<label>)*"),
    // RFC 1123. A label with `--` as its third and fourth characters is reserved for Punycode.
    (
        "<label>",
        "<alnum>(<inner>{0,2}<alnum>|<inner>(<alnum><inner>|-<alnum>)<inner>{0,58}<alnum>)?",
    ),
    ("<inner>", "[A-Za-z0-9-]"),
    ("<alnum>", "[A-Za-z0-9]"),
    ("<atom>", r"[\w!#$%&'*+/=?^`{|}~-]+"),
    ("<pointer>", "(/([^~/]|~[01])*)*"),
    // A regular expression whose groups are not nested, and whose ranges are whole alphabets.
    ("<branch>", r"\^?((<single>|\((\?:)?<piece>*(\|<piece>*)*\))<repeat>)*\$?"),
    ("<piece>", "<single><repeat>"),
    ("<repeat>", r"([*+?]\??|\{([1-9]?\d,?|<counts>)\})?"),
    (
        "<counts>",
        r"0,\d|1,[1-9]|2,[2-9]|3,[3-9]|4,[4-9]|5,[5-9]|6,[6-9]|7,[7-9]|8,[89]|9,9|\d,[1-9]\d",
    ),
    (
        "<single>",
        r##"[\w !"#%&',./:;<=>@~-]|<quoted>|\[\^?(a-z|A-Z|0-9|[\w %+,./:@]|<quoted>)+-?\]"##,
    ),
    ("<quoted>", r"\\[DSWdnstw$()*+./?\[\\\]^{|}]"),
    ("<scalar>", r"null|true|false|0|-?[1-9]\d{0,8}|<text>"),
    ("<text>", r#""[^"\\]*""#),
];

/// The automata of the listed and the loose patterns, which all schemas share.
static AUTOMATA: [[OnceBox<Dfa>; 2]; FORMATS.len()] = [const { [const { OnceBox::new() }; 2] }; _];

/// A format that has a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Format {
    index: usize,
    /// Whether a string that does not match the loose pattern is sure to be invalid.
    pub(crate) is_refutable: bool,
}

impl Format {
    /// Returns the format of this name in this draft, or `None` if it is unknown.
    pub(crate) fn named(name: &str, draft: u16) -> Option<Self> {
        let index = FORMATS.iter().position(|format| format.names.contains(&name))?;
        let Definition { since, loose, .. } = &FORMATS[index];
        Some(Self { index, is_refutable: *since <= draft && loose.is_some() })
    }

    /// Returns the format that stands for `contentEncoding` and `contentMediaType`.
    pub(crate) fn of_content(is_base64: bool, is_json: bool) -> Option<Self> {
        let name = [["", "\0json"], ["\0base64", "\0base64 json"]];
        Self::named(name[usize::from(is_base64)][usize::from(is_json)], 0)
    }

    /// Returns the greatest length of a valid string, or `u64::MAX`.
    pub(crate) fn longest(self) -> u64 {
        FORMATS[self.index].longest
    }

    /// Returns the automaton of the listed pattern, or of the loose one.
    pub(crate) fn automaton(self, is_loose: bool) -> Result<Dfa> {
        let Definition { listed, loose, .. } = &FORMATS[self.index];
        let build = || {
            let pattern = String::from(loose.filter(|_| is_loose).unwrap_or(listed));
            let expand = |text: String, (name, rule): &(&str, &str)| {
                text.replace(name, &["(", rule, ")"].concat())
            };
            Dfa::matching(&RULES.iter().fold(pattern, expand), &mut 0)
                .map(|it| Box::new(it.minimised()))
        };
        AUTOMATA[self.index][usize::from(is_loose)].get_or_try_init(build).cloned()
    }
}
