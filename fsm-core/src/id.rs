//! Typed indices.

use crate::{Alphabet, Error};

/// Stands for "no such thing" in every flat vector of ids. No machine has an id this large.
pub(crate) const NONE: u32 = u32::MAX;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident, $unknown:ident) => {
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

            /// The id of the symbol called `name`.
            pub(crate) fn named(names: &Alphabet, name: &str) -> Result<Self, Error> {
                names.index_of(name).map(Self::new).ok_or_else(|| Error::$unknown(name.into()))
            }

            /// Its position, if that is less than `count`.
            #[inline]
            pub(crate) fn below(self, count: usize) -> Result<usize, Error> {
                if self.index() >= count {
                    return Err(Error::$unknown(self.0.to_string()));
                }
                Ok(self.index())
            }
        }
    };
}

id! {
    /// A state of a machine.
    StateId, UnknownState
}
id! {
    /// A symbol of a machine's input [`Alphabet`].
    InputId, UnknownInput
}
id! {
    /// A symbol of a machine's output [`Alphabet`].
    OutputId, UnknownOutput
}
