//! Values from other programs, held against the libraries and against the model.

use hf_bits::Limits;
use num_bigint::BigUint;
use xtask::model::{Kind, Value};
use xtask::subject::subjects;
use xtask::verify::laws::check_rank;

/// Returns how many rows there were.
fn check_both_directions(table: &str) -> usize {
    let rows = table.lines().filter(|line| !line.starts_with('#'));
    let check = |row: &&str| {
        let [kind, atoms, rank, json] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let kind = Kind { atoms: atoms.parse().unwrap(), ..Kind::new(kind) };
        let rank: BigUint = rank.parse().unwrap();
        let value: Value = kind.unrank(&rank).unwrap();
        assert_eq!(format!("{value:?}"), json, "the model, on {row}");
        assert_eq!(kind.rank(&value).as_ref(), Some(&rank), "the model, on {row}");
        for mut subject in subjects(&kind, Limits::DEFAULT) {
            let expected = subject.fits(&rank).then(|| Ok(value.clone()));
            assert_eq!(subject.unrank(&rank), expected, "{row}");
            assert_eq!(check_rank(subject.as_ref(), &value, Some(&rank)), Ok(()), "{row}");
        }
    };
    rows.inspect(check).count()
}

#[test]
fn the_program_of_the_paper() {
    assert_eq!(check_both_directions(include_str!("../../vectors/paper.tsv")), 1229);
}

#[test]
fn python_itertools() {
    assert_eq!(check_both_directions(include_str!("../../vectors/itertools.tsv")), 169);
}
