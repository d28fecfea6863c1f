//! What ties an imported machine to its file: the original labels, and rebuilding on an edit.

use super::api::Api;
use crate::tokens::local;
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn items(api: &Api) -> TokenStream {
    let (krate, str) = (&api.krate, quote!(::core::primitive::str));
    let (formatter, label) = (local("formatter"), local("label"));
    let mut items = TokenStream::new();
    for declared in api.model.enums.iter().filter(|e| !e.labels.is_empty()) {
        let (name, labels) = (&declared.name, &declared.labels);
        let (text, variants) = (name.to_string(), declared.variants.iter().map(|v| &v.ident));
        items.extend(quote! {
            impl ::core::fmt::Display for #name {
                fn fmt(&self, #formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    const __LABELS: &[&#str] = &[#(#labels),*];
                    #formatter.pad(__LABELS[*self as ::core::primitive::usize])
                }
            }

            impl ::core::str::FromStr for #name {
                type Err = #krate::UnknownLabel;

                fn from_str(#label: &#str) -> ::core::result::Result<Self, #krate::UnknownLabel> {
                    #krate::__private::parse_label(#label, #text, &[#((#labels, Self::#variants)),*])
                }
            }
        });
    }
    // cargo watches the files that a crate includes. An unnamed constant takes no room.
    for path in &api.model.files {
        let full = match std::path::Path::new(&path.value()).is_absolute() {
            true => quote!(#path),
            false => quote!(::core::concat!(::core::env!("CARGO_MANIFEST_DIR"), "/", #path)),
        };
        items.extend(quote!(
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#full);
        ));
    }
    items
}
