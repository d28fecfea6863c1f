//! What each kind of machine must have, and may not.

use crate::ast::{Alphabet, Kind, Machine, Policy};
use crate::model::Model;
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
    if !kind.is_acceptor() {
        if let Some(state) = machine.accepting.first() {
            let message = format!("only a `dfa` or an `nfa` has accepting states, not {kind}");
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
    if let Some((_, span)) = model.header.encoding.filter(|_| model.has_data()) {
        report.error(span, "states that hold data cannot be encoded as bits");
    }
    let kind = model.header.kind;
    if matches!(kind, Kind::Mealy | Kind::Moore) {
        return;
    }
    let mut refuse = |place: Place, what: &str| {
        let message =
            format!("{kind} is a plain table, so it cannot have {what}\nuse `mealy` or `moore`");
        report.error(place, message);
    };
    let at = |span: Span| Place::from(span);
    if let Some((name, _)) = &model.signature.context {
        refuse(at(name.span()), "a context");
    }
    for state in model.states.iter().filter(|state| state.has_data()) {
        refuse(at(state.decl.name.span()), "data in its states");
    }
    let states = model.states.iter().map(|s| (&s.decl.name, &s.decl.hooks));
    let groups = model.groups.iter().map(|g| (&g.decl.name, &g.decl.hooks));
    for (name, _) in states.chain(groups).filter(|(_, hooks)| hooks.any()) {
        refuse(at(name.span()), "hooks");
    }
    for case in model.cases.iter().filter(|case| case.condition.is_some()) {
        refuse(
            case.place,
            "guards, or patterns that the macro cannot evaluate",
        );
    }
    if let (Kind::Nfa, Some(group)) = (kind, model.groups.get(1)) {
        let message = "an `nfa` cannot have groups: its states are replaced by sets of states";
        report.error(group.decl.name.span(), message);
    }
}
