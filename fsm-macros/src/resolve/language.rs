//! A machine that is defined by `regex("..")`, earlier acceptors, and `|`, `&`, `-` and `!`.
//!
//! It reads what its operands read. Each knows an existing type only by its own patterns, so the
//! machine's domain is all that they know together.

use super::draft::{self, Draft};
use super::signature::{self, Types};
use crate::ast::{Alphabet, Expression, Header};
use crate::earlier::Earlier;
use crate::meaning::confirm;
use crate::meaning::domain::{Domain, Values};
use crate::meaning::patterns::Patterns;
use crate::meaning::scalar::Scalar;
use crate::meaning::types::KnownType;
use crate::report::Report;
use crate::spec::guess::Guess;
use crate::spec::{Source, Term};
use proc_macro2::Span;
use syn::Generics;

pub(super) fn resolve(
    header: &Header,
    expression: &Expression,
    earlier: &Earlier,
    report: &mut Report,
) -> Draft {
    let bytes = Alphabet::Existing(syn::parse_quote!(::core::primitive::u8));
    let types = Types {
        error: None,
        input: Some(&bytes),
        output: None,
        context: None,
        generics: &Generics::default(),
        data: Vec::new(),
        missing: None,
    };
    let (header, mut signature) =
        signature::resolve(&draft::quiet(header), &types, earlier, report);
    // A pattern is text, so its bytes stand for characters, as in `b'0'`.
    let text = Input {
        ty: signature.input.clone(),
        generics: Generics::default(),
        domain: Domain {
            values: Values::Scalars(Scalar::Byte, (0, 255)),
            closed: true,
        },
    };
    let mut operands = Operands {
        earlier,
        text,
        joint: None,
        guess: None,
        report,
    };
    let term = operands.term(expression);
    let Input {
        ty,
        generics,
        domain,
    } = operands.joint.unwrap_or(operands.text);
    let patterns = Patterns::over(&ty, domain);
    (signature.input, signature.generics) = (ty, generics);
    Draft {
        guess: operands.guess,
        header,
        signature,
        patterns,
        source: Source::Term(term),
    }
}

#[derive(Clone)]
struct Input {
    ty: KnownType,
    generics: Generics,
    domain: Domain,
}

struct Operands<'a> {
    earlier: &'a Earlier,
    /// What a pattern reads.
    text: Input,
    /// What the operands so far read.
    joint: Option<Input>,
    /// The first doubtful start among them.
    guess: Option<Guess>,
    report: &'a mut Report,
}

impl Operands<'_> {
    fn term(&mut self, expression: &Expression) -> Term {
        match expression {
            Expression::Regex(pattern) if self.join(self.text.clone(), pattern.span()) => {
                Term::Regex(pattern.clone())
            }
            Expression::Machine(name) => self.machine(name).unwrap_or(Term::Unknown),
            Expression::Not(inner) => Term::Not(Box::new(self.term(inner))),
            Expression::Binary(operator, span, operands) => Term::Binary(
                *operator,
                *span,
                Box::new(operands.each_ref().map(|operand| self.term(operand))),
            ),
            Expression::Regex(_) | Expression::Malformed => Term::Unknown,
        }
    }

    fn machine(&mut self, name: &proc_macro2::Ident) -> Option<Term> {
        let number = self.earlier.find(name, self.report);
        let operand = self.earlier.automaton(name)?;
        if self.guess.is_none() {
            self.guess = number.and_then(|number| self.earlier.spec(number)?.guess.clone());
        }
        let signature = &operand.signature;
        let input = Input {
            ty: signature.input.clone(),
            generics: signature.generics.clone(),
            domain: (*operand.domain).clone(),
        };
        let is_joined = self.join(input, name.span());
        // rustc confirms that an operand with a void atom names every value.
        let is_complete = number
            .and_then(|number| self.earlier.minimal(number))
            .is_some_and(|minimal| minimal.void.contains(&true));
        if let Some(joint) = self
            .joint
            .as_mut()
            .filter(|joint| joint.domain.scalar().is_none())
        {
            joint.domain.closed |= is_complete && is_joined;
        }
        if number.is_some() && !operand.header.kind.is_acceptor() {
            self.report
                .error(name.span(), format!("`{name}` is not a `dfa` or an `nfa`"));
            return None;
        }
        Some(Term::Machine(number.filter(|_| is_joined)?, name.span()))
    }

    /// Adds what an operand knows of the input type. Returns whether it has that type.
    fn join(&mut self, own: Input, span: Span) -> bool {
        let Some(joint) = &mut self.joint else {
            self.joint = Some(own);
            return true;
        };
        let is_byte = |input: &Input| {
            input.ty.references == 0
                && matches!(
                    input.domain.scalar(),
                    Some(Scalar::Byte | Scalar::Unsigned(8))
                )
        };
        if !(joint.ty.is_same(&own.ty) || is_byte(joint) && is_byte(&own)) {
            let (own, first) = (own.ty.text(), joint.ty.text());
            self.report.error(
                span,
                format!("this reads `{own}`, but the first operand reads `{first}`"),
            );
            return false;
        }
        for (ours, theirs) in joint.domain.learn(&own.domain) {
            self.report.confirm(confirm::same_name(
                &joint.ty,
                &joint.domain.names()[ours],
                theirs,
            ));
        }
        true
    }
}
