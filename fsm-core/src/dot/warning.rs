//! Finds the places where a file may mean something other than what is read.

use std::fmt;

use super::label::Label;
use super::style::Oddity;
use super::{Graph, Kind, excerpt, locate};
use crate::StateId;

/// What people and tools write for the empty word.
const EPSILONS: [&str; 17] = [
    "",
    "ε",
    "ϵ",
    "ɛ",
    "𝜀",
    "\\lambda",
    "λ",
    "Λ",
    "eps",
    "epsilon",
    "lambda",
    "<eps>",
    "<epsilon>",
    "\\epsilon",
    "\\varepsilon",
    "&lambda;",
    "@0@",
];

/// A place where a file may mean something other than what is read. `Display` gives the line, the
/// column and the message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1.
    pub column: usize,
    /// The cause, and how to settle it.
    pub message: String,
    /// What is in doubt.
    pub concern: Concern,
}

/// What a [`Warning`] is about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Concern {
    /// The start is a guess, and does not lead to these states. See [`Graph::with_start`].
    Start(Vec<StateId>),
    /// A label looks like a list. See [`Graph::with_separator`].
    Separator,
    /// A label looks like the empty word. See [`Graph::with_epsilon`].
    Epsilon,
    /// The picture may show something else than is read.
    Drawing,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line, self.column, self.message)
    }
}

impl Graph {
    /// Where the file, read as this kind, may mean another machine. Each cause is reported once.
    ///
    /// ```
    /// use fsm_core::dot::{Concern, Graph, Kind};
    ///
    /// let graph = Graph::parse(br#"digraph { p -> p [label="0/a, 1/b"] }"#)?;
    /// assert_eq!(graph.warnings(Kind::Mealy)[0].concern, Concern::Separator);
    /// assert!(graph.with_separator(",").warnings(Kind::Mealy).is_empty());
    /// # Ok::<(), fsm_core::Error>(())
    /// ```
    pub fn warnings(&self, kind: Kind) -> Vec<Warning> {
        if self.is_export() {
            return Vec::new();
        }
        let found: [Option<Warning>; 8] = [
            self.guessed_start(kind),
            self.rival_start(kind),
            self.list(kind),
            self.empty_word(kind),
            self.arrow_with_input(kind),
            self.odd_edge(),
            self.guard(kind),
            self.current_state(kind),
        ];
        found.into_iter().flatten().collect()
    }

    fn guessed_start(&self, kind: Kind) -> Option<Warning> {
        let start: usize = self
            .start(kind)
            .ok()
            .filter(|_| self.starts.is_empty())?
            .index();
        let mut targets: Vec<Vec<u32>> = vec![Vec::new(); self.nodes.len()];
        for edge in &self.edges {
            targets[edge.from as usize].push(edge.to);
        }
        let mut reached: Vec<bool> = vec![false; self.nodes.len()];
        let mut pending: Vec<u32> = vec![start as u32];
        while let Some(state) = pending.pop() {
            reached[state as usize] = true;
            pending.append(&mut targets[state as usize]);
        }
        let lost: Vec<StateId> = (0..reached.len())
            .filter(|&state| !reached[state])
            .map(StateId::new)
            .collect();
        let first: String = self.name(lost.first()?.0);
        let others: String = match lost.len() {
            1 => String::new(),
            count => format!(" or {} more", count - 1),
        };
        let message = format!(
            "the file has no start arrow, and the guess, {}, does not lead to {first}{others}; \
             name the start with the option `start`",
            self.name(start as u32)
        );
        Some(Warning::new(
            self.nodes[start].position,
            message,
            Concern::Start(lost),
        ))
    }

    /// With no start arrow, the guess may pass over the one node that stands out in another way.
    fn rival_start(&self, kind: Kind) -> Option<Warning> {
        let start: usize = self
            .start(kind)
            .ok()
            .filter(|_| self.starts.is_empty())?
            .index();
        let has_outputs: bool = matches!(kind, Kind::Mealy | Kind::Moore);
        let stands_out = |&node: &usize| {
            let style = self.nodes[node].style;
            style.bold || has_outputs && (style.two_peripheries || style.double_circle)
        };
        let [rival] = Vec::from_iter((0..self.nodes.len()).filter(stands_out))[..] else {
            return None;
        };
        let message = format!(
            "the file has no start arrow, and the guess is {}, although {} stands out; \
             name the start with the option `start`",
            self.name(start as u32),
            self.name(rival as u32)
        );
        (rival != start)
            .then(|| Warning::new(self.nodes[rival].position, message, Concern::Drawing))
    }

    fn list(&self, kind: Kind) -> Option<Warning> {
        // python-statemachine, which starts from a black disc, puts blanks between events.
        let has_blanks: bool = kind != Kind::Mealy
            && !self.drawn_arrows.is_empty()
            && self.text.contains("fillcolor=black");
        let separators: &[&str] = match self.separator {
            Some(_) => return None,
            None if has_blanks => &[",", ";", "|", " "],
            None => &[",", ";", "|"],
        };
        self.edge_labels().find_map(|(label, edge)| {
            let whole: usize = inputs(label, kind, "").len();
            let splits = |separator: &&&str| {
                label.text.contains(**separator) && {
                    let items: Vec<String> = inputs(label, kind, separator);
                    items.iter().filter(|item| !item.is_empty()).count() > whole
                }
            };
            let separator: &str = separators.iter().find(splits)?;
            let message = format!(
                "the label {} looks like a list, but is not split; \
                 set the option `separator` to \"{separator}\", or to \"\" if it is no list",
                excerpt(&label.text)
            );
            Some(self.warning(edge.at, message, Concern::Separator))
        })
    }

    fn empty_word(&self, kind: Kind) -> Option<Warning> {
        if matches!(kind, Kind::Mealy | Kind::Moore) || self.epsilon.as_deref() == Some("ε") {
            return None;
        }
        self.edge_labels().find_map(|(label, edge)| {
            let (name, _) =
                label
                    .inputs(self.separator())
                    .into_iter()
                    .find(|(name, is_epsilon)| {
                        !is_epsilon
                            && self.epsilon.as_ref() != Some(name)
                            && EPSILONS
                                .iter()
                                .any(|word| word.eq_ignore_ascii_case(name.trim_matches('$')))
                            && name != "$"
                            && name != "$$"
                    })?;
            let remedy: String = match &*name {
                "ε" => "write it with no numeric escape, or set the option `epsilon`".to_owned(),
                _ => format!("set the option `epsilon` to {name:?}, or"),
            };
            let message = format!(
                "{name:?} looks like the empty word, but is read as an input; \
                 {remedy} to \"ε\" if it is an input"
            );
            Some(self.warning(edge.at, message, Concern::Epsilon))
        })
    }

    /// A start arrow whose label is an input elsewhere may be a transition.
    fn arrow_with_input(&self, kind: Kind) -> Option<Warning> {
        let (id, arrow, label) = self.drawn_arrows.iter().find_map(|(id, arrow)| {
            Some((id, arrow, self.labels[arrow.label? as usize].symbol()))
                .filter(|found| !found.2.is_empty())
        })?;
        let id: String = excerpt(id);
        let message = format!(
            "this edge is read as the start arrow, but its label {} is an input too; \
             name the start with the option `start`: {id} if that is a state, or else {}",
            excerpt(&label),
            self.name(arrow.to)
        );
        self.edge_labels()
            .any(|(other, _)| inputs(other, kind, self.separator()).contains(&label))
            .then(|| self.warning(arrow.at, message, Concern::Drawing))
    }

    fn odd_edge(&self) -> Option<Warning> {
        let (edge, oddity) = self
            .edges
            .iter()
            .find_map(|edge| Some((edge, edge.oddity?)))?;
        let (cause, remedy): (&str, &str) = match oddity {
            Oddity::Invisible => ("is invisible", "remove its label or its `style`"),
            Oddity::Backward => (
                "has a head at its source",
                "write each direction as an edge with no `dir`",
            ),
            Oddity::Cluster => (
                "is drawn to or from a cluster",
                "nested states are not read, so write an edge for each state",
            ),
        };
        let (from, to): (String, String) = (self.name(edge.from), self.name(edge.to));
        let message =
            format!("this edge {cause}, but is read as a transition from {from} to {to}; {remedy}");
        Some(self.warning(edge.at, message, Concern::Drawing))
    }

    fn guard(&self, kind: Kind) -> Option<Warning> {
        self.edge_labels().find_map(|(label, edge)| {
            let is_guarded = |input: &String| input.ends_with(']') && input.contains(" [");
            let input: String = inputs(label, kind, "").into_iter().find(is_guarded)?;
            let message = format!(
                "{} seems to have a guard, but is read as one input; if it is one, write its `[` as `&#91;`",
                excerpt(&input)
            );
            label.text.contains(" [").then(|| self.warning(edge.at, message, Concern::Drawing))
        })
    }

    fn current_state(&self, kind: Kind) -> Option<Warning> {
        if matches!(kind, Kind::Mealy | Kind::Moore) || !self.only_the_current_state_accepts() {
            return None;
        }
        let state: usize = self
            .nodes
            .iter()
            .position(|node| node.style.two_peripheries)?;
        let message = format!(
            "{} is read as the only accepting state, but may just be marked as the current one; \
             give accepting states `shape=doublecircle`",
            self.name(state as u32)
        );
        Some(Warning::new(
            self.nodes[state].position,
            message,
            Concern::Drawing,
        ))
    }

    fn warning(&self, at: usize, message: String, concern: Concern) -> Warning {
        Warning::new(locate(&self.text, at), message, concern)
    }
}

impl Warning {
    fn new((line, column): (usize, usize), message: String, concern: Concern) -> Self {
        Self {
            line,
            column,
            message,
            concern,
        }
    }
}

/// The inputs that a label has in a machine of this kind.
fn inputs(label: &Label, kind: Kind, separator: &str) -> Vec<String> {
    match kind {
        Kind::Mealy => label
            .reactions(separator)
            .into_iter()
            .flatten()
            .flat_map(|(inputs, _)| inputs)
            .collect(),
        _ => label
            .inputs(separator)
            .into_iter()
            .map(|(input, _)| input)
            .collect(),
    }
}
