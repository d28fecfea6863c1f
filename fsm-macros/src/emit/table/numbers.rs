//! Tables that hold plain numbers in a byte string, with a row for each class and a column for each state.
//!
//! The last row is padded to a power of two of columns, so a masked number is in range in any row.

use crate::tokens::{self, rust};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::format_ident;

/// The shape of such a table.
pub(super) struct Numbers {
    name: Ident,
    columns: usize,
    /// Every number is below this, which is at most the limit on states. So it fits two bytes.
    bound: usize,
}

impl Numbers {
    pub(super) fn new(name: &str, columns: usize, bound: usize) -> Self {
        Self {
            name: format_ident!("{name}"),
            columns,
            bound,
        }
    }

    /// The constant that holds `rows`.
    pub(super) fn declare(&self, rows: &[Vec<usize>]) -> TokenStream {
        let mut cells: Vec<usize> = rows.concat();
        cells.resize(cells.len() + self.padded() - self.columns, 0);
        let (name, bytes) = (&self.name, tokens::indices(&cells, self.bound));
        let len: Literal = self.bytes(cells.len());
        rust!(const #name: &[::core::primitive::u8; #len] = #bytes;)
    }

    /// The number for `__class` and `__state`.
    pub(super) fn of_state(&self, krate: &TokenStream) -> TokenStream {
        let (name, width, columns) = (&self.name, self.bytes(1), tokens::number(self.columns));
        rust!(#krate::__private::index(#name, #width, __class as usize * #columns + __state as usize))
    }

    /// The number for `__class` and the state whose number is in the low bits of `word`.
    pub(super) fn of_word(&self, word: &TokenStream, krate: &TokenStream) -> TokenStream {
        let (name, width, row) = (&self.name, self.bytes(1), self.bytes(self.columns));
        let padded: Literal = self.bytes(self.padded());
        rust!(#krate::__private::in_row(#name, (__class as usize * #row, #padded), #width, #word as usize))
    }

    /// A byte needs no mask to be below 256.
    fn padded(&self) -> usize {
        self.columns.next_power_of_two().max(256)
    }

    fn bytes(&self, cells: usize) -> Literal {
        tokens::number(cells * tokens::index_width(self.bound))
    }
}
