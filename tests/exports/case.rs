//! Hands exports to the Python checks, each with a description of the machine that it came from.

use std::path::Path;
use std::process::Command;

use minfsm::analysis::{Alphabet, Dfa, InputId, Mealy, Moore, Nfa, StateId};
use serde::Serialize;

/// `cases.py` has the same types.
#[derive(Serialize)]
pub(crate) struct Case {
    kind: &'static str,
    #[serde(skip)]
    dot: String,
    states: Vec<State>,
    starts: Vec<usize>,
    transitions: Vec<Transition>,
}

#[derive(Serialize)]
struct State {
    name: String,
    output: Option<String>,
    accepting: bool,
}

#[derive(Serialize)]
struct Transition {
    source: usize,
    /// `None` for an epsilon transition.
    input: Option<String>,
    target: usize,
    output: Option<String>,
}

fn name(alphabet: &Alphabet, index: usize) -> Option<String> {
    Some(alphabet.name(index).unwrap().into())
}

impl Case {
    pub(crate) fn mealy(machine: &Mealy) -> Self {
        let case = Self::new(
            "mealy",
            machine.to_dot(),
            machine.states(),
            &[machine.start()],
        );
        case.with_table(machine.inputs(), |state, input| {
            let (target, output) = machine.transition(state, input)?;
            Some((target, name(machine.outputs(), output.index())))
        })
    }

    pub(crate) fn moore(machine: &Moore) -> Self {
        let mut case = Self::new(
            "moore",
            machine.to_dot(),
            machine.states(),
            &[machine.start()],
        );
        for (index, state) in case.states.iter_mut().enumerate() {
            let output = machine.state_output(StateId::new(index)).unwrap();
            state.output = name(machine.outputs(), output.index());
        }
        case.with_table(machine.inputs(), |state, input| {
            Some((machine.transition(state, input)?, None))
        })
    }

    pub(crate) fn dfa(machine: &Dfa) -> Self {
        Self::new(
            "dfa",
            machine.to_dot(),
            machine.states(),
            &[machine.start()],
        )
        .with_accepting(|state| machine.is_accepting(state))
        .with_table(machine.inputs(), |state, input| {
            Some((machine.transition(state, input)?, None))
        })
    }

    pub(crate) fn nfa(machine: &Nfa) -> Self {
        let mut case = Self::new("nfa", machine.to_dot(), machine.states(), &machine.starts());
        for (source, input, target) in machine.transitions() {
            case.transitions.push(Transition {
                source: source.index(),
                input: input.and_then(|input| name(machine.inputs(), input.index())),
                target: target.index(),
                output: None,
            });
        }
        case.with_accepting(|state| machine.is_accepting(state))
    }

    fn new(kind: &'static str, dot: String, states: &Alphabet, starts: &[StateId]) -> Self {
        let states = states.names().map(|name| State {
            name: name.into(),
            output: None,
            accepting: false,
        });
        Self {
            kind,
            dot,
            states: states.collect(),
            starts: starts.iter().map(|start| start.index()).collect(),
            transitions: Vec::new(),
        }
    }

    fn with_accepting(mut self, accepts: impl Fn(StateId) -> bool) -> Self {
        for (index, state) in self.states.iter_mut().enumerate() {
            state.accepting = accepts(StateId::new(index));
        }
        self
    }

    fn with_table(
        mut self,
        inputs: &Alphabet,
        cell: impl Fn(StateId, InputId) -> Option<(StateId, Option<String>)>,
    ) -> Self {
        for source in 0..self.states.len() {
            for input in 0..inputs.len() {
                if let Some((target, output)) = cell(StateId::new(source), InputId::new(input)) {
                    self.transitions.push(Transition {
                        source,
                        input: name(inputs, input),
                        target: target.index(),
                        output,
                    });
                }
            }
        }
        self
    }
}

/// Runs both checks. The files stay in a folder named `batch`, to be looked at after a failure.
pub(crate) fn check(batch: &str, cases: impl IntoIterator<Item = Case>) {
    let cases: Vec<Case> = cases.into_iter().collect();
    assert!(!cases.is_empty());
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("exports/{batch}"));
    std::fs::create_dir_all(&folder).unwrap();
    for (number, case) in cases.iter().enumerate() {
        std::fs::write(folder.join(format!("{number}.dot")), &case.dot).unwrap();
    }
    let descriptions = serde_json::to_vec(&cases).unwrap();
    std::fs::write(folder.join("cases.json"), descriptions).unwrap();

    let scripts = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/exports");
    for script in ["load_in_aalpy.py", "draw_in_graphviz.py"] {
        let output = Command::new("python3")
            .args(["-B", "-X", "utf8"])
            .args([&scripts.join(script), &folder])
            .output()
            .expect("python3 is needed; run .ci/exports");
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{script}:\n{errors}");
    }
}
