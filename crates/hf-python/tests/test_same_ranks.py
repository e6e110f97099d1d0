"""Tests that ranks, seeds and pickles agree with test vectors, the command and past releases."""

import json
import pickle

import pytest
from cases import CHECKOUT

import hfrank as hf

TESTKIT = CHECKOUT / "crates/hf-testkit"


def rows(name):
    lines = (TESTKIT / "vectors" / name).read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


def frozen(value, node):
    return node(frozen(part, node) for part in value) if isinstance(value, list) else value


def test_the_vectors_of_other_programs_hold():
    vectors = rows("families.tsv")
    for name, atoms, rank, value in rows("paper.tsv") + rows("itertools.tsv") + rows("concat.tsv"):
        vectors.append((name if atoms == "0" else f"{name} --atoms {atoms}", rank, value))
    assert len(vectors) > 1500
    for name, rank, text in vectors:
        family = hf.kind(name)
        if rank == "count":
            assert str(family.size or 0) == text or (family.size, text) == (None, "infinite")
        else:
            value = frozen(json.loads(text), frozenset if name.startswith("hfs") else tuple)
            assert (family[int(rank)], family.index(value)) == (value, int(rank)), name


@pytest.mark.parametrize(
    ("command", "values"),
    [
        ("list comb:5,2 --shard 2/3 --skip 1", hf.combinations(range(5), 2).shards(3)[1][1:]),
        (
            "list partition:12 --shuffle --seed 7 --count 20 --shard 2/4 --skip 2",
            hf.partitions(12).shuffled(7)[:20].shards(4)[1][2:],
        ),
        (
            "list perm:6 --shuffle --seed 7 --from 100 --count 9 --shard 2/3",
            hf.permutations(range(6)).shuffled(7)[100:109].shards(3)[1],
        ),
        ("sample perm:25 --count 2 --seed 7", hf.permutations(range(25)).choices(2, seed=7)),
        ("sample set --count 2 --below 1000 --seed 7", hf.kind("set")[:1000].choices(2, seed=7)),
    ],
)
def test_seeds_and_shards_are_those_of_the_released_command(command, values):
    transcripts = "".join(path.read_text() for path in TESTKIT.glob("tests/releases/*/commands.md"))
    printed = transcripts.split(f"$ hfrank {command}\n")[1].split("$")[0].split("```")[0]
    assert [list(value) for value in values] == [json.loads(line) for line in printed.split()]


def test_a_sample_is_the_start_of_the_shuffle_and_any_seed_is_drawn():
    decks = hf.permutations(range(52))
    assert decks.sample(5, seed=3) == list(decks.shuffled(3)[:5])
    assert decks.sample(1) != decks.sample(1)
    assert decks.choices(1) != decks.choices(1)
    # Past 2**53, `random.choices` would give only even numbers.
    assert {number % 2 for number in hf.kind(f"range:{2**80}").choices(40, seed=1)} == {0, 1}


def stored():
    hands = hf.combinations(["A", "K", "Q", "J"], 2)
    return [
        hf.product("ab", range(10**20), repeat=2).shuffled(7).shards(3)[1],
        hf.chain(hf.grid(C=[1, 0.5], hand=hands), [None])[::-2],
        hf.permutations("abc"),
        hf.permutations("abc", 2),
        hf.combinations_with_replacement("abc", 2),
        hf.distinct_permutations("aab"),
        hf.distinct_combinations("aab", 2),
        hf.derangements("abc"),
        hf.subsets("abc"),
        hf.partitions(9, 3).with_limits(table=10**8),
        hf.compositions(4),
        hf.set_partitions("abc", 2),
        hf.strings("[ab]+", range(2, 4)),
        hf.kind("hff --atoms 3")[5::2],
    ]


def test_stored_pickles_open():
    """Old pickles must keep loading, so never regenerate the file."""
    opened = pickle.loads((CHECKOUT / "crates/hf-python/tests/stored.pickle").read_bytes())
    assert [(family, repr(family)) for family in opened] == [(it, repr(it)) for it in stored()]


def test_a_pickle_is_a_short_description_in_public_names():
    assert b"hfrank._" not in pickle.dumps(stored())
    assert len(pickle.dumps(hf.permutations(range(52)).shuffled(7).shards(1000)[500])) < 300
