//! `#[derive(Lexer)]`: many patterns to one minimal DFA, and that to a scanner.

mod actions;
mod around;
mod ast;
mod automaton;
mod emit;
mod judge;
mod keywords;
mod layout;
mod outline;
mod parse;
mod patterns;
mod scanner;
mod sets;
mod signature;
mod trails;
mod walk;

use crate::editor::Host;
use crate::report::Report;
use proc_macro2::TokenStream;

pub(crate) fn expand(input: TokenStream, host: Host) -> TokenStream {
    let mut report = Report::default();
    let Some(lexer) = parse::lexer(input, &mut report) else {
        return report.errors();
    };
    let automaton = automaton::build(&lexer, &mut report);
    match host {
        Host::Compiler => emit::emit(&lexer, automaton.as_ref(), &report),
        Host::Editor => outline::expansion(&lexer, &report),
    }
}
