//! What ties an imported machine to its file: the original labels.

use super::api::Api;
use crate::ast::Header;
use crate::report::Report;
use crate::tokens::{generated_name, rust};
use proc_macro2::TokenStream;
use quote::format_ident;

pub(super) fn items(api: &Api) -> TokenStream {
    let (krate, str) = (&api.krate, rust!(::core::primitive::str));
    let mut items = TokenStream::new();
    for declared in api.signature.enums.iter().filter(|e| !e.labels.is_empty()) {
        let (name, labels) = (&declared.name, &declared.labels);
        let (text, variants) = (name.to_string(), declared.variants.iter().map(|v| &v.ident));
        items.extend(rust! {
            impl ::core::fmt::Display for #name {
                fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    const __LABELS: &[&#str] = &[#(#labels),*];
                    __formatter.pad(__LABELS[*self as ::core::primitive::usize])
                }
            }

            impl ::core::str::FromStr for #name {
                type Err = #krate::UnknownLabel;

                fn from_str(__label: &#str) -> ::core::result::Result<Self, #krate::UnknownLabel> {
                    #krate::__private::parse_label(__label, #text, &[#((#labels, Self::#variants)),*])
                }
            }
        });
    }
    items
}

/// The types of a machine whose file could not be read. Nothing is known of their variants, so each
/// is the failure itself, and rustc reports nothing about code that uses it.
pub(crate) fn stand_ins(header: &Header, report: &Report) -> TokenStream {
    let (vis, name) = (&header.vis, generated_name(&header.name));
    let cfg = header.attrs.iter().filter(|a| a.path().is_ident("cfg"));
    let (cfg, failure) = (rust!(#(#cfg)*), report.failed_type());
    let has_output = !header.kind.is_acceptor();
    let roles = std::iter::once("Input").chain(has_output.then_some("Output"));
    let symbols = roles.map(|role| format_ident!("{}{role}", name));
    rust! {
        #cfg #vis type #name = #failure;
        #(#cfg #vis type #symbols = #name;)*
    }
}
