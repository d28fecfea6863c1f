"""Draws each export with Graphviz, which must not warn, and compares the text that it drew."""

import json
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from cases import Case, read_cases

Drawing = dict[str, Any]

# Past this many arrows, the layered layout takes too long.
MAX_LAYERED = 100


def draw(cases: list[Case], engine: str) -> Iterator[Drawing]:
    if not cases:
        return
    command = ["dot", f"-K{engine}", "-Tjson", *(str(case.path) for case in cases)]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if result.returncode != 0 or result.stderr:
        raise AssertionError(f"Graphviz exited with {result.returncode}:\n{result.stderr}")
    # Graphviz leaves control characters in strings, and writes one graph after another.
    decoder = json.JSONDecoder(strict=False)
    for start in re.finditer(r"^\{$", result.stdout, re.MULTILINE):
        yield decoder.raw_decode(result.stdout, start.start())[0]


def visible(text: str) -> str:
    """The text without blanks and control characters, which are layout. Graphviz draws NUL as `&`."""
    return re.sub(r"[\s\x00-\x1f]", "", text.replace("\0", "&"))


def text_of(part: Drawing) -> str:
    return visible("".join(step["text"] for step in part.get("_ldraw_", []) if step["op"] == "T"))


def check(case: Case, drawing: Drawing) -> None:
    nodes = drawing["objects"]
    case.expect("number of nodes", len(nodes), len(case.states) + len(case.starts))
    for node, state in zip(nodes, case.states):
        # A record draws its `|` as a line.
        separator = "|" if node["shape"] == "box" else ""
        expected = visible(state.name + separator + (state.output or ""))
        case.expect("text of a state", text_of(node), expected)
        case.expect("double circle", node["shape"] == "doublecircle", state.accepting)

    arrows = [(len(case.states) + number, start, "") for number, start in enumerate(case.starts)]
    for transition in case.transitions:
        label = "ε" if transition.input is None else transition.input
        if transition.output is not None:
            label += "/" + transition.output
        arrows.append((transition.source, transition.target, visible(label)))
    drawn = [(edge["tail"], edge["head"], text_of(edge)) for edge in drawing["edges"]]
    case.expect("arrows", sorted(drawn), sorted(arrows))


def main() -> None:
    cases = read_cases(Path(sys.argv[1]))
    small = [case for case in cases if len(case.transitions) <= MAX_LAYERED]
    large = [case for case in cases if len(case.transitions) > MAX_LAYERED]
    for batch, engine in [(small, "dot"), (large, "neato")]:
        for case, drawing in zip(batch, draw(batch, engine), strict=True):
            check(case, drawing)


if __name__ == "__main__":
    main()
