//! [`ast`] to [`Model`]: resolves names, and reports those that mean nothing.

mod literals;
mod outputs;
mod patterns;
mod rows;
mod signature;
mod states;
mod types;

pub(crate) use types::{Scope, is_plain_data};

use crate::ast::{self, Alphabet};
use crate::model::{Group, Model, State};
use crate::report::Report;
use outputs::Outputs;
use patterns::Patterns;
use rows::Rows;
use states::Names;
use types::Shape;

pub(crate) fn lower(mut machine: ast::Machine, scope: &mut Scope, report: &mut Report) -> Model {
    states::prepare(&mut machine, report);
    if machine.input.is_none() && !machine.damaged {
        let remedy = match machine.header.owned {
            true => "add `input enum Name { .. }`, or `input Type;` for an existing type",
            false => "add `#[fsm(input = Type)]` to the enum",
        };
        let name = &machine.header.name;
        report.error(name.span(), format!("`{name}` has no input\n{remedy}"));
        machine.damaged = true;
    }
    let input = Shape::of(machine.input.as_ref(), scope);
    let output = Shape::of(machine.output.as_ref(), scope);
    let signature = signature::lower(&mut machine, &input, &output, report);

    let names = Names::new(&machine);
    let start = states::start(&machine, &names, report);
    let mut rows = Rows::new(
        &names,
        Patterns::new(input, &machine, report),
        Outputs::new(output, &machine, signature.silent),
    );
    let (mut states, mut groups) = (Vec::new(), Vec::new());
    for mut state in machine.states {
        let group = names.group(&state.group, report);
        // The group that was meant may have rows for this state.
        state.block.damaged |= group.is_none();
        states.push(State {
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

    let declared = [machine.input, machine.output].into_iter().flatten();
    let enums: Vec<ast::Enum> = declared.filter_map(Alphabet::declared).collect();
    scope.add(&machine.header, &enums);
    Model {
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
        sink,
        fallback,
        damaged: machine.damaged,
    }
}

impl Alphabet {
    fn declared(self) -> Option<ast::Enum> {
        match self {
            Self::Declared(declared) => Some(declared),
            Self::Existing(_) => None,
        }
    }
}
