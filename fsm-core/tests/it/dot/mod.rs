//! Reading DOT, and writing DOT and Mermaid.

pub(crate) mod corpus;
mod doubts;
mod drawings;
mod export;
mod faults;
mod forms;
mod mutation;
mod released;
mod tools;

use fsm_core::dot::Graph;

/// A graph whose statements begin on line 2.
fn wrap(body: &str) -> String {
    format!("digraph {{\n{body}\n}}")
}

fn graph(body: &str) -> Graph {
    Graph::parse(wrap(body).as_bytes()).unwrap()
}
