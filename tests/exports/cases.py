"""Reads the exports and the descriptions of their machines that `case.rs` writes."""

import json
from dataclasses import dataclass
from pathlib import Path


@dataclass
class State:
    name: str
    output: str | None
    accepting: bool


@dataclass
class Transition:
    source: int
    input: str | None
    target: int
    output: str | None


@dataclass
class Case:
    path: Path
    kind: str
    states: list[State]
    starts: list[int]
    transitions: list[Transition]

    def expect(self, what: str, found: object, expected: object) -> None:
        if found != expected:
            raise AssertionError(f"{self.path}: {what}: found {found!r}, expected {expected!r}")


def read_cases(folder: Path) -> list[Case]:
    descriptions = json.loads((folder / "cases.json").read_text(encoding="utf-8"))
    return [
        Case(
            path=folder / f"{number}.dot",
            kind=case["kind"],
            states=[State(**state) for state in case["states"]],
            starts=case["starts"],
            transitions=[Transition(**transition) for transition in case["transitions"]],
        )
        for number, case in enumerate(descriptions)
    ]
