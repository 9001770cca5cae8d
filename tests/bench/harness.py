"""Runs and times podium and its peers."""
import importlib.util
import json
import os
import signal
import statistics
import subprocess
import sys
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional


class Disagreement(Exception):
    pass


def agree(what: str, ours: object, theirs: object) -> None:
    if ours != theirs:
        raise Disagreement(f"{what}: {str(ours)[:80]} against {str(theirs)[:80]}")


def installed(module: str) -> bool:
    return importlib.util.find_spec(module) is not None


def mean_ratio(pairs: Iterable[tuple[Optional[float], Optional[float]]]) -> Optional[float]:
    """The geometric mean of the quotients, over the pairs in which both sides finished."""
    ratios = [above / below for above, below in pairs if above and below]
    return statistics.geometric_mean(ratios) if ratios else None


@dataclass
class Run:
    seconds: float
    output: str

    def rows(self) -> list[dict[str, Any]]:
        return [json.loads(line) for line in self.output.splitlines()]

    def values(self) -> list[int]:
        """Without parsing the models, which may be many and long."""
        return [int(json.loads(line[:line.index(',"literals"')] + "}")["value"]) for line in self.output.splitlines()]


@dataclass
class Harness:
    program: Path
    scratch: Path
    out: Path
    limit: float
    solvers: list[str]
    ranks: list[int]
    seeds: range
    folder: Path

    def timed(self, *command: object, stdin: str = "") -> Optional[Run]:
        """The whole process, the median of three runs if it is quick. Nothing if it reached a limit."""
        runs: list[Run] = []
        while len(runs) < 3 and sum(run.seconds for run in runs) < 1:
            # In a file, the output is not held up by this process's reading.
            with (self.scratch / "output").open("w+") as output:
                start = time.perf_counter()
                done = subprocess.run(list(map(str, command)), input=stdin, stdout=output, stderr=subprocess.PIPE,
                                      text=True, env={**os.environ, "LC_ALL": "C"})
                seconds = time.perf_counter() - start
                if done.returncode == 3:
                    return None
                if done.returncode:
                    raise RuntimeError(done.stderr.strip())
                output.seek(0)
                runs.append(Run(seconds, output.read()))
        return Run(statistics.median(run.seconds for run in runs), runs[0].output)

    def podium(self, *arguments: object, stdin: str = "") -> Optional[Run]:
        return self.timed(self.program, *arguments, "--quiet", "--timeout", self.limit, stdin=stdin)

    def peer(self, job: str, *arguments: object) -> dict[str, Any]:
        """What peer.py reports within the limit. It starts the clock itself, once the interpreter is up."""
        report = self.scratch / "report"
        report.write_text("")
        command = [sys.executable, Path(__file__).with_name("peer.py"), report, job, *arguments]
        start_up = 1
        with subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True,
                              preexec_fn=os.setpgrp) as process:
            try:
                errors = process.communicate(timeout=self.limit + start_up)[1]
                if process.returncode:
                    print(f"{job} failed on {Path(str(arguments[0])).name}: {errors.strip()[-100:]}", file=sys.stderr)
            except subprocess.TimeoutExpired:
                pass
            finally:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)
        # What follows the last line break was cut off by the limit.
        results = map(json.loads, report.read_text().split("\n")[:-1])
        return {name: result for name, result in results if result["seconds"] <= self.limit}
