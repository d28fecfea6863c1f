//! The documented limits. Past one, a macro refuses instead of running for minutes.

/// States of one machine.
pub(crate) const STATES: usize = 1 << 16;

/// States that a regular expression, an `nfa` or a product may have before minimization, unless
/// `state_limit` says otherwise.
pub(crate) const COMPUTED_STATES: usize = 1 << 14;

/// Configurations of a system, unless `state_limit` says otherwise.
#[cfg(feature = "system")]
pub(crate) const CONFIGURATIONS: usize = 1 << 22;

/// Transitions of all the parts of a system. An output that may be any message counts once for each.
#[cfg(feature = "system")]
pub(crate) const PART_TRANSITIONS: usize = 1 << 21;

/// States times input classes. A guarded row adds a cell wherever it applies.
pub(crate) const CELLS: usize = 1 << 24;

/// A machine that is past the limit on cells.
pub(crate) struct TooLarge;

/// How deep syntax may nest, in operators. syn parses by recursion, on the compiler's stack.
pub(crate) const DEPTH: usize = 256;

/// How deep groups of states may nest.
pub(crate) const GROUP_DEPTH: usize = 64;

/// Errors, and warnings, shown for one machine.
pub(crate) const DIAGNOSTICS: usize = 100;

/// The other starts from which a claim is proved when a file's start is a guess.
pub(crate) const OTHER_STARTS: usize = 64;

/// Those starts times the file's transitions.
pub(crate) const OTHER_START_WORK: usize = 1 << 16;
