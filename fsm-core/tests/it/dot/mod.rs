//! Reading DOT, and writing DOT and Mermaid.

mod corpus;
