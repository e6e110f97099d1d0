//! Tests the syntax, order, counts, errors, warnings and limits of `Strings`.

use hf_enum::Enumerate;
use hf_strings::*;
use hf_testkit::allocation::{no_allocation, within_bytes};
use hf_testkit::expect::{advised_steps, fault, limit, nat, power_of_two};
use hf_types::Ranked;

fn strings(pattern: &str) -> Strings {
    Strings::matching(pattern).unwrap()
}

fn all(pattern: &str) -> Vec<String> {
    strings(pattern).values::<u64>(..).unwrap().collect::<Result<_>>().unwrap()
}

#[test]
fn random_patterns_agree_with_the_model() {
    hf_testkit::verify::assert_agrees_with(hf_testkit::model::strings::MODELS);
}

#[test]
fn values_from_other_programs() {
    let rows = hf_testkit::vectors::FAMILIES.lines().filter_map(|row| row.strip_prefix("regex:"));
    let check = |row: &&str| {
        let [pattern, rank, value] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let (kind, text) = (strings(pattern), value.trim_matches('"'));
        match (rank, value) {
            ("count", "infinite") => assert_eq!(kind.count::<Nat>(), Err(Error::Infinite)),
            ("count", _) => assert_eq!(kind.count(), Ok(nat(value)), "{row}"),
            _ => assert_eq!(
                (kind.unrank(&nat(rank)), kind.rank(text)),
                (Ok(text.into()), Ok(nat(rank)))
            ),
        }
    };
    assert_eq!(rows.inspect(check).count(), 54);
}

#[test]
fn no_class_depends_on_unicode() {
    for (pattern, count) in [
        (".", 95),
        ("(?s).", 95),
        (r"\d", 10),
        (r"(?u)\w", 63),
        (r"(?-u)\s", 6),
        (r"\D", 85),
        (r"\S", 94),
        ("[[:^alpha:]]", 43),
        ("[^é]", 95),
        ("(?i)[^k]", 93),
        // Unicode case folding would add the Kelvin sign and the long s.
        ("(?i)ks", 4),
        ("(?i)é", 1),
        ("a(?i)b|c", 4),
        ("((?i)a)b", 2),
        ("(?i)a(?-i:b)c", 4),
        ("(?x) a b # c", 1),
        (r"[\x00-\x{10FFFF}]", 0x110000 - 0x800),
        ("", 1),
        ("[a&&b]", 0),
        ("[a&&b]x*", 0),
        ("^a|(^b|^c$)$", 3),
        (r"(?i)\Aa\z", 2),
    ] {
        assert_eq!(strings(pattern).count::<u64>(), Ok(count), "{pattern}");
    }
}

#[test]
fn a_pattern_is_refused_at_its_byte() {
    for (pattern, reason, offset) in [
        (r"é\pL", r"\p{…}", 2),
        (r"[a\p{Greek}]", r"\p{…}", 2),
        (r"a\b", "word boundary", 1),
        (r"\<a", "word boundary", 0),
        ("a$b", "at the end", 1),
        ("a(^b)", "at the start", 2),
        ("(^a)+", "at the start", 1),
        (r"(?-u)\xFF", "a byte", 5),
        ("ab(c", "not closed", 2),
        ("a{3,2}", "ends before", 1),
        (r"a\Zb", "at the end", 1),
        (r"a[\Z]", "not allowed in a class", 2),
        (r"a\q", "no such escape", 1),
        ("a{9999999999}", "32 bits", 2),
        ("a{,}b{,2}c{}", "expected a count", 11),
        ("{,}", "nothing to repeat", 0),
        (r"(a)\1", "backreference", 3),
        ("a(?=b)", "look-ahead belongs at the start", 1),
        ("(?=b)a|b", "part of an alternative", 0),
        ("(?=(?!b))a", "inside another look-ahead", 3),
        ("(?=b)?a", "repeated or optional", 0),
        ("(?=a)(?<!b)a", "look-behind", 5),
        ("(?<=b)a", "look-behind", 0),
        (&("(".repeat(300) + &")".repeat(300)), "deeply", 250),
    ] {
        let (why, position) = fault(Strings::matching(pattern));
        assert!(why.to_string().contains(reason) && position == Some(offset), "{pattern}: {why}");
    }
}

#[test]
fn a_string_is_refused_at_its_byte() {
    let kind = strings("é[0-9]+x").with_lengths(4..=5);
    for (text, offset) in
        [("é1a", 3), ("e", 0), ("é12", 4), ("é1x", 4), ("é1234x", 6), ("é12xx", 5)]
    {
        assert_eq!(fault(kind.rank::<u64>(text)).1, Some(offset), "{text}");
    }
}

#[test]
fn iteration_gives_each_string_once_and_in_order() {
    assert_eq!(all("(a|ab)(c|bc)?"), ["a", "ab", "ac", "abc", "abbc"]);
    assert_eq!(all("[~-\u{80}]b?"), ["~", "\x7F", "\u{80}", "~b", "\x7Fb", "\u{80}b"]);
    let numbers = Vec::from_iter((0..=255).map(|number: u8| number.to_string()));
    assert_eq!(all(r"25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d"), numbers);

    let (kind, mut text, mut steps) = (strings(r"\d\d|[1-3]x|9y+"), String::new(), 0);
    kind.unrank_into(&0u64, &mut text).unwrap();
    while kind.advance::<u64>(&mut text) {
        steps += 1;
    }
    assert_eq!((steps, &*text), (103, "9y"));
}

#[test]
fn an_infinite_language_grows_its_table_as_far_as_it_is_asked() -> Result<()> {
    // With a 1 put in front, each binary string is its rank plus 1, written in binary.
    let (bits, rank) = (strings("[01]*"), power_of_two(3000) + 4u64);
    let text = "0".repeat(2997) + "101";
    let clones = [(); 4].map(|()| bits.clone());
    let found = std::thread::scope(|scope| {
        clones
            .each_ref()
            .map(|kind| scope.spawn(|| kind.unrank(&rank)))
            .map(|job| job.join().unwrap())
    });
    assert_eq!(found, [(); 4].map(|()| Ok(text.clone())));
    assert_eq!((bits.rank(&text), bits.rank::<u128>(&text)), (Ok(rank), Err(Error::Overflow)));
    assert_eq!(bits.with_lengths(3..5).count(), Ok(24u64));
    assert_eq!(bits.with_lengths(3..).unrank(&9u64)?, "0001");
    assert_eq!(bits.with_lengths(..=usize::MAX).unrank(&2u64)?, "1");
    assert_eq!(strings("(aaa)*").unrank(&1000u64)?.len(), 3000);
    assert_eq!(strings("[ACGT]{10000}").count(), Ok(power_of_two(20_000)));
    assert_eq!(strings("a{2}").with_lengths(usize::MAX..).unrank(&0u64), Err(Error::OutOfRange));
    no_allocation(&bits);
    Ok(())
}

#[test]
fn what_explodes_is_refused_within_the_limit() {
    const STEPS: u64 = 1 << 20;

    let refused = |kind: Strings, rank: u64| {
        let kind = kind.with_limits(Limits::DEFAULT.with(Limit::Table, STEPS));
        limit(within_bytes(12 * STEPS, || kind.unrank(&rank)))
    };
    for pattern in ["[ab]*a[ab]{40}", "a{1000}{1000}{1000}", "(a?){9000}a{9000}"] {
        assert_eq!(refused(strings(pattern), 0), Some(Limit::Table), "{pattern}");
    }
    assert_eq!(refused(strings("a*"), 10u64.pow(18)), Some(Limit::Table));
    assert_eq!(refused(strings("a*").with_lengths(usize::MAX..), 0), Some(Limit::Table));
    let short = strings("a*").with_limits(Limits::DEFAULT.with(Limit::Elements, 9));
    assert_eq!([9u64, 10].map(|rank| limit(short.unrank(&rank))), [None, Some(Limit::Elements)]);
}

#[test]
fn a_field_goes_by_a_pattern() {
    #[derive(Debug, PartialEq, Ranked)]
    struct Seat {
        #[ranked(with = strings("[A-F][1-9]"))]
        place: String,
        is_taken: bool,
    }

    assert_eq!(Seat::count(), Ok(108u64));
    assert_eq!(Seat::unrank(&21u64), Ok(Seat { place: "B2".into(), is_taken: true }));
    let error = Seat { place: "B0".into(), is_taken: false }.rank::<u64>().unwrap_err();
    assert!(error.to_string().ends_with("(at byte 1) in the field Seat.place"), "{error}");
}

#[test]
fn a_field_that_does_not_fit_its_kind_has_no_count() {
    use hf_types::{MixedRadix, Permutations};

    #[derive(Ranked)]
    struct Bytes(#[ranked(with = strings("[aé]"))] Vec<u8>);
    #[derive(Ranked)]
    struct Text(#[ranked(with = Permutations::of(3))] String);
    #[derive(Ranked)]
    struct Long(#[ranked(with = Permutations::of(3))] [u8; 4]);
    #[derive(Ranked)]
    struct Narrow(#[ranked(with = MixedRadix::of([300]))] [u8; 1]);

    for count in [Bytes::count::<u64>(), Text::count(), Long::count(), Narrow::count()] {
        assert!(count.unwrap_err().to_string().contains("the field and its kind differ"));
    }
}

#[test]
fn the_largest_length_is_over_the_limit() {
    let longest = strings("a*").with_lengths(usize::MAX..=usize::MAX);
    assert_eq!(limit(longest.count::<u64>()), Some(Limit::Table));
    assert_eq!(strings("a?").with_lengths(..=usize::MAX).count(), Ok(2u64));
    let empty = strings("a*").with_lengths(usize::MAX..usize::MAX);
    assert_eq!((empty.count(), empty.unrank(&0u64)), (Ok(0u64), Err(Error::OutOfRange)));
    assert_ne!(empty.with_lengths(..usize::MAX), empty.with_lengths(..=usize::MAX));
}

/// The expected strings are those that Python's `re.fullmatch` accepts.
#[test]
fn an_open_start_of_a_repeat_and_the_end_of_the_text_are_as_in_python() {
    assert_eq!(all("a{,3}"), ["", "a", "aa", "aaa"]);
    assert_eq!(all("(ab){,1}?c{,0}"), ["", "ab"]);
    assert_eq!(all(r"(?=.{,2}\Z)a{,}b{,}?"), ["", "a", "b", "aa", "ab", "bb"]);
    assert_eq!(all(r"ab\Z|\\Z|[{,}]"), [",", "{", "}", r"\Z", "ab"]);
    assert_eq!(all(r"(?=a\Z)a\n?"), ["a"]);
}

#[test]
fn recursion_and_a_posix_class_with_no_class_around_it_have_a_note() {
    assert_eq!(all(r"a|\((?R)\)"), ["a", "()"]);
    assert!(strings(r"a|\((?R)\)").note().unwrap().starts_with("(?R) at character 5 "));
    assert!(strings("é[:digit:]").note().unwrap().starts_with("[:digit:] at character 2 "));
    let optional = Strings::matching(r"\((?R)?\)").unwrap_err();
    assert!(optional.to_string().contains("cannot be recursive"), "{optional}");
    for pattern in ["(?R)a", "a(?mR)b", "a(?R:b)", "[[:digit:]]", "[:abc:]", r"\(?R"] {
        assert_eq!(strings(pattern).note(), None, "{pattern}");
    }
}

/// Returns the rank of a phrase among the phrases of its length, by a recurrence that does not use
/// the automaton.
fn rank_of_phrase(text: &str) -> Nat {
    // `ends[n]` counts the ways to add `n` characters after a letter, and `words[n]` counts the
    // ways that use no space.
    let (mut ends, mut words) = (vec![Nat::from(1u64), 26u64.into()], vec![Nat::from(1u64)]);
    for left in 2..=text.len() {
        ends.push((&ends[left - 1] + &ends[left - 2]) * 26);
        words.push(&words[left - 2] * 26);
    }
    let mut rank = Nat::default();
    for (i, byte) in text.bytes().enumerate().filter(|&(_, byte)| byte != b' ') {
        let (before, left) = (&text[..i], text.len() - i - 1);
        let spaceless = if before.contains(' ') { &Nat::default() } else { &words[left] };
        rank += (&ends[left] - spaceless).unwrap() * u64::from(byte - b'a');
        if left > 0 && before.ends_with(char::is_alphabetic) {
            rank += &ends[left - 1] * 26;
        }
    }
    rank
}

#[test]
fn long_strings_where_the_leading_limbs_cannot_tell() {
    let phrases = strings("([a-z]+ )+[a-z]+").with_lengths(300..=300);
    let prose = "sphinx of black quartz judge my vow ".repeat(9);
    for (length, filler) in (1..290).flat_map(|length| [(length, "a "), (length, "z")]) {
        let mut text = prose[..length].trim_end().to_owned() + " " + &filler.repeat(300);
        text.replace_range(299.., &filler[..1]);
        let rank = rank_of_phrase(&text);
        assert_eq!(phrases.rank(&text).as_ref(), Ok(&rank), "{text}");
        assert_eq!(phrases.unrank(&rank), Ok(text));
    }
}

fn steps(allowed: u64) -> Limits {
    Limits::DEFAULT.with(Limit::Table, allowed)
}

#[test]
fn one_state_with_many_targets_is_given_up_within_the_limit() {
    const STEPS: u64 = 1 << 22;

    let optional = String::from_iter(('一'..).take(5000).flat_map(|one| [one, '?']));
    let kind = strings(&optional).with_limits(steps(STEPS));
    assert_eq!(advised_steps(within_bytes(STEPS, || kind.count::<Nat>())), None);
}

#[test]
fn an_automaton_has_no_figure_even_once_it_is_built() {
    let kind = strings("[ab]*a[ab]{9}").with_lengths(10..=10);
    let refused = || advised_steps((&kind).with_limits(steps(10_000)).count::<u64>());
    assert_eq!([refused(), refused()], [None; 2]);
    assert_eq!((kind.count(), refused()), (Ok(512u64), None));
}

#[test]
fn a_pattern_has_at_most_eight_mebibytes() {
    let longest = format!("(?x)a|b#{}", " ".repeat((8 << 20) - 8));
    assert_eq!(all(&longest), ["a", "b"]);
    for (pattern, offset) in [
        (longest + " ", 8 << 20),
        ("word|".repeat(8 << 20), 8 << 20),
        ("語".repeat(3 << 20), 8388606),
    ] {
        let (why, position) = fault(within_bytes(1024, || Strings::matching(&pattern)));
        assert!(why.to_string().contains("8 MiB") && position == Some(offset), "{why}");
    }
}

#[test]
fn a_plain_list_of_words_is_read_in_little_memory() {
    assert_eq!(all("b|é-&~ #||ab|b|a"), ["", "a", "b", "ab", "é-&~ #"]);
    let words = Vec::from_iter((10_000_000..10_020_000).map(|number: u32| number.to_string()));
    let list = words.join("|");
    let kind = within_bytes(30 * list.len() as u64, || strings(&list));
    let listed = kind.with_limits(steps(1 << 30)).values::<u64>(..).unwrap();
    assert_eq!(listed.collect::<Result<Vec<_>>>(), Ok(words));
}

/// Checks that `call` fails under a low limit before it builds a table, and that it returns
/// `expected` under the limit that the error suggests.
#[track_caller]
fn advice_works<T: PartialEq + std::fmt::Debug>(
    kind: &Strings,
    call: impl Fn(&Strings, &Limits) -> Result<T>,
    expected: T,
) {
    let refused = || advised_steps(within_bytes(1 << 15, || call(kind, &steps(100_000))));
    let figure = refused().unwrap();
    // The suggested limit is within 2% of what is needed, and does not depend on how many rows have
    // already been built.
    assert_eq!(advised_steps(call(kind, &steps(figure - figure / 50))), Some(figure));
    assert_eq!(call(kind, &steps(figure)), Ok(expected));
    assert_eq!(refused(), Some(figure));
}

#[test]
fn a_table_is_refused_before_it_is_built_with_a_limit_that_works() {
    let count = |kind: &Strings, limits: &Limits| kind.count_within::<Nat>(limits);
    advice_works(&strings("[ACGT]*").with_lengths(3000..=3000), count, power_of_two(6000));
    advice_works(&strings("(ab|c)*d").with_lengths(..=3000), count, {
        // A sum of Fibonacci numbers is one short of a later one.
        let ones = (Nat::from(1u64), Nat::from(1u64));
        ((0..3000).fold(ones, |(a, b), _| (b.clone(), a + b)).1 - 1u64).unwrap()
    });

    let (text, rank) = ("0".repeat(3997) + "101", power_of_two(4000) + 4u64);
    advice_works(&strings("[01]*"), |kind, limits| kind.rank_within(&text, limits), rank.clone());
    for (kind, rank, expected) in [
        (strings("[01]*"), rank, text.clone()),
        (strings("[01]*").with_lengths(4000..), 5u64.into(), text.clone()),
        (strings("(aaa)*").with_lengths(3000..), 1000u64.into(), "a".repeat(6000)),
    ] {
        advice_works(&kind, |kind, limits| kind.with_limits(*limits).unrank(&rank), expected);
    }
}

#[test]
fn a_table_that_is_too_long_to_foresee_has_no_figure() {
    let endless = strings("a*").with_limits(steps(1 << 20));
    assert_eq!(advised_steps(within_bytes(1 << 15, || endless.unrank(&u64::MAX))), None);
    let raised = strings("a*").with_lengths(..1 << 30).with_limits(steps(1 << 34));
    assert_eq!(advised_steps(within_bytes(1 << 15, || raised.count::<u64>())), None);
}

#[test]
fn an_operator_with_no_class_after_it_has_a_note() {
    for (pattern, start) in [
        ("[!@#$%^&&*]", "&& at character 8 "),
        ("[+--]", "-- at character 3 "),
        ("é[a~~b]", "~~ at character 4 "),
        ("[a&&]", "&& at character 3 "),
        (r"[\w--\d]", "-- at character 4 "),
        ("[a--b[c]]", "-- at character 3 "),
        ("[a&&[b]--c]", "-- at character 8 "),
        ("[a&&[b~~c]]", "~~ at character 7 "),
        ("x|([a[b&&c]])+[a--b]", "&& at character 8 "),
        ("(?x)[a -- b]", "-- at character 8 "),
    ] {
        let note = strings(pattern).note().expect(pattern);
        assert!(note.starts_with(start), "{pattern}: {note}");
    }
    for pattern in [
        "a&&b--c~~d",
        "[a-z&&[^aeiou]]",
        "[a-z--[:xdigit:]]",
        "[a~~[b][c]]",
        "(?x)[a && [b]]",
        r"[!\&&*]",
        r"[+-\-]",
        r"[~\~]",
        "[--a]",
        r"\[a&&b]",
    ] {
        assert_eq!(strings(pattern).note(), None, "{pattern}");
    }
}

#[test]
fn a_rule_for_passwords_works_as_pasted() -> Result<()> {
    // Count the strings without `aa`, split by whether they end in `a`. Then subtract the strings
    // with no digit and the strings with no letter.
    let without_aa = |others: u64| (0..8).fold((1, 0), |(free, a), _| ((free + a) * others, free));
    let total = |(free, a): (u64, u64)| free + a;
    let passwords = strings(r"^(?=.*[a-z])(?=.*\d)(?!.*aa)[a-z\d]{8}$");
    assert_eq!(passwords.count(), Ok(total(without_aa(35)) - total(without_aa(25)) - 10u64.pow(8)));
    assert_eq!(passwords.unrank(&0u64)?, "0000000a");
    assert!(passwords.rank::<u64>("0000aa00").is_err());
    assert_eq!(strings("^(?:((?=.*b)[ab]{2})a)$").count(), Ok(3u64));
    assert_eq!(strings("(?=.{2,3}$)(?!b)[ab]*").count(), Ok(6u64));
    assert_eq!(strings("[(?=](?:[(?!-/])").count(), Ok(3 * 16u64));
    Ok(())
}

#[test]
fn a_product_that_explodes_is_refused() {
    let letters = String::from_iter(('a'..='z').map(|letter| format!("(?=.*{letter})")));
    let kind = strings(&(letters + "[a-z]*"));
    assert_eq!(
        limit(kind.with_limits(Limits::DEFAULT.with(Limit::Table, 1 << 22)).unrank(&0u64)),
        Some(Limit::Table)
    );
    assert!(fault(Strings::matching(&"(?=a)".repeat(100_000))).0.to_string().contains("too many"));
}

#[test]
#[ignore = "needs Python; CI runs it"]
fn random_look_aheads_mean_what_they_do_in_python() -> Result<()> {
    use std::io::Write;
    use std::process::{Command, Stdio};

    let mut random = hf_testkit::random::Random::new(1);
    let mut pick = |all: &'static str| {
        let all = Vec::from_iter(all.split(' '));
        all[random.subset(all.len(), 1)[0]]
    };
    let mut pattern = || {
        let mut text = [pick("  (?i) (?s) (?m)"), pick(" ^")].concat();
        for _ in 0..pick("1 11 111").len() {
            text.extend([pick("(?= (?!"), pick("  ^")]);
            for _ in 0..pick(" 1 11 111").len() {
                text.extend([
                    pick(r"a b é . . \d \W \S \n [^a] [^\n1] (a|bb) (?:.a)"),
                    pick("  * + ? {2} *?"),
                ]);
            }
            text.extend([pick(r"   $ \z |a $|b $$ $\z \z|a$"), ")"]);
        }
        text + pick(r"[\n1Aabé]{0,4} [\n1Aabé]{0,4}$ (?-i:[aé\n]{1,3}b?) (?-i:a|1b|\n)")
            .replace(r"[\n1Aabé]", r"(?-i:[\n1Aabé])")
            .as_str()
    };
    let patterns = Vec::from_iter((0..3000).map(|_| pattern()));

    let mut python = Command::new("python3");
    python.args(["-X", "utf8", "-c", include_str!("look_aheads.py")]);
    let mut python = python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    python.stdin.take().unwrap().write_all(patterns.join("\n").as_bytes()).unwrap();
    let printed = String::from_utf8(python.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(printed.lines().count(), patterns.len());
    for (pattern, expected) in patterns.iter().zip(printed.lines()) {
        let listed = strings(pattern).values::<u64>(..)?.collect::<Result<Vec<_>>>()?;
        assert_eq!(format!("{:?}", listed.join("/")), expected, "{pattern}");
    }
    Ok(())
}
