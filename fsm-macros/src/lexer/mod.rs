//! `#[derive(Lexer)]`: many patterns to one minimal DFA, and that to a scanner.

mod ast;
mod automaton;
mod emit;
mod keywords;
mod layout;
mod parse;
mod scanner;
mod sets;
mod small;

use crate::report::Report;
use proc_macro2::TokenStream;

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let Some(lexer) = parse::lexer(input, &mut report) else {
        return report.errors();
    };
    let automaton = automaton::build(&lexer, &mut report);
    emit::emit(&lexer, automaton.as_ref(), &report)
}
