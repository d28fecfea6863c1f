//! A machine that is written out in rows.

use super::draft::{self, Draft};
use super::kinds;
use super::rows::Rows;
use super::signature::{self, Types};
use super::states::{self, Names};
use crate::ast::{self, Flags, Machine, Missing};
use crate::earlier::Earlier;
use crate::kind::{Answer, Kind};
use crate::lists::Listing;
use crate::meaning::patterns::Patterns;
use crate::report::Report;
use crate::spec::Source;
use crate::spec::chart::{Group, State};
use crate::tokens;

pub(super) fn resolve(
    machine: &Machine,
    missing: Option<&Missing>,
    earlier: &Earlier,
    report: &mut Report,
) -> Draft {
    let kind = machine.header.kind;
    let sink = states::added_sink(machine, missing, report);
    // A derive that lacks its sink has no use for the policy.
    let missing = missing.filter(|missing| states::has_target(machine, missing));
    let declared = states::distinct(machine, sink.as_ref(), report);
    kinds::require_types(machine, report);
    let types = Types {
        input: machine.input.as_ref(),
        output: kinds::output_type(machine, report),
        context: kinds::context(machine, report),
        error: machine.error.as_ref(),
        generics: &machine.method_generics,
        data: declared
            .iter()
            .flat_map(|(state, _)| &state.decl.fields)
            .list(),
        missing,
    };
    let (header, signature) = signature::resolve(&machine.header, &types, earlier, report);

    let names = Names::new(
        machine,
        declared.iter().map(|(state, _)| &state.decl),
        report,
    );
    let starts = states::starts(machine, &names, report);
    let mut accepting = vec![false; declared.len()];
    for state in machine
        .accepting
        .iter()
        .filter_map(|name| names.state(name, report))
    {
        accepting[state] = true;
    }
    // Past the limit on states, the refusal stays quick: no row is read.
    let no_rows = ast::Block::default();
    let is_refused = machine.states.len() + usize::from(sink.is_some()) > crate::limits::STATES;
    let block_of = |block| if is_refused { &no_rows } else { block };
    let blocks = declared
        .iter()
        .map(|(state, _)| &state.block)
        .chain(machine.groups.iter().map(|group| &group.block));
    let written = blocks
        .flat_map(|block| &block_of(block).rows)
        .filter_map(ast::Row::pattern);
    let mut patterns = Patterns::new(&signature.input, written);
    let rule = kinds::Rule::of(machine, &signature, report);
    let mut rows = Rows::new(&header, &signature, rule);

    for (&(state, is_repeated), accepts) in declared.iter().zip(accepting) {
        let group = names.group(&state.group, report);
        let output = rows.of_state(state, accepts, missing, report);
        let mut block = rows.block(
            (&tokens::name(&state.decl.name), block_of(&state.block)),
            &names,
            &mut patterns,
            report,
        );
        // The group that was meant, or the state's other block, may have more rows for it.
        block.lost_rows |= group.is_none() || is_repeated;
        let mut decl = state.decl.clone();
        decl.flags = Flags {
            keep: decl.flags.keep || header.flags.keep,
            allow_unreachable: decl.flags.allow_unreachable || header.flags.allow_unreachable,
        };
        rows.chart.states.push(State {
            is_result: signature.is_silent
                || kind.answer() == Answer::OfRow && block.cases.is_empty(),
            output,
            group: group.unwrap_or(0),
            block,
            ..State::new(decl, None)
        });
    }
    for group in &machine.groups {
        let owner = group
            .decl
            .parent
            .map_or("_".to_owned(), |_| tokens::name(&group.decl.name));
        let block = rows.block(
            (&owner, block_of(&group.block)),
            &names,
            &mut patterns,
            report,
        );
        rows.chart.groups.push(Group {
            decl: group.decl.clone(),
            block,
        });
    }
    let mut chart = rows.finish(
        missing.filter(|_| !is_refused),
        |sink, report| names.entry(sink, report),
        report,
    );
    chart.starts = starts;
    kinds::restrict(&header, &chart, report);
    names.check_group_starts(&chart, report);
    let (header, source) = match kind {
        _ if machine.is_monitor() => (draft::quiet(&header), Source::Monitor(Vec::new())),
        Kind::Nfa => (draft::quiet(&header), Source::Nfa(chart.into())),
        _ => (header, Source::Rows(chart.into())),
    };
    Draft {
        guess: None,
        header,
        signature,
        patterns,
        source,
    }
}
