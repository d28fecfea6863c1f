//! Enums that number things, and tables of them.
//!
//! Tables hold enums, not integers, so the compiler knows that every index is in range and needs
//! neither a bounds check nor `unsafe`.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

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
    /// Whether rows reach rustc as byte strings, not as a path for each cell.
    compact: bool,
}

impl Ids {
    pub(super) fn new(name: &str, variants: Vec<Ident>, compact: bool) -> Self {
        Self {
            name: format_ident!("{name}"),
            is_private: true,
            listed: None,
            len: variants.len(),
            variants,
            all: format_ident!("{}_IDS", name.to_uppercase()),
            compact,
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

    /// A constant that holds `rows`, all of one length.
    pub(super) fn table(
        &self,
        name: &str,
        rows: &[Vec<usize>],
        krate: &TokenStream,
    ) -> TokenStream {
        let (name, ty) = (format_ident!("{name}"), &self.name);
        let (height, width) = (rows.len(), rows.first().map_or(0, Vec::len));
        let rows = rows.iter().map(|row| self.row(row, krate));
        quote!(const #name: &[[#ty; #width]; #height] = &[#(#rows),*];)
    }

    /// An array of ids, for a constant.
    pub(super) fn row(&self, ids: &[usize], krate: &TokenStream) -> TokenStream {
        if self.compact {
            return self.encoded(ids, krate);
        }
        let values = ids.iter().map(|&id| self.value(id));
        quote!([#(#values),*])
    }

    /// The same as a byte string that rustc decodes. Each row is a constant of its own, which
    /// keeps it within what rustc evaluates without complaint.
    pub(super) fn encoded(&self, ids: &[usize], krate: &TokenStream) -> TokenStream {
        let width = (self.len.max(2) - 1).ilog2() as usize / 8 + 1;
        let mut bytes = Vec::with_capacity(ids.len() * width);
        for id in ids {
            bytes.extend_from_slice(&id.to_le_bytes()[..width]);
        }
        let (bytes, all, ty, len) = (
            Literal::byte_string(&bytes),
            &self.all,
            &self.name,
            ids.len(),
        );
        quote!(const { #krate::__private::decode::<#ty, #len>(#bytes, #all) })
    }
}
