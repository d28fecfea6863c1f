//! A computed target as Rust: the user's `if` and `match`, with a transition in each leaf.

use crate::ast::Choice;
use crate::tokens::{self, rust};
use proc_macro2::TokenStream;
use syn::{BinOp, Expr};

/// `evaluate` makes an expression of the user's code, and `leaf` the statements of a leaf.
pub(super) fn branches(
    choice: &Choice,
    evaluate: &dyn Fn(TokenStream) -> TokenStream,
    leaf: &dyn Fn(usize) -> TokenStream,
) -> TokenStream {
    match choice {
        Choice::Leaf(index) => leaf(*index),
        Choice::If(test, ways) => {
            let (test, [then, otherwise]) = (
                condition(test, evaluate),
                [0, 1].map(|i| branches(&ways[i], evaluate, leaf)),
            );
            rust!(if #test { #then } else { #otherwise })
        }
        Choice::Match(scrutinee, arms) => {
            let scrutinee = evaluate(tokens::expression(scrutinee));
            let arms = arms.iter().map(|(pattern, guard, choice)| {
                let (guard, body) = (
                    guard.iter().map(|guard| condition(guard, evaluate)),
                    branches(choice, evaluate, leaf),
                );
                rust!(#pattern #(if #guard)* => { #body })
            });
            rust!(match #scrutinee { #(#arms)* })
        }
    }
}

/// A condition, whose `let`s stay where their variables can be seen.
pub(super) fn condition(test: &Expr, evaluate: &dyn Fn(TokenStream) -> TokenStream) -> TokenStream {
    match tokens::ungrouped(test) {
        Expr::Let(binding) => {
            let (word, pattern, value) = (
                binding.let_token,
                &binding.pat,
                evaluate(tokens::code(&binding.expr)),
            );
            rust!(#word #pattern = #value)
        }
        Expr::Binary(chain)
            if matches!(chain.op, BinOp::And(_)) && tokens::mentions(chain, "let") =>
        {
            let (left, and, right) = (
                condition(&chain.left, evaluate),
                &chain.op,
                condition(&chain.right, evaluate),
            );
            rust!(#left #and #right)
        }
        _ => evaluate(tokens::expression(test)),
    }
}
