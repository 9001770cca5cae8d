"""podium beside other tools of the field: compiling against d4, and loading, counting and sampling against ddnnife."""
from typing import Optional

from harness import Harness, Run, agree, installed, mean_ratio
from instances import Instance, circuits
from report import Times, faster, scatter, table

SAMPLES = 1000


def seconds(run: Optional[Run]) -> Optional[float]:
    return run.seconds if run else None


def verdict(job: str, peer: str, times: Times) -> list[object]:
    return [job, peer, len(times), sum(ours is not None for ours, _ in times),
            sum(theirs is not None for _, theirs in times),
            sum(faster(ours, theirs) for ours, theirs in times), mean_ratio(times)]


def compare_with_d4(harness: Harness, formulas: list[Instance]) -> list[list[object]]:
    times: Times = []
    edges: Times = []
    for formula in formulas:
        results = harness.peer("d4", formula.plain_formula)
        times.append((seconds(formula.compilation), results.get("compile", {}).get("seconds")))
        edges.append((None, None))
        if "circuit" in results and formula.compilation:
            theirs = harness.scratch / "d4.nnf"
            theirs.write_text(results["circuit"]["text"])
            sources = [(formula.compiled,), (theirs, "--vars", formula.variables)]
            counts = [harness.podium("count", *source) for source in sources]
            agree(f"models of {formula.name}", *[run and run.output for run in counts])
            sizes = [harness.podium("stats", *source, "--no-check", "--json") for source in sources]
            our_size, their_size = [run.rows()[0]["edges"] if run else None for run in sizes]
            edges[-1] = (our_size, their_size)
    table(harness, "compile", ["formula", "podium s", "d4 s", "podium edges", "d4 edges"],
          [[formula.name, *time, *size] for formula, time, size in zip(formulas, times, edges)]
          + [["podium / d4", mean_ratio(times), "", mean_ratio(edges), ""]])
    scatter(harness, "compile", "Compiling", "d4", times)
    return [verdict("compile", "d4", times)]


def compare_with_ddnnife(harness: Harness, instances: list[Instance]) -> list[list[object]]:
    jobs = {"load": ["stats"], "count": ["count"], "sample": ["sample", "-n", str(SAMPLES), "--seed", "1", "--json"]}
    times: dict[str, Times] = {job: [] for job in jobs}
    for instance in instances:
        source = [instance.path, "--vars", instance.variables]
        stats = harness.podium("stats", *source, "--json")
        if stats and stats.rows()[0]["format"] != "d4" and not (stats.rows()[0]["format"] == "c2d"
                                                                and stats.rows()[0]["smooth"]):
            # ddnnife is right only on plain d4 and on smooth c2d, so both tools get such a file.
            source[0] = harness.scratch / "plain.nnf"
            harness.podium("convert", instance.path, "-o", source[0], "--to", "d4")
        results = harness.peer("ddnnife", source[0], instance.variables, SAMPLES)
        runs = {job: harness.podium(*command, *source) for job, command in jobs.items()}
        if runs["count"] and "count" in results:
            agree(f"models of {instance.name}", runs["count"].output.strip(), results["count"]["models"])
        for model in results.get("sample", {}).get("first", []):
            check = harness.podium("count", *source, "--assume", ",".join(map(str, model)))
            agree(f"a sample of {instance.name} as a model", check and check.output, "1\n")
        for job, run in runs.items():
            times[job].append((seconds(run), results.get(job, {}).get("seconds")))
    table(harness, "ddnnife", ["circuit"] + [f"{job}: {tool} s" for job in jobs for tool in ("podium", "ddnnife")],
          [[instance.name] + [time for job in jobs for time in times[job][place]]
           for place, instance in enumerate(instances)])
    print(f"podium's times include {seconds(harness.timed(harness.program, '--version')):.4f} s to start its process")
    scatter(harness, "count", "Loading and counting", "ddnnife", times["count"])
    return [verdict(job, "ddnnife", times[job]) for job in jobs]


def run(harness: Harness, instances: list[Instance]) -> None:
    formulas = [instance for instance in instances if instance.is_formula]
    rows = []
    if installed("py_d4") and formulas:
        rows += compare_with_d4(harness, formulas)
    else:
        print("compiling: left out; it needs CNF files, and d4solver from PyPI")
    if installed("ddnnife"):
        rows += compare_with_ddnnife(harness, circuits(instances))
    else:
        print("loading, counting and sampling: left out; they need ddnnife from PyPI")
    if rows:
        table(harness, "tools", ["job", "peer", "files", "podium finished", "peer finished", "podium faster",
                                 "podium's time / peer's"], rows)
