//! Enums that number things, and tables of them.
//!
//! Tables hold enums, not integers, so the compiler knows that every index is in range and needs
//! neither a bounds check nor `unsafe`.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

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
    pub(super) listed: Option<TokenStream>,
    pub(super) len: usize,
    variants: Vec<Ident>,
    /// The constant that lists the variants.
    all: Ident,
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
            form,
        }
    }

    pub(super) fn declare(&self) -> TokenStream {
        let Self {
            name,
            variants,
            all,
            ..
        } = self;
        let declaration = self.is_private.then(|| {
            quote! {
                #[derive(::core::clone::Clone, ::core::marker::Copy)]
                #[allow(non_camel_case_types)]
                enum #name { #(#variants),* }
            }
        });
        let listed = self.listed.clone();
        let listed = listed.unwrap_or_else(|| quote!(&[#(#name::#variants),*]));
        quote! {
            #declaration
            const #all: &[#name] = #listed;
        }
    }

    pub(super) fn value(&self, id: usize) -> TokenStream {
        let (name, variant) = (&self.name, &self.variants[id]);
        quote!(#name::#variant)
    }

    /// The id of a number at run time, or the last if there is none.
    pub(super) fn nth(&self, number: &TokenStream, krate: &TokenStream) -> TokenStream {
        let all = &self.all;
        quote!(#krate::__private::nth(#all, #number))
    }

    /// A constant that holds `rows`, all of one length.
    pub(super) fn table(
        &self,
        name: &str,
        rows: &[Vec<usize>],
        krate: &TokenStream,
    ) -> TokenStream {
        let (name, ty) = (format_ident!("{name}"), &self.name);
        let (height, width) = (rows.len(), rows.first().map_or(0, Vec::len));
        if self.form == Form::Bytes {
            let rows = rows.iter().map(|row| self.bytes(row));
            let width = width * self.width();
            let ty = quote!(::core::primitive::u8);
            return quote!(const #name: &[[#ty; #width]; #height] = &[#(*#rows),*];);
        }
        let rows = rows.iter().map(|row| self.row(row, krate));
        quote!(const #name: &[[#ty; #width]; #height] = &[#(#rows),*];)
    }

    /// The id at `column` in `row`, which is a row of a [`table`](Self::table).
    pub(super) fn cell(
        &self,
        row: TokenStream,
        column: TokenStream,
        krate: &TokenStream,
    ) -> TokenStream {
        let (all, width) = (&self.all, self.width());
        match self.form {
            Form::Bytes => quote!(#krate::__private::cell(&#row, #width, #column, #all)),
            Form::Paths | Form::Decoded => quote!(#row[#column]),
        }
    }

    /// An array of ids, for a constant.
    pub(super) fn row(&self, ids: &[usize], krate: &TokenStream) -> TokenStream {
        if self.form != Form::Paths {
            return self.encoded(ids, krate);
        }
        let values = ids.iter().map(|&id| self.value(id));
        quote!([#(#values),*])
    }

    /// The same as a byte string that rustc decodes. Each row is a constant of its own, which
    /// keeps it within what rustc evaluates without complaint.
    pub(super) fn encoded(&self, ids: &[usize], krate: &TokenStream) -> TokenStream {
        let (bytes, all, ty, len) = (self.bytes(ids), &self.all, &self.name, ids.len());
        quote!(const { #krate::__private::decode::<#ty, #len>(#bytes, #all) })
    }

    fn bytes(&self, ids: &[usize]) -> Literal {
        let width = self.width();
        let mut bytes = Vec::with_capacity(ids.len() * width);
        for id in ids {
            bytes.extend_from_slice(&id.to_le_bytes()[..width]);
        }
        Literal::byte_string(&bytes)
    }

    /// The bytes of one id.
    fn width(&self) -> usize {
        (self.len.max(2) - 1).ilog2() as usize / 8 + 1
    }
}
