//! What each kind of machine must have, and may not.

use crate::ast::{Alphabet, Kind, Machine, Policy};
use crate::model::{Model, Signature};
use crate::report::{Place, Report};
use proc_macro2::Span;
use syn::parse_quote;

/// Fills in the types that the kind implies, and reports those that are lacking or out of place.
pub(super) fn prepare(machine: &mut Machine, report: &mut Report) {
    let (kind, name, owned) = (
        machine.header.kind,
        machine.header.name.clone(),
        machine.header.owned,
    );
    if machine.is_defined && machine.input.is_none() {
        machine.input = Some(Alphabet::Existing(parse_quote!(::core::primitive::u8)));
    }
    machine.is_defined |= machine.is_monitor;
    let needs_output = matches!(kind, Kind::Moore | Kind::Transducer) && !machine.is_defined;
    let lacks = [
        ("input", machine.input.is_none()),
        ("output", machine.output.is_none() && needs_output),
    ];
    let was_damaged = machine.damaged;
    for (part, _) in lacks
        .into_iter()
        .filter(|&(_, lacks)| lacks && !was_damaged)
    {
        let remedy = match owned {
            true => {
                format!("add `{part} enum Name {{ .. }}`, or `{part} Type;` for an existing type")
            }
            false => format!("add `#[fsm({part} = Type)]` to the enum"),
        };
        report.error(name.span(), format!("`{name}` has no {part}\n{remedy}"));
        machine.damaged = true;
    }
    if let Some(context) = machine.context.take_if(|_| is_table(kind)) {
        refuse_in_table(kind, context.name.span().into(), "a context", report);
    }
    if !kind.is_acceptor() {
        if let Some(state) = machine.accepting.first() {
            let message = format!(
                "{kind} has no accepting states\nremove `accept`, or make the machine a `dfa`"
            );
            report.error(state.span(), message);
        }
        return;
    }
    let given = machine
        .output
        .replace(Alphabet::Existing(parse_quote!(::core::primitive::bool)));
    if let Some(given) = given {
        let place = match given {
            Alphabet::Declared(declared) => declared.name.span().into(),
            Alphabet::Existing(ty) => Place::of(&ty),
        };
        let message = format!(
            "{kind} has no output type: it says whether it accepts\nuse `moore` for other outputs"
        );
        report.error(place, message);
    }
    let refused = |missing: &mut crate::ast::Missing| {
        kind == Kind::Nfa || machine.is_defined || matches!(missing.policy, Policy::Reject)
    };
    if let Some(missing) = machine.missing.take_if(refused) {
        let message = match kind == Kind::Dfa && !machine.is_defined {
            true => "a `dfa` refuses its input by going to a dead state: use `sink(Dead)`",
            false => {
                "this machine gets a dead state for its missing transitions; remove the option"
            }
        };
        report.error(missing.place, message);
        machine.damaged = true;
    }
}

/// Reports features that the machine's kind or options rule out.
pub(super) fn restrict(model: &Model, report: &mut Report) {
    let with_data = model.states.iter().find(|state| state.has_data());
    if let Some(((_, span), state)) = model.header.encoding.zip(with_data) {
        let message = format!(
            "state `{}` holds data, which cannot be encoded as bits\nremove the option, or the data",
            state.name()
        );
        report.error(span, message);
    }
    let kind = model.header.kind;
    if !is_table(kind) {
        return;
    }
    let mut refuse = |place: Place, what: &str| refuse_in_table(kind, place, what, report);
    let at = |span: Span| Place::from(span);
    for state in model.states.iter().filter(|state| state.has_data()) {
        refuse(at(state.decl.name.span()), "data in its states");
    }
    let states = model.states.iter().map(|s| (&s.decl.name, &s.decl.hooks));
    let groups = model.groups.iter().map(|g| (&g.decl.name, &g.decl.hooks));
    for (name, _) in states.chain(groups).filter(|(_, hooks)| hooks.any()) {
        refuse(at(name.span()), "hooks");
    }
    for guard in model.rows.iter().filter_map(|row| row.guard.as_ref()) {
        refuse(Place::of(guard), "guards");
    }
    for case in model.cases.iter().filter(|case| case.condition.is_some()) {
        if model.rows[case.row].guard.is_none() {
            refuse(case.place, "patterns that the macro cannot evaluate");
        }
    }
    if let (Kind::Nfa, Some(group)) = (kind, model.groups.get(1)) {
        let message = "an `nfa` cannot have groups: its states are replaced by sets of states";
        report.error(group.decl.name.span(), message);
    }
}

fn is_table(kind: Kind) -> bool {
    !matches!(kind, Kind::Mealy | Kind::Moore)
}

fn refuse_in_table(kind: Kind, place: Place, what: &str, report: &mut Report) {
    let message =
        format!("{kind} is a plain table, so it cannot have {what}\nuse `mealy` or `moore`");
    report.error(place, message);
}

/// Whether a row has an output.
pub(super) enum Rule {
    Required,
    Optional,
    /// With the reason and the advice to give.
    Forbidden(&'static str),
}

impl Rule {
    pub(super) fn of(machine: &Machine, signature: &Signature) -> Self {
        let (kind, owned) = (machine.header.kind, machine.header.owned);
        match (kind, &machine.output, owned) {
            (Kind::Dfa | Kind::Nfa, ..) => Self::Forbidden(
                "an acceptor's rows have none\nlist the accepting states: `accept A, B;`",
            ),
            (Kind::Moore, _, true) => Self::Forbidden(
                "a Moore machine's outputs belong to its states\nwrite `State / OUTPUT { rows }`",
            ),
            (Kind::Moore, _, false) => Self::Forbidden(
                "a Moore machine's outputs belong to its states\n\
                 put `#[fsm(output = OUTPUT)]` on the variant",
            ),
            // The outputs are there, but misplaced, which is reported.
            (Kind::Mealy, Some(_), _) if machine.states.iter().any(|s| s.output.is_some()) => {
                Self::Optional
            }
            (Kind::Mealy, Some(_), _) if !signature.silent => Self::Required,
            (_, Some(_), _) => Self::Optional,
            (_, None, _) if machine.damaged => Self::Optional,
            (_, None, true) => Self::Forbidden(
                "the machine has no output type\nadd `output enum Name { .. }` or `output Type;`",
            ),
            (_, None, false) => Self::Forbidden(
                "the machine has no output type\nadd `#[fsm(output = Type)]` to the enum",
            ),
        }
    }
}
