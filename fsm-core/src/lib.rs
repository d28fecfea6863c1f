//! Finite automata and their algorithms.
