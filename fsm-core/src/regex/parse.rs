//! Parses a pattern, and refuses what an acceptor cannot express.

use regex_syntax::ast::{self, AssertionKind, Ast, Flag, RepetitionKind, Span};
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::TranslatorBuilder;

use crate::Error;

/// What a pattern is matched against.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Use {
    Whole,
    Token,
}

/// Every assertion that remains in the result is always true.
pub(super) fn parse(pattern: &str, index: usize, used: Use) -> Result<Hir, Error> {
    let error = |span: &Span, message: String| Error::Pattern {
        index,
        pattern: pattern.into(),
        span: span.start.offset..span.end.offset,
        message,
    };
    let ast = ast::parse::Parser::new().parse(pattern);
    let ast = ast.map_err(|fault| error(fault.span(), fault.kind().to_string()))?;
    let whole = used == Use::Whole;
    check(&ast, used, whole, whole).map_err(|(span, message)| error(span, message))?;
    let hir = TranslatorBuilder::new()
        .utf8(false)
        .build()
        .translate(pattern, &ast);
    hir.map_err(|fault| error(fault.span(), fault.kind().to_string()))
}

/// `first` and `last` say that `ast` can only match at the start, or at the end, of the input.
///
/// The parser bounds the depth of this recursion.
fn check(ast: &Ast, used: Use, first: bool, last: bool) -> Result<(), (&Span, String)> {
    let lazy = |span| {
        let message =
            "a lazy quantifier is not supported in a token, which is always the longest match";
        Err((span, message.into()))
    };
    let swaps_greed =
        |flags: &ast::Flags| used == Use::Token && flags.flag_state(Flag::SwapGreed) == Some(true);
    match ast {
        Ast::Assertion(assertion) => {
            let (anchor, end, redundant) = match assertion.kind {
                AssertionKind::StartLine => ("^", "start", first),
                AssertionKind::StartText => (r"\A", "start", first),
                AssertionKind::EndLine => ("$", "end", last),
                AssertionKind::EndText => (r"\z", "end", last),
                _ => return Err((ast.span(), "a word boundary is not supported".into())),
            };
            let message = match used {
                _ if redundant => return Ok(()),
                Use::Whole => format!("the anchor `{anchor}` is only supported at the very {end}"),
                Use::Token => format!("the anchor `{anchor}` is not supported in a token"),
            };
            Err((ast.span(), message))
        }
        Ast::Flags(set) if swaps_greed(&set.flags) => lazy(&set.span),
        Ast::Group(group) => match group.flags() {
            Some(flags) if swaps_greed(flags) => lazy(&flags.span),
            _ => check(&group.ast, used, first, last),
        },
        Ast::Repetition(repetition) if used == Use::Token && !repetition.greedy => {
            lazy(&repetition.op.span)
        }
        Ast::Repetition(repetition) => {
            let once = repetition.op.kind == RepetitionKind::ZeroOrOne;
            check(&repetition.ast, used, first && once, last && once)
        }
        Ast::Alternation(choice) => choice
            .asts
            .iter()
            .try_for_each(|ast| check(ast, used, first, last)),
        Ast::Concat(concat) => {
            let reads = |ast: &Ast| !matches!(ast, Ast::Flags(_) | Ast::Assertion(_));
            let lead = concat.asts.iter().position(reads).unwrap_or(usize::MAX);
            let tail = concat.asts.iter().rposition(reads).unwrap_or(0);
            let mut parts = concat.asts.iter().enumerate();
            parts
                .try_for_each(|(at, ast)| check(ast, used, first && at <= lead, last && at >= tail))
        }
        _ => Ok(()),
    }
}
