//! The error of parsing a symbol of an imported machine.

use core::fmt::{self, Display, Formatter};

/// A string that is not a label in the file that an enum was generated from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct UnknownLabel {
    /// The name of the enum.
    pub of: &'static str,
}

impl Display for UnknownLabel {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "not a label of `{}`", self.of)
    }
}

impl core::error::Error for UnknownLabel {}
