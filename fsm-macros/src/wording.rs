//! Phrases that messages share.

use crate::lists::Listing;

/// "`a`, `b` or `c`", cut short if there are many.
pub(crate) fn either<S: AsRef<str>>(items: &[S]) -> String {
    const SHOWN: usize = 12;
    let shown = items.iter().take(SHOWN);
    let mut parts: Vec<String> = shown.map(|item| format!("`{}`", item.as_ref())).list();
    if items.len() > SHOWN {
        parts.push(format!("{} more", items.len() - SHOWN));
    }
    match parts.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
        None => String::new(),
    }
}

/// "a, b, c", with the middle of a long run left out.
pub(crate) fn sequence(len: usize, step: impl Fn(usize) -> String) -> String {
    const END: usize = 10;
    let join = |range: std::ops::Range<usize>| range.map(&step).list().join(", ");
    if len <= 3 * END {
        return join(0..len);
    }
    let hidden = len - 2 * END;
    let (head, tail) = (join(0..END), join(len - END..len));
    format!("{head}, ({hidden} more), {tail}")
}

/// The message for a name that is not among `known`.
pub(crate) fn unknown<S: AsRef<str>>(what: &str, name: &str, known: &[S]) -> String {
    match nearest(name, known) {
        Some(i) => format!(
            "unknown {what} `{name}`; did you mean `{}`?",
            known[i].as_ref()
        ),
        None if known.is_empty() => format!("unknown {what} `{name}`; none is declared"),
        None => format!("unknown {what} `{name}`; expected {}", either(known)),
    }
}

/// The index of the name of which `name` is most likely a misspelling.
pub(crate) fn nearest<S: AsRef<str>>(name: &str, known: &[S]) -> Option<usize> {
    /// Bounds the work for one name in a huge machine.
    const COMPARED: usize = 4096;
    let scored = known.iter().take(COMPARED).enumerate();
    let scored = scored.filter_map(|(i, other)| Some((typos(name, other.as_ref())?, i)));
    scored.min().map(|(_, i)| i)
}

/// The edits between two names, ignoring case, if they are few enough to be a slip.
pub(crate) fn typos(a: &str, b: &str) -> Option<usize> {
    const LONGEST: usize = 64;
    let letters = |name: &str| -> Vec<char> { name.to_lowercase().chars().list() };
    let (a, b) = (letters(a), letters(b));
    let allowed = (a.len().max(b.len()) / 3).min(3);
    if a.len().abs_diff(b.len()) > allowed || a.len() > LONGEST {
        return None;
    }
    // Insertions, deletions, substitutions and swaps of neighbours each count one.
    let width = b.len() + 1;
    let mut cost = vec![0; (a.len() + 1) * width];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            let at = i * width + j;
            if i == 0 || j == 0 {
                cost[at] = i + j;
                continue;
            }
            let substitute = cost[at - width - 1] + usize::from(a[i - 1] != b[j - 1]);
            cost[at] = substitute.min(cost[at - 1] + 1).min(cost[at - width] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                cost[at] = cost[at].min(cost[at - 2 * width - 2] + 1);
            }
        }
    }
    cost.pop().filter(|&edits| edits <= allowed)
}

/// Any text as Markdown code, on one line.
pub(crate) fn code_span(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest + 1);
    match longest > 0 || text.is_empty() {
        true => format!("{fence} {text} {fence}"),
        false => format!("{fence}{text}{fence}"),
    }
}

/// Why `fsm-core` refused to build the automaton of `name`.
pub(crate) fn refusal(error: &fsm_core::Error, name: &proc_macro2::Ident, limit: usize) -> String {
    match error {
        fsm_core::Error::LimitExceeded { .. } => format!(
            "`{name}` takes too much to build: the limit is {limit} states before minimization\n\
             simplify it, or raise the limit with `#[fsm(state_limit = {})]`",
            limit.saturating_mul(4),
        ),
        other => other.to_string(),
    }
}

/// The message for a machine that is past the limit on cells.
pub(crate) fn too_large(name: &proc_macro2::Ident, states: usize) -> String {
    format!(
        "`{name}` is too large: the limit is {} table cells\n\
         that is {} for each of its {states} states; a state has a cell for each input that \
         the rows tell apart, and one for each guard on it",
        crate::limits::CELLS,
        crate::limits::CELLS / states,
    )
}

/// What follows if two inputs of a computed machine turn out to be one value.
pub(crate) const TABLE_NEEDS_ONE_ROW: &str = "but they have different rows, and this machine is computed as if they were two\nuse one of the names throughout";
