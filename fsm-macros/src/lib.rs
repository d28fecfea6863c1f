//! The procedural macros of minfsm.
