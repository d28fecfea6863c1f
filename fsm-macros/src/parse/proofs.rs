//! `never`, `equivalent` and `always_reaches`.

use super::{body, definition, recover};
use crate::ast::{Machine, Never, Proof, Step, Thompson};
use crate::report::{Place, Report};
use crate::wording;
use proc_macro2::{Ident, TokenTree};
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Pat, Result, Token, bracketed, parenthesized, token};

pub(super) const KEYWORDS: [&str; 3] = ["never", "equivalent", "always_reaches"];
const STEP: &str = "expected a step: `[input / output]`, `[input]`, `![..]`, `..` or `( .. )`";

/// Parses the block after a definition, which holds only proofs.
pub(super) fn block(input: ParseStream, machine: &mut Machine, report: &mut Report) {
    while !input.is_empty() {
        let parsed = recover::attempt(input, report, |input, report| {
            input.call(syn::Attribute::parse_outer)?;
            let message = "expected `never`, `equivalent` or `always_reaches`";
            let word: Ident = input.parse().map_err(|_| input.error(message))?;
            match KEYWORDS.iter().any(|keyword| word == keyword) {
                true => proof(input, &word, machine, report),
                false => Err(Error::new(
                    word.span(),
                    wording::unknown("proof", &word.to_string(), &KEYWORDS),
                )),
            }
        });
        if parsed.is_none() {
            recover::skip_item(input);
        }
    }
}

/// Parses what follows one of the [`KEYWORDS`].
pub(super) fn proof(
    input: ParseStream,
    word: &Ident,
    machine: &mut Machine,
    report: &mut Report,
) -> Result<()> {
    let proof = if word == "never" {
        if !input.peek(syn::Ident) || !input.peek2(Token![=]) {
            return Err(Error::new(word.span(), "expected `never name = PATTERN;`"));
        }
        let name = input.parse()?;
        input.parse::<Token![=]>()?;
        let mut builder = Builder::default();
        let start = builder.node();
        builder.pattern.accepting = builder.choice(input, start)?;
        let Builder { steps, pattern } = builder;
        Proof::Never(Never {
            name,
            steps,
            pattern,
        })
    } else if word == "equivalent" {
        let first = input.span();
        let other = definition::definition(input)?;
        let last = input.cursor().prev_span();
        Proof::Equivalent(Place { first, last }, other)
    } else {
        let message = "expected `always_reaches State;`";
        Proof::AlwaysReaches(
            input
                .parse()
                .map_err(|_| Error::new(word.span(), message))?,
        )
    };
    machine.proofs.push(proof);
    body::semicolon(input, report);
    Ok(())
}

/// One side of a step. In `10.. / X`, syn would look for the end of the range at the slash.
fn side(input: ParseStream) -> Result<Pat> {
    let (ahead, mut tokens) = (input.fork(), Vec::<TokenTree>::new());
    while !ahead.is_empty() && !ahead.peek(Token![/]) {
        tokens.push(ahead.parse()?);
    }
    if !matches!(tokens.last(), Some(TokenTree::Punct(dot)) if dot.as_char() == '.') {
        return Pat::parse_multi(input);
    }
    input.advance_to(&ahead);
    Pat::parse_multi.parse2(tokens.into_iter().collect())
}

/// Thompson's construction, while parsing. Each method extends the automaton from a node, adds no
/// edge into that node, and returns the node where it ends.
#[derive(Default)]
struct Builder {
    steps: Vec<Step>,
    pattern: Thompson,
}

impl Builder {
    fn choice(&mut self, input: ParseStream, from: usize) -> Result<usize> {
        let end = self.node();
        loop {
            let mut last = self.repetition(input, from)?;
            let ends = || input.is_empty() || input.peek(Token![|]) || input.peek(Token![;]);
            // A name starts the next item of the machine.
            while !ends()
                && !(input.peek(syn::Ident)
                    && (input.peek2(syn::Ident) || input.peek2(token::Brace)))
            {
                last = self.repetition(input, last)?;
            }
            self.pattern.edges[last].push((None, end));
            if input.parse::<Option<Token![|]>>()?.is_none() {
                return Ok(end);
            }
        }
    }

    fn repetition(&mut self, input: ParseStream, from: usize) -> Result<usize> {
        let (first, end) = (self.node(), self.node());
        let (mut skips, mut repeats) = (false, false);
        let last = if input.parse::<Option<Token![..]>>()?.is_some() {
            (skips, repeats) = (true, true);
            self.step(first, Step::default())
        } else {
            self.atom(input, first)?
        };
        while input.peek(Token![*]) || input.peek(Token![+]) || input.peek(Token![?]) {
            let mark = input.parse::<proc_macro2::Punct>()?.as_char();
            (skips, repeats) = (skips || mark != '+', repeats || mark != '?');
        }
        let edges = &mut self.pattern.edges;
        edges[from].push((None, first));
        edges[from].extend(skips.then_some((None, end)));
        edges[last].push((None, end));
        edges[last].extend(repeats.then_some((None, first)));
        Ok(end)
    }

    fn atom(&mut self, input: ParseStream, from: usize) -> Result<usize> {
        let content;
        if input.peek(token::Paren) {
            parenthesized!(content in input);
            let end = self.choice(&content, from)?;
            return if content.is_empty() {
                Ok(end)
            } else {
                Err(content.error(STEP))
            };
        }
        let negated = input.parse::<Option<Token![!]>>()?.is_some();
        if !input.peek(token::Bracket) {
            return Err(input.error(STEP));
        }
        bracketed!(content in input);
        let symbols = |what: &str| match content.is_empty() || content.peek(Token![/]) {
            true => Err(content.error(format!("expected {what}, or `_` for any"))),
            false => side(&content),
        };
        let step = Step {
            negated,
            input: Some(symbols("an input")?),
            output: match content.parse::<Option<Token![/]>>()? {
                Some(_) => Some(symbols("an output")?),
                None => None,
            },
        };
        if !content.is_empty() {
            return Err(content.error("expected `/` or `]`: a step is `[input / output]`"));
        }
        Ok(self.step(from, step))
    }

    fn step(&mut self, from: usize, step: Step) -> usize {
        let end = self.node();
        self.pattern.edges[from].push((Some(self.steps.len()), end));
        self.steps.push(step);
        end
    }

    fn node(&mut self) -> usize {
        self.pattern.edges.push(Vec::new());
        self.pattern.edges.len() - 1
    }
}
