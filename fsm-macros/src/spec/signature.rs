//! The types in a machine's methods.

use crate::ast::Enum;
use crate::meaning::types::KnownType;
use proc_macro2::{Ident, TokenStream};
use std::rc::Rc;
use syn::Generics;

/// Elided lifetimes have names here.
pub(crate) struct Signature {
    /// Parameters of the input or the context that the state does not have.
    pub(crate) generics: Generics,
    pub(crate) input: KnownType,
    pub(crate) output: KnownType,
    pub(crate) context: Option<(Ident, TokenStream)>,
    /// `error Type;`
    pub(crate) error: Option<TokenStream>,
    /// The input and output enums that the machine declares, in that order.
    pub(crate) enums: Vec<Rc<Enum>>,
    /// Whether outputs say nothing, so that the state's name is the result.
    pub(crate) is_silent: bool,
    /// `missing = reject`
    pub(crate) rejects: bool,
    /// Whether `model()` and the documentation show a `u8` as a byte, even if no literal is one.
    pub(crate) shows_bytes: bool,
}

impl Signature {
    /// For a machine from a file, the label of each input. Otherwise none.
    pub(crate) fn input_labels(&self) -> &[String] {
        self.enums.first().map_or(&[], |declared| &declared.labels)
    }

    /// Likewise, of each output.
    pub(crate) fn output_labels(&self) -> &[String] {
        self.enums.get(1).map_or(&[], |declared| &declared.labels)
    }
}
