"""Tables in Markdown, and scatter plots."""
import importlib
from collections.abc import Sequence
from typing import Optional

from harness import Harness, installed

Times = list[tuple[Optional[float], Optional[float]]]


def faster(one: Optional[float], other: Optional[float]) -> bool:
    return one is not None and (other is None or one < other)


def cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.3g}" if value < 1000 else f"{value:.0f}"
    return "-" if value is None else str(value).replace("|", "\\|")


def table(harness: Harness, name: str, headings: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """Prints a table and saves it. A dash stands for a run that did not finish within the limit."""
    texts = [list(headings)] + [[cell(value) for value in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts)]
    texts.insert(1, ["-" * width for width in widths])
    text = "".join("| " + " | ".join(map(str.ljust, row, widths)) + " |\n" for row in texts)
    (harness.out / f"{name}.md").write_text(text)
    print(f"\n{name}\n{text}", flush=True)


def scatter(harness: Harness, name: str, title: str, peer: str, times: Times) -> None:
    """One point for each pair of podium's and the peer's seconds. A run that did not finish sits at the limit."""
    if not installed("matplotlib"):
        print(f"no plot {name}: matplotlib is not installed")
        return
    figure = importlib.import_module("matplotlib.figure").Figure(figsize=(4.6, 5.3), layout="constrained")
    axes = figure.subplots()
    limit = harness.limit
    span = (min(time or limit for pair in times for time in pair) / 2, limit * 1.6)
    axes.plot(span, span, color="#999999", linewidth=0.8)
    axes.plot((span[0], limit, limit), (limit, limit, span[0]), color="#999999", linewidth=0.8, linestyle=":")
    for finished, marker, colour, label in ((True, "o", "#0072B2", "both finished"),
                                            (False, "^", "#D55E00", f"stopped at {limit:g} s")):
        points = [(theirs or limit, ours or limit) for ours, theirs in times if bool(ours and theirs) == finished]
        if points:
            axes.scatter(*zip(*points), marker=marker, color=colour, alpha=0.75, label=label, zorder=3)
    axes.set(xscale="log", yscale="log", xlim=span, ylim=span, xlabel=f"{peer}, seconds", ylabel="podium, seconds",
             title=title, aspect="equal")
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.14), ncol=2, frameon=False,
                title="below the line, podium is faster")
    figure.savefig(harness.out / f"{name}.png", dpi=130)
