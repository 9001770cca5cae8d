"""podium against itself: each query on a circuit, in proportion to reading the file and to a plain top-20."""
import json
import statistics
import subprocess
import time
from typing import Optional

from harness import Harness, agree, mean_ratio
from instances import Instance, circuits
from report import table
from tools import seconds

K = 20
# Below this size, a run is mostly the start of a process.
LARGE = 5_000_000


def stream_seconds(harness: Harness, instance: Instance, expected: list[str]) -> float:
    """The median time from sending a query with new weights to having its answer."""
    command = [harness.program, "stream", instance.path, "--vars", instance.variables, "--quiet"]
    times = []
    with subprocess.Popen(list(map(str, command)), stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          bufsize=1 << 20) as server:
        assert server.stdin and server.stdout
        for seed in range(11, 0, -1):
            words = instance.weights(seed).read_text().split()
            query = json.dumps({"query": "topk", "k": K, "weights": dict(zip(words[::2], map(int, words[1::2])))})
            start = time.perf_counter()
            server.stdin.write(query.encode() + b"\n")
            server.stdin.flush()
            answer = server.stdout.readline()
            times.append(time.perf_counter() - start)
    agree(f"stream on {instance.name}", [row["value"] for row in json.loads(answer)["results"]], expected)
    return statistics.median(times[1:])


def measure(harness: Harness, instance: Instance) -> dict[str, Optional[float]]:
    source = [instance.path, "--vars", instance.variables]
    query = [*source, "-w", instance.weights(1), "-k", K]
    out = ["-o", harness.scratch / "out.nnf"]
    stored = harness.scratch / "stored.podium"
    harness.podium("compile", *source, "-o", stored)
    lazy = harness.podium("topk", *query, "--json")
    lists = harness.podium("topk", *query, "--json", "--algorithm", "lists")
    values = [row["value"] for row in lazy.rows()] if lazy else []
    if lazy and lists:
        agree(f"the two algorithms on {instance.name}", values, [row["value"] for row in lists.rows()])
    return {"topk": seconds(lazy),
            "wc -w": seconds(harness.timed("wc", "-w", instance.path)),
            "topk on .podium": seconds(harness.podium("topk", stored, *query[3:], "--json")),
            "count": seconds(harness.podium("count", *source)),
            "smooth, then Algorithm 1": seconds(lists),
            "values": seconds(harness.podium("values", *query)),
            "topk-transform,simplify": seconds(harness.podium("run", *query, "-p", "topk-transform,simplify", *out)),
            "smooth": seconds(harness.podium("run", *source, "-p", "smooth", *out)),
            "a query in stream": stream_seconds(harness, instance, values) if lazy else None}


def large_circuits(instances: list[Instance]) -> list[Instance]:
    available = circuits(instances)
    return [instance for instance in available if instance.path.stat().st_size > LARGE] or available


def run(harness: Harness, instances: list[Instance]) -> None:
    chosen = large_circuits(instances)
    times = [measure(harness, instance) for instance in chosen]
    if not times:
        print("queries: left out; no formula compiled within the limit")
        return
    jobs = list(times[0])
    table(harness, "queries", ["seconds", "MB"] + jobs,
          [[instance.name, instance.path.stat().st_size / 1e6, *row.values()] for instance, row in zip(chosen, times)]
          + [["in proportion to topk", ""] + [mean_ratio((row[job], row["topk"]) for row in times) for job in jobs]])
