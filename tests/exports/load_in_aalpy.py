"""Loads each export in AALpy, and steps it through every transition of the original machine."""

import re
import sys
from pathlib import Path

from aalpy.utils import load_automaton_from_file

from cases import Case, read_cases

Symbol = str | int

# The symbols that the manual says are escaped. Any other must reach AALpy as it is.
ANYWHERE = r'["\\\x00-\x1f\x80-\x9f]|^\s|\s$|&.*;|;.*&|__start0'
INPUT = ANYWHERE + r"|^\{|^ε$|^$"


def restore(text: str) -> str:
    """The manual's way to undo the escapes."""
    return re.sub(r"\\\\|&#(\d+);", lambda m: chr(int(m[1])) if m[1] else "\\", text.strip(" "))


def is_number(symbol: str) -> bool:
    return symbol.isascii() and symbol.isdigit()


def pair(case: Case, symbols: set[str], loaded: set[Symbol], escaped: str) -> dict[str, Symbol]:
    """Gives each of the machine's symbols one of AALpy's, which no other has."""
    texts = {restore(symbol): symbol for symbol in loaded if isinstance(symbol, str)}
    numbers = [int(symbol) for symbol in symbols if is_number(symbol)]
    pairs: dict[str, Symbol] = {}
    for symbol in symbols:
        if is_number(symbol):
            padded = str(int(symbol)) != symbol
            # The clash may also be with a symbol that no transition uses.
            stays_text = padded and (symbol in texts or numbers.count(int(symbol)) > 1)
            pairs[symbol] = texts.get(symbol, symbol) if stays_text else int(symbol)
        elif symbol.isnumeric() or re.search(escaped, symbol):
            pairs[symbol] = texts.get(symbol, symbol)
        else:
            pairs[symbol] = symbol
    case.expect("symbols", loaded, set(pairs.values()))
    case.expect("number of symbols", len(loaded), len(symbols))
    return pairs


def check(case: Case) -> None:
    machine = load_automaton_from_file(case.path, case.kind)
    states = machine.states
    names = [restore(state.state_id) for state in states]
    case.expect("states", names, [state.name for state in case.states])
    case.expect("start", [states.index(machine.initial_state)], case.starts)
    count = sum(len(state.transitions) for state in states)
    case.expect("number of transitions", count, len(case.transitions))

    shows_kind = any(state.accepting or state.output is not None for state in case.states)
    inputs = pair(
        case,
        {transition.input for transition in case.transitions if transition.input is not None},
        {symbol for state in states for symbol in state.transitions},
        INPUT if shows_kind else INPUT + "|/",
    )
    # What AALpy's `step` must return for each transition.
    results: list[Symbol]
    if case.kind == "mealy":
        written = [str(transition.output) for transition in case.transitions]
        loaded = {symbol for state in states for symbol in state.output_fun.values()}
        outputs = pair(case, set(written), loaded, ANYWHERE)
        results = [outputs[output] for output in written]
    else:
        if case.kind == "moore":
            written = [str(state.output) for state in case.states]
            found = [state.output for state in states]
            outputs = pair(case, set(written), set(found), ANYWHERE + "|->")
            shown = [outputs[output] for output in written]
        else:
            found = [state.is_accepting for state in states]
            shown = [state.accepting for state in case.states]
        case.expect("what the states show", found, shown)
        results = [shown[transition.target] for transition in case.transitions]

    for transition, result in zip(case.transitions, results, strict=True):
        machine.current_state = states[transition.source]
        output = machine.step(inputs[str(transition.input)])
        step = (states.index(machine.current_state), output)
        case.expect(str(transition), step, (transition.target, result))


def main() -> None:
    for case in read_cases(Path(sys.argv[1])):
        # AALpy has no such kind.
        if case.kind != "nfa":
            try:
                check(case)
            except Exception as error:
                raise AssertionError(f"{case.path} does not load as its machine") from error


if __name__ == "__main__":
    main()
