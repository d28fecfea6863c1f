//! Enums that number things, and tables of them.
//!
//! Tables hold enums, not integers, so the compiler knows that every index is in range and needs
//! neither a bounds check nor `unsafe`.

use super::numbers::Numbers;
use crate::tokens::{self, rust};
use crate::wording;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::format_ident;
use std::cell::Cell;

/// How a table reaches rustc.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// A path for each cell, for people to read.
    Paths,
    /// Byte strings that rustc decodes into the same table.
    Decoded,
    /// Byte strings that stay so, at the price of a second load in each look-up. rustc takes tens
    /// of microseconds to decode and validate a cell, and longer the larger the enum.
    Bytes,
}

impl Form {
    pub(super) fn of(cells: usize) -> Self {
        match cells {
            0..=256 => Self::Paths,
            257..=16_384 => Self::Decoded,
            _ => Self::Bytes,
        }
    }
}

pub(super) struct Ids {
    pub(super) name: Ident,
    /// Whether the enum is declared here, and is not the machine's own.
    pub(super) is_private: bool,
    /// A constant that lists the variants already. rustc takes quadratic time over each list.
    listed: Option<TokenStream>,
    pub(super) len: usize,
    variants: Vec<Ident>,
    /// The constant that lists the variants.
    all: Ident,
    /// Whether any code has used it.
    is_used: Cell<bool>,
    form: Form,
}

impl Ids {
    pub(super) fn new(name: &str, variants: Vec<Ident>, form: Form) -> Self {
        Self {
            name: format_ident!("{name}"),
            is_private: true,
            listed: None,
            len: variants.len(),
            variants,
            all: format_ident!("{}_IDS", name.to_uppercase()),
            is_used: Cell::new(false),
            form,
        }
    }

    /// Makes the ids the variants of an enum that exists, and that may be `listed` already.
    pub(super) fn adopt(&mut self, name: &Ident, listed: Option<TokenStream>) {
        (self.name, self.is_private, self.listed) = (name.clone(), false, listed);
    }

    /// The enum, with `doc` and what `describe` says of each id, and its list if that is in use.
    pub(super) fn declare(
        &self,
        doc: &str,
        describe: impl Fn(usize) -> Option<String>,
    ) -> TokenStream {
        let Self {
            name,
            variants,
            all,
            ..
        } = self;
        let docs = (0..self.len).map(|id| {
            describe(id)
                .map(|text| format!(" {}", wording::code_span(&text)))
                .map(|doc| rust!(#[doc = #doc]))
        });
        let doc = format!(" {doc}");
        let declaration = self.is_private.then(|| {
            rust! {
                #[doc = #doc]
                #[derive(::core::clone::Clone, ::core::marker::Copy)]
                enum #name { #(#docs #variants),* }
            }
        });
        let listed = self.is_used.get().then(|| {
            self.listed
                .clone()
                .unwrap_or_else(|| rust!(&[#(#name::#variants),*]))
        });
        let listed = listed.into_iter();
        rust!(#declaration #(const #all: &[#name] = #listed;)*)
    }

    /// A constant slice of all the ids.
    pub(super) fn all(&self) -> &Ident {
        self.is_used.set(true);
        &self.all
    }

    pub(super) fn count(&self) -> Literal {
        tokens::number(self.len)
    }

    /// The id of a number, or the last if there is none. Unlike [`nth`](Self::nth), this `match`
    /// compiles to no table.
    pub(super) fn numbered(&self, number: &TokenStream) -> TokenStream {
        let last = self.value(self.len - 1);
        let values = (0..self.len - 1).map(|id| self.value(id));
        let numbers = (0..self.len - 1).map(tokens::number);
        rust!(match #number { #(#numbers => #values,)* _ => #last })
    }

    pub(super) fn value(&self, id: usize) -> TokenStream {
        let (name, variant) = (&self.name, &self.variants[id]);
        rust!(#name::#variant)
    }

    /// The id of a number at run time, or the last if there is none.
    pub(super) fn nth(&self, number: &TokenStream, krate: &TokenStream) -> TokenStream {
        let all = self.all();
        rust!(#krate::__private::nth(#all, #number))
    }

    /// The shape of a [`table`](Self::table) with so many columns, if it stays in bytes.
    pub(super) fn numbers(&self, name: &str, columns: usize) -> Option<Numbers> {
        (self.form == Form::Bytes).then(|| Numbers::new(name, columns, self.len))
    }

    /// A constant that holds `rows`, all of one length.
    pub(super) fn table(
        &self,
        name: &str,
        rows: &[Vec<usize>],
        krate: &TokenStream,
    ) -> TokenStream {
        let (height, width) = (tokens::number(rows.len()), rows.first().map_or(0, Vec::len));
        if let Some(numbers) = self.numbers(name, width) {
            return numbers.declare(rows);
        }
        let (name, ty, width) = (format_ident!("{name}"), &self.name, tokens::number(width));
        let rows = rows.iter().map(|row| self.row(row, krate));
        rust!(const #name: &[[#ty; #width]; #height] = &[#(#rows),*];)
    }

    /// The id for `__class` and `__state` in a [`table`](Self::table) with so many columns.
    pub(super) fn cell(&self, name: &str, columns: usize, krate: &TokenStream) -> TokenStream {
        if let Some(numbers) = self.numbers(name, columns) {
            return self.nth(&numbers.of_state(krate), krate);
        }
        let name: Ident = format_ident!("{name}");
        rust!(#name[__class as usize][__state as usize])
    }

    /// An array of ids, for a constant. As a byte string that rustc decodes, each row is a constant
    /// of its own, which keeps it within what rustc evaluates without complaint.
    pub(super) fn row(&self, ids: &[usize], krate: &TokenStream) -> TokenStream {
        if self.form == Form::Paths {
            let values = ids.iter().map(|&id| self.value(id));
            return rust!([#(#values),*]);
        }
        let bytes = tokens::indices(ids, self.len);
        let all = self.all();
        let ty = &self.name;
        let len = tokens::number(ids.len());
        rust!(const { #krate::__private::decode::<#ty, #len>(#bytes, #all) })
    }
}
