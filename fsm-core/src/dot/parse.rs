//! The grammar of DOT. Only subgraphs recurse, and to a limited depth.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::label::Label;
use super::lex::{Lexer, Token};
use super::style::{Attributes, Style};
use super::{
    Edge, Graph, MAX_DEPTH, MAX_TRANSITIONS, Node, advance, excerpt, fault, locate,
    too_many_transitions,
};
use crate::Error;
use crate::alphabet::Names;
use crate::export::{STATE_NAME, UNUSED_INPUT, is_start_marker};

/// Stands among states for `__start0` and its like.
const MARKER: u32 = u32::MAX;

pub(super) fn graph(text: String) -> Result<Graph, Error> {
    let mut parser = Parser {
        lexer: Lexer::new(&text)?,
        states: Names::default(),
        nodes: Vec::new(),
        edges: Vec::new(),
        labels: Vec::new(),
        starts: Vec::new(),
        unused_inputs: Vec::new(),
        label_ids: HashMap::new(),
        blank_labels: Vec::new(),
        subgraphs: HashSet::new(),
        mentions: Vec::new(),
        located: (0, (1, 1)),
    };
    let title: String = parser.file()?;
    Ok(Graph {
        states: parser.states.into_alphabet(),
        nodes: parser.nodes,
        edges: parser.edges,
        labels: parser.labels,
        starts: parser.starts,
        unused_inputs: parser.unused_inputs,
        drawn_arrows: Vec::new(),
        title,
        separator: None,
        epsilon: None,
        text,
    })
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    states: Names,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    labels: Vec<Label>,
    starts: Vec<(u32, usize)>,
    unused_inputs: Vec<u32>,
    /// Labels by their source.
    label_ids: HashMap<&'a str, u32>,
    /// For each label, whether it shows nothing.
    blank_labels: Vec<bool>,
    subgraphs: HashSet<Cow<'a, str>>,
    /// The nodes that the outermost statement has named so far. An end of an edge is a range of it.
    mentions: Vec<u32>,
    /// The offset and the position of the newest node, from which the next is counted.
    located: (usize, (usize, usize)),
}

/// The defaults in force. A subgraph works on a copy.
#[derive(Clone, Copy, Default)]
struct Scope {
    node: Style,
    edge: Style,
    depth: usize,
}

/// One end of an edge: a list of nodes, or a subgraph.
struct Operand {
    mentions: Range<usize>,
    subgraph: bool,
    reopened: bool,
}

impl<'a> Parser<'a> {
    /// Gives the graph's id.
    fn file(&mut self) -> Result<String, Error> {
        if self.lexer.is_keyword("strict") {
            self.lexer.bump()?;
        }
        if !self.lexer.is_keyword("digraph") {
            return Err(self.expected("`digraph`"));
        }
        self.lexer.bump()?;
        let title: String = match self.at_id() {
            true => self.lexer.take()?.into(),
            false => String::new(),
        };
        self.body(Scope::default())?;
        self.eat(b';')?;
        match self.lexer.token {
            Token::End => Ok(title),
            _ => Err(self.expected("the end of the file after its one graph")),
        }
    }

    fn body(&mut self, mut scope: Scope) -> Result<(), Error> {
        let open = self.lexer.start;
        if !self.eat(b'{')? {
            return Err(self.expected("`{`"));
        }
        loop {
            match self.lexer.token {
                Token::Mark(b'}') => return self.lexer.bump(),
                Token::Mark(b';') => self.lexer.bump()?,
                Token::End => {
                    let (line, _) = locate(self.lexer.text, open);
                    return Err(self.expected(&format!("`}}` to close the `{{` of line {line}")));
                }
                _ => self.statement(&mut scope)?,
            }
            if scope.depth == 0 {
                self.mentions.clear();
            }
        }
    }

    fn statement(&mut self, scope: &mut Scope) -> Result<(), Error> {
        let defaults = if self.lexer.is_keyword("node") {
            &mut scope.node
        } else if self.lexer.is_keyword("edge") {
            &mut scope.edge
        } else if self.lexer.is_keyword("graph") {
            &mut Style::default()
        } else {
            return self.nodes_or_edges(scope);
        };
        self.lexer.bump()?;
        if !matches!(self.lexer.token, Token::Mark(b'[')) {
            return Err(self.expected("`[` after a keyword (as a name, it needs quotes)"));
        }
        self.attributes()?.apply(defaults);
        Ok(())
    }

    fn nodes_or_edges(&mut self, scope: &Scope) -> Result<(), Error> {
        let mut left = if self.at_subgraph() {
            self.subgraph(scope)?
        } else {
            let at = self.lexer.start;
            let name = self.id("a statement")?;
            if self.eat(b'=')? {
                return self.attribute(&name, &mut Attributes::default());
            }
            self.node_list(name, at, scope)?
        };
        if !matches!(self.lexer.token, Token::Arrow) {
            let attributes = self.attributes()?;
            for &node in &self.mentions[left.mentions] {
                if node != MARKER && !left.subgraph {
                    attributes.apply(&mut self.nodes[node as usize].style);
                }
            }
            return Ok(());
        }

        // The label comes last, and a subgraph on the way may have edges of its own.
        let mut links = Vec::new();
        while let Token::Arrow = self.lexer.token {
            let arrow = self.lexer.start;
            self.lexer.bump()?;
            let right = if self.at_subgraph() {
                self.subgraph(scope)?
            } else {
                let at = self.lexer.start;
                let name = self.id("a node after `->`")?;
                self.node_list(name, at, scope)?
            };
            if left.reopened || right.reopened {
                let message =
                    "a subgraph that was opened before cannot be an end of an edge; list its nodes";
                return Err(fault(self.lexer.text, arrow, message));
            }
            if links.len() >= MAX_TRANSITIONS {
                return Err(too_many_transitions(self.lexer.text, arrow));
            }
            links.push((left.mentions, right.mentions.clone(), arrow));
            left = right;
        }
        let mut style: Style = scope.edge;
        self.attributes()?.apply(&mut style);
        for (sources, targets, at) in links {
            self.connect(sources, targets, style, at)?;
        }
        Ok(())
    }

    fn connect(
        &mut self,
        sources: Range<usize>,
        targets: Range<usize>,
        style: Style,
        at: usize,
    ) -> Result<(), Error> {
        let shows = |id: &u32| !self.blank_labels[*id as usize];
        let shown: Option<u32> = style.label.filter(shows).or(style.xlabel.filter(shows));
        let label: Option<u32> = shown.or(style.label);
        let (sources, targets) = match style.backward && label.is_none() {
            true => (targets, sources),
            false => (sources, targets),
        };
        let (sources, targets) = (
            distinct(&self.mentions[sources]),
            distinct(&self.mentions[targets]),
        );
        let room = MAX_TRANSITIONS - self.edges.len() - self.starts.len();
        if sources.len().saturating_mul(targets.len()) > room {
            return Err(too_many_transitions(self.lexer.text, at));
        }
        for &from in &*sources {
            for &to in &*targets {
                match (from, to) {
                    // It only steers the layout, or leads to a note.
                    _ if from != MARKER && style.is_no_arrow() && shown.is_none() => {}
                    (_, MARKER) => {
                        let message = "this edge leads to a start marker, which is not a state";
                        return Err(fault(self.lexer.text, at, message));
                    }
                    (MARKER, _) => self.starts.push((to, at)),
                    _ => self.edges.push(Edge {
                        from,
                        to,
                        label,
                        at,
                        oddity: style.oddity(),
                    }),
                }
            }
        }
        Ok(())
    }

    fn subgraph(&mut self, scope: &Scope) -> Result<Operand, Error> {
        if scope.depth == MAX_DEPTH {
            let message = format!("subgraphs nest past the limit of {MAX_DEPTH} levels");
            return Err(fault(self.lexer.text, self.lexer.start, message));
        }
        let mut reopened = false;
        if self.lexer.is_keyword("subgraph") {
            self.lexer.bump()?;
            if self.at_id() {
                reopened = !self.subgraphs.insert(self.lexer.take()?);
            }
        }
        let first = self.mentions.len();
        self.body(Scope {
            depth: scope.depth + 1,
            ..*scope
        })?;
        Ok(Operand {
            mentions: first..self.mentions.len(),
            subgraph: true,
            reopened,
        })
    }

    /// The rest of `a:port, b`, after the first name.
    fn node_list(
        &mut self,
        mut name: Cow<'a, str>,
        mut at: usize,
        scope: &Scope,
    ) -> Result<Operand, Error> {
        let first = self.mentions.len();
        loop {
            let node = self.node(&name, at, scope.node);
            self.mentions.push(node);
            while self.eat(b':')? {
                self.id("a port after `:`")?;
            }
            if !self.eat(b',')? {
                return Ok(Operand {
                    mentions: first..self.mentions.len(),
                    subgraph: false,
                    reopened: false,
                });
            }
            at = self.lexer.start;
            name = self.id("a node after `,`")?;
        }
    }

    fn node(&mut self, name: &str, at: usize, style: Style) -> u32 {
        if is_start_marker(name) {
            return MARKER;
        }
        let state = self.states.intern(name);
        if state == self.nodes.len() {
            let position = advance(self.located.1, &self.lexer.text[self.located.0..at]);
            self.located = (at, position);
            self.nodes.push(Node { position, style });
        }
        state as u32
    }

    /// Any number of lists in brackets.
    fn attributes(&mut self) -> Result<Attributes, Error> {
        let mut attributes = Attributes::default();
        while self.eat(b'[')? {
            while !self.eat(b']')? {
                let key = self.id("an attribute or `]`")?;
                if !self.eat(b'=')? {
                    return Err(
                        self.expected(&format!("`=` after the attribute {}", excerpt(&key)))
                    );
                }
                self.attribute(&key, &mut attributes)?;
                if let Token::Mark(b',' | b';') = self.lexer.token {
                    self.lexer.bump()?;
                }
            }
        }
        Ok(attributes)
    }

    /// The value after `key=`.
    fn attribute(&mut self, key: &str, attributes: &mut Attributes) -> Result<(), Error> {
        let (source, html) = (self.lexer.source(), matches!(self.lexer.token, Token::Html));
        let value = self.id("a value after `=`")?;
        match key {
            "label" => attributes.label = Some(self.label(source, &value, html)),
            "xlabel" => attributes.xlabel = Some(self.label(source, &value, html)),
            STATE_NAME => attributes.state_name = Some(self.label(source, &value, html)),
            UNUSED_INPUT => {
                let label = self.label(source, &value, html);
                self.unused_inputs.push(label);
            }
            _ => attributes.set(key, &value),
        }
        Ok(())
    }

    fn label(&mut self, source: &'a str, text: &str, html: bool) -> u32 {
        *self.label_ids.entry(source).or_insert_with(|| {
            let label = Label {
                text: text.into(),
                html,
            };
            self.blank_labels.push(label.symbol().is_empty());
            self.labels.push(label);
            self.labels.len() as u32 - 1
        })
    }

    fn at_id(&self) -> bool {
        matches!(self.lexer.token, Token::Word | Token::Quoted | Token::Html)
    }

    fn at_subgraph(&self) -> bool {
        matches!(self.lexer.token, Token::Mark(b'{')) || self.lexer.is_keyword("subgraph")
    }

    fn id(&mut self, what: &str) -> Result<Cow<'a, str>, Error> {
        if !self.at_id() {
            return Err(self.expected(what));
        }
        self.lexer.take()
    }

    fn eat(&mut self, mark: u8) -> Result<bool, Error> {
        let found = matches!(self.lexer.token, Token::Mark(found) if found == mark);
        if found {
            self.lexer.bump()?;
        }
        Ok(found)
    }

    fn expected(&self, what: &str) -> Error {
        let found = match self.lexer.token {
            Token::End => "the end of the file".into(),
            _ => excerpt(self.lexer.source()),
        };
        fault(
            self.lexer.text,
            self.lexer.start,
            format!("expected {what}, found {found}"),
        )
    }
}

/// Each node once, in order of first mention here.
fn distinct(nodes: &[u32]) -> Cow<'_, [u32]> {
    if nodes.len() <= 1 {
        return Cow::Borrowed(nodes);
    }
    let mut seen = HashSet::new();
    nodes
        .iter()
        .copied()
        .filter(|&node| seen.insert(node))
        .collect()
}
