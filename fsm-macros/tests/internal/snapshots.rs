//! The formatted expansion of each `tests/snapshots/NAME.rs` is kept in `NAME.expanded.rs`, so that
//! a change to generated code shows in a diff. `SNAPSHOTS=overwrite` rewrites those files.

use crate::editor::Host;
use crate::kind::Kind;
use crate::{lexer, pipeline};
use proc_macro2::TokenStream;
use quote::ToTokens;
use std::fs;
use std::path::Path;

#[test]
fn expansions_are_as_recorded() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/snapshots");
    let overwrites = std::env::var_os("SNAPSHOTS").is_some_and(|value| value == "overwrite");
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let sources: Vec<_> = paths
        .filter(|path| {
            path.file_name()
                .unwrap()
                .to_str()
                .unwrap()
                .split('.')
                .skip(1)
                .eq(["rs"])
        })
        .collect();
    assert!(!sources.is_empty());
    let mut changed = Vec::new();
    for source in sources {
        let file = syn::parse_file(&fs::read_to_string(&source).unwrap()).unwrap();
        let expansion = file.items.into_iter().map(expand_item).collect();
        let formatted = prettyplease::unparse(&syn::parse2(expansion).unwrap());
        assert!(!formatted.contains("compile_error"), "{formatted}");
        let recorded = source.with_extension("expanded.rs");
        if overwrites {
            fs::write(recorded, formatted).unwrap();
        } else if fs::read_to_string(&recorded).ok() != Some(formatted) {
            changed.push(recorded);
        }
    }
    assert!(
        changed.is_empty(),
        "run with SNAPSHOTS=overwrite and read the diff of {changed:#?}"
    );
}

fn expand_item(item: syn::Item) -> TokenStream {
    match item {
        syn::Item::Macro(call) => pipeline::machine(call.mac.tokens, Host::Compiler),
        syn::Item::Enum(mut item) => {
            let derive: syn::Path = item.attrs.remove(0).parse_args().unwrap();
            match &*derive.segments.last().unwrap().ident.to_string() {
                "Mealy" => pipeline::derive(item.into_token_stream(), Kind::Mealy, Host::Compiler),
                "Moore" => pipeline::derive(item.into_token_stream(), Kind::Moore, Host::Compiler),
                _ => lexer::expand(item.into_token_stream(), Host::Compiler),
            }
        }
        _ => panic!("expected a call of `machine!`, or an enum with a derive"),
    }
}
