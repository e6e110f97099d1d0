//! Checks ranks and counts against test vectors from another program, in every number type.

use super::{Config, Expr, Record, Rose, Tree};
use hf_testkit::capped::Capped;
use hf_testkit::expect::nat;
use hf_types::{Error, Nat, Natural, Order, Ranked, backend::BigUint};
use std::fmt::Debug;

fn fitted<N: Natural>(number: &Nat) -> Result<N, Error> {
    number.with_limbs(N::from_limbs)
}

fn check_in<T: Ranked + Debug, N: Natural>(order: &Order<T>, rank: &Nat, value: &T) {
    assert_eq!(order.rank::<N>(value), fitted(rank));
    if let Ok(rank) = fitted::<N>(rank) {
        assert_eq!(format!("{:?}", order.unrank(&rank).unwrap()), format!("{value:?}"));
    }
}

fn check<T: Ranked + Debug>(what: &str, number: &str, expected: &str) {
    let order = match what {
        "count" => {
            let count =
                if expected == "infinite" { Err(Error::Infinite) } else { Ok(nat(expected)) };
            return assert_eq!([T::count(), T::by_size().count()], [count.clone(), count]);
        }
        "of_size" => {
            let (order, count) = (T::of_size(number.parse().unwrap()), nat(expected));
            return assert_eq!((order.count::<u64>(), order.count()), (fitted(&count), Ok(count)));
        }
        "plain" => T::plain(),
        _ => T::by_size(),
    };
    let rank = nat(number);
    let value = order.unrank(&rank).unwrap();
    assert_eq!(format!("{value:?}"), expected);
    check_in::<T, u64>(&order, &rank, &value);
    check_in::<T, u128>(&order, &rank, &value);
    check_in::<T, Capped>(&order, &rank, &value);
    check_in::<T, BigUint>(&order, &rank, &value);
    check_in::<T, Nat>(&order, &rank, &value);
    if what == "plain" {
        assert_eq!(format!("{:?}", T::unrank(&rank).unwrap()), expected);
        assert_eq!(value.rank::<u64>(), fitted(&rank));
    }
}

#[test]
fn values_from_another_program() {
    let rows =
        Vec::from_iter(hf_testkit::vectors::TYPES.lines().filter(|line| !line.starts_with('#')));
    assert_eq!(rows.len(), 285);
    for row in rows {
        let [name, what, number, expected] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let check = match name {
            "Config" => check::<Config>,
            "Tree" => check::<Tree>,
            "Expr" => check::<Expr>,
            "Rose" => check::<Rose>,
            _ => check::<Record>,
        };
        check(what, number, expected);
    }
}
