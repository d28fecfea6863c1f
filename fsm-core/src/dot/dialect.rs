//! Knows the files of tools whose labels mean more than a symbol, and refuses those labels.

use super::{Graph, Node, excerpt, fault, fault_at};
use crate::Error;

const WEIGHT: &str = "has one of OpenFst's weights, which are not read: remove them with `fstmap --map_type=rmweight`";

impl Graph {
    pub(super) fn check_dialect(&self) -> Result<(), Error> {
        let (ragel, openfst): (bool, bool) = (self.is_from_ragel(), self.is_from_openfst());
        if !openfst && self.drawn_arrows.is_empty() {
            return Ok(());
        }
        let is_transducer: bool = self
            .edge_labels()
            .all(|(label, _)| label.text.len() > 1 && label.text.contains(':'));
        for (label, edge) in self.edge_labels() {
            let text: &str = &label.text;
            let has_weight = || {
                text.rsplit_once('/')
                    .is_some_and(|(_, weight)| weight.parse::<f64>().is_ok())
            };
            let reason: &str = if ragel && (text.contains("..") || text.starts_with("DEF")) {
                "is Ragel's for a range of characters, which is not read: each input needs a label of its own"
            } else if ragel
                && (text.starts_with("EOF") || text.contains(" / ") || text.ends_with(')'))
            {
                "has one of Ragel's actions or conditions, which are not read: draw the machine without them"
            } else if openfst && is_transducer {
                "is OpenFst's `input:output`, which is not read: draw an acceptor with `fstdraw --acceptor`"
            } else if openfst && has_weight() {
                WEIGHT
            } else if label
                .inputs("")
                .iter()
                .skip(1)
                .any(|(line, _)| line.starts_with('[') && line.ends_with(']'))
            {
                "has a guard on a line of its own, and a file's machine can have no guards"
            } else {
                continue;
            };
            return Err(fault(
                &self.text,
                edge.at,
                format!("the label {} {reason}", excerpt(text)),
            ));
        }
        let has_weight = |node: &&Node| {
            node.style
                .label
                .is_some_and(|label| self.labels[label as usize].text.contains('/'))
        };
        match self.nodes.iter().filter(|_| openfst).find(has_weight) {
            Some(node) => Err(fault_at(node.position, format!("this state {WEIGHT}"))),
            None => Ok(()),
        }
    }

    pub(super) fn is_from_ragel(&self) -> bool {
        self.drawn_arrows.iter().any(|(id, _)| id == "ENTRY")
            && self.text.contains("[ label = \"IN")
    }

    /// `fstdraw` shows the start in bold.
    pub(super) fn is_from_openfst(&self) -> bool {
        self.title == "FST" && self.nodes.iter().any(|node| node.style.bold)
    }

    /// pytransitions draws the current state red and with two peripheries.
    pub(super) fn only_the_current_state_accepts(&self) -> bool {
        let styles = self.nodes.iter().map(|node| node.style);
        let mut accepting = styles.filter(|style| style.double_circle || style.two_peripheries);
        accepting
            .next()
            .is_some_and(|style| style.red && !style.double_circle)
            && accepting.next().is_none()
    }

    /// Whether the file is laid out exactly as `to_dot` writes one, so that its labels are symbols.
    pub(super) fn is_export(&self) -> bool {
        let lines: Vec<&str> = self.text.lines().collect();
        let ["digraph {", "    rankdir=LR;", body @ .., "}"] = &lines[..] else {
            return false;
        };
        let is_statement = |line: &&str| line.starts_with("    ") && line.ends_with(';');
        body.contains(&"    __start0 [shape=none, label=\"\"];")
            && body.iter().all(is_statement)
            && body.iter().filter(|line| line.contains("shape=")).count() > self.nodes.len()
            && body.len() > self.nodes.len() + self.edges.len()
    }
}
