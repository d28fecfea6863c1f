//! What each kind of machine must have, and may not.

use crate::ast::{Alphabet, Context, Definition, Header, Machine, Missing, Policy};
use crate::kind::{Answer, Kind};
use crate::report::{Place, Report};
use crate::spec::chart::{Chart, Row};
use crate::spec::signature::Signature;

/// The machine's `missing` option, unless it can have no such one.
pub(super) fn policy<'a>(machine: &'a Machine, report: &mut Report) -> Option<&'a Missing> {
    let (kind, missing) = (machine.header.kind, machine.missing.as_ref()?);
    let is_language =
        matches!(machine.definition, Some(Definition::Expression(_))) || machine.is_monitor();
    let message = match (&missing.policy, &missing.output) {
        _ if kind == Kind::Nfa || is_language && kind.is_acceptor() => {
            "this machine gets a dead state for its missing transitions; remove the option"
        }
        (Policy::Reject, _) if kind.is_acceptor() => {
            "a `dfa` refuses its input by going to a dead state: use `sink(Dead)`"
        }
        (Policy::Stay, Some(output)) if kind.answer() == Answer::OfState => {
            let message =
                "a Moore machine that stays gives the output of its state\nwrite `missing = stay`";
            report.error(Place::of(output), message);
            return Some(missing);
        }
        _ => return Some(missing),
    };
    report.error(missing.place, message);
    report.lose_tokens();
    None
}

/// Reports the types that the kind needs and the machine lacks.
pub(super) fn require_types(machine: &Machine, report: &mut Report) {
    let Header { kind, name, .. } = &machine.header;
    let needs_output = matches!(kind.answer(), Answer::OfState | Answer::Sequence);
    let lacks = [
        ("input", machine.input.is_none()),
        ("output", machine.output.is_none() && needs_output),
    ];
    let may_be_lost = report.has_lost_tokens();
    for (part, _) in lacks
        .into_iter()
        .filter(|&(_, lacks)| lacks && !may_be_lost)
    {
        let remedy = match machine.header.declares_enum {
            true => {
                format!("add `{part} enum Name {{ .. }}`, or `{part} Type;` for an existing type")
            }
            false => format!("add `#[fsm({part} = Type)]` to the enum"),
        };
        report.error(name.span(), format!("`{name}` has no {part}\n{remedy}"));
        report.lose_tokens();
    }
    match &machine.input {
        Some(Alphabet::Declared(input)) if input.variants.is_empty() => {
            report.error(
                input.name.span(),
                format!("input `{}` has no variants", input.name),
            );
        }
        _ => {}
    }
    if let Some(state) = machine.accepting.first().filter(|_| !kind.is_acceptor()) {
        let message =
            format!("{kind} has no accepting states\nremove `accept`, or make the machine a `dfa`");
        report.error(state.span(), message);
    }
}

/// The machine's output type, unless its kind can have none.
pub(super) fn output_type<'a>(machine: &'a Machine, report: &mut Report) -> Option<&'a Alphabet> {
    let (kind, output) = (machine.header.kind, machine.output.as_ref()?);
    let place: Place = match output {
        _ if !kind.is_acceptor() => return Some(output),
        Alphabet::Declared(declared) => declared.name.span().into(),
        Alphabet::Existing(ty) => Place::of(ty),
    };
    report.error(
        place,
        format!(
            "{kind} has no output type: it says whether it accepts\nuse `moore` for other outputs"
        ),
    );
    None
}

/// Likewise, its context.
pub(super) fn context<'a>(machine: &'a Machine, report: &mut Report) -> Option<&'a Context> {
    let (kind, context) = (machine.header.kind, machine.context.as_ref()?);
    if !kind.runs_code() {
        refuse_in_table(kind, context.name.span(), "a context", report);
    }
    kind.runs_code().then_some(context)
}

/// Reports the options that only a machine with rows of code can have.
pub(super) fn restrict_options(machine: &Machine, report: &mut Report) {
    let header = &machine.header;
    let options = [
        (header.asyncness.map(Place::from), "`async`"),
        (machine.error.as_ref().map(Place::of), "an `error` type"),
        (header.observer.as_ref().map(Place::of), "`on_transition`"),
    ];
    for (place, what) in options
        .into_iter()
        .filter_map(|(place, what)| Some((place?, what)))
    {
        if !header.kind.runs_code() {
            refuse_in_table(header.kind, place, what, report);
        } else if machine.definition.is_some() {
            report.error(
                place,
                format!("a machine from a file runs no code, so it cannot have {what}"),
            );
        }
    }
}

/// Reports features that the machine's kind or options rule out.
pub(super) fn restrict(header: &Header, chart: &Chart, report: &mut Report) {
    let with_data = chart.states.iter().filter(|state| state.has_data());
    if let Some(((_, span), state)) = header.encoding.zip(with_data.clone().next()) {
        let message = format!(
            "state `{}` holds data, which cannot be encoded as bits\nremove the option, or the data",
            state.name()
        );
        report.error(span, message);
    }
    let kind = header.kind;
    if kind.runs_code() {
        return;
    }
    for state in with_data {
        refuse_in_table(kind, state.decl.name.span(), "data in its states", report);
    }
    let states = chart.states.iter().map(|s| (&s.decl.name, &s.decl.hooks));
    let groups = chart.groups.iter().map(|g| (&g.decl.name, &g.decl.hooks));
    for (name, _) in states.chain(groups).filter(|(_, hooks)| hooks.any()) {
        refuse_in_table(kind, name.span(), "hooks", report);
    }
    for guard in chart.rows.iter().filter_map(Row::written_guard) {
        refuse_in_table(kind, Place::of(guard), "guards", report);
    }
    for row in chart.rows.iter().filter(|row| row.decision().is_some()) {
        refuse_in_table(kind, row.place, "computed targets", report);
    }
    for (index, case) in chart.cases.iter().enumerate() {
        if case.condition.is_some() && chart.row_of(index).guard.is_none() {
            refuse_in_table(
                kind,
                case.place,
                "patterns that the macro cannot evaluate",
                report,
            );
        }
    }
    if let (Kind::Nfa, Some(group)) = (kind, chart.groups.get(1)) {
        let message = "an `nfa` cannot have groups: its states are replaced by sets of states";
        report.error(group.decl.name.span(), message);
    }
}

pub(super) fn refuse_in_table(
    kind: Kind,
    place: impl Into<Place>,
    what: &str,
    report: &mut Report,
) {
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
    pub(super) const ACCEPTOR: Self =
        Self::Forbidden("an acceptor's rows have none\nlist the accepting states: `accept A, B;`");

    pub(super) fn of(machine: &Machine, signature: &Signature, report: &Report) -> Self {
        let header = &machine.header;
        match (header.kind.answer(), &machine.output, header.declares_enum) {
            (Answer::Acceptance, ..) => Self::ACCEPTOR,
            (Answer::OfState, _, true) => Self::Forbidden(
                "a Moore machine's outputs belong to its states\nwrite `State / OUTPUT { rows }`",
            ),
            (Answer::OfState, _, false) => Self::Forbidden(
                "a Moore machine's outputs belong to its states\n\
                 put `#[fsm(output = OUTPUT)]` on the variant",
            ),
            // The outputs are there, but misplaced, which is reported.
            (Answer::OfRow, Some(_), _) if machine.states.iter().any(|s| s.output.is_some()) => {
                Self::Optional
            }
            (Answer::OfRow, Some(_), _) if !signature.is_silent => Self::Required,
            (_, Some(_), _) => Self::Optional,
            (_, None, _) if report.has_lost_tokens() => Self::Optional,
            (_, None, true) => Self::Forbidden(
                "the machine has no output type\nadd `output enum Name { .. }` or `output Type;`; for an action that returns nothing, `output ();`",
            ),
            (_, None, false) => Self::Forbidden(
                "the machine has no output type\nadd `#[fsm(output = Type)]` to the enum; for an action that returns nothing, `output = ()`",
            ),
        }
    }
}
