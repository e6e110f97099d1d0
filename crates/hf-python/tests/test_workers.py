"""Tests families with threads, processes, Dask and Ctrl-C."""

import dataclasses
import gc
import itertools
import multiprocessing
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Literal

import numpy as np
import pytest
from cases import CASES, CHECKOUT

import hfrank as hf


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_processes_take_shards(method):
    family, values = CASES["grids"]
    # A rank this large is converted on several threads, which a forked child does not inherit.
    reversal = hf.permutations(range(20_000))[-1:]
    assert list(reversal) == [tuple(range(19_999, -1, -1))]
    with multiprocessing.get_context(method).Pool(2) as pool:
        listed = pool.map_async(list, [*family.shards(5), reversal]).get(timeout=120)
    assert list(itertools.chain(*listed)) == [*values, *reversal]


def test_threads_share_a_family_and_an_iterator():
    for make in (lambda pool: hf.derangements(pool), lambda pool: hf.derangements(hf.chain(pool))):
        family, shared = make(range(8)), iter(make(range(8)))
        values = [p for p in itertools.permutations(range(8)) if all(map(int.__ne__, p, range(8)))]
        with ThreadPoolExecutor(4) as threads:
            assert list(threads.map(family.index, values)) == list(range(len(values)))
            parts = threads.map(lambda cursor: [v for v in cursor], [shared] * 4)  # noqa: C416
            assert sorted(itertools.chain(*parts)) == values


def lets_this_thread_run(call):
    """Return whether `call`, run on another thread, releases the GIL before it finishes."""
    seen = []
    worker = threading.Thread(target=lambda: (call(), seen.append("done")))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # This thread now runs only if the worker releases the GIL.
    try:
        worker.start()
        for _ in range(20):
            time.sleep(0.0001)
        seen.append("ran")
    finally:
        sys.setswitchinterval(interval)
    worker.join()
    return seen == ["ran", "done"]


def test_a_batch_lets_other_threads_run():
    family, ranks = hf.derangements(range(20)), np.arange(100_000)
    rows = family.unrank_array(ranks)
    assert lets_this_thread_run(lambda: family.unrank_array(ranks))
    assert lets_this_thread_run(lambda: family.rank_array(rows))


def test_a_table_that_is_built_or_grows_lets_other_threads_run():
    partitions, documents = iter(hf.partitions(2500)), hf.schema(True).by_size()
    assert documents[0] is None
    assert lets_this_thread_run(lambda: next(partitions))
    assert lets_this_thread_run(lambda: documents[2**500])


class Interrupt(BaseException):
    pass


@pytest.mark.parametrize("step", [1, 2])
def test_an_interrupted_iterator_loses_no_value(step):
    def interrupt(_frame, event, _argument):
        if event == "call":  # Making a document runs Python code. The hook is unset once it raises.
            raise Interrupt

    numbers = iter(hf.schema({"type": "integer", "minimum": 0})[::step])
    for expected in range(0, 3 * step, step):
        with pytest.raises(Interrupt):
            sys.setprofile(interrupt), next(numbers)
        assert next(numbers) == expected


def test_an_iterator_goes_past_a_value_whose_own_code_fails():
    @dataclasses.dataclass
    class Divisor:
        n: Literal[0, 1]

        def __post_init__(self):
            divmod(1, self.n)

    divisors = iter(hf.of(Divisor))
    with pytest.raises(ZeroDivisionError):
        next(divisors)
    assert list(divisors) == [Divisor(1)]


def test_the_collector_sees_no_tuple_before_it_is_whole():
    marker, seen = object(), []

    def look(_frame, event, _argument):
        if event == "call":
            seen.append([it for it in gc.get_referrers(marker) if type(it) is tuple])

    family = hf.product([marker], hf.schema({"type": "boolean"}))
    before = [id(it) for it in gc.get_referrers(marker)]
    sys.setprofile(look)
    value = family[1]
    sys.setprofile(None)
    assert value == (marker, True)
    assert gc.is_tracked(value)
    assert seen
    assert [id(it) for tuples in seen for it in tuples if id(it) not in before] == []


@pytest.mark.parametrize(
    "endless",
    [
        "max(hf.permutations(range(30)))",
        "max(hf.permutations(range(30)).shuffled(1))",
        "hf.derangements(range(300)).choices(10**7)",
        "hf.derangements(range(300)).shuffled(1).unrank_array(np.arange(10**7), 'u2')",
        "hf.product(range(10), range(10)).shards(10**7)",
        "hf.space({'n': range(10**12)}, 'n * n % 1000003 == 7', table=2**60)",
        "hf.space({'n': range(10**12)}, lambda n: n < 0, table=2**60)",
    ],
)
def test_ctrl_c_ends_what_would_take_many_minutes(endless):
    program = f"import hfrank as hf, numpy as np; print(flush=True); {endless}"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    handler = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
    with subprocess.Popen([sys.executable, "-c", handler + program], **pipes) as child:
        try:
            child.stdout.readline()
            time.sleep(0.5)
            child.send_signal(signal.SIGINT)
            assert b"KeyboardInterrupt" in child.communicate(timeout=20)[1]
        finally:
            child.kill()


def test_the_dask_example_resumes(tmp_path):
    log = tmp_path / "progress.txt"

    def run():
        example = CHECKOUT / "crates/hf-python/examples/dask_search.py"
        ran = subprocess.run(
            [sys.executable, example, log], capture_output=True, text=True, timeout=300
        )
        assert ran.stdout == "{'rate': 0.01, 'depth': 6, 'features': (4, 11, 25)}\n", ran.stderr
        assert "40/40" in ran.stderr
        return log.read_text().splitlines()

    first = run()
    # Simulate a run that was stopped while it wrote the 16th line.
    log.write_text("\n".join(first[:15]) + "\n" + first[15][:-1])
    second = run()
    assert (second[:15], sorted(second), len(second)) == (first[:15], sorted(first), 40)
