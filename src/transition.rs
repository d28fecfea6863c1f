//! What `on_transition` is told.

/// A transition that a machine is taking.
///
/// ```
/// minfsm::machine! {
///     #[fsm(on_transition = |t| taken.push(t.row))]
///     mealy Door {
///         input enum Act { Push, Pull }
///         context taken: Vec<usize>;
///         start Shut;
///         Shut { Push => Open, Pull => self }
///         Open { Pull => Shut, Push => self }
///     }
/// }
/// let (mut door, mut taken) = (Door::START, Vec::new());
/// door.feed(&[Act::Push, Act::Push, Act::Pull], &mut taken);
///
/// let untested = (0..Door::ROWS.len()).filter(|row| !taken.contains(row));
/// assert!(untested.map(|row| Door::ROWS[row]).eq(["Shut: Pull => self"]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Transition {
    /// The name of the state that it leaves.
    pub from: &'static str,
    /// The name of the state that it enters, which for the target `self` is the same.
    pub to: &'static str,
    /// The row that it takes, as an index into the machine's `ROWS`.
    pub row: usize,
}

/// Tells an observer of a transition.
#[inline]
pub fn observe<T>(
    observer: impl FnOnce(Transition) -> T,
    from: &'static str,
    to: &'static str,
    row: usize,
) {
    observer(Transition { from, to, row });
}
