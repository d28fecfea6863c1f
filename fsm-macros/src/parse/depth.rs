//! Refuses syntax that nests deeply enough to overflow the stack of a recursive parser.

use crate::limits;
use crate::report::Report;
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// What a pair of brackets costs, in operators.
const BRACKETS: usize = 4;

/// An upper estimate of the nesting within one pair of brackets.
#[derive(Default)]
struct Gauge {
    /// Operators since the last separator.
    operators: usize,
    /// Generic argument lists and closure heads, which a comma does not end.
    open: usize,
    after_operand: bool,
    after_braces: bool,
    in_attribute: bool,
    previous: Option<char>,
}

/// Whether `input` is safe to parse. If not, reports where it gets too deep.
pub(super) fn is_shallow(input: &TokenStream, report: &mut Report) -> bool {
    let mut pending = vec![(input.clone(), 0)];
    while let Some((stream, outer)) = pending.pop() {
        let mut gauge = Gauge::default();
        for token in stream {
            let depth = outer + gauge.read(&token);
            if depth > limits::DEPTH {
                let message = format!(
                    "this is nested too deeply: the limit is {} operators in one expression, \
                     pattern or type, where brackets count {BRACKETS}\n\
                     move the code into a function, or split the row",
                    limits::DEPTH
                );
                report.error(token.span(), message);
                return false;
            }
            if let TokenTree::Group(group) = token {
                pending.push((group.stream(), depth + BRACKETS));
            }
        }
    }
    true
}

impl Gauge {
    fn read(&mut self, token: &TokenTree) -> usize {
        let previous = self.previous.take();
        let after_braces = std::mem::take(&mut self.after_braces);
        let after_operand = std::mem::replace(&mut self.after_operand, true);
        match token {
            TokenTree::Punct(punct) => {
                let c = punct.as_char();
                self.after_operand = false;
                self.previous = Some(c);
                self.in_attribute = c == '#' || self.in_attribute && c == '!';
                match c {
                    '#' => {}
                    ';' => *self = Self::default(),
                    '>' if previous == Some('=') => *self = Self::default(),
                    ',' => self.operators = 0,
                    '<' => self.open += BRACKETS,
                    '>' if previous != Some('-') => self.open = self.open.saturating_sub(BRACKETS),
                    '|' if !after_operand => self.open += 1,
                    '.' | ':' if punct.spacing() == Spacing::Joint && previous != Some(c) => {}
                    _ => self.operators += 1,
                }
            }
            TokenTree::Ident(ident) => match &*ident.to_string() {
                "as" | "become" | "box" | "break" | "dyn" | "else" | "for" | "if" | "impl"
                | "let" | "match" | "move" | "return" | "while" | "yield" => {
                    self.operators += 1;
                    self.after_operand = false;
                }
                // The next block of a machine.
                _ if after_braces => *self = Self::default(),
                _ => {}
            },
            TokenTree::Group(_) if std::mem::take(&mut self.in_attribute) => {
                self.after_braces = after_braces;
                self.after_operand = false;
            }
            TokenTree::Group(group) => {
                self.operators += 1;
                self.after_braces = group.delimiter() == Delimiter::Brace;
            }
            TokenTree::Literal(_) => {}
        }
        if self.in_attribute {
            self.after_braces = after_braces;
        }
        self.operators + self.open
    }
}
