//! Reads a graph as a machine.

use std::collections::HashMap;

use super::{
    Edge, Graph, Kind, MAX_CELLS, MAX_TRANSITIONS, Style, excerpt, fault, fault_at, locate,
    too_many_transitions,
};
use crate::alphabet::Names;
use crate::id::NONE;
use crate::{Alphabet, Dfa, Error, InputId, Mealy, Moore, Nfa, OutputId, StateId};

/// The transitions of a graph, with its labels read as those of one kind.
struct Moves {
    list: Vec<Move>,
    inputs: Alphabet,
    outputs: Alphabet,
}

#[derive(Clone, Copy)]
struct Move {
    from: u32,
    /// `NONE` for an epsilon transition.
    input: u32,
    to: u32,
    /// `NONE` except in a Mealy machine.
    output: u32,
    at: usize,
}

impl Graph {
    /// Reads the graph as a Mealy machine, whose edges are labelled `input / output`.
    ///
    /// # Errors
    /// [`Error::Dot`] for a label of another form, two different transitions of a state on one
    /// input, no start or several, or a machine past the limits.
    pub fn to_mealy(&self) -> Result<Mealy, Error> {
        let moves = self.moves(Kind::Mealy)?;
        let start = self.start(Kind::Mealy)?;
        let cell = self.table(&moves, Kind::Mealy)?;
        let step =
            |state, input| cell(state, input).map(|step| (StateId(step.to), OutputId(step.output)));
        Mealy::from_fn(
            self.nodes.len(),
            start,
            moves.inputs.clone(),
            moves.outputs.clone(),
            step,
        )?
        .with_state_names(self.states.clone())
    }

    /// Reads the graph as a Moore machine, whose nodes are labelled `name|output`,
    /// `{ name | output }`, `name / output` or with the output alone.
    ///
    /// # Errors
    /// [`Error::Dot`] for a node with no label or a file that is plainly a Mealy machine, and as
    /// for [`to_mealy`](Self::to_mealy).
    pub fn to_moore(&self) -> Result<Moore, Error> {
        if !self.nodes_have_outputs() && self.edges_have_outputs() {
            return Err(self.misfit(self.edges[0].at, "the edges have outputs", Kind::Moore));
        }
        let (outputs, shows) = self.state_outputs()?;
        let moves = self.moves(Kind::Moore)?;
        let start = self.start(Kind::Moore)?;
        let cell = self.table(&moves, Kind::Moore)?;
        let output = |state: StateId| shows[state.index()];
        let step = |state, input| cell(state, input).map(|step| StateId(step.to));
        Moore::from_fn(
            self.nodes.len(),
            start,
            moves.inputs.clone(),
            outputs,
            output,
            step,
        )?
        .with_state_names(self.states.clone())
    }

    /// Reads the graph as a DFA, in which nodes with `shape=doublecircle` or `peripheries=2` accept.
    ///
    /// # Errors
    /// [`Error::Dot`] for anything that only an NFA may have, and as for [`to_nfa`](Self::to_nfa).
    pub fn to_dfa(&self) -> Result<Dfa, Error> {
        self.check_acceptor(Kind::Dfa)?;
        let moves = self.moves(Kind::Dfa)?;
        let start = self.start(Kind::Dfa)?;
        let cell = self.table(&moves, Kind::Dfa)?;
        let step = |state, input| cell(state, input).map(|step| StateId(step.to));
        Dfa::from_fn(
            self.nodes.len(),
            start,
            moves.inputs.clone(),
            |state| self.accepts(state),
            step,
        )?
        .with_state_names(self.states.clone())
    }

    /// Reads the graph as an NFA, which may have several starts, and edges labelled `ε`.
    ///
    /// # Errors
    /// [`Error::Dot`] for an edge with no label, no start, a machine past the limits, or a file
    /// that has outputs and no `doublecircle`.
    pub fn to_nfa(&self) -> Result<Nfa, Error> {
        self.check_acceptor(Kind::Nfa)?;
        let moves = self.moves(Kind::Nfa)?;
        let mut nfa = Nfa::new(self.nodes.len(), moves.inputs)?;
        if self.starts.is_empty() {
            nfa.add_start(self.start(Kind::Nfa)?)?;
        }
        for &(start, _) in &self.starts {
            nfa.add_start(StateId(start))?;
        }
        for state in (0..self.nodes.len()).map(StateId::new) {
            if self.accepts(state) {
                nfa.add_accepting(state)?;
            }
        }
        for step in moves.list {
            let input = (step.input != NONE).then_some(InputId(step.input));
            nfa.add_transition(StateId(step.from), input, StateId(step.to))?;
        }
        nfa.with_state_names(self.states.clone())
    }

    /// Whether the graph, read as an acceptor, is nondeterministic.
    pub(super) fn has_choices(&self) -> bool {
        let mut targets = HashMap::new();
        let is_choice = |step: &Move| {
            step.input == NONE
                || *targets.entry((step.from, step.input)).or_insert(step.to) != step.to
        };
        self.second_start().is_some()
            || self
                .moves(Kind::Nfa)
                .is_ok_and(|moves| moves.list.iter().any(is_choice))
    }

    fn accepts(&self, state: StateId) -> bool {
        let style = self.nodes[state.index()].style;
        style.double_circle || style.two_peripheries
    }

    /// A machine with outputs would otherwise pass for an acceptor of nothing.
    fn check_acceptor(&self, wanted: Kind) -> Result<(), Error> {
        let rings: usize = self
            .nodes
            .iter()
            .filter(|node| node.style.two_peripheries)
            .count();
        // One node with two peripheries may be a Mealy machine's start.
        let is_marked_start: bool =
            rings == 1 && self.kind() == Kind::Mealy && self.kind_doubt().is_none();
        if self.nodes.iter().any(|node| node.style.double_circle)
            || rings > 0 && !is_marked_start && !self.nodes_have_outputs()
        {
            return Ok(());
        }
        if self.edges_have_outputs() {
            let message = "the edges have outputs and no node is a `doublecircle`";
            return Err(self.misfit(self.edges[0].at, message, wanted));
        }
        if self.nodes_have_outputs() {
            let message = "the nodes have outputs and none is a `doublecircle`";
            return Err(fault_at(
                self.nodes[0].position,
                self.with_guess(message, wanted),
            ));
        }
        Ok(())
    }

    fn second_start(&self) -> Option<(u32, usize)> {
        self.starts
            .iter()
            .copied()
            .find(|start| start.0 != self.starts[0].0)
    }

    pub(super) fn start(&self, kind: Kind) -> Result<StateId, Error> {
        if let Some((second, at)) = self.second_start() {
            let (first, second) = (self.name(self.starts[0].0), self.name(second));
            return Err(self.misfit(
                at,
                &format!("both {first} and {second} are marked as the start"),
                kind,
            ));
        }
        let only = |test: fn(Style) -> bool| {
            let mut found = (0..self.nodes.len()).filter(|&node| test(self.nodes[node].style));
            found
                .next()
                .filter(|_| found.next().is_none())
                .map(|node| node as u32)
        };
        let start = (self.starts.first().map(|start| start.0))
            .or_else(|| only(|style| style.bold).filter(|_| self.is_from_openfst()))
            .or_else(|| only(|style| style.red))
            .or_else(|| only(|style| style.two_peripheries).filter(|_| kind == Kind::Mealy))
            .or_else(|| self.edges.first().map(|edge| edge.from));
        start.map(StateId).ok_or_else(|| match self.nodes.first() {
            Some(node) => fault_at(
                node.position,
                "no state is the start; add an edge to one from `__start0`",
            ),
            None => fault_at((1, 1), "the graph has no states"),
        })
    }

    fn state_outputs(&self) -> Result<(Alphabet, Vec<OutputId>), Error> {
        let mut outputs = Names::default();
        let mut known = vec![[None; 2]; self.labels.len()];
        let mut shows = Vec::with_capacity(self.nodes.len());
        for (state, node) in self.nodes.iter().enumerate() {
            let Style { label, record, .. } = node.style;
            let Some(id) = label.filter(|&id| !self.labels[id as usize].is_default()) else {
                let message = format!(
                    "state {} has no label to give its output",
                    self.name(state as u32)
                );
                return Err(fault_at(
                    node.position,
                    self.with_guess(&message, Kind::Moore),
                ));
            };
            shows.push(
                *known[id as usize][usize::from(record)].get_or_insert_with(|| {
                    let label = &self.labels[id as usize];
                    OutputId::new(
                        outputs.intern(&label.output(record).unwrap_or_else(|| label.symbol())),
                    )
                }),
            );
        }
        Ok((outputs.into_alphabet(), shows))
    }

    fn moves(&self, kind: Kind) -> Result<Moves, Error> {
        self.check_dialect()?;
        let is_epsilon = |name: &String| self.epsilon.as_ref() == Some(name) && name != "ε";
        let reads_nothing = |name: &str, at: usize| {
            self.misfit(
                at,
                &format!("an {} edge reads no input", excerpt(name)),
                kind,
            )
        };
        let (mut inputs, mut outputs) = (Names::default(), Names::default());
        // The input and output pairs of each label: at least one, once it has been read.
        let mut known = vec![Vec::new(); self.labels.len()];
        let mut list = Vec::with_capacity(self.edges.len());
        for &Edge {
            from,
            to,
            label,
            at,
            ..
        } in &self.edges
        {
            let Some(id) = label else {
                let is_exit: bool = self.nodes[to as usize].style.is_dot();
                let (from, to) = (self.name(from), self.name(to));
                let remedy: String = match is_exit {
                    true => format!(
                        "if it marks {from} as accepting, remove it and give {from} `shape=doublecircle`"
                    ),
                    false => format!(
                        "if it marks the start, rename {from} to `__start0` or give it `shape=point`"
                    ),
                };
                let message = format!("the edge from {from} to {to} has no label; {remedy}");
                return Err(fault(&self.text, at, message));
            };
            let (label, pairs) = (&self.labels[id as usize], &mut known[id as usize]);
            if pairs.is_empty() && kind == Kind::Mealy {
                let reactions = label.reactions(self.separator()).ok_or_else(|| {
                    let message = format!(
                        "the label {} is not of the form `input / output`",
                        excerpt(&label.text)
                    );
                    self.misfit(at, &message, kind)
                })?;
                for (names, output) in reactions {
                    if let Some(name) = names.iter().find(|name| is_epsilon(name)) {
                        return Err(reads_nothing(name, at));
                    }
                    let output = outputs.intern(&output) as u32;
                    pairs.extend(
                        names
                            .iter()
                            .map(|name| (inputs.intern(name) as u32, output)),
                    );
                }
            } else if pairs.is_empty() {
                for (name, epsilon) in label.inputs(self.separator()) {
                    let input = match kind {
                        Kind::Nfa if epsilon || is_epsilon(&name) => NONE,
                        Kind::Dfa if epsilon => return Err(reads_nothing(&name, at)),
                        _ if is_epsilon(&name) => return Err(reads_nothing(&name, at)),
                        _ => inputs.intern(&name) as u32,
                    };
                    pairs.push((input, NONE));
                }
            }
            if list.len() + pairs.len() > MAX_TRANSITIONS {
                return Err(too_many_transitions(&self.text, at));
            }
            for &(input, output) in pairs.iter() {
                list.push(Move {
                    from,
                    input,
                    to,
                    output,
                    at,
                });
            }
        }
        inputs.declare(
            self.unused_inputs
                .iter()
                .map(|&id| self.labels[id as usize].symbol()),
        );
        Ok(Moves {
            list,
            inputs: inputs.into_alphabet(),
            outputs: outputs.into_alphabet(),
        })
    }

    /// Checks that the moves are deterministic, and gives a way to look one up.
    fn table<'a>(
        &self,
        moves: &'a Moves,
        kind: Kind,
    ) -> Result<impl Fn(StateId, InputId) -> Option<&'a Move> + use<'a>, Error> {
        let (states, width) = (self.nodes.len(), moves.inputs.len());
        if states.saturating_mul(width) > MAX_CELLS {
            let message = format!(
                "{states} states times {width} inputs is past the limit of {MAX_CELLS} table cells"
            );
            return Err(fault_at(self.nodes[MAX_CELLS / width].position, message));
        }
        let list = moves.list.as_slice();
        let mut cells = vec![NONE; states * width];
        for (index, step) in list.iter().enumerate() {
            let cell = &mut cells[step.from as usize * width + step.input as usize];
            if *cell == NONE {
                *cell = index as u32;
            }
            let first = &list[*cell as usize];
            if first.to != step.to || first.output != step.output {
                let message = format!(
                    "state {} has two transitions on {}: this one, and the one on line {}",
                    self.name(step.from),
                    excerpt(&moves.inputs.label(step.input as usize)),
                    locate(&self.text, first.at).0,
                );
                return Err(self.misfit(step.at, &message, kind));
            }
        }
        Ok(move |state: StateId, input: InputId| {
            match cells[state.index() * width + input.index()] {
                NONE => None,
                index => Some(&list[index as usize]),
            }
        })
    }

    /// A fault that may come of asking for the wrong kind.
    fn misfit(&self, at: usize, message: &str, wanted: Kind) -> Error {
        fault(&self.text, at, self.with_guess(message, wanted))
    }

    fn with_guess(&self, message: &str, wanted: Kind) -> String {
        match self.kind() {
            guess if guess == wanted => message.into(),
            guess => format!("{message}; the file looks like {guess}, not {wanted}"),
        }
    }
}
