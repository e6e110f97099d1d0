"""Searches a hyperparameter grid with a constraint on a Dask cluster, with a progress bar.

The grid is split into shards (consecutive slices), and each shard is one Dask task. The result of
each shard is appended to a log file, so if you stop the search, the next run resumes it.

    pip install 'dask[distributed]' tqdm
    python dask_search.py progress.txt
"""

import json
import sys
from pathlib import Path
from typing import Any

from distributed import Client, LocalCluster, as_completed
from tqdm import tqdm

import hfrank as hf

Trial = dict[str, Any]

# The grid is shuffled so that slow and fast trials are spread evenly over the shards.
TRIALS = hf.space(
    {"rate": [0.1, 0.01, 0.001], "depth": range(1, 21), "features": hf.combinations(range(30), 3)},
    ["rate < 0.1 or depth <= 10"],
).shuffled(seed=7)
SHARDS = 40


def loss(trial: Trial) -> float:
    """Stand in for the work of training a model, and return its loss."""
    misfit = sum(abs(a - b) for a, b in zip(trial["features"], (4, 11, 25), strict=True))
    return float(misfit + abs(trial["depth"] - 6) + abs(trial["rate"] - 0.01))


def best_of(shard: hf.Family[Trial]) -> tuple[float, int]:
    """Return the lowest loss in the shard, and the position of that trial within the shard."""
    return min((loss(trial), position) for position, trial in enumerate(shard))


def search(client: Client, log: Path) -> Trial:
    """Run the shards that are not yet in the log, and return the best trial of the whole grid.

    The log has one line of JSON for each finished shard: `[shard number, [loss, position]]`.
    """
    log.touch()
    # Drop whatever follows the last newline, because an interrupted run may leave half a line.
    lines = log.read_text().split("\n")[:-1]
    log.write_text("".join(f"{line}\n" for line in lines))
    done: dict[int, list[Any]] = dict(map(json.loads, lines))

    # Sending a shard to a worker takes a few hundred bytes, because its pickle describes the shard
    # and does not list its trials.
    shards = TRIALS.shards(SHARDS)
    numbers = {client.submit(best_of, shards[n]): n for n in range(SHARDS) if n not in done}
    with log.open("a", buffering=1) as file:
        for future in tqdm(as_completed(numbers), initial=len(done), total=SHARDS):
            done[numbers[future]] = list(future.result())
            print(json.dumps([numbers[future], future.result()]), file=file)
    best = min(done, key=done.__getitem__)
    return shards[best][int(done[best][1])]


if __name__ == "__main__":
    # To run on several machines, pass the address of their scheduler to Client instead.
    cluster = LocalCluster(n_workers=2, host="127.0.0.1", protocol="tcp", dashboard_address=None)
    with cluster, Client(cluster) as client:
        print(search(client, Path(sys.argv[1])))
