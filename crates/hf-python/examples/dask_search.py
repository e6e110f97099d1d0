"""Searches a grid on a Dask cluster, with a progress bar. Stop it, and the next run resumes.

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

# Shuffled, so that the shards take about as long as each other.
TRIALS = hf.grid(
    rate=[0.1, 0.01, 0.001],
    depth=range(1, 21),
    features=hf.combinations(range(30), 3),
).shuffled(seed=7)
SHARDS = 40


def loss(trial: Trial) -> float:
    """Stands for the work of training a model."""
    misfit = sum(abs(a - b) for a, b in zip(trial["features"], (4, 11, 25), strict=True))
    return float(misfit + abs(trial["depth"] - 6) + abs(trial["rate"] - 0.01))


def best_of(shard: hf.Family[Trial]) -> tuple[float, int]:
    """The least loss, and its position in the shard."""
    return min((loss(trial), position) for position, trial in enumerate(shard))


def search(client: Client, log: Path) -> Trial:
    """The log has a line for each shard that is done: its number, and its result."""
    log.touch()
    lines = log.read_text().split("\n")[:-1]  # A stop may have cut the last one short.
    log.write_text("".join(f"{line}\n" for line in lines))
    done: dict[int, list[Any]] = dict(map(json.loads, lines))

    # A shard travels as its description, in a few hundred bytes.
    shards = TRIALS.shards(SHARDS)
    numbers = {client.submit(best_of, shards[n]): n for n in range(SHARDS) if n not in done}
    with log.open("a", buffering=1) as file:
        for future in tqdm(as_completed(numbers), initial=len(done), total=SHARDS):
            done[numbers[future]] = list(future.result())
            print(json.dumps([numbers[future], future.result()]), file=file)
    best = min(done, key=done.__getitem__)
    return shards[best][int(done[best][1])]


if __name__ == "__main__":
    # For many machines, give Client the address of their scheduler.
    cluster = LocalCluster(n_workers=2, host="127.0.0.1", protocol="tcp", dashboard_address=None)
    with cluster, Client(cluster) as client:
        print(search(client, Path(sys.argv[1])))
