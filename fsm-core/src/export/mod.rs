//! Writes machines as DOT and as Mermaid. Each kind becomes a [`Picture`], which each format prints.

mod dot;
mod escape;
pub(crate) mod mermaid;

use std::borrow::Cow;

use crate::{Alphabet, Dfa, InputId, Mealy, Moore, Nfa, OutputId, StateId};

/// The graph attribute that keeps an input with no transition in the alphabet.
pub(crate) const UNUSED_INPUT: &str = "unused_input";

/// The node attribute that keeps the name of a state whose id is not its name.
pub(crate) const STATE_NAME: &str = "state_name";

/// Whether a node id is `__start0` or its like, which points at a start and is not a state.
#[cfg(feature = "dot")]
pub(crate) fn is_start_marker(id: &str) -> bool {
    id.strip_prefix("__start")
        .is_some_and(|number| number.bytes().all(|byte| byte.is_ascii_digit()))
}

struct Picture<'a> {
    nodes: Vec<Node<'a>>,
    starts: Vec<StateId>,
    inputs: &'a Alphabet,
    /// `None` for an acceptor.
    outputs: Option<&'a Alphabet>,
    arrows: Vec<Arrow<'a>>,
}

struct Node<'a> {
    name: Cow<'a, str>,
    output: Option<Cow<'a, str>>,
    accepting: bool,
}

struct Arrow<'a> {
    from: StateId,
    to: StateId,
    /// `None` for an epsilon transition.
    input: Option<InputId>,
    output: Option<Cow<'a, str>>,
}

impl<'a> Picture<'a> {
    /// The states, with no outputs, acceptance or arrows yet.
    fn new(states: &'a Alphabet, starts: Vec<StateId>, inputs: &'a Alphabet) -> Self {
        let node = |name| Node {
            name,
            output: None,
            accepting: false,
        };
        Self {
            nodes: states.names().map(node).collect(),
            starts,
            inputs,
            outputs: None,
            arrows: Vec::new(),
        }
    }

    /// Adds an arrow for each cell of a table that has a transition.
    fn with_table(
        mut self,
        cell: impl Fn(StateId, InputId) -> Option<(StateId, Option<Cow<'a, str>>)>,
    ) -> Self {
        for from in (0..self.nodes.len()).map(StateId::new) {
            for input in (0..self.inputs.len()).map(InputId::new) {
                if let Some((to, output)) = cell(from, input) {
                    self.arrows.push(Arrow {
                        from,
                        to,
                        input: Some(input),
                        output,
                    });
                }
            }
        }
        self
    }

    fn with_accepting(mut self, accepting: &[bool]) -> Self {
        for (node, &accepting) in self.nodes.iter_mut().zip(accepting) {
            node.accepting = accepting;
        }
        self
    }

    fn mealy(machine: &'a Mealy) -> Self {
        let mut picture = Self::new(machine.states(), vec![machine.start()], machine.inputs());
        picture.outputs = Some(machine.outputs());
        picture.with_table(|state, input| {
            let (to, output) = machine.transition(state, input)?;
            Some((to, machine.outputs().name(output.index())))
        })
    }

    fn moore(machine: &'a Moore) -> Self {
        let mut picture = Self::new(machine.states(), vec![machine.start()], machine.inputs());
        picture.outputs = Some(machine.outputs());
        let name = |output: OutputId| machine.outputs().label(output.index());
        for (state, node) in picture.nodes.iter_mut().enumerate() {
            node.output = machine.state_output(StateId::new(state)).map(name);
        }
        picture.with_table(|state, input| Some((machine.transition(state, input)?, None)))
    }

    fn dfa(machine: &'a Dfa) -> Self {
        Self::new(machine.states(), vec![machine.start()], machine.inputs())
            .with_accepting(&machine.accepting)
            .with_table(|state, input| Some((machine.transition(state, input)?, None)))
    }

    fn nfa(machine: &'a Nfa) -> Self {
        let mut picture = Self::new(machine.states(), machine.starts(), machine.inputs())
            .with_accepting(&machine.accepting);
        let arrow = |(from, input, to)| Arrow {
            from,
            to,
            input,
            output: None,
        };
        picture.arrows.extend(machine.transitions().map(arrow));
        if picture.starts.is_empty() {
            // A reader would pick a start of its own. One that leads nowhere keeps the language empty.
            let mut name = String::from("nowhere");
            while machine.states().index_of(&name).is_some() {
                name.push('_');
            }
            picture.starts.push(StateId::new(picture.nodes.len()));
            picture.nodes.push(Node {
                name: name.into(),
                output: None,
                accepting: false,
            });
        }
        picture
    }
}

macro_rules! exports {
    ($($kind:ident => $picture:ident),*) => {$(
        impl $kind {
            /// The machine as a Graphviz DOT file, with a line for each state and each transition.
            ///
            /// `dot::Graph` reads it back as an equivalent machine, whatever the symbols hold.
            /// AALpy loads a Mealy machine, a Moore machine or a DFA from it, but decodes no escapes.
            pub fn to_dot(&self) -> String {
                dot::Dot(Picture::$picture(self)).to_string()
            }

            /// The machine as a Mermaid flowchart, in which no name is taken for markup.
            pub fn to_mermaid(&self) -> String {
                mermaid::Mermaid(Picture::$picture(self)).to_string()
            }
        }
    )*};
}

exports!(Mealy => mealy, Moore => moore, Dfa => dfa, Nfa => nfa);
