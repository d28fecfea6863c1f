//! Scanning by table: all of it under `optimize = size`, and otherwise the states that are not code.

use super::ast::Lexer;
use super::automaton::Automaton;
use crate::lists::Listing;
use crate::packed::Packed;
use crate::tokens::rust;
use proc_macro2::{Literal, TokenStream};

/// Writes look-ups in lists of numbers, in the form that the lexer's goal asks for.
pub(super) struct Lookup {
    pub(super) krate: TokenStream,
    pub(super) is_small: bool,
}

impl Lookup {
    /// An expression for the number at `index`. Both are `usize`, and the numbers fit 16 bits.
    pub(super) fn of(&self, numbers: Vec<usize>, index: TokenStream) -> TokenStream {
        let krate: &TokenStream = &self.krate;
        if self.is_small {
            return Packed::new(numbers).get(&index, krate);
        }
        let pairs = numbers.into_iter().flat_map(|it| (it as u16).to_le_bytes());
        let table = Literal::byte_string(&pairs.list());
        rust!(#krate::lexer::__private::entry(#table, #index))
    }

    /// The class of `__bytes[__at]`.
    pub(super) fn class(&self, classes: &[u8; 256]) -> TokenStream {
        let byte: TokenStream = rust!(__bytes[__at] as ::core::primitive::usize);
        if self.is_small {
            return self.of(classes.map(usize::from).to_vec(), byte);
        }
        let table = Literal::byte_string(classes);
        rust!((#table[#byte] as ::core::primitive::usize))
    }

    /// Whether the flag of `__state` is set.
    pub(super) fn flag(&self, flags: impl Iterator<Item = bool>) -> TokenStream {
        let flag: TokenStream = self.of(flags.map(usize::from).list(), rust!(__state));
        rust!(#flag != 0)
    }
}

/// The number by which a scanner reports a pattern's action, or no match.
pub(super) fn action(pattern: Option<usize>) -> usize {
    pattern.map_or(0, |pattern| pattern + 1)
}

/// Leaves a scan that needs the next chunk.
pub(super) fn wait() -> TokenStream {
    rust!(return (::core::primitive::usize::MAX, __at);)
}

/// The column of the surrounding of `__at`. In a chunk that ends too soon to tell, the scan waits.
pub(super) fn surrounding(lexer: &Lexer) -> TokenStream {
    let wait: TokenStream = wait();
    match lexer.reads_chunks {
        true => rust!(match __around(__input, __at) {
            (_, true) if __is_partial => { #wait }
            (__column, _) => __column,
        }),
        false => rust!(__around(__input, __at).0),
    }
}

/// Some rows of an automaton, renumbered.
pub(super) struct Table<'a> {
    pub(super) automaton: &'a Automaton,
    /// Each row, with the action of its state.
    pub(super) rows: Vec<(&'a [Option<usize>], Option<usize>)>,
    /// The cell for a transition to each state. Cell 0 is for no transition.
    pub(super) cells: Vec<usize>,
    /// The cell of the first row.
    pub(super) first_row: usize,
}

impl Table<'_> {
    /// A loop that goes on from the row `__state`, and keeps the last match in `__best`. `leave`
    /// handles a `__cell` that is not a row.
    pub(super) fn walk(&self, lexer: &Lexer, lookup: &Lookup, leave: TokenStream) -> TokenStream {
        let automaton: &Automaton = self.automaton;
        let rows = || self.rows.iter().map(|&(row, _)| row);
        let (width, first_row) = (automaton.rows[0].len(), self.first_row);
        let cells = rows().flatten().map(|it| it.map_or(0, |it| self.cells[it]));
        let cell = lookup.of(cells.list(), rust!(__state * #width + __column));
        let actions = self.rows.iter().map(|&(_, pattern)| action(pattern));
        let action: TokenStream = lookup.of(actions.list(), rust!(__state));
        let class: TokenStream = lookup.class(&automaton.classes);
        let at_fork: Option<TokenStream> = rows().any(|row| automaton.forks(row)).then(|| {
            let is_fork: TokenStream = lookup.flag(rows().map(|row| automaton.forks(row)));
            let surrounding: TokenStream = surrounding(lexer);
            rust!(if #is_fork { (#surrounding, 0) } else)
        });
        let at_end: Option<TokenStream> = lexer.reads_chunks.then(|| {
            let goes_on = lookup.flag(rows().map(|row| row.iter().any(Option::is_some)));
            let wait: TokenStream = wait();
            rust!(if __is_partial && __at == __input.len() && #goes_on { #wait })
        });
        rust! {
            loop {
                let (__column, __read) = #at_fork if __at < __bytes.len() {
                    (#class, 1)
                } else {
                    #at_end
                    break;
                };
                let __cell = #cell;
                if __cell == 0 {
                    break;
                }
                __at += __read;
                #leave
                __state = __cell - #first_row;
                let __action = #action;
                if __action != 0 {
                    __best = (__action, __at);
                }
            }
        }
    }
}

/// The scan of `optimize = size`: one loop over all the rows.
pub(super) fn whole(lexer: &Lexer, automaton: &Automaton, lookup: &Lookup) -> TokenStream {
    let rows = automaton.rows.iter().map(Vec::as_slice);
    let table = Table {
        automaton,
        rows: rows.zip(automaton.accepts.iter().copied()).list(),
        cells: (1..=automaton.rows.len()).list(),
        first_row: 1,
    };
    table.walk(lexer, lookup, rust!())
}
