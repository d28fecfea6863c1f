//! Minimization is sound: random machines with guards, bindings, hooks, groups and data behave as
//! an interpreter of their rows does, and of two planted twins exactly the true ones merge.

mod generate;
mod interpret;
mod source;

use crate::scratch::Scratch;

/// The parent of each group.
const PARENTS: [Option<usize>; 3] = [None, Some(0), None];

/// A machine as it is written. It starts in state 0, and `Go(n)` leads from anywhere to state `n`.
struct Spec {
    states: Vec<State>,
    groups: [Block; PARENTS.len()],
    any_state: Vec<Row>,
    /// A state, its copy, and how the copy differs.
    twins: Vec<(usize, usize, Change)>,
    word: Vec<Input>,
}

#[derive(Clone)]
struct State {
    block: Block,
    group: Option<usize>,
    has_data: bool,
}

/// A hook logs its number, and the state's data.
#[derive(Clone)]
struct Block {
    rows: Vec<Row>,
    entry: Option<u32>,
    exit: Option<u32>,
}

#[derive(Clone, Copy)]
struct Row {
    /// `None` for `_`.
    pattern: Option<(usize, [Field; 2])>,
    guard: Option<u32>,
    /// `None` for `self`.
    target: Option<usize>,
    output: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Field {
    Ignored,
    Bound,
    Literal(u32),
}

#[derive(Clone, Copy, Debug)]
enum Input {
    Go(usize),
    Pair(usize, [u32; 2]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Change {
    Nothing,
    Guard,
    GuardOrder,
    Literal,
    Binding,
    Entry,
    Exit,
    Reentry,
    Group,
    Data,
}

#[test]
#[ignore = "slow"]
fn only_true_twins_merge_and_every_run_agrees_with_the_interpreter() {
    let specs: Vec<Spec> = (0..27).map(generate::spec).collect();
    let printed = Scratch::new("soundness").run(&source::program(&specs));
    let mut lines = printed.lines();
    for (index, spec) in specs.iter().enumerate() {
        for front in ["machine", "derive"] {
            for &(_, _, change) in &spec.twins {
                let merges = (change == Change::Nothing).to_string();
                assert_eq!(lines.next(), Some(&*merges), "{change:?} in {front}{index}");
            }
            for (step, expected) in interpret::transcript(spec).iter().enumerate() {
                assert_eq!(
                    lines.next(),
                    Some(&**expected),
                    "step {step} of {front}{index}"
                );
            }
        }
    }
    assert_eq!(lines.next(), None);
}
