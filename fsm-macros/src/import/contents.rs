//! A file's machine, whatever its kind.

#[derive(Default)]
pub(crate) struct Contents {
    pub(crate) states: Symbols,
    pub(crate) inputs: Symbols,
    pub(crate) outputs: Symbols,
    /// For each state, the file, line and column of its first mention.
    pub(crate) locations: Vec<String>,
    pub(crate) starts: Vec<usize>,
    /// For each state of a Moore machine its output, and for each of an acceptor whether it accepts.
    pub(crate) state_outputs: Vec<usize>,
    /// Ordered by source.
    pub(crate) edges: Vec<Edge>,
    /// If the start is a guess, the states that it does not lead to.
    pub(crate) stranded: Vec<usize>,
    /// The name and the message of each.
    pub(crate) warnings: Vec<(&'static str, String)>,
}

#[derive(Default)]
pub(crate) struct Symbols {
    pub(crate) labels: Vec<String>,
    /// The Rust name of each.
    pub(crate) names: Vec<String>,
}

pub(crate) struct Edge {
    pub(crate) from: usize,
    /// `None` reads no input.
    pub(crate) input: Option<usize>,
    pub(crate) to: usize,
    pub(crate) output: Option<usize>,
}
