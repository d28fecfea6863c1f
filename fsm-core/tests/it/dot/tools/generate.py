"""Writes the samples in this folder by running each tool on a small machine.

Needs `ragel`, OpenFst's commands, and the Python packages transitions, graphviz,
python-statemachine, pydot, automata-lib, pygraphviz and coloraide.
"""

import subprocess
import tempfile
from pathlib import Path

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA
from statemachine import State, StateMachine
from statemachine.contrib.diagram import DotGraphMachine
from transitions.extensions import GraphMachine


def save(name: str, text: str) -> None:
    (Path(__file__).parent / f"{name}.dot").write_text(text, encoding="utf-8")


def shell(command: str, files: dict[str, str]) -> str:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            (Path(folder) / name).write_text(text)
        return subprocess.check_output(command, shell=True, cwd=folder, text=True)


def ragel(name: str, body: str) -> None:
    save(name, shell("ragel -Vp m.rl", {"m.rl": f"%%{{ machine m; {body} }}%%\n"}))


def openfst(name: str, arcs: str, acceptor: bool = True) -> None:
    flags: str = "--acceptor --isymbols=s" if acceptor else "--isymbols=s --osymbols=s"
    files: dict[str, str] = {"arcs": arcs, "s": "<eps> 0\na 1\nb 2\n"}
    save(name, shell(f"fstcompile --keep_state_numbering {flags} arcs | fstdraw {flags}", files))


class Gate(StateMachine):
    shut = State(initial=True)
    ajar = State()
    gone = State(final=True)
    pull = shut.to(ajar)
    push = ajar.to(shut)
    kick = ajar.to(gone)


class Guarded(StateMachine):
    shut = State(initial=True)
    gone = State(final=True)
    kick = shut.to(gone, cond="weak")
    weak: bool = True


class Shared(StateMachine):
    shut = State(initial=True)
    gone = State(final=True)
    shut.to(gone, event="kick ram")


ragel("ragel", "main := 'a' ('b' | 'x')* 'c';")
ragel("ragel_range", "main := [0-9]+;")
ragel("ragel_action", "action go {} main := 'a' @go 'b';")
openfst("openfst", "1 0 a\n0 2 <eps>\n2 2 b\n2\n")
openfst("openfst_weighted", "0 1 a 0.5\n1 2\n")
openfst("openfst_transducer", "0 1 a b\n1\n", acceptor=False)
rows: list[list[str]] = [["pull", "shut", "ajar"], ["push", "ajar", "shut"], ["slam", "ajar", "shut"]]
gate = GraphMachine(states=["ajar", "shut"], transitions=rows, initial="shut", graph_engine="graphviz")
save("pytransitions", gate.get_graph().source)
for name, machine in [("", Gate), ("_guard", Guarded), ("_events", Shared)]:
    save(f"statemachine{name}", DotGraphMachine(machine)().to_string())
common = dict(states={"p", "q"}, input_symbols={"0", "1"}, initial_state="p", final_states={"q"})
dfa = DFA(transitions={"p": {"0": "p", "1": "q"}, "q": {"0": "q", "1": "q"}}, **common)
save("automata_dfa", dfa.show_diagram().string())
nfa = NFA(transitions={"p": {"": {"q"}, "0": {"q"}}, "q": {"1": {"q"}}}, **common)
save("automata_nfa", nfa.show_diagram().string())
