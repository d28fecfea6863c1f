//! Typed indices.

/// Stands for "no such thing" in every flat vector of ids. No machine has an id this large.
pub(crate) const NONE: u32 = u32::MAX;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The id at `index`. An index past 32 bits gives an id that no machine has.
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(if index < NONE as usize { index as u32 } else { NONE })
            }

            /// Its position, counted from zero.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A state of a machine.
    StateId
}
id! {
    /// A symbol of a machine's input [`Alphabet`](crate::Alphabet).
    InputId
}
id! {
    /// A symbol of a machine's output [`Alphabet`](crate::Alphabet).
    OutputId
}
