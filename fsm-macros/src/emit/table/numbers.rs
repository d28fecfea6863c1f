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
    /// Every number is below this.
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

    /// The number for `__class`, which is one of `classes`, and the state whose number is in the low bits
    /// of `word`. It calls nothing, since rustc counts calls against the time that it gives a constant.
    pub(super) fn of_word(&self, word: &TokenStream, classes: usize) -> TokenStream {
        let (name, row, width) = (&self.name, self.bytes(self.columns), self.bytes(1));
        let (last, mask) = (
            self.bytes((classes - 1) * self.columns),
            tokens::number(self.padded() - 1),
        );
        let high = (1..tokens::index_width(self.bound)).map(|byte| {
            let (at, shift) = (tokens::number(byte), tokens::number(8 * byte));
            rust!(| (#name[__cell + #at] as usize) << #shift)
        });
        rust!({
            let __row = __class as usize * #row;
            let __cell = __row + (#word as usize & #mask) * #width;
            if __row > #last { 0 } else { #name[__cell] as usize #(#high)* }
        })
    }

    /// A byte needs no mask to be below 256.
    fn padded(&self) -> usize {
        self.columns.next_power_of_two().max(256)
    }

    fn bytes(&self, cells: usize) -> Literal {
        tokens::number(cells * tokens::index_width(self.bound))
    }
}
