//! Values from other programs, held against the libraries and against the model.

use crate::model::{Kind, Model, Value};
use crate::subject::subjects;
use crate::verify::laws::{check_count, check_rank};
use hf_bits::Limits;
use num_bigint::BigUint;

const TABLES: [&str; 3] = [
    include_str!("../vectors/paper.tsv"),
    include_str!("../vectors/itertools.tsv"),
    include_str!("../vectors/concat.tsv"),
];

/// Rows with no column for atoms, and some with a count. Those of patterns have no model.
pub const FAMILIES: &str = include_str!("../vectors/families.tsv");

/// The rows for a user's own types, which the tests of `hf-types` declare.
pub const TYPES: &str = include_str!("../vectors/types.tsv");

/// The rows that a Rust type, its schema and its dataclass share.
pub const TWINS: &str = include_str!("../vectors/twins.tsv");

/// Checks the rows of these models in both directions, and returns how many there were.
pub fn check(models: &[Model]) -> usize {
    let families = FAMILIES.lines().filter(|line| !line.starts_with("regex:"));
    let families = families.map(|line| line.replacen('\t', "\t0\t", 1));
    let rows = TABLES.into_iter().flat_map(str::lines).map(String::from).chain(families);
    let rows = rows.filter(|line| !line.starts_with('#'));
    let is_wanted = |row: &String| {
        let kind = Kind::new(row.split('\t').next().unwrap_or_default());
        models.iter().any(|model| model.form == kind.model.form)
    };
    rows.filter(is_wanted).inspect(|row| check_row(row)).count()
}

fn check_row(row: &str) {
    let [kind, atoms, rank, json] = row.split('\t').collect::<Vec<_>>()[..] else {
        panic!("{row}")
    };
    let kind = Kind { atoms: atoms.parse().unwrap(), ..Kind::new(kind) };
    if rank == "count" {
        let count = json.parse().ok();
        assert_eq!(kind.count(), count, "the model, on {row}");
        for subject in subjects(&kind, Limits::DEFAULT) {
            assert_eq!(check_count(subject.as_ref(), count.as_ref()), Ok(()), "{row}");
        }
        return;
    }
    let rank: BigUint = rank.parse().unwrap();
    let value: Value = kind.unrank(&rank).unwrap();
    assert_eq!(format!("{value:?}"), json, "the model, on {row}");
    assert_eq!(kind.rank(&value).as_ref(), Some(&rank), "the model, on {row}");
    for mut subject in subjects(&kind, Limits::DEFAULT) {
        let expected = subject.fits(&rank).then(|| Ok(value.clone()));
        assert_eq!(subject.unrank(&rank), expected, "{row}");
        assert_eq!(check_rank(subject.as_ref(), &value, Some(&rank)), Ok(()), "{row}");
    }
}
