//! Checks both the libraries and the naive model against test vectors, which are stored results
//! from other programs.
//!
//! The vectors are tab-separated files in the folder `vectors`, and each file names its source at
//! the top. A row has four columns: the name of a kind (such as `perm:5`), the number of atoms (the
//! distinct leaves of a kind of trees, and otherwise 0), a rank, and the value of that rank as
//! JSON. If the third column is the word `count`, the fourth is the number of values of the kind.

use crate::model::{Kind, Model, Value};
use crate::subject::subjects;
use crate::verify::laws::{check_count, check_rank};
use hf_bits::Limits;
use num_bigint::BigUint;

/// The files whose rows have all four columns.
const TABLES: [&str; 3] = [
    include_str!("../vectors/paper.tsv"),
    include_str!("../vectors/itertools.tsv"),
    include_str!("../vectors/concat.tsv"),
];

/// Further rows, which have no column for atoms. Some give a count. [`check`] skips the `regex:`
/// rows, because the model cannot parse a pattern.
pub const FAMILIES: &str = include_str!("../vectors/families.tsv");

/// The rows for types that derive `Ranked`. The tests of `hf-types` declare those types.
pub const TYPES: &str = include_str!("../vectors/types.tsv");

/// The rows on which a Rust type, its JSON Schema and its Python dataclass must all agree.
pub const LIKE_TYPES: &str = include_str!("../vectors/like_types.tsv");

/// Rows of classes under a group: a kind, a group, the count, a rank and its value.
pub const SYMMETRY: &str = include_str!("../vectors/symmetry.tsv");

/// Checks ranking and unranking on every row whose kind is one of `models`, and returns the number
/// of rows checked.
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
