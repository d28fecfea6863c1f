//! A start that the reader of a file guessed, and that leaves states unreachable.

/// The file's true start may be any of the *stranded* states, to which the guess does not lead. So
/// a claim must hold from each of them too.
#[derive(Clone)]
pub(crate) struct Guess {
    pub(crate) file: String,
    /// The id of the node that was guessed.
    pub(crate) start: String,
    /// Each state, with the id of its node.
    pub(crate) stranded: Vec<(usize, String)>,
}

impl Guess {
    /// The error for a claim that is not proved from the node `from`.
    pub(crate) fn refusal(&self, from: &str, failure: Option<syn::Error>) -> String {
        let Self { file, start, .. } = self;
        let failure: String = failure
            .map(|error| format!("\nfrom `{from}`: {error}"))
            .unwrap_or_default();
        format!(
            "this proof rests on a guess: `{file}` has no start arrow, and `{start}` does not lead to `{from}`\n\
             name the start, as in `dot({file:?}, start = \"..\")`{failure}"
        )
    }
}
