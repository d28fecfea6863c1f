//! The traits that generated machines implement.

use crate::Run;

/// A machine that needs nothing but its inputs, for code that is generic over machines.
///
/// A machine implements this unless it has a context, data in its states, or an input type with
/// generic parameters. [`Step`] covers those too.
///
/// ```
/// use minfsm::Machine;
///
/// fn last_output<M: Machine>(inputs: Vec<M::Input>) -> Option<M::Output> {
///     let mut machine = M::START;
///     machine.run(inputs).last()
/// }
///
/// minfsm::machine! {
///     mealy Edge {
///         input bool;
///         output bool;
///         start Low;
///         Low  { true => High / true, false => self / false }
///         High { false => Low / false, true => self / false }
///     }
/// }
/// assert_eq!(last_output::<Edge>(vec![false, true]), Some(true));
/// ```
#[diagnostic::on_unimplemented(
    note = "a machine with a context, data in its states or a generic input implements only `Step`"
)]
pub trait Machine: Sized + 'static {
    /// What the machine reads.
    type Input;

    /// What a step returns: a `Result` if the machine has `missing = reject`.
    type Output;

    /// The start state.
    const START: Self;

    /// The states that a run can reach, in declaration order.
    const STATES: &'static [Self];

    /// Takes one transition and returns its output.
    fn step(&mut self, input: Self::Input) -> Self::Output;

    /// Returns the next state and the output of one transition.
    #[inline]
    #[must_use]
    fn transition(mut self, input: Self::Input) -> (Self, Self::Output) {
        let output = self.step(input);
        (self, output)
    }

    /// Returns an iterator that takes one transition for each output it yields.
    #[inline]
    fn run<I>(&mut self, inputs: I) -> Run<'_, Self, I::IntoIter>
    where
        I: IntoIterator<Item = Self::Input>,
    {
        crate::__private::run(self, inputs, ())
    }

    /// Advances over a slice and drops the outputs.
    fn feed(&mut self, inputs: &[Self::Input])
    where
        Self::Input: Clone;

    /// The state in the form that `__advance` steps fastest.
    #[doc(hidden)]
    #[inline]
    fn __cursor(&self) -> u64 {
        0
    }

    /// `step` for a caller that keeps `__cursor` between steps.
    #[doc(hidden)]
    #[inline]
    fn __advance(&mut self, _: &mut u64, input: Self::Input) -> Self::Output {
        self.step(input)
    }
}

/// The one operation that every machine has: a step on an `Input`, with a `Context`.
///
/// ```
/// use minfsm::Step;
///
/// fn drive<I, C, M: Step<I, C>>(machine: &mut M, inputs: Vec<I>, context: &mut C) {
///     for input in inputs {
///         machine.step_with(input, context);
///     }
/// }
///
/// minfsm::machine! {
///     mealy Switch { input (); start Off; Off { _ => On } On { _ => Off } }
/// }
/// let mut switch = Switch::START;
/// drive(&mut switch, vec![(), (), ()], &mut ());
/// assert_eq!(switch, Switch::On);
/// ```
pub trait Step<Input, Context: ?Sized = ()>: Sized {
    /// What a step returns: a `Result` if the machine has `missing = reject`.
    type Output;

    /// Takes one transition and returns its output. A machine with no context takes `&mut ()`.
    fn step_with(&mut self, input: Input, context: &mut Context) -> Self::Output;

    /// `Machine::__cursor`, where there is one.
    #[doc(hidden)]
    #[inline]
    fn __cursor_with(&self) -> u64 {
        0
    }

    /// `Machine::__advance`, where there is one.
    #[doc(hidden)]
    #[inline]
    fn __advance_with(&mut self, _: &mut u64, input: Input, context: &mut Context) -> Self::Output {
        self.step_with(input, context)
    }
}

impl<M: Machine> Step<M::Input> for M {
    type Output = <M as Machine>::Output;

    #[inline]
    fn step_with(&mut self, input: M::Input, (): &mut ()) -> Self::Output {
        self.step(input)
    }

    #[inline]
    fn __cursor_with(&self) -> u64 {
        self.__cursor()
    }

    #[inline]
    fn __advance_with(&mut self, cursor: &mut u64, input: M::Input, (): &mut ()) -> Self::Output {
        self.__advance(cursor, input)
    }
}
