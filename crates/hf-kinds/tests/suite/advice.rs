//! Tests the advice in errors about `Limit::Table`. When an error says that a table of counts needs
//! "at most N" steps, the same call must succeed with the limit set to N.

use hf_kinds::*;
use hf_testkit::expect::{advised_steps, limit, power_of_two};
use hf_testkit::model::{self, Kind};
use hf_testkit::random::Random;

/// The highest advised limit that is tried. A higher figure is only parsed.
const MOST_BUILT: u64 = 1 << 22;

/// Counts, unranks and ranks under several low limits, and retries each refused call with the
/// advised limit. Returns the number of retries. Each call parses the kind again, so that no table
/// is cached.
fn follow_advice(name: &str, rank: &Nat) -> usize {
    let under = |steps| {
        name.parse::<AnyKind>().unwrap().with_limits(Limits::DEFAULT.with(Limit::Table, steps))
    };
    let value = under(MOST_BUILT).unrank(rank).ok();
    let calls: [&dyn Fn(u64) -> Result<()>; 3] = [
        &|steps| under(steps).count::<Nat>().map(drop),
        &|steps| under(steps).unrank(rank).map(drop),
        &|steps| value.iter().try_for_each(|value| under(steps).rank::<Nat>(value).map(drop)),
    ];
    let mut followed = 0;
    for call in calls {
        let refusals = [0, 1000, 30_000]
            .map(call)
            .into_iter()
            .filter(|it| limit(it.clone()) == Some(Limit::Table));
        let figures = std::collections::BTreeSet::from_iter(refusals.filter_map(advised_steps));
        for &figure in figures.range(..=MOST_BUILT) {
            assert_ne!(limit(call(figure)), Some(Limit::Table), "{name}, rank {rank}, at {figure}");
            followed += 1;
        }
    }
    followed
}

#[test]
fn for_every_kind_of_the_catalogue() {
    let (random, mut advised) = (&mut Random::new(1), Vec::new());
    for model in model::all() {
        let mut followed = 0;
        for _ in 0..12 {
            let arity = model.arity().unwrap_or_else(|| 1 + random.below(5));
            let sizes = (0..arity).map(|_| random.below(model.fuzzed_up_to + 1)).collect();
            let name = Kind { model, sizes, atoms: 0 }.to_string();
            if name.parse::<AnyKind>().is_ok() {
                followed += follow_advice(&name, &random.below(3).into());
            }
        }
        advised.extend((followed > 0).then_some(model.name()));
    }
    for name in ["partition", "composition", "setpartition", "sum", "submultiset", "kmultiperm"] {
        assert!(advised.contains(&name), "{name} gave no advice");
    }
}

#[test]
fn for_patterns() {
    for pattern in ["[a-z]{300}", "(ab|c)*", "a{90}[ab]*", "[01]{0,70}|x+", "(?=.*a)[a-c]{1,200}"] {
        for name in [format!("regex:{pattern}"), format!("regex --length 150-400:{pattern}")] {
            follow_advice(&name, &power_of_two(9));
        }
    }
    assert!(follow_advice("regex:(ab|c)*", &power_of_two(900)) > 0);
}

/// Returns a random schema. It includes `minItems`, which makes the counts start at a large size,
/// and `maxItems`, which makes their growth slow down only at a large size.
fn random_schema(random: &mut Random, depth: usize) -> String {
    let leaves = [
        r#"{"type":"boolean"}"#,
        r#"{"const":0}"#,
        r#"{"type":"integer"}"#,
        r#"{"type":"integer","minimum":0,"maximum":1e300}"#,
        r#"{"pattern":"^[a-z]{40}$"}"#,
        r#"{"type":"string","maxLength":3}"#,
    ];
    if depth == 0 {
        return leaves[random.below(leaves.len())].into();
    }
    let [first, second] = [(); 2].map(|()| random.below(depth)).map(|it| random_schema(random, it));
    let length = [1, 4, 30][random.below(3)];
    match random.below(6) {
        0 => format!(r#"{{"items":{first},"minItems":{length}}}"#),
        1 => format!(r#"{{"items":{first},"maxItems":{length}}}"#),
        2 => format!(r#"{{"items":{first},"x-set":true}}"#),
        3 => format!(r#"{{"properties":{{"a":{first},"b":{second}}},"required":["b"]}}"#),
        4 => format!(r##"{{"properties":{{"a":{first},"b":{{"$ref":"#"}}}}}}"##),
        _ => format!(r#"{{"items":{first}}}"#),
    }
}

#[test]
fn for_schemas_by_size() {
    let late = r#"schema --by-size:{"items":{"type":"boolean"},"minItems":300}"#;
    let refused =
        late.parse::<AnyKind>().unwrap().with_limits(Limits::DEFAULT.with(Limit::Table, 1000));
    let figure = advised_steps(refused.unrank(&0u64)).unwrap();
    assert!(refused.with_limits(Limits::DEFAULT.with(Limit::Table, figure)).unrank(&0u64).is_ok());

    let (random, mut followed) = (&mut Random::new(2), 0);
    for _ in 0..30 {
        let schema = random_schema(random, 2);
        followed += follow_advice(
            &format!("schema --by-size:{schema}"),
            &power_of_two(random.below(40) as u64),
        );
        followed +=
            follow_advice(&format!("schema --size {}:{schema}", random.below(70)), &Nat::default());
    }
    assert!(followed > 60, "{followed}");
}
