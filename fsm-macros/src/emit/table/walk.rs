//! The step that loops over a slice take.
//!
//! Each step waits for the one before, so the forms here shorten that wait or spread it over
//! several inputs. What depends only on the inputs runs ahead, and costs almost nothing.

use super::ids::Ids;
use super::numbers::Numbers;
use crate::emit::api::Api;
use crate::lists::Listing;
use crate::tokens::{self, rust};
use fsm_core::support::Strides;
use proc_macro2::{Literal, TokenStream};

/// Enough bits to hold a shift of the row itself.
const SHIFT_BITS: usize = 6;
pub(super) const NIBBLE_BITS: usize = 4;
const LONGEST_STRIDE: u32 = 4;
/// A table for several inputs pays only while it stays in the first-level cache.
const MOST_NIBBLE_BYTES: usize = 8 << 10;
const MOST_BYTES: usize = 30 << 10;
const MOST_OFFSETS: usize = 4096;

/// How a *word* holds the state, and a row of the table the next states.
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
    /// That table where it holds numbers. The word stays a number, which saves a second load.
    Numbers,
}

pub(super) struct Walk {
    form: Form,
    /// For each class and state, the next state.
    next: Vec<Vec<usize>>,
    /// How many inputs one look-up takes.
    pub(super) stride: usize,
    /// The rows for a stride, if they fit only with each distinct one stored once.
    distinct: Option<Strides>,
    /// In the form of that name, the table of `step`.
    numbers: Option<Numbers>,
}

impl Walk {
    pub(super) fn new(api: &Api, next: Vec<Vec<usize>>) -> Self {
        let (classes, states) = (next.len(), next.first().map_or(0, Vec::len));
        let stride = |row_bytes: usize, most: usize| {
            let fits = |&n: &u32| classes.saturating_pow(n).saturating_mul(row_bytes) <= most;
            (2..=LONGEST_STRIDE).rfind(fits).unwrap_or(1) as usize
        };
        let (form, stride) = match states {
            _ if api.header.is_small => (Form::Shared, 1),
            _ if states <= 64 / SHIFT_BITS => (Form::Shifts, 1),
            _ if states <= 64 / NIBBLE_BITS => (Form::Nibbles, stride(8, MOST_NIBBLE_BYTES)),
            _ if states <= 256 && stride(states, MOST_BYTES) > 1 => {
                (Form::Bytes, stride(states, MOST_BYTES))
            }
            _ => (Form::Shared, 1),
        };
        // The look-up of a row costs less than it saves only while the stride is short.
        let may_grow = !api.header.is_small
            && matches!(form, Form::Bytes | Form::Shared)
            && states <= 256
            && stride < 3
            && classes.saturating_pow(stride as u32 + 1) <= MOST_OFFSETS;
        let distinct = may_grow
            .then(|| Strides::new(&next, stride + 1, MOST_BYTES / states))
            .flatten();
        let (form, stride) = if distinct.is_some() {
            (Form::Bytes, stride + 1)
        } else {
            (form, stride)
        };
        Self {
            form,
            next,
            stride,
            distinct,
            numbers: None,
        }
    }

    /// Takes note that the table of `step` holds `numbers`, if it does.
    pub(super) fn beside(mut self, numbers: Option<Numbers>) -> Self {
        if self.form == Form::Shared && numbers.is_some() {
            (self.form, self.numbers) = (Form::Numbers, numbers);
        }
        self
    }

    pub(super) fn is_numbers(&self) -> bool {
        self.form == Form::Numbers
    }

    pub(super) fn beats_stepping(&self) -> bool {
        self.form != Form::Shared
    }

    /// Whether a row is one `u64`. A step is then so quick that `run` gains by keeping the word.
    pub(super) fn is_one_word(&self) -> bool {
        matches!(self.form, Form::Shifts | Form::Nibbles)
    }

    pub(super) fn is_bytes(&self) -> bool {
        self.form == Form::Bytes
    }

    /// The bits of a state's field, in a row that [is one word](Self::is_one_word).
    pub(super) fn bits(&self) -> usize {
        if self.form == Form::Shifts {
            SHIFT_BITS
        } else {
            NIBBLE_BITS
        }
    }

    /// The number of the state in `__word`.
    pub(super) fn number(&self) -> TokenStream {
        let bits = tokens::number(self.bits());
        if self.is_one_word() {
            rust!((__word & 63) as usize / #bits)
        } else {
            rust!(__word as usize)
        }
    }

    /// The type of a word.
    pub(super) fn word(&self, states: &Ids) -> TokenStream {
        let state = &states.name;
        match self.form {
            Form::Shifts | Form::Nibbles | Form::Numbers => rust!(u64),
            Form::Bytes => rust!(::core::primitive::u8),
            Form::Shared => rust!(#state),
        }
    }

    /// The word that follows `__word` on a stride of classes.
    pub(super) fn leap(&self, classes: impl Iterator<Item = TokenStream>) -> TokenStream {
        if self.stride == 1 {
            rust!(__advance(__word, #(#classes)*))
        } else {
            rust!(__leap(__word, [#(#classes),*]))
        }
    }

    /// `__word_of`, `__state_in`, `__advance` and, for a longer stride, `__leap`. A state past the
    /// last of `states` reads as the last.
    pub(super) fn functions(&self, states: &Ids, krate: &TokenStream) -> TokenStream {
        let (state, bits) = (&states.name, tokens::number(self.bits()));
        let word: TokenStream = self.word(states);
        let (word_of, state_in) = match self.form {
            Form::Shifts | Form::Nibbles => {
                let all = states.all();
                let state_in = rust! {
                    const __BY_WORD: &[#state; 64] = &#krate::__private::spread(#all, #bits);
                    __BY_WORD[(__word & 63) as usize]
                };
                (rust!(__state as u64 * #bits), state_in)
            }
            Form::Bytes => (
                rust!(__state as ::core::primitive::u8),
                states.nth(&self.number(), krate),
            ),
            Form::Numbers => (rust!(__state as u64), states.nth(&self.number(), krate)),
            Form::Shared => (rust!(__state), rust!(__word)),
        };
        let advance: TokenStream = match &self.numbers {
            Some(numbers) => {
                let next: TokenStream = numbers.of_word(&rust!(__word), self.next.len());
                rust!(let __next = #next; __next as u64)
            }
            None => self.look_up(&self.next, &rust!(__class as usize)),
        };
        let stride = tokens::number(self.stride);
        let leap = (self.stride > 1).then(|| self.leap_body()).into_iter();
        rust! {
            /// The state in the form that a loop steps fastest.
            #[inline(always)]
            const fn __word_of(__state: #state) -> #word { #word_of }

            #[inline(always)]
            const fn __state_in(__word: #word) -> #state { #state_in }

            #[inline(always)]
            const fn __advance(__word: #word, __class: __Class) -> #word { #advance }

            #(
                /// Takes several inputs in one look-up.
                #[inline(always)]
                const fn __leap(__word: #word, __classes: [__Class; #stride]) -> #word { #leap }
            )*
        }
    }

    fn leap_body(&self) -> TokenStream {
        let width = tokens::number(self.next.len());
        let digits = (0..self.stride)
            .map(tokens::number)
            .map(|at| rust!(__classes[#at] as usize));
        let index = digits
            .reduce(|high, low| rust!((#high) * #width + #low))
            .unwrap_or_default();
        let Some(Strides { rows, row_of }) = &self.distinct else {
            let mut rows: Vec<Vec<usize>> = self.next.clone();
            for _ in 1..self.stride {
                let pairs = rows
                    .iter()
                    .flat_map(|row| self.next.iter().map(move |next| (row, next)));
                rows = pairs
                    .map(|(row, next)| row.iter().map(|&state| next[state]).list())
                    .list();
            }
            return self.look_up(&rows, &index);
        };
        let offsets = row_of
            .iter()
            .map(|&row| tokens::number(row * rows[0].len()));
        let table = bytes(rows);
        let len = tokens::number(row_of.len());
        let last = tokens::number((rows.len() - 1) * rows[0].len());
        // Clamping shows the optimizer that the index is in range.
        rust! {
            #table
            const __OFFSETS: &[::core::primitive::u16; #len] = &[#(#offsets),*];
            let __offset = __OFFSETS[#index] as usize;
            __ROWS[if __offset < #last { __offset } else { #last } + __word as usize]
        }
    }

    /// The word that follows `__word` in the row at `index`.
    fn look_up(&self, rows: &[Vec<usize>], index: &TokenStream) -> TokenStream {
        match self.form {
            Form::Shifts => {
                let table = words(rows.iter().map(|row| pack(row, SHIFT_BITS, SHIFT_BITS)));
                rust! {
                    /// Six bits for each state, which hold six times the next state.
                    #table
                    __ROWS[#index] >> (__word & 63)
                }
            }
            Form::Nibbles => {
                let table = words(
                    rows.iter()
                        .map(|row| pack(row, NIBBLE_BITS, 1).rotate_left(2)),
                );
                rust! {
                    /// Four bits for each state, rotated so that masking one also multiplies it by four.
                    #table
                    __ROWS[#index].rotate_right(__word as ::core::primitive::u32) & 60
                }
            }
            Form::Bytes => {
                let (table, states) = (bytes(rows), tokens::number(rows[0].len()));
                rust!(#table __ROWS[(#index) * #states + __word as usize])
            }
            Form::Shared | Form::Numbers => rust!(__next_state(__word, __class)),
        }
    }
}

/// `__ROWS`, with a word for each row.
pub(super) fn words(rows: impl ExactSizeIterator<Item = u64>) -> TokenStream {
    let len = tokens::number(rows.len());
    let rows = rows.map(Literal::u64_unsuffixed);
    rust!(const __ROWS: &[u64; #len] = &[#(#rows),*];)
}

/// `__ROWS`, with a byte for each cell. With the padding any byte is a valid index into any row,
/// which needs no check.
fn bytes(rows: &[Vec<usize>]) -> TokenStream {
    let bytes: Vec<u8> = rows
        .iter()
        .flatten()
        .map(|&next| next as u8)
        .chain([0; 256])
        .list();
    let (len, bytes) = (tokens::number(bytes.len()), Literal::byte_string(&bytes));
    rust!(const __ROWS: &[::core::primitive::u8; #len] = #bytes;)
}

/// A row as a word: a field of `bits` for each state, which holds the next state times `scale`.
pub(super) fn pack(row: &[usize], bits: usize, scale: usize) -> u64 {
    row.iter()
        .enumerate()
        .map(|(state, &next)| ((next * scale) as u64) << (state * bits))
        .sum()
}
