//! Support for generated code. Not part of the public interface.

use crate::{Rejected, Run, Step, UnknownLabel};

pub use crate::lanes::{Forecast, Job, LANES, Plan, UNIT, after, length, unit, units};
pub use crate::monitor::skim::{Skim, checking};
pub use crate::overlap::{Matched, Message, clash, first_tried, unmatched};
pub use crate::rescue::{Rescue, yielding};
pub use crate::timers::Timers;
pub use crate::transition::observe;

#[cfg(feature = "analysis")]
pub use crate::encoded::Encoded;

/// Keeps items if this crate has the `analysis` feature, which the macros cannot know.
#[cfg(feature = "analysis")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_analysis {
    ($($items:tt)*) => { $($items)* };
}

/// Drops items, since this crate lacks the `analysis` feature.
#[cfg(not(feature = "analysis"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_analysis {
    ($($items:tt)*) => {};
}

/// Builds a [`Rejected`].
#[inline]
pub const fn rejected<I>(state: &'static str, input: I) -> Rejected<I> {
    Rejected { state, input }
}

/// Builds a [`Run`].
#[inline]
pub fn run<M, I, C>(machine: &mut M, inputs: I, context: C) -> Run<'_, M, I::IntoIter, C>
where
    M: Step<I::Item, C::Context>,
    I: IntoIterator,
    C: Lend,
{
    Run {
        cursor: machine.__cursor_with(),
        machine,
        inputs: inputs.into_iter(),
        context,
    }
}

/// Expands a row of a large table at compile time. `indices` holds `N` little-endian indices
/// into `values`, all of one width. A byte string costs rustc far less than a token per cell.
pub const fn decode<T: Copy, const N: usize>(indices: &[u8], values: &[T]) -> [T; N] {
    let width = indices.len() / N;
    let mut row = [values[0]; N];
    let mut i = 0;
    while i < N {
        row[i] = cell(indices, width, i, values);
        i += 1;
    }
    row
}

/// For each value of six bits of a word, the cell of the state that the word stands for. A word is
/// `bits` times the state's number; past the last state, it stands for that one.
pub const fn spread<T: Copy>(row: &[T], bits: usize) -> [T; 64] {
    let mut cells = [row[0]; 64];
    let mut word = 0;
    while word < 64 {
        cells[word] = nth(row, word / bits);
        word += 1;
    }
    cells
}

/// The same for each row of a table.
pub const fn spread_each<T: Copy, const STATES: usize, const ROWS: usize>(
    rows: &[[T; STATES]; ROWS],
    bits: usize,
) -> [[T; 64]; ROWS] {
    let mut table = [[rows[0][0]; 64]; ROWS];
    let mut row = 0;
    while row < ROWS {
        table[row] = spread(&rows[row], bits);
        row += 1;
    }
    table
}

/// The value that the `i`th of `indices` names. Each index is `width` bytes, little-endian.
#[inline(always)]
pub const fn cell<T: Copy>(indices: &[u8], width: usize, i: usize, values: &[T]) -> T {
    nth(values, index(indices, width, i))
}

/// The `i`th of those indices itself.
#[inline(always)]
pub const fn index(indices: &[u8], width: usize, i: usize) -> usize {
    let at = width * i;
    match width {
        1 => indices[at] as usize,
        2 => indices[at] as usize | (indices[at + 1] as usize) << 8,
        _ => u32::from_le_bytes([indices[at], indices[at + 1], indices[at + 2], 0]) as usize,
    }
}

/// The value at `index`. Clamping shows the optimizer that it is in range, which leaves no panic path.
#[inline(always)]
pub const fn nth<T: Copy>(values: &[T], index: usize) -> T {
    let last = values.len() - 1;
    values[if index < last { index } else { last }]
}

/// The field at `index` of a string of `width`-bit fields. Each lies within four of the bytes.
#[inline(always)]
pub const fn field(bytes: &[u8], width: usize, index: usize) -> usize {
    let (at, shift) = (index * width / 8, index * width % 8);
    if at + 3 >= bytes.len() {
        return 0;
    }
    let word = u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]]);
    (word >> shift & u32::MAX >> (32 - width)) as usize
}

/// The number at `index` of a list that is stored as `runs` fields. Each has the first index of a
/// run of equal numbers, above the `bits` of the number.
#[inline]
pub const fn in_runs(bytes: &[u8], runs: usize, width: usize, bits: usize, index: usize) -> usize {
    let (mut low, mut high, mut found) = (0, runs, 0);
    while low < high {
        let middle = (low + high) / 2;
        let run = field(bytes, width, middle);
        if run >> bits <= index {
            (low, found) = (middle + 1, run);
        } else {
            high = middle;
        }
    }
    found & ((1 << bits) - 1)
}

/// How a [`Run`] holds its context: `()` for none, or a borrow.
pub trait Lend {
    /// The machine's context type.
    type Context: ?Sized;
    /// Lends the context to one step.
    fn lend(&mut self) -> &mut Self::Context;
}

impl Lend for () {
    type Context = ();
    #[inline]
    fn lend(&mut self) -> &mut () {
        self
    }
}

impl<C: ?Sized> Lend for &mut C {
    type Context = C;
    #[inline]
    fn lend(&mut self) -> &mut C {
        self
    }
}

/// Type equality. A public machine may have a private input or output type, which rustc refuses
/// as an associated type, but accepts as a parameter `P` with the bound `Private: Is<It = P>`.
pub trait Is: Sized {
    /// `Self`.
    type It;
    /// The identity.
    fn cast(self) -> Self::It;
    /// The identity, the other way.
    fn back(it: Self::It) -> Self;
    /// The identity on slices.
    fn slice(items: &[Self::It]) -> &[Self];
}

impl<T> Is for T {
    type It = T;
    #[inline]
    fn cast(self) -> T {
        self
    }
    #[inline]
    fn back(it: T) -> T {
        it
    }
    #[inline]
    fn slice(items: &[T]) -> &[T] {
        items
    }
}

/// Whether a type has a destructor, as a type.
pub struct Drops<const DOES: bool>;

/// Holds where `transition` can be a `const fn`. Its name shows in rustc's error, as the remedy.
pub trait ImportMachineTrait {}

impl ImportMachineTrait for Drops<false> {}

/// Calls a closure as `FnOnce`, so that its result may borrow mutably from what it captured.
#[inline(always)]
pub fn once<T>(closure: impl FnOnce() -> T) -> T {
    closure()
}

/// A state that a row has left, and the function that drops it.
pub struct Left<State, F: Fn(State)>(pub Option<State>, pub F);

impl<State, F: Fn(State)> Drop for Left<State, F> {
    #[inline]
    fn drop(&mut self) {
        if let Some(state) = self.0.take() {
            self.1(state);
        }
    }
}

/// Stands in an arm that no state takes.
#[cold]
#[allow(clippy::empty_loop)]
pub const fn never<T>() -> T {
    loop {}
}

/// What a step of a machine that runs the user's code yields. A `return` that some macro hides in
/// that code has the wrong type, and so cannot end the step with a transition that no check has seen.
pub struct Taken<State, Output>(pub State, pub Output);

/// Looks up a label of an imported machine.
pub fn parse_label<T: Copy>(
    label: &str,
    of: &'static str,
    known: &[(&str, T)],
) -> Result<T, UnknownLabel> {
    let found = known.iter().find(|(known, _)| *known == label);
    found.map(|&(_, symbol)| symbol).ok_or(UnknownLabel { of })
}

/// How to get at the output in what a step returns.
pub trait Policy<Output> {
    /// The output proper.
    type Response;
    /// Whether a step can have none.
    const REJECTS: bool;
    /// The output, unless the input was rejected.
    fn response(output: Output) -> Option<Self::Response>;
}

/// The [`Policy`] of a machine that has an output for every input.
pub struct Total;

impl<O> Policy<O> for Total {
    type Response = O;
    const REJECTS: bool = false;
    #[inline]
    fn response(output: O) -> Option<O> {
        Some(output)
    }
}

/// The [`Policy`] of `missing = reject`.
pub struct Rejecting;

impl<O, I> Policy<Result<O, Rejected<I>>> for Rejecting {
    type Response = O;
    const REJECTS: bool = true;
    #[inline]
    fn response(output: Result<O, Rejected<I>>) -> Option<O> {
        output.ok()
    }
}

/// In an editor, holds the user's code where `Self` is the machine, without adding to its methods.
pub trait Mirror {
    /// Never compiled.
    #[doc(hidden)]
    fn mirror();
}
