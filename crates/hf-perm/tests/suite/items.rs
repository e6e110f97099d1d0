//! Tests of ranking the order of arbitrary items, and of hiding messages in that order.

use hf_perm::{Error, Fault, hide, message_capacity, rank_items, reveal, unrank_items};
use hf_testkit::expect::{DEFAULT, fault};
use hf_testkit::random::Random;

#[test]
fn orderings_of_items_are_lexicographic() {
    for (rank, word) in (0u64..).zip(["abc", "acb", "bac", "bca", "cab", "cba"]) {
        let mut letters = *b"cab";
        unrank_items(&rank, &mut letters, DEFAULT).unwrap();
        assert_eq!(letters, word.as_bytes());
        assert_eq!(rank_items(&letters, DEFAULT), Ok(rank));
    }
}

#[test]
fn an_error_leaves_the_items_alone() {
    let mut letters = *b"cab";
    assert_eq!(unrank_items(&6u64, &mut letters, DEFAULT), Err(Error::OutOfRange));
    assert_eq!(
        fault(hide(b"x", &mut letters, DEFAULT)).0,
        Fault::Capacity { length: 1, capacity: 0 }
    );
    assert_eq!(letters, *b"cab");
    assert_eq!(
        fault(rank_items::<u64>(b"bab", DEFAULT)),
        (Fault::Other("an item is repeated"), Some(2))
    );
}

/// The expected orderings come from `nth_permutation` in Python's more-itertools. They must never
/// change, because users store such orderings.
#[test]
fn the_message_format() {
    let stored: [(&[u8], [u8; 10]); 3] = [
        (b"", [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]),
        (b"\0", [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]),
        (b"hi", [0, 1, 7, 4, 5, 9, 3, 8, 2, 6]),
    ];
    for (message, order) in stored {
        let mut items = [9, 8, 7, 6, 5, 4, 3, 2, 1, 0];
        hide(message, &mut items, DEFAULT).unwrap();
        assert_eq!(items, order);
        assert_eq!(reveal(&order, DEFAULT).unwrap(), message);
    }
}

#[test]
fn every_length_up_to_the_capacity_comes_back() {
    let mut random = Random::new(5);
    for (count, capacity) in [(0, 0), (1, 0), (5, 0), (6, 1), (10, 2), (52, 28), (100, 65)] {
        assert_eq!(message_capacity(count, DEFAULT), Ok(capacity));
        let mut items = random.permutation(count);
        for length in 0..=capacity {
            let noise = (0..length).map(|_| random.word().to_le_bytes()[0]).collect();
            for message in [vec![0; length], vec![255; length], noise] {
                hide(&message, &mut items, DEFAULT).unwrap();
                assert_eq!(reveal(&items, DEFAULT), Ok(message));
            }
        }
        let length = capacity + 1;
        assert_eq!(
            fault(hide(&vec![0; length], &mut items, DEFAULT)).0,
            Fault::Capacity { length, capacity }
        );
    }
    assert!(reveal(&(0..52).rev().collect::<Vec<u8>>(), DEFAULT).is_err());
}
