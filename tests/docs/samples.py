#!/usr/bin/env python3
"""Holds the samples in the README and docs/ to what really happens.

usage: samples.py BUILD_FOLDER [--update]

Each `$` line of a console block is run, and must print what follows it. Each cpp or cmake block must be an excerpt
of examples/embed, which tests/packaging/run builds and runs. With --update, the output is rewritten instead.
"""
import difflib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def rerun(block: str, folder: Path, build: Path) -> str:
    transcript = ""
    for line in block.splitlines():
        if line.startswith("$ "):
            done = subprocess.run(["bash", "-c", line[2:].replace("scripts/podium", "podium")], cwd=folder, check=True,
                                  env={**os.environ, "PATH": f"{build}:{os.environ['PATH']}"},
                                  stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
            transcript += f"{line}\n{done.stdout}"
    return transcript


def faults_in(page: Path, build: Path, update: bool) -> list[str]:
    text = page.read_text(encoding="utf-8")
    examples = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "examples/embed").glob("*.*"))
    faults = [f"{page.name}: not in examples/embed:\n{block}" for language, block in BLOCK.findall(text)
              if language in ("cpp", "cmake") and block not in examples]
    faults += [f"{page.name}: a link to {target}, which does not exist\n"
               for target in re.findall(r"\]\(([^)#:]+)[#)]", text) if not (page.parent / target).exists()]
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(ROOT / "examples", Path(folder) / "examples")
        actual = BLOCK.sub(lambda block: f"```console\n{rerun(block[2], Path(folder), build)}```"
                           if block[1] == "console" else block[0], text)
    if update:
        page.write_text(actual, encoding="utf-8")
        return faults
    return faults + list(difflib.unified_diff(text.splitlines(True), actual.splitlines(True), page.name, "actual"))


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    pages = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    faults = [fault for page in pages for fault in faults_in(page, Path(sys.argv[1]).resolve(), "--update" in sys.argv)]
    sys.exit("".join(faults) or 0)


if __name__ == "__main__":
    main()
