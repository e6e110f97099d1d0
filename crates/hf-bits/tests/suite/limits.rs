//! Tests that each limit applies at exactly its value and is checked before memory is allocated,
//! and that work on `u64` ranks allocates nothing.

use hf_bits::{Digits, Error, Limit, Nat, Ranking, Sets, parse_natural};
use hf_testkit::allocation::{no_allocation, within_bytes};
use hf_testkit::expect::{DEFAULT, limit, nat};

#[test]
fn at_the_edge() {
    hf_testkit::edges::check_lists("set digits:10");
}

#[test]
fn astronomical_results_are_refused_before_allocating() {
    within_bytes(10_000, || {
        let too_many_bits = [
            limit(Sets.rank::<Nat>(&[99_999_999_999_999])),
            limit(Sets.rank::<Nat>(&[u64::MAX])),
            limit(nat("3").pow(u64::MAX)),
            limit(nat("3").pow(1 << 28)),
            limit(nat("3") << u64::MAX),
        ];
        assert_eq!(too_many_bits, [Some(Limit::Bits); 5]);
        let too_many_elements = [limit(Digits::in_base(2).padded_to(usize::MAX).unrank(&1u64))];
        assert_eq!(too_many_elements, [Some(Limit::Elements); 1]);
    });
}

#[test]
fn a_fixed_width_reports_overflow_and_not_a_limit() {
    assert_eq!(Sets.rank::<u64>(&[99_999_999_999_999]), Err(Error::Overflow));
}

#[test]
fn a_raised_limit_lets_more_through_until_memory_ends() {
    let raised = Sets.with_limits(DEFAULT.with(Limit::Bits, u64::MAX));
    assert_eq!(limit(Sets.rank::<Nat>(&[1 << 28])), Some(Limit::Bits));
    assert_eq!(raised.unrank(&raised.rank::<Nat>(&[1 << 28]).unwrap()), Ok(vec![1 << 28]));
    assert_eq!(raised.rank::<Nat>(&[1 << 62]), Err(Error::OutOfMemory));
}

#[test]
fn the_message_names_the_limit_and_the_way_to_raise_it() {
    let error = parse_natural::<Nat>("0xFFF", &DEFAULT.with(Limit::Bits, 8)).unwrap_err();
    let expected = "over the limit of 8 bits in one number: this needs at least 12; raise `Limit::Bits` with `Limits::with`";
    assert_eq!(error.to_string(), expected);
}

#[test]
fn words_allocate_nothing() {
    no_allocation(&Sets);
    no_allocation(&Digits::in_base(3));
}

#[test]
fn a_shared_kind_keeps_its_limits() {
    fn ranks(kind: &impl Ranking<Input<u64> = [u64]>) -> [Option<Limit>; 2] {
        [7, 8].map(|element| limit(kind.rank::<u64>(&[element])))
    }
    let shared = std::sync::Arc::new(Sets.with_limits(DEFAULT.with(Limit::Bits, 8)));
    assert_eq!(ranks(&shared), [None, Some(Limit::Bits)]);
}
