//! Reading DOT, and writing DOT and Mermaid.

pub(crate) mod corpus;
