//! Refuses syntax that nests deeply enough to overflow the stack of a recursive parser.
//!
//! Tokens are cut into runs, such as a statement, an argument or either side of a row. The
//! operators in a run bound the height of its syntax tree, and any of them may stand above any of
//! its brackets.

use crate::limits;
use crate::lists::Listing;
use crate::report::Report;
use proc_macro2::{Delimiter, Punct, Spacing, TokenStream, TokenTree};

/// What a pair of brackets costs, in operators.
const BRACKETS: usize = 4;

/// How many `|` cost one operator. A pattern's alternatives are flat, but look like an expression.
const BARS: usize = 4;

/// Whether `input` is safe to parse. If not, reports where it gets too deep.
pub(crate) fn is_shallow(input: &TokenStream, report: &mut Report) -> bool {
    // Each stream, with the operators and the groups of states around it.
    let mut pending: Vec<(TokenStream, usize, usize)> = vec![(input.clone(), 0, 0)];
    while let Some((stream, outer, groups)) = pending.pop() {
        let (mut run, mut inner, mut peak) = (Run::default(), Vec::new(), outer);
        let tokens: Vec<TokenTree> = stream.into_iter().list();
        for (index, token) in tokens.iter().enumerate() {
            if run.ends_at(token) {
                pending.extend(
                    inner
                        .drain(..)
                        .map(|stream| (stream, peak + BRACKETS, groups)),
                );
                (run, peak) = (Run::default(), outer);
            }
            run.read(token);
            peak = peak.max(outer + run.depth());
            if peak > limits::DEPTH {
                let message = format!(
                    "this is nested too deeply: the limit is {} operators in one expression, \
                     pattern or type, where brackets count {BRACKETS}\n\
                     move the code into a function, or split the row",
                    limits::DEPTH
                );
                report.error(token.span(), message);
                return false;
            }
            match (token, group_keyword(&tokens[..=index])) {
                (_, Some(keyword)) if groups == limits::GROUP_DEPTH => {
                    let message = format!(
                        "this is nested too deeply: the limit is {groups} groups within each other\n\
                         move this group out of the one around it, or join groups that hold the same states"
                    );
                    report.error(keyword.span(), message);
                    return false;
                }
                (TokenTree::Group(body), Some(_)) => {
                    pending.push((body.stream(), outer, groups + 1))
                }
                (TokenTree::Group(group), None) => inner.push(group.stream()),
                _ => {}
            }
        }
        pending.extend(
            inner
                .into_iter()
                .map(|stream| (stream, peak + BRACKETS, groups)),
        );
    }
    true
}

/// The word `group`, if the tokens end in `group Name { .. }` or in a derive's `, group(..)`.
fn group_keyword(tokens: &[TokenTree]) -> Option<&TokenTree> {
    let keyword = match tokens {
        [.., keyword, TokenTree::Ident(_), TokenTree::Group(body)]
            if body.delimiter() == Delimiter::Brace =>
        {
            keyword
        }
        [.., TokenTree::Punct(comma), keyword, TokenTree::Group(_)] if comma.as_char() == ',' => {
            keyword
        }
        _ => return None,
    };
    matches!(keyword, TokenTree::Ident(word) if word == "group").then_some(keyword)
}

/// What came before a token. Attributes are skipped.
#[derive(Clone, Copy, Default, PartialEq)]
enum After {
    /// An operator or a keyword, or nothing.
    #[default]
    Operator,
    /// The first character of an infix operator that may have a second.
    Infix(char),
    Name,
    Braces,
    /// Any other operand.
    Value,
}

#[derive(Default)]
struct Run {
    operators: usize,
    /// The latest operators, if they bind more tightly than `|` and so end at the next one.
    tight: usize,
    bars: usize,
    /// `operators` at each `<` that may have opened generic arguments, where a comma ends no run.
    angles: Vec<usize>,
    /// Whether these may be a closure's parameters, where a comma ends no run either.
    in_closure_head: bool,
    in_attribute: bool,
    after: After,
    /// The previous character, if nothing separates it from this token.
    joint: Option<char>,
}

impl Run {
    fn depth(&self) -> usize {
        self.operators + self.bars / BARS + self.angles.len() * (BRACKETS - 1)
    }

    fn ends_at(&self, token: &TokenTree) -> bool {
        match token {
            TokenTree::Punct(punct) => match punct.as_char() {
                ';' => true,
                '>' => self.joint == Some('='),
                ',' => self.angles.is_empty() && !self.in_closure_head,
                _ => false,
            },
            // The next statement, or the next block of a machine.
            TokenTree::Ident(word) if self.after == After::Braces => {
                word != "as" && word != "else" && word != "in"
            }
            _ => false,
        }
    }

    fn read(&mut self, token: &TokenTree) {
        let joint = self.joint.take();
        let in_attribute = std::mem::take(&mut self.in_attribute);
        self.after = match token {
            TokenTree::Punct(punct)
                if punct.as_char() == '#' || in_attribute && punct.as_char() == '!' =>
            {
                self.in_attribute = true;
                match self.after {
                    After::Braces => After::Braces,
                    _ => After::Operator,
                }
            }
            TokenTree::Group(_) if in_attribute => self.after,
            TokenTree::Punct(punct) => self.punct(punct, joint),
            TokenTree::Ident(_) if joint == Some('\'') => After::Operator,
            TokenTree::Ident(word) => match &*word.to_string() {
                "async" | "const" | "in" | "mut" | "static" => After::Operator,
                "as" | "become" | "box" | "break" | "dyn" | "else" | "for" | "if" | "impl"
                | "let" | "match" | "move" | "return" | "while" | "yield" => self.count(false),
                _ => After::Name,
            },
            TokenTree::Group(group) => {
                self.count(true);
                match group.delimiter() {
                    Delimiter::Brace => After::Braces,
                    Delimiter::None => After::Name,
                    _ => After::Value,
                }
            }
            TokenTree::Literal(_) => After::Value,
        };
    }

    fn punct(&mut self, punct: &Punct, joint: Option<char>) -> After {
        let (c, after) = (punct.as_char(), self.after);
        let is_infix = matches!(after, After::Name | After::Braces | After::Value);
        self.joint = (punct.spacing() == Spacing::Joint).then_some(c);
        match (after, c) {
            (_, ';') => {}
            (_, ',') if self.in_closure_head => {}
            (_, ',') => (self.operators, self.tight) = (*self.angles.last().unwrap_or(&0), 0),
            (_, '>') if matches!(joint, Some('=' | '-')) => {}
            // Generic arguments hold none of these, so each `<` before was a comparison.
            (After::Infix('&'), '&') | (After::Infix('=' | '!' | '<'), '=') => self.angles.clear(),
            (After::Infix('|'), '|') => {
                self.bars -= 1;
                self.count(false);
            }
            (After::Infix(':'), ':') => {}
            (After::Infix('.'), '.') => return After::Infix('.'),
            (After::Infix('.'), '=') => {}
            (_, '|') if !is_infix => {
                self.in_closure_head = true;
                self.count(false);
            }
            (_, '|') if self.in_closure_head => self.in_closure_head = false,
            _ => {
                match c {
                    '|' => {
                        self.operators -= std::mem::take(&mut self.tight);
                        self.bars += 1;
                        self.angles.clear();
                    }
                    '<' | '>' => {
                        self.count(false);
                        if c == '>' {
                            self.angles.pop();
                        } else if after != After::Value {
                            self.angles.push(self.operators);
                        }
                    }
                    ':' | '.' | '@' => _ = self.count(is_infix),
                    '-' | '&' => _ = self.count(!is_infix),
                    _ => _ = self.count(false),
                }
                if is_infix && self.joint.is_some() {
                    return After::Infix(c);
                }
            }
        }
        After::Operator
    }

    fn count(&mut self, is_tight: bool) -> After {
        self.operators += 1;
        self.tight = if is_tight { self.tight + 1 } else { 0 };
        After::Operator
    }
}
