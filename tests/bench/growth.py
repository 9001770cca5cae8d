"""How time and memory grow at ten times the edges, ten times the variables and ten times k."""
import random
import shutil
from pathlib import Path
from typing import Optional

from harness import Harness
from instances import Instance, banded_clauses, write_cnf, write_weights
from report import table

Cost = Optional[tuple[float, float]]


def write_diagram(path: Path, variables: int, width: int) -> Path:
    """A random decision diagram in the d4 dialect. Some arcs skip a level, so it is not smooth."""
    draw = random.Random(1)

    def node(level: int, place: int) -> int:
        return 3 + level * width + place if level < variables else 2
    lines = ["o 1 0\nt 2 0\n"]
    for level in reversed(range(variables)):
        for place in range(min(width, 2 ** min(level, 30))):
            lines.append(f"o {node(level, place)} 0\n")
            for branch, literal in enumerate((level + 1, -level - 1)):
                skip = 2 if branch and 2 ** min(level, 30) > width and draw.random() < 0.1 else 1
                target = (2 * place + branch) % width if 2 ** min(level, 30) <= width else (
                    draw.randrange(width) if branch else place)
                lines.append(f"{node(level, place)} {node(level + skip, target)} {literal} 0\n")
    path.write_text("".join(lines) + "1 3 0\n")
    return path


def cost(harness: Harness, *arguments: object, stdin: str = "") -> Cost:
    """Seconds and peak megabytes."""
    peak = harness.scratch / "peak"
    run = harness.timed("time", "-f", "%M", "-o", peak, harness.program, *arguments, "--quiet",
                        "--timeout", 10 * harness.limit, stdin=stdin)
    return (run.seconds, int(peak.read_text()) / 1024) if run else None


def costs(harness: Harness, variables: int, width: int, k: int, only_k: bool = False) -> dict[str, Cost]:
    circuit = write_diagram(harness.scratch / "diagram.nnf", variables, width)
    query = [circuit, "-w", write_weights(harness.scratch / "weights", variables, 1), "-k", k]
    out = harness.scratch / "out"
    jobs: dict[str, list[object]] = {
        "topk": ["topk", *query, "--json"],
        "topk, min": ["topk", *query, "--json", "--semigroup", "min"],
        "topk, product": ["topk", *query, "--json", "--semigroup", "product"],
        "values": ["values", *query],
        "sample": ["sample", circuit, "-n", k, "--json"],
        "sample, top k": ["sample", *query, "-n", 10, "--json"],
        "stream": ["stream", *query],
        "draw": ["draw", *query, "--annotate", "solutions", "-o", out],
        **{name: ["run", *query, "-p", name, "-o", out] for name in ("topk-annotate", "topk-transform")}}
    if not only_k:
        jobs.update({name: [name, circuit] for name in ("count", "check", "stats")})
        jobs.update({f"convert to {form}": ["convert", circuit, "--to", form, "-o", out]
                     for form in ("c2d", "d4", "blif", "dot", "cnf")})
        jobs.update({name: ["run", circuit, "-p", name, "-o", out]
                     for name in ("binarize", "smooth", "reduce", "simplify", "condition:literals=7")})
    return {name: cost(harness, *job, stdin='{"query":"topk"}') for name, job in jobs.items()}


def factors(base: Cost, grown: Cost) -> str:
    return f"{grown[0] / base[0]:.1f} / {grown[1] / base[1]:.1f}" if base and grown else "-"


def run(harness: Harness, _: list[Instance]) -> None:
    if not shutil.which("time"):
        print("growth: left out; it needs GNU time")
        return
    base = costs(harness, 200, 400, 10)
    # More variables at the same number of edges, so the diagram gets narrower.
    grown = [costs(harness, 200, 4000, 10), costs(harness, 2000, 40, 10), costs(harness, 200, 400, 100, only_k=True)]
    rows = [[name, f"{start[0]:.3f} s / {start[1]:.0f} MB" if start else None]
            + [factors(start, case[name]) if name in case else "" for case in grown] for name, start in base.items()]
    small, large = [cost(harness, "compile", write_cnf(harness.scratch / "banded.cnf", banded_clauses(size, 10, 1)),
                         "-o", harness.scratch / "out") for size in (1000, 10000)]
    rows.append(["compile", f"{small[0]:.3f} s / {small[1]:.0f} MB" if small else None, "", factors(small, large), ""])
    table(harness, "growth", ["time / memory", "base", "10 x edges", "10 x variables", "10 x k"], rows)
