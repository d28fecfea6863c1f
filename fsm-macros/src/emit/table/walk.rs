//! Loops over a slice that drop the outputs: `feed`, `accepts` and a monitor's scan.
//!
//! Each step waits for the one before, so the forms here shorten that wait or spread it over
//! several inputs. What depends only on the inputs runs ahead, and costs almost nothing.

use super::Table;
use crate::emit::api::Api;
use crate::tokens::local;
use fsm_core::support::Strides;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// Enough bits to hold a shift of the row itself.
pub(super) const SHIFT_BITS: usize = 6;
pub(super) const NIBBLE_BITS: usize = 4;
/// The inputs between tests for an early end. A multiple of every stride.
const CHUNK: usize = 48;
const LONGEST_STRIDE: u32 = 4;
/// A table for several inputs pays only while it stays in the first-level cache.
const MOST_NIBBLE_BYTES: usize = 8 << 10;
const MOST_BYTES: usize = 30 << 10;
const MOST_OFFSETS: usize = 4096;

/// How `__word` holds the state, and a row of the table the next states.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// The row is a `u64`, and the word is the shift to the state's field. One cycle a step.
    Shifts,
    /// Likewise, with fields too narrow to do without a mask. Two cycles a step.
    Nibbles,
    /// The row is bytes, and the word an index. A load a step.
    Bytes,
    /// The table that `step` uses.
    Shared,
}

pub(super) struct Walk {
    form: Form,
    /// For each class and state, the next state.
    next: Vec<Vec<usize>>,
    /// How many inputs one look-up takes.
    stride: usize,
    /// The rows for a stride, if they fit only with each distinct one stored once.
    distinct: Option<Strides>,
    /// The tables for one input, and for a stride of them.
    names: [Ident; 2],
}

impl Walk {
    /// The machine as it steps.
    pub(super) fn plain(api: &Api, table: &Table) -> Self {
        Self::new(api, table.grid.next.clone(), "WALK")
    }

    /// The machine with one more state, which a rejection leads to and nothing leaves. `None` if
    /// that would be no faster than stepping.
    pub(super) fn trapping(api: &Api, table: &Table) -> Option<Self> {
        let (grid, trap) = (&table.grid, table.states.len);
        let row = |(next, results): (&Vec<usize>, &Vec<usize>)| {
            let cells = next.iter().zip(results);
            let cells = cells.map(|(&next, &result)| {
                if result == grid.outputs.len() {
                    trap
                } else {
                    next
                }
            });
            cells.chain([trap]).collect()
        };
        let next =
            (grid.rejects && trap < 256).then(|| grid.next.iter().zip(&grid.result).map(row))?;
        Some(Self::new(api, next.collect(), "TRAP")).filter(|walk| walk.form != Form::Shared)
    }

    fn new(api: &Api, next: Vec<Vec<usize>>, name: &str) -> Self {
        let (classes, states) = (next.len(), next.first().map_or(0, Vec::len));
        let stride = |row_bytes: usize, most: usize| {
            let fits = |&n: &u32| classes.saturating_pow(n).saturating_mul(row_bytes) <= most;
            (2..=LONGEST_STRIDE).rfind(fits).unwrap_or(1) as usize
        };
        let (form, stride) = match states {
            _ if api.model.header.is_small => (Form::Shared, 1),
            _ if states <= 64 / SHIFT_BITS => (Form::Shifts, 1),
            _ if states <= 64 / NIBBLE_BITS => (Form::Nibbles, stride(8, MOST_NIBBLE_BYTES)),
            _ if states <= 256 && stride(states, MOST_BYTES) > 1 => {
                (Form::Bytes, stride(states, MOST_BYTES))
            }
            _ => (Form::Shared, 1),
        };
        // The look-up of a row costs less than it saves only while the stride is short.
        let may_grow = !api.model.header.is_small
            && matches!(form, Form::Bytes | Form::Shared)
            && states <= 256
            && stride < 3
            && classes.saturating_pow(stride as u32 + 1) <= MOST_OFFSETS;
        let distinct = may_grow
            .then(|| Strides::new(&next, stride + 1, MOST_BYTES / states))
            .flatten();
        let (form, stride) = match distinct {
            Some(_) => (Form::Bytes, stride + 1),
            None => (form, stride),
        };
        let names = [1, stride].map(|inputs| format_ident!("__{name}{inputs}"));
        Self {
            form,
            next,
            stride,
            distinct,
            names,
        }
    }

    /// Whether a step is so quick that `run` gains by keeping the word between steps.
    pub(super) fn suits_run(&self) -> bool {
        matches!(self.form, Form::Shifts | Form::Nibbles)
    }

    /// For a form that [suits `run`](Self::suits_run): spreads a row over the values of
    /// `__word & 63`, so that a look-up need not find the state first.
    pub(super) fn by_word(&self, row: &[usize]) -> Vec<usize> {
        let bits = if self.form == Form::Shifts {
            SHIFT_BITS
        } else {
            NIBBLE_BITS
        };
        (0..64)
            .map(|shift| row[(shift / bits).min(row.len() - 1)])
            .collect()
    }

    pub(super) fn tables(&self) -> TokenStream {
        let mut rows = self.next.clone();
        let mut tables = self.table(&self.names[0], &rows);
        if let Some(Strides { rows, row_of }) = &self.distinct {
            let (name, len) = (self.offsets(), row_of.len());
            let offsets = row_of
                .iter()
                .map(|&row| Literal::usize_unsuffixed(row * rows[0].len()));
            let rows = self.table(&self.names[1], rows);
            return quote!(#tables #rows const #name: &[::core::primitive::u16; #len] = &[#(#offsets),*];);
        }
        for _ in 1..self.stride {
            let then = |row: &Vec<usize>| -> Vec<Vec<usize>> {
                self.next
                    .iter()
                    .map(|next| row.iter().map(|&state| next[state]).collect())
                    .collect()
            };
            rows = rows.iter().flat_map(then).collect();
        }
        tables.extend((self.stride > 1).then(|| self.table(&self.names[1], &rows)));
        tables
    }

    fn offsets(&self) -> Ident {
        format_ident!("{}_OFFSETS", self.names[1])
    }

    fn table(&self, name: &Ident, rows: &[Vec<usize>]) -> TokenStream {
        let words: Vec<u64> = match self.form {
            Form::Shared => return TokenStream::new(),
            Form::Shifts => rows
                .iter()
                .map(|row| pack(row, SHIFT_BITS, SHIFT_BITS))
                .collect(),
            // Rotated, so that masking a field also multiplies it by its width.
            Form::Nibbles => rows
                .iter()
                .map(|row| pack(row, NIBBLE_BITS, 1).rotate_left(2))
                .collect(),
            Form::Bytes => {
                // With this padding any byte is a valid index into any row, which needs no check.
                let cells = rows.iter().flatten().map(|&next| next as u8);
                let bytes: Vec<u8> = cells.chain([0; 256]).collect();
                let (len, bytes) = (bytes.len(), Literal::byte_string(&bytes));
                return quote!(const #name: &[::core::primitive::u8; #len] = #bytes;);
            }
        };
        let (len, words) = (words.len(), words.into_iter().map(Literal::u64_unsuffixed));
        quote!(const #name: &[::core::primitive::u64; #len] = &[#(#words),*];)
    }

    /// The word for a state of the table.
    pub(super) fn word_of(&self, state: &TokenStream) -> TokenStream {
        match self.form {
            Form::Shifts => {
                quote!(#state as ::core::primitive::u64 * #SHIFT_BITS as ::core::primitive::u64)
            }
            Form::Nibbles => {
                quote!(#state as ::core::primitive::u64 * #NIBBLE_BITS as ::core::primitive::u64)
            }
            Form::Bytes => quote!(#state as ::core::primitive::u8),
            Form::Shared => quote!(#state),
        }
    }

    /// The number of the state in `__word`.
    fn number(&self) -> TokenStream {
        let (word, usize) = (local("word"), quote!(::core::primitive::usize));
        match self.form {
            Form::Shifts => quote!((#word & 63) as #usize / #SHIFT_BITS),
            Form::Nibbles => quote!(#word as #usize / #NIBBLE_BITS),
            Form::Bytes | Form::Shared => quote!(#word as #usize),
        }
    }

    /// The state of the table in `__word`. The trap reads as the last.
    pub(super) fn state(&self, api: &Api, table: &Table) -> TokenStream {
        let (word, ids) = (local("word"), &table.states);
        match self.form {
            Form::Shared => quote!(#word),
            Form::Shifts | Form::Nibbles => {
                let states = self.by_word(&Vec::from_iter(0..ids.len));
                let (ty, states) = (&ids.name, ids.encoded(&states, &api.krate));
                quote!({
                    const __UNSHIFT: &[#ty; 64] = &#states;
                    __UNSHIFT[(#word & 63) as ::core::primitive::usize]
                })
            }
            Form::Bytes => ids.nth(&self.number(), &api.krate),
        }
    }

    /// The statement that moves `__word` over one class, or over a stride of them.
    pub(super) fn advance(&self, classes: &[TokenStream]) -> TokenStream {
        let (word, usize) = (local("word"), quote!(::core::primitive::usize));
        let (table, width) = (&self.names[usize::from(classes.len() > 1)], self.next.len());
        let digits = classes.iter().map(|class| quote!(#class as #usize));
        let row = digits.reduce(|high, low| quote!((#high) * #width + #low));
        let states = self.next.first().map_or(0, Vec::len);
        if let Some(distinct) = self.distinct.as_ref().filter(|_| classes.len() > 1) {
            // Clamping shows the optimizer that the index is in range.
            let (offsets, offset) = (self.offsets(), local("offset"));
            let last = (distinct.rows.len() - 1) * states;
            return quote! {
                let #offset = #offsets[#row] as #usize;
                #word = #table[if #offset < #last { #offset } else { #last } + #word as #usize];
            };
        }
        match self.form {
            Form::Shifts => quote!(#word = #table[#row] >> (#word & 63);),
            Form::Nibbles => {
                quote!(#word = #table[#row].rotate_right(#word as ::core::primitive::u32) & 60;)
            }
            Form::Bytes => quote!(#word = #table[(#row) * #states + #word as #usize];),
            Form::Shared => quote!(#word = __next_state(#word, #(#classes)*);),
        }
    }

    /// Moves `__word` from `start` over `__inputs`, and runs `between` after each chunk. This can
    /// be the body of a `const fn`, so it has no iterators.
    fn over_inputs(
        &self,
        api: &Api,
        table: &Table,
        start: &TokenStream,
        between: &TokenStream,
    ) -> TokenStream {
        let (input, inputs, word) = (local("input"), local("inputs"), local("word"));
        let (chunk, rest, at) = (local("chunk"), local("rest"), local("at"));
        let stride = self.stride;
        let classes = (0..stride).map(|i| super::class_of(api, &quote!(&#chunk[#at + #i])));
        let many = self.advance(&classes.collect::<Vec<_>>());
        let one = self.advance(&[super::class_in(
            api,
            &self.state(api, table),
            &quote!(#input),
        )]);
        let chunks = (!api.model.header.is_small).then(|| quote! {
            while let ::core::option::Option::Some((#chunk, #rest)) = #inputs.split_first_chunk::<#CHUNK>() {
                let mut #at = 0;
                while #at <= #CHUNK - #stride {
                    #many
                    #at += #stride;
                }
                #between
                #inputs = #rest;
            }
        });
        let chunks = chunks.map(|chunks| unless_overlapping(api, chunks));
        let start = self.word_of(&quote!(#start.__id()));
        quote! {
            let (mut #word, mut #inputs) = (#start, #inputs);
            #chunks
            while let [#input, #rest @ ..] = #inputs {
                #one
                #inputs = #rest;
            }
        }
    }

    pub(super) fn feed(&self, api: &Api, table: &Table) -> TokenStream {
        let (walk, state) = (
            self.over_inputs(api, table, &quote!(self), &quote!()),
            self.state(api, table),
        );
        quote!(#walk *self = Self::__of(#state);)
    }

    /// For a [`trapping`](Self::trapping) walk: `feed`, and whether nothing was rejected.
    pub(super) fn feed_checked(&self, api: &Api, table: &Table) -> TokenStream {
        let (tables, feed) = (self.tables(), self.feed(api, table));
        let (number, trap) = (self.number(), table.states.len);
        quote!(#tables #feed #number != #trap)
    }

    /// A monitor's scan of pairs. Only a stride's first state is waited for: the steps within it,
    /// which give the outputs, run beside the strides that follow.
    pub(super) fn feed_pairs(&self, api: &Api, table: &Table) -> Option<TokenStream> {
        if self.form != Form::Bytes {
            return None;
        }
        let (inputs, word, agrees) = (local("inputs"), local("word"), local("agrees"));
        let (chunk, rest, pair) = (local("chunk"), local("rest"), local("pair"));
        let (krate, stride, state) = (&api.krate, self.stride, self.state(api, table));
        let classes = (0..stride).map(|i| super::class_of(api, &quote!(&#chunk[#i].0)));
        let leap = self.advance(&classes.collect::<Vec<_>>());
        let start = self.word_of(&quote!(self.__id()));
        let check = |pairs: &Ident| {
            quote! {
                *self = Self::__of(#state);
                for #pair in #pairs {
                    if !#agrees(#krate::Machine::step(self, ::core::clone::Clone::clone(&#pair.0)), &#pair.1) {
                        return false;
                    }
                }
            }
        };
        let (within, last) = (check(&chunk), check(&inputs));
        let strides = unless_overlapping(
            api,
            quote! {
                while let ::core::option::Option::Some((#chunk, #rest)) = #inputs.split_first_chunk::<#stride>() {
                    #within
                    #leap
                    #inputs = #rest;
                }
            },
        );
        Some(quote! {
            let (mut #word, mut #inputs) = (#start, #inputs);
            #strides
            #last
            true
        })
    }

    pub(super) fn accepts(&self, api: &Api, table: &Table) -> TokenStream {
        let (state, verdict, start) = (self.state(api, table), local("verdict"), api.start());
        let settle = quote! {
            if let ::core::option::Option::Some(#verdict) = Self::__of(#state).verdict() {
                return #verdict;
            }
        };
        let walk = self.over_inputs(api, table, &quote!(#start), &settle);
        quote!(#walk Self::__of(#state).is_accepting())
    }
}

/// Inputs can be classified ahead of the state only if no names [overlap](super::overlap).
fn unless_overlapping(api: &Api, code: TokenStream) -> TokenStream {
    match api.model.domain.may_overlap() {
        true => quote!(if !__NAMES_OVERLAP { #code }),
        false => code,
    }
}

/// A row as a word: a field of `bits` for each state, which holds the next state times `scale`.
pub(super) fn pack(row: &[usize], bits: usize, scale: usize) -> u64 {
    let fields = row.iter().enumerate();
    fields
        .map(|(state, &next)| ((next * scale) as u64) << (state * bits))
        .sum()
}
