//! Tests the parsing, printing and dispatch of kinds that are chosen by name.
//!
//! The ranks themselves are checked in each kind's own crate, whose tests compare `AnyKind` with
//! the naive model in `hf-testkit`.

use hf_kinds::rand_core::SeedableRng;
use hf_kinds::{
    AnyKind, AnyValue, CATALOGUE, Draw, Enumerate, Error, Fault, Limit, Nat, Natural, Notation,
    ParallelIterator, Ranking, Result,
};
use hf_testkit::allocation::no_allocation;
use hf_testkit::expect::{fault, limit, power_of_two};
use std::collections::HashSet;

fn kind(text: &str) -> AnyKind {
    text.parse().unwrap()
}

#[test]
fn every_entry_has_a_model_and_one_without_is_reported() {
    let models = hf_testkit::model::all();
    assert_eq!(hf_testkit::verify::without_model(models.clone()), [""; 0]);
    let all_but_one = models.filter(|model| model.form != "comb:N,K");
    assert_eq!(hf_testkit::verify::without_model(all_but_one), ["comb:N,K"]);
}

#[test]
fn every_entry_parses_and_prints_back() {
    let mut kinds = HashSet::new();
    for entry in CATALOGUE {
        let text = hf_testkit::model::example(entry.form());
        let after = if entry.takes_lengths() || entry.name() == "schema" { "" } else { " " };
        // The keys in the JSON of a space are case-sensitive.
        let shouted = match text.strip_prefix("space") {
            Some(json) => format!("SPACE{json}"),
            None => text.to_uppercase(),
        };
        let found = kind(&format!(" {}{after}", shouted.replace(',', ", ")));
        let has_parts = ["partition", "composition"].contains(&entry.name());
        assert_eq!(found.with_parts(2..).is_ok(), has_parts || entry.name() == "setpartition");
        assert_eq!(found.with_parts_among([2, 5]).is_ok(), has_parts);
        assert_eq!(found.distinct().is_ok(), entry.name() == "partition");
        let takes_lengths = entry.takes_lengths() || has_parts && !entry.form().ends_with('K');
        assert_eq!(found.with_lengths(2..=3).is_ok(), takes_lengths);
        if let Some(bounded) = found.with_lengths(2..=3).ok().filter(|_| !has_parts) {
            assert_eq!(
                (kind(&bounded.to_string()), bounded.count()),
                (bounded.clone(), Ok(1100u64))
            );
            assert!(kinds.insert(bounded));
        }
        assert_eq!((found.to_string(), found.entry().form()), (text, entry.form()));
        assert_eq!(found.with_atoms(3).is_ok(), entry.takes_atoms());
        if let Ok(with_atoms) = found.with_atoms(3) {
            assert_eq!(kind(&with_atoms.to_string()), with_atoms);
            assert!(kinds.insert(with_atoms));
        }
        assert!(kinds.insert(found));
    }
}

#[test]
fn text_that_is_no_kind_is_refused_at_its_byte() {
    for (text, reason, offset) in [
        ("", "no such kind", Some(0)),
        ("prem:5", "no such kind", Some(0)),
        ("comb:5", "write it as comb:N,K", Some(0)),
        ("product", "write it as product:A,B,...", Some(0)),
        ("comb:5, 2x", "expected a digit", Some(9)),
        ("comb:5,", "expected a digit", Some(7)),
        ("hfs --atoms -1", "negative", Some(12)),
        ("set --atoms 1", "only a tree kind", None),
        ("regex:a(", "not closed", Some(7)),
        ("schema", "write it as schema:JSON", Some(0)),
        ("schema --size:{}", "write it as schema:JSON", Some(0)),
        ("schema --size x:{}", "expected a digit", Some(14)),
        ("schema:@pet.json", "only the command reads a file", Some(7)),
        ("schema:{\"enum\":[1,]}", "no comma before", Some(18)),
        ("set --length 3", "only a pattern", None),
        ("partition:9,3 --length 3", "only a pattern", None),
        ("composition:9 --distinct", "only a partition", None),
        ("partition:9 --parts 1-x", "expected a digit", Some(22)),
        ("partition:9 --size 3", "expected --atoms", Some(14)),
        ("hfs --atoms 1 --atoms 2", "more than once", Some(16)),
        ("partition:9 --distinct 3", "takes no value", Some(14)),
        ("tuple:0", "at least one element", None),
    ] {
        let (why, position) = fault(text.parse::<AnyKind>());
        assert!(
            why.to_string().contains(reason) && position == offset,
            "{text}: {why} {position:?}"
        );
    }
    assert_eq!("perm:18446744073709551616".parse::<AnyKind>(), Err(Error::Overflow));
    assert!(format!("hfs{}", " --atoms 1".repeat(100_000)).parse::<AnyKind>().is_err());
}

#[test]
fn any_list_ranks_and_a_value_of_another_shape_does_not() {
    let lists =
        [AnyValue::Indexes(vec![1, 0]), AnyValue::Words(vec![1, 0]), AnyValue::Numbers(vec![1, 0])];
    for list in &lists {
        let ranks = ["perm:2", "set", "cantor", "tuple:2"].map(|text| kind(text).rank::<u64>(list));
        assert_eq!(ranks, [Ok(1), Ok(3), Ok(1), Ok(1)]);
        assert!(matches!(fault(kind("hfs").rank(list)).0, Fault::Other(_)));
    }
    assert_eq!(HashSet::from(lists).len(), 1);
    let tree = kind("hfs").unrank(&0u64).unwrap();
    assert!(tree != AnyValue::default() && tree.elements().is_none());
    assert!(matches!(fault(kind("set").rank(&tree)).0, Fault::Other(_)));

    let wide = AnyValue::Numbers(vec![Nat::default(), power_of_two(64)]);
    assert_eq!(fault(kind("perm:2").rank(&wide)).1, Some(1));
    assert_eq!(limit(kind("set").rank(&wide)), Some(Limit::Bits));
    let triple = AnyValue::<u64>::Words(vec![0; 3]);
    assert_eq!(fault(kind("pepis").rank(&triple)).0, Fault::Length { expected: 2, found: 3 });
}

#[test]
fn one_buffer_serves_kinds_of_every_shape() -> Result<()> {
    let mut value = AnyValue::default();
    for (text, expected) in [
        ("hfs", "(() (()))"),
        ("set", "[0,1]"),
        ("tuple:3", "[1,1,0]"),
        ("cantor", "[2,0]"),
        ("perm:3", "[1,2,0]"),
    ] {
        kind(text).unrank_into(&3u64, &mut value)?;
        assert_eq!(value.to_string(), expected);
        assert_eq!(std::mem::discriminant(&value), std::mem::discriminant(&kind(text).blank()));
    }
    ["set", "szudzik", "tuple:3", "perm"].map(kind).iter().for_each(no_allocation);
    Ok(())
}

#[test]
fn ranges_shards_and_samples() -> Result<()> {
    fn is_shareable<T: Clone + Send + Sync + 'static>(_: &T) {}
    let pairs = kind("comb:5,2");
    is_shareable(&pairs);
    let shard = pairs.values::<u64>(..)?.shard(2, 3)?.parallel()?;
    let shard: Result<Vec<String>> = shard.map(|pair| Ok(pair?.to_string())).collect();
    assert_eq!(shard?, ["[1,2]", "[1,3]", "[1,4]"]);
    // The seed and the expected value are the same as in the tests of hf-enum.
    let mut generator = rand_chacha::ChaCha8Rng::seed_from_u64(7);
    let drawn = kind("product:1000").sampler::<Nat>()?.sample(&mut generator)?;
    assert_eq!(drawn, AnyValue::Indexes(vec![955]));
    Ok(())
}

#[test]
fn what_items_and_drawing_mean() {
    let counts = ["set", "perm", "perm:4", "product:2,7,3", "comb:9,2", "multiperm:5,5", "fun"];
    let expected = [None, None, Some(4), Some(7), Some(9), Some(2), None];
    assert_eq!(counts.map(|text| kind(text).item_count()), expected);
    let expected = [None, Some(0), Some(1), None, None, Some(5), None];
    assert_eq!(counts.map(|text| kind(text).occurrences(1, 1)), expected);
    let expected = [Some(Notation::Braces), Some(Notation::Parentheses), None];
    assert_eq!(["hfs", "hfp", "set"].map(|text| kind(text).notation()), expected);
    let is_drawn = ["hfs", "tuple:2", "tuple:1", "set"].map(|text| kind(text).draw(&5u64).is_ok());
    assert_eq!(is_drawn, [true, true, false, false]);
}

#[test]
fn prepared_kinds_agree_with_the_model() {
    use hf_testkit::model::{Kind, Value};

    for text in
        "perm:9 kperm:9,3 comb:90,3 multicomb:9,3 multiperm:5,4,3 product:500,4 tuple:3".split(' ')
    {
        let prepared = kind(text).prepare().unwrap();
        let mut value = vec![0; prepared.length()];
        prepared.unrank_into(123, &mut value).unwrap();
        assert_eq!(Kind::new(text).unrank(&123u8.into()), Some(Value::list(value.clone())));
        assert_eq!(prepared.rank(&value), Ok(123));
        assert!(matches!(fault(prepared.rank(&value[1..])).0, Fault::Length { .. }));
    }
    assert_eq!(kind("perm:21").prepare().err(), Some(Error::Overflow));
    assert!(fault(kind("perm").prepare()).0.to_string().contains("no prepared form"));
}

#[test]
fn prepared_batches_take_narrow_elements_and_masks() -> Result<()> {
    use hf_testkit::model::{Kind, Value};

    let ranks = Vec::from_iter((0..100).map(|i| i * 7));
    for text in "perm:9 comb:60,3 colex:60,3 multiperm:5,4,3 product:200,4 hilbert:8,2".split(' ') {
        let (prepared, model) = (kind(text).prepare()?, Kind::new(text));
        let (mut elements, mut back) = (vec![0u8; 100 * prepared.length()], vec![0; 100]);
        prepared.unrank_flat_batch(&ranks, &mut elements)?;
        prepared.rank_flat_batch(&elements, &mut back)?;
        assert_eq!(back, ranks);
        let mut masks = vec![0; 100];
        let has_masks = prepared.unrank_mask_batch(&ranks, &mut masks).is_ok();
        assert_eq!(has_masks, text.starts_with("co"));
        for ((&rank, value), &mask) in
            ranks.iter().zip(elements.chunks(prepared.length())).zip(&masks)
        {
            assert_eq!(model.unrank(&rank.into()), Some(Value::list(value.to_vec())));
            if has_masks {
                assert_eq!(mask, value.iter().map(|element| 1 << element).sum::<u64>());
                assert_eq!((prepared.rank_mask(mask)?, prepared.unrank_mask(rank)?), (rank, mask));
            }
        }
        assert_eq!(prepared.rank_mask_batch(&masks, &mut back).is_ok() && back == ranks, has_masks);
    }
    let too_wide = kind("product:300").prepare()?.unrank_flat_batch(&[255, 256], &mut [0u8; 2]);
    assert!(matches!(too_wide, Err(Error::InBatch(at)) if at.entry() == 1));
    let few = hf_kinds::Limits::DEFAULT.with(Limit::Elements, 8);
    assert_eq!(limit(kind("perm:9").prepare_within(&few)), Some(Limit::Elements));
    Ok(())
}

#[test]
fn selections_out_of_more_than_a_word_of_things() -> Result<()> {
    let n = power_of_two(70);
    let at = |below: u64| n.try_sub(&below.into()).unwrap();
    // The first 2^70 − 1 pairs of distinct things, or 2^70 pairs with repeats, start with 0.
    for (name, count, second_run, last) in [
        ("kperm", &n * at(1), (at(1), [1u64, 0]), [at(1), at(2)]),
        ("comb", (&n * at(1)).shift_right(1), (at(1), [1, 2]), [at(2), at(1)]),
        ("multicomb", (&n * &n + &n).shift_right(1), (at(0), [1, 1]), [at(1), at(1)]),
    ] {
        let pairs = kind(&format!("{name}:{n},2"));
        assert_eq!((pairs.count()?, pairs.count::<u64>()), (count.clone(), Err(Error::Overflow)));
        assert_eq!(pairs.unrank(&count), Err(Error::OutOfRange));
        let ends =
            [(second_run.0, second_run.1.map(Nat::from)), (count.try_sub(&1u8.into())?, last)];
        for (rank, value) in ends.map(|(rank, value)| (rank, AnyValue::Numbers(value.into()))) {
            assert_eq!((pairs.unrank(&rank)?, pairs.rank(&value)?), (value, rank));
        }
        assert_eq!(fault(pairs.rank(&AnyValue::Numbers(vec![at(1), at(0)]))).1, Some(1));
        let twice = pairs.rank(&AnyValue::Numbers(vec![at(5), at(5)]));
        assert_eq!(twice.is_ok(), name == "multicomb");
        assert_eq!(limit(kind(&format!("{name}:{n},30000000")).count::<Nat>()), Some(Limit::Bits));
    }
    let nearly = kind(&format!("multicomb:{},2", u64::MAX));
    assert_eq!(nearly.count(), Ok(u128::from(u64::MAX) << 63));
    Ok(())
}

#[test]
fn each_entry_tells_the_length_and_the_spelling_of_its_lists() {
    for entry in CATALOGUE {
        let kind = kind(&hf_testkit::model::example(entry.form()));
        let values = kind.values::<u64>(..).unwrap().take(300).flatten();
        let lists = Vec::from_iter(values.filter_map(|value| value.elements().map(Vec::from_iter)));
        let lengths = HashSet::<_>::from_iter(lists.iter().map(Vec::len));
        assert_eq!(kind.length(), lengths.iter().next().copied().filter(|_| lengths.len() == 1));
        for list in lists {
            assert_eq!(entry.misspelling(&list), None, "{kind}");
            let rank = |list: &[u64]| kind.rank::<u64>(&AnyValue::Words(list.into()));
            for other in [Vec::from_iter(list.iter().rev().copied()), [&list[..], &[0]].concat()] {
                // Every rotation of a necklace is a member of its class, and not a misspelling.
                let has_same_rank =
                    other != list && rank(&other) == rank(&list) && entry.name() != "necklace";
                assert!(!has_same_rank || entry.misspelling(&other).is_some(), "{kind} {other:?}");
            }
        }
    }
}

#[test]
fn lengths_of_any_range_read_back() {
    let any: AnyKind = "regex:a*".parse().unwrap();
    for (kind, text, count) in [
        (any.with_lengths(..3), "regex --length 0-2:a*", Ok(3u64)),
        (any.with_lengths(..0), "regex --length 1-0:a*", Ok(0)),
        (any.with_lengths(2..), "regex --length 2-:a*", Err(hf_kinds::Error::Infinite)),
    ] {
        let kind = kind.unwrap();
        assert_eq!((&kind.to_string()[..], kind.count()), (text, count));
        assert_eq!(text.parse(), Ok(kind));
    }
}

#[test]
fn a_field_goes_by_a_pattern_that_is_chosen_at_run_time() {
    use hf_types::Ranked;

    #[derive(Debug, PartialEq, Ranked)]
    struct Grade(#[ranked(with = "regex:[a-c]".parse::<AnyKind>().unwrap())] String);

    assert_eq!(Grade::unrank(&1u64), Ok(Grade("b".into())));
    assert_eq!(Grade("c".into()).rank(), Ok(2u64));
}

#[test]
fn a_schema_reads_back_with_its_pointer_and_its_order() -> Result<()> {
    let api = r##"{"a#\"": {"items": {"$ref": "#/b"}, "maxItems": 2}, "b": {"type": "boolean"}}"##;
    let lists = hf_kinds::Schema::at(api, "#/a#\"")?;
    let mut kinds = HashSet::new();
    for (schema, head, count) in [
        (lists.clone(), "schema", 7u64),
        (lists.by_size(), "schema --by-size", 7),
        (lists.of_size(4), "schema --size 4", 4),
    ] {
        let (found, text) = (AnyKind::from(schema.clone()), format!("{head}:{api}#/a%23%22"));
        assert_eq!((found.to_string(), found.count()), (text.clone(), Ok(count)));
        assert_eq!((kind(&text).schema(), kind(&text)), (Some(&schema), found.clone()));
        assert!(kinds.insert(found));
    }
    let error = r#"schema:{"items": {"type": 1}}"#.parse::<AnyKind>().unwrap_err();
    assert!(error.to_string().starts_with("at /items/type: "), "{error}");
    Ok(())
}

#[test]
fn bounds_read_back() -> Result<()> {
    let flagged = kind("partition:12").distinct()?.with_parts(2..)?.with_lengths(..4)?;
    assert_eq!(flagged.to_string(), "partition:12 --length 0-3 --parts 2- --distinct");
    // The 8 partitions are 12 itself, four with two parts, 2+3+7, 2+4+6 and 3+4+5.
    assert_eq!((kind(&flagged.to_string()), flagged.count()), (flagged, Ok(8u64)));
    assert_eq!(kind("composition:7,3 --parts 2-3").count(), Ok(3u64));
    assert_eq!(kind("composition:7 --length 3").length(), Some(3));
    Ok(())
}

#[test]
fn an_unknown_name_is_reported_before_its_parameters() {
    for text in ["foo:bar", "foo:", "foo:99999999999999999999999", "foo:bar --atoms x"] {
        let error = text.parse::<AnyKind>().unwrap_err().to_string();
        assert_eq!(error, "there is no such kind (at byte 0)", "{text}");
    }
    assert!("hfs:bar".parse::<AnyKind>().unwrap_err().to_string().starts_with("write it as hfs"));
}

#[test]
fn the_largest_length_is_an_end() -> Result<()> {
    let all: AnyKind = "regex:a*".parse()?;
    let text = format!("regex --length 2-{}:a*", usize::MAX);
    for kind in [all.with_lengths(2..=usize::MAX)?, text.parse()?] {
        assert_eq!(kind.to_string(), text);
        assert_eq!(hf_testkit::expect::limit(kind.count::<Nat>()), Some(Limit::Table));
        assert_eq!(kind.values(..3u64)?.last().unwrap()?.to_string(), "aaaa");
    }
    assert_eq!(all.with_lengths(2..)?.count::<Nat>(), Err(Error::Infinite));
    let past_all = (std::ops::Bound::Excluded(usize::MAX), std::ops::Bound::Unbounded);
    assert_eq!(all.with_lengths(past_all)?.count(), Ok(0u64));
    let one_part: AnyKind = format!("partition:{},1", usize::MAX).parse()?;
    assert_eq!(one_part.with_parts(past_all)?.count(), Ok(0u64));
    Ok(())
}

#[test]
fn the_options_of_a_schema_are_part_of_its_name() {
    use hf_kinds::{Dialect, SchemaOptions};

    let options =
        SchemaOptions::new().with_dialect(Dialect::Draft7).with_alphabet("[ :=%\u{2003}]");
    let options = options.with_ref("urn:a?b=c", "{\"type\":\n\"string\"}");
    let kind = AnyKind::from(options.read(r#"{"$ref": "urn:a?b=c"}"#, "#").unwrap().of_size(2));
    assert_eq!(kind.to_string().parse(), Ok(kind.clone()));
    assert_eq!(kind.count(), Ok(25u64));
}
