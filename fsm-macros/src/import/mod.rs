//! Reads `dot("file")`. Its transitions are numbers, since a file may have hundreds of thousands.

pub(crate) mod contents;
#[cfg(feature = "dot")]
pub(crate) mod names;
#[cfg(feature = "dot")]
mod read;

#[cfg(feature = "dot")]
pub(crate) use read::read;

#[cfg(not(feature = "dot"))]
pub(crate) fn read(
    _: &crate::ast::File,
    _: crate::kind::Kind,
) -> Result<contents::Contents, String> {
    Err("`dot(..)` needs the `dot` feature of minfsm".to_owned())
}
