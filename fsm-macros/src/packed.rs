//! A list of numbers in the fewest bytes of code and data, for `optimize = size`.

use crate::lists::Listing;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The bytes of Thumb-2 code that each form takes to read a number.
const WORD_CODE: usize = 12;
const BYTES_CODE: usize = 8;
const FIELDS_CODE: usize = 32;
const RUNS_CODE: usize = 84;
/// The widest field that lies within four bytes wherever it starts.
const WIDEST_UNALIGNED: usize = 25;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Form {
    /// Fields of one `u32`.
    Word,
    /// A byte for each number.
    Bytes,
    /// Fields of a byte string, with no bits between them.
    Fields,
    /// A field for each run of equal numbers, with its first index above the number.
    Runs,
}

pub(crate) struct Packed {
    form: Form,
    fields: Vec<usize>,
    /// The bits of a field, and of the number in it.
    width: usize,
    bits: usize,
    /// The bytes of code and data.
    pub(crate) size: usize,
}

impl Packed {
    /// The numbers must fit 32 bits.
    pub(crate) fn new(numbers: Vec<usize>) -> Self {
        let bits = bits_for(numbers.iter().max().map_or(0, |most| most + 1)).max(1);
        let (len, run_bits) = (numbers.len(), bits + bits_for(numbers.len()));
        let starts = (0..len).filter(|&i| i == 0 || numbers[i] != numbers[i - 1]);
        let starts: Vec<usize> = starts.list();
        let readable = |bits| if bits > WIDEST_UNALIGNED { 32 } else { bits };
        let size = |&(form, width): &(Form, usize)| match form {
            Form::Word => WORD_CODE,
            Form::Bytes => BYTES_CODE + len,
            Form::Fields => FIELDS_CODE + (len * width).div_ceil(8),
            Form::Runs => RUNS_CODE + (starts.len() * width).div_ceil(8),
        };
        let fields = (Form::Fields, readable(bits));
        let forms = [
            (len * bits <= 32).then_some((Form::Word, bits)),
            (bits <= 8).then_some((Form::Bytes, 8)),
            Some(fields),
            (run_bits <= 32).then_some((Form::Runs, readable(run_bits))),
        ];
        let (form, width) = (forms.into_iter().flatten().min_by_key(size)).unwrap_or(fields);
        Self {
            size: size(&(form, width)),
            fields: match form {
                Form::Runs => starts.iter().map(|&i| i << bits | numbers[i]).list(),
                _ => numbers,
            },
            form,
            width,
            bits,
        }
    }

    /// An expression for the number at `index`. Both are `usize`.
    pub(crate) fn get(&self, index: &TokenStream, krate: &TokenStream) -> TokenStream {
        let (width, bits, len) = (self.width, self.bits, self.fields.len());
        let (usize, mask) = (quote!(::core::primitive::usize), u32::MAX >> (32 - bits));
        // The padding lets the last field be read as four bytes.
        let mut bytes = vec![0; (len * width).div_ceil(8) + 3];
        for (i, &field) in self.fields.iter().enumerate() {
            let shifted = ((field as u32) << (i * width % 8)).to_le_bytes();
            let slots = bytes[i * width / 8..].iter_mut();
            slots.zip(shifted).for_each(|(slot, byte)| *slot |= byte);
        }
        match self.form {
            Form::Word => {
                let word =
                    (bytes.iter().take(4).rev()).fold(0, |word, &b| word << 8 | u32::from(b));
                quote!(((#word.wrapping_shr(((#index) * #width) as ::core::primitive::u32) & #mask) as #usize))
            }
            Form::Bytes => {
                let bytes = Literal::byte_string(&bytes[..len]);
                quote!((#krate::__private::nth(#bytes, #index) as #usize))
            }
            Form::Fields => {
                let bytes = Literal::byte_string(&bytes);
                quote!(#krate::__private::field(#bytes, #width, #index))
            }
            Form::Runs => {
                let bytes = Literal::byte_string(&bytes);
                quote!(#krate::__private::in_runs(#bytes, #len, #width, #bits, #index))
            }
        }
    }
}

/// The bits that tell `count` things apart.
pub(crate) fn bits_for(count: usize) -> usize {
    count.next_power_of_two().ilog2() as usize
}
