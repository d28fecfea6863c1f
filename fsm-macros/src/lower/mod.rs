//! [`ast`] to [`Model`]: resolves names, and reports those that mean nothing.

mod constants;
mod kinds;
mod literals;
mod outputs;
mod patterns;
mod proofs;
mod rows;
mod signature;
mod states;
mod types;

pub(crate) use proofs::deferred_input;
pub(crate) use types::{Scope, is_plain_data};

use crate::ast::{self, Alphabet, Kind, Proof};
use crate::model::{Group, Model, State};
use crate::report::Report;
use outputs::Outputs;
use patterns::Patterns;
use rows::Rows;
use states::Names;
use types::Shape;

pub(crate) fn lower(mut machine: ast::Machine, scope: &mut Scope, report: &mut Report) -> Model {
    states::prepare(&mut machine, report);
    kinds::prepare(&mut machine, report);
    let input = Shape::of(machine.input.as_ref(), scope);
    let output = Shape::of(machine.output.as_ref(), scope);
    let signature = signature::lower(&mut machine, &input, &output, report);

    let names = Names::new(&machine);
    let start = states::start(&machine, &names, report);
    let kind = machine.header.kind;
    let others = machine.starts.iter().skip(1).filter(|_| kind == Kind::Nfa);
    let other_starts = others
        .filter_map(|s| names.state(&s.name, report))
        .collect();
    let mut accepting = vec![false; machine.states.len()];
    for state in machine
        .accepting
        .iter()
        .filter_map(|name| names.state(name, report))
    {
        accepting[state] = true;
    }
    let mut rows = Rows::new(
        kind,
        &names,
        Patterns::new(input, &machine, report),
        Outputs::new(output, &machine, &signature),
    );
    let alphabets = proofs::Alphabets::of(&machine, signature.silent);
    if let Some(Alphabet::Declared(declared)) = &machine.output {
        rows.outputs.number_labelled(declared, report);
    }
    let (mut states, mut groups) = (Vec::new(), Vec::new());
    let sink_name = states::give_sink_its_output(&mut machine, report);
    for (mut state, accepts) in machine.states.into_iter().zip(accepting) {
        let is_sink = sink_name.as_ref() == Some(&state.decl.name);
        let group = names.group(&state.group, report);
        // The group that was meant may have rows for this state.
        state.block.damaged |= group.is_none();
        states.push(State {
            output: rows
                .outputs
                .of_state(state.output, &state.decl, accepts, is_sink, report),
            group: group.unwrap_or(0),
            block: rows.block(state.block, report),
            decl: state.decl,
        });
    }
    for group in machine.groups {
        let block = rows.block(group.block, report);
        let decl = group.decl;
        groups.push(Group { decl, block });
    }
    let (fallback, sink) = match machine.missing {
        Some(missing) => rows.policy(missing, report),
        None => (None, None),
    };
    let (mut nevers, mut goals, mut output_patterns) = (Vec::new(), Vec::new(), Vec::new());
    for proof in machine.proofs {
        match proof {
            Proof::Never(never) => nevers.push(proofs::never(
                never,
                &alphabets,
                &mut rows,
                &mut output_patterns,
                report,
            )),
            Proof::AlwaysReaches(state) => goals.push(state),
            Proof::Equivalent(..) => {}
        }
    }

    let declared = [machine.input, machine.output].into_iter().flatten();
    let enums: Vec<ast::Enum> = declared.filter_map(Alphabet::declared).collect();
    scope.add(&machine.header, &enums);
    let model = Model {
        header: machine.header,
        signature,
        enums,
        domain: rows.patterns.finish(),
        states,
        groups,
        rows: rows.rows,
        cases: rows.cases,
        outputs: rows.outputs.finish(),
        start,
        other_starts,
        computed: machine.is_defined,
        sink,
        fallback,
        nevers,
        goals,
        output_patterns,
        files: machine.files,
        damaged: machine.damaged,
    };
    kinds::restrict(&model, report);
    model
}

impl Alphabet {
    fn declared(self) -> Option<ast::Enum> {
        match self {
            Self::Declared(declared) => Some(declared),
            Self::Existing(_) => None,
        }
    }
}
