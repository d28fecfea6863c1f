//! For the macros; not part of the public interface.

pub use crate::algo::distance::distances_to;
pub use crate::algo::encoding::Encoding;
pub use crate::algo::merging::Merging;
pub use crate::algo::shortest_path::shortest_path;
pub use crate::algo::strides::Strides;
#[cfg(feature = "regex")]
pub use crate::regex::lexicon::{
    Around, Flags, Lexicon, Outcomes, Piece, Rule, Subpatterns, Witness,
};
#[cfg(feature = "system")]
pub use crate::system::part::{PartChart, PartTransition};
