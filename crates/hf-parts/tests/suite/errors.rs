//! Tests that an invalid value is reported with the right fault and position.

use hf_parts::*;
use hf_testkit::expect::{fault, repeated, too_large};

#[test]
fn a_wrong_sum_is_reported_where_it_shows() {
    let sum = |found, position| (Fault::Sum { expected: 5, found }, position);
    assert_eq!(fault(Partitions::of(5).rank::<u64>(&[3, 3, 1])), sum(7, Some(1)));
    assert_eq!(fault(Compositions::of(5).rank::<u64>(&[1, 2, 1])), sum(4, Some(2)));
    assert_eq!(fault(Compositions::of(5).rank::<u64>(&[])), sum(0, None));
    assert_eq!(fault(Sums::of(5, [4, 4]).rank::<u64>(&[3, 3])), sum(6, Some(1)));
    let wrapping = [usize::MAX, 6];
    assert_eq!(
        fault(Partitions::of(5).rank::<u64>(&wrapping)),
        sum(usize::MAX as u128 + 6, Some(0))
    );
}

#[test]
fn every_other_fault_has_its_position() {
    assert_eq!(fault(Partitions::of(5).rank::<u64>(&[5, 0])).1, Some(1));
    let length = Fault::Length { expected: 3, found: 2 };
    assert_eq!(fault(Partitions::in_parts(5, 3).rank::<u64>(&[4, 1])).0, length);
    assert_eq!(fault(SetPartitions::of(3).rank::<u64>(&[0, 2, 1])).1, Some(1));
    assert_eq!(fault(SetPartitions::in_blocks(3, 2).rank::<u64>(&[0, 1, 2])), too_large(2, 2, 2));
    assert_eq!(fault(SetPartitions::in_blocks(3, 3).rank::<u64>(&[0, 1, 1])).1, Some(2));
    assert_eq!(fault(Sums::of(5, [4, 2]).rank::<u64>(&[3, 2])), too_large(2, 2, 1));
    let choices = SubMultisets::of(3, [2, 0, 1]);
    assert_eq!(fault(choices.rank::<u64>(&[2, 0, 2])), repeated(2, 2));
    assert_eq!(fault(choices.rank::<u64>(&[0, 1, 2])).1, Some(1));
    assert_eq!(fault(choices.rank::<u64>(&[0, 3, 2])), too_large(3, 3, 1));
    assert_eq!(fault(DyckWords::of(2).rank::<u64>(&[1, 0, 0, 1])).1, Some(2));
    assert_eq!(fault(DyckWords::of(2).rank::<u64>(&[1, 0, 1, 1])).1, Some(3));
    assert_eq!(fault(DyckWords::of(1).rank::<u64>(&[2, 0])), too_large(2, 2, 0));
}

#[test]
fn blocks_have_each_element_once() {
    assert_eq!(fault(blocks_to_set_partition(&[[0, 1], [2, 1]])), repeated(1, 3));
    assert_eq!(fault(blocks_to_set_partition(&[[0], [2]])), too_large(2, 2, 1));
    assert_eq!(fault(blocks_to_set_partition(&[vec![0], vec![]])).1, Some(1));
    assert_eq!(fault(set_partition_to_blocks(&[0, usize::MAX])).1, Some(1));
}
