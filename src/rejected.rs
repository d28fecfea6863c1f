//! The error of `missing = reject`.

use core::fmt::{self, Debug, Display, Formatter};

/// An input for which the current state has no transition. The machine is unchanged.
///
/// ```
/// minfsm::machine! {
///     #[fsm(missing = reject)]
///     mealy Door {
///         input enum Act { Open, Close }
///         start Closed;
///         Closed { Open => Opened }
///         Opened { Close => Closed }
///     }
/// }
///
/// let mut door = Door::START;
/// let rejected = door.step(Act::Close).unwrap_err();
/// assert_eq!((rejected.state, rejected.input), ("Closed", Act::Close));
/// assert_eq!(rejected.to_string(), "state `Closed` has no transition on `Close`");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Rejected<Input> {
    /// The name of the state that the machine is still in.
    pub state: &'static str,
    /// The input, handed back.
    pub input: Input,
}

impl<Input: Debug> Display for Rejected<Input> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { state, input } = self;
        write!(f, "state `{state}` has no transition on `{input:?}`")
    }
}

impl<Input: Debug> core::error::Error for Rejected<Input> {}
