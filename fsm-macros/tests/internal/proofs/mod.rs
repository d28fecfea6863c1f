//! Proofs, through the whole macro: random ones against brute force, and traps that could let a
//! false one pass.

mod machine;
mod pattern;
mod random;
mod traps;

use proc_macro2::{TokenStream, TokenTree};

/// The messages of the errors in the expansion of a `machine!` call.
pub(super) fn errors(source: &str) -> Vec<String> {
    fn collect(stream: TokenStream, found: &mut Vec<String>) {
        let mut is_error = false;
        for token in stream {
            match token {
                TokenTree::Ident(name) => is_error = name == "compile_error",
                TokenTree::Group(group) if std::mem::take(&mut is_error) => {
                    found.push(syn::parse2::<syn::LitStr>(group.stream()).unwrap().value());
                }
                TokenTree::Group(group) => collect(group.stream(), found),
                _ => {}
            }
        }
    }
    let mut found = Vec::new();
    collect(
        crate::pipeline::machine(source.parse().unwrap(), crate::editor::Host::Compiler),
        &mut found,
    );
    found
}

/// The one error of a call, if it has any.
fn error(source: &str) -> Option<String> {
    let mut errors = errors(source);
    assert!(errors.len() <= 1, "{source}\n{errors:#?}");
    errors.pop()
}
