//! Checks a live stream of events against a machine, without allocating.

mod history;
pub(crate) mod skim;
mod violation;

pub use violation::{Allowed, Expected, Violation};

use crate::__private::Policy;
use crate::Machine;
use history::History;

/// How many steps a bulk call takes before it looks for a violation. A multiple of the chunk that
/// generated loops take.
const CHUNK: usize = 768;
/// How many steps a scan of pairs takes in one turn of its loop.
const UNROLLED: usize = 8;

/// A machine that a [`Monitor`] can follow. The macros implement this with [`Machine`].
#[diagnostic::on_unimplemented(
    note = "a machine with a context, data in its states or a generic input implements only `Step`"
)]
pub trait Specification: Machine {
    #[doc(hidden)]
    type __Policy: Policy<Self::Output>;

    /// Whether a step runs code of the user's, so that none may be taken on trial.
    #[doc(hidden)]
    const __RUNS_CODE: bool = false;

    /// The names of the inputs, or none if the machine allows every input everywhere.
    #[doc(hidden)]
    const __INPUTS: &'static [&'static str] = &[];

    /// A bit for each of `__INPUTS`: whether it is allowed in this state.
    #[doc(hidden)]
    fn __allowed(&self) -> &'static [u8] {
        &[]
    }

    /// Whether the state is the sink, or one from which nothing is accepted. No run leaves those.
    #[doc(hidden)]
    #[inline]
    fn __is_trapped(&self) -> bool {
        false
    }

    /// Advances in [lanes](crate::lanes) over leading inputs that are all allowed, and counts them.
    #[doc(hidden)]
    #[inline]
    fn __skim_inputs(&mut self, _: &[Self::Input]) -> usize
    where
        Self::Input: Clone,
    {
        0
    }

    /// Likewise over leading steps, at each of which `agrees` holds.
    #[doc(hidden)]
    #[inline]
    fn __skim_pairs<T>(
        &mut self,
        _: &[(Self::Input, T)],
        _: impl Fn(Self::Output, &T) -> bool,
    ) -> usize
    where
        Self::Input: Clone,
    {
        0
    }

    /// Advances over `inputs`, and says whether all were allowed. If not, the state is arbitrary.
    #[doc(hidden)]
    #[inline]
    fn __feed_checked(&mut self, inputs: &[Self::Input]) -> bool
    where
        Self::Input: Clone,
    {
        if !Self::__Policy::REJECTS {
            self.feed(inputs);
            return !self.__is_trapped();
        }
        let outputs = self
            .run(inputs.iter().cloned())
            .map(Self::__Policy::response);
        outputs.fold(true, |all, output| all & output.is_some())
    }

    /// Advances over `steps`, and says whether `agrees` held of the machine's output and the
    /// observed one each time. If not, the state is arbitrary.
    #[doc(hidden)]
    #[inline]
    fn __feed_pairs<T>(
        &mut self,
        steps: &[(Self::Input, T)],
        agrees: impl Fn(Self::Output, &T) -> bool,
    ) -> bool
    where
        Self::Input: Clone,
    {
        let mut cursor = self.__cursor();
        let mut step = |(input, seen): &(Self::Input, T)| {
            agrees(self.__advance(&mut cursor, input.clone()), seen)
        };
        let mut groups = steps.chunks_exact(UNROLLED);
        for group in &mut groups {
            if !group.iter().all(&mut step) {
                return false;
            }
        }
        groups.remainder().iter().all(step)
    }
}

/// A machine that refuses some inputs, so that a [`Monitor`] can check inputs alone.
///
/// The macros implement this for acceptors, and for machines with `missing = reject` or a sink.
#[diagnostic::on_unimplemented(
    message = "`{Self}` allows every input, so inputs alone cannot violate it",
    label = "this needs an acceptor, `missing = reject` or `missing = sink(..)`",
    note = "to check outputs too, call `observe` or `scan`"
)]
pub trait Restrictive: Specification {}

/// The output type of `M`, without the `Result` that `missing = reject` puts around it.
pub type Response<M> = <<M as Specification>::__Policy as Policy<<M as Machine>::Output>>::Response;

/// Follows a system step by step, and reports where it departs from the machine `M`.
///
/// The monitor remembers the last `N` steps for its reports. A violating step is counted and
/// remembered, but does not move the machine, so monitoring can go on after it.
///
/// ```
/// use minfsm::Monitor;
///
/// minfsm::machine! {
///     mealy Server {
///         input enum Request { Login, Read }
///         output enum Reply { Welcome, Denied, Data }
///         start Guest;
///         Guest { Login => User / Welcome, Read => self / Denied }
///         User  { Login => self / Denied,  Read => self / Data }
///     }
/// }
///
/// let mut monitor = Monitor::<Server>::new();
/// assert!(monitor.observe(Request::Read, Reply::Denied).is_ok());
/// let violation = monitor.observe(Request::Read, Reply::Data).unwrap_err();
/// assert_eq!(
///     violation.to_string(),
///     "at step 1, in state `Guest`: on `Read`, expected `Denied` but saw `Data`\n\
///      last steps: Read / Denied, Read / Data"
/// );
/// ```
pub struct Monitor<M: Specification, const N: usize = 8> {
    state: M,
    history: History<(M::Input, Option<Response<M>>), N>,
}

impl<M: Specification, const N: usize> Monitor<M, N> {
    /// A monitor in the start state.
    #[must_use]
    pub const fn new() -> Self {
        Self::starting_in(M::START)
    }

    /// A monitor that joins a run in the given state.
    #[must_use]
    pub const fn starting_in(state: M) -> Self {
        let history = History::new();
        Self { state, history }
    }

    /// The state that the steps so far have led to.
    pub const fn state(&self) -> &M {
        &self.state
    }

    /// How many steps have been observed.
    pub const fn position(&self) -> u64 {
        self.history.count()
    }
}

impl<M, const N: usize> Monitor<M, N>
where
    M: Specification + Clone,
    M::Input: Clone,
    Response<M>: Clone,
{
    /// Observes an input and the output that the system gave for it.
    ///
    /// # Errors
    /// If the machine gives another output, or rejects the input.
    pub fn observe(&mut self, input: M::Input, output: Response<M>) -> Result<(), Violation<M, N>>
    where
        Response<M>: PartialEq,
    {
        let (next, expected) = self.state.clone().transition(input.clone());
        let expected = match M::__Policy::response(expected) {
            Some(expected) if expected == output => None,
            Some(expected) => Some(Expected::Output(expected)),
            None => Some(self.other_input()),
        };
        self.conclude(input, Some(output), next, expected)
    }

    /// Observes an input alone.
    ///
    /// # Errors
    /// If the machine rejects the input, or goes to its sink, or can no longer accept.
    pub fn observe_input(&mut self, input: M::Input) -> Result<(), Violation<M, N>>
    where
        M: Restrictive,
    {
        let (next, output) = self.state.clone().transition(input.clone());
        let is_allowed = M::__Policy::response(output).is_some() && !next.__is_trapped();
        let expected = (!is_allowed).then(|| self.other_input());
        self.conclude(input, None, next, expected)
    }

    /// Observes steps up to the first violation, like [`observe`](Self::observe) but faster.
    ///
    /// # Errors
    /// The first violation. The steps after it are not observed.
    pub fn scan(&mut self, steps: &[(M::Input, Response<M>)]) -> Result<(), Violation<M, N>>
    where
        Response<M>: PartialEq,
    {
        let agrees = |output: M::Output, seen: &Response<M>| {
            M::__Policy::response(output).is_some_and(|output| output == *seen)
        };
        let skimmed: usize = self.state.__skim_pairs(steps, agrees);
        let sound = self.skip(steps, skimmed, |state, chunk| {
            state.__feed_pairs(chunk, agrees)
        });
        let (sound, rest) = steps.split_at(sound.min(steps.len()));
        (self.history).extend(sound, |(input, output)| {
            (input.clone(), Some(output.clone()))
        });
        (rest.iter().cloned()).try_for_each(|(input, output)| self.observe(input, output))
    }

    /// Observes inputs up to the first violation, like [`observe_input`](Self::observe_input) but
    /// faster.
    ///
    /// # Errors
    /// The first violation. The inputs after it are not observed.
    pub fn scan_inputs(&mut self, inputs: &[M::Input]) -> Result<(), Violation<M, N>>
    where
        M: Restrictive,
    {
        let skimmed: usize = self.state.__skim_inputs(inputs);
        let sound = self.skip(inputs, skimmed, M::__feed_checked);
        let (sound, rest) = inputs.split_at(sound.min(inputs.len()));
        self.history.extend(sound, |input| (input.clone(), None));
        (rest.iter().cloned()).try_for_each(|input| self.observe_input(input))
    }

    /// Moves the machine over the chunks after `count` steps that `advance` finds sound, and counts on.
    /// That is a trial, which may overshoot a violation, so only a table takes it.
    fn skip<T>(
        &mut self,
        steps: &[T],
        mut count: usize,
        advance: impl Fn(&mut M, &[T]) -> bool,
    ) -> usize {
        let rest: &[T] = steps.get(count..).unwrap_or_default();
        for chunk in rest.chunks(CHUNK).take_while(|_| !M::__RUNS_CODE) {
            let mut state = self.state.clone();
            if !advance(&mut state, chunk) {
                break;
            }
            (self.state, count) = (state, count + chunk.len());
        }
        count
    }

    fn other_input(&self) -> Expected<Response<M>> {
        Expected::Input(Allowed::new(M::__INPUTS, self.state.__allowed()))
    }

    fn conclude(
        &mut self,
        input: M::Input,
        output: Option<Response<M>>,
        next: M,
        expected: Option<Expected<Response<M>>>,
    ) -> Result<(), Violation<M, N>> {
        let Some(expected) = expected else {
            self.history.push((input, output));
            self.state = next;
            return Ok(());
        };
        let position = self.position();
        self.history.push((input.clone(), output.clone()));
        Err(Violation {
            position,
            state: self.state.clone(),
            input,
            output,
            expected,
            history: self.history.clone(),
        })
    }
}

impl<M: Specification, const N: usize> Default for Monitor<M, N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<M, const N: usize> Clone for Monitor<M, N>
where
    M: Specification + Clone,
    M::Input: Clone,
    Response<M>: Clone,
{
    fn clone(&self) -> Self {
        let (state, history) = (self.state.clone(), self.history.clone());
        Self { state, history }
    }
}

impl<M: Specification + core::fmt::Debug, const N: usize> core::fmt::Debug for Monitor<M, N> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Monitor")
            .field("state", &self.state)
            .field("position", &self.position())
            .finish_non_exhaustive()
    }
}
