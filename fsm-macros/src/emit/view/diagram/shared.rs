//! Lists each row once, at the state or the group whose block has it, and not in each state that
//! it applies to. The result is read by the language's own rule of precedence.

use super::label::Caption;
use crate::emit::view::names::View;
use crate::lists::Listing;
use crate::meaning::domain::Reach;
use crate::spec::chart::{Chart, Target};
use std::collections::BTreeMap;

/// A bit for each state of the view. A picture has fewer states than this has bits.
type States = u64;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Owner {
    /// By its number in the view.
    State(usize),
    Group(usize),
}

pub(super) struct Transition {
    pub(super) from: Owner,
    /// `None` stays in whichever state takes it.
    pub(super) to: Option<usize>,
    pub(super) caption: Caption,
}

/// What the inputs of one caption have in common.
#[derive(Clone, Copy, PartialEq)]
struct Effect {
    to: Option<usize>,
    output: Option<usize>,
    exceptions: States,
}

/// For each case that can fire, and each of the view's atoms, the states that try the one on the other.
type Firing = BTreeMap<usize, Vec<States>>;

/// `None` if no state takes a shared row. The `missing` policy counts as an any-state row, but
/// is no reason by itself to draw a machine without groups in a box.
pub(super) fn transitions(view: &View) -> Option<Vec<Transition>> {
    let chart: &Chart = &view.automaton.chart;
    let is_grouped = |&state: &usize| chart.states[state].group != 0;
    if chart.all_cases(chart.states.len()).next().is_none() && !view.states.iter().any(is_grouped) {
        return None;
    }
    let firing: Firing = firing(view);
    let of = |owner: Owner| of_block(view, &firing, owner);
    let shared: Vec<Transition> = (0..chart.groups.len())
        .map(Owner::Group)
        .flat_map(of)
        .list();
    let own = (0..view.states.len()).map(Owner::State).flat_map(of);
    (!shared.is_empty()).then(|| own.chain(shared).list())
}

fn firing(view: &View) -> Firing {
    let mut firing: Firing = Firing::new();
    for (number, &state) in view.states.iter().enumerate() {
        for (index, &atom) in view.atoms.iter().enumerate() {
            for case in view.minimal.cells().chain(state, atom) {
                let atoms = firing.entry(case);
                atoms.or_insert_with(|| vec![0; view.atoms.len()])[index] |= 1 << number;
            }
        }
        for &case in view.minimal.cells().unprompted(state) {
            firing.entry(case).or_insert_with(|| vec![0])[0] |= 1 << number;
        }
    }
    firing.retain(|&case, _| !view.automaton.chart.row_of(case).rejects());
    firing
}

/// In the order in which they are tried.
fn of_block(view: &View, firing: &Firing, from: Owner) -> Vec<Transition> {
    let chart: &Chart = &view.automaton.chart;
    let (block, policy): (usize, Option<usize>) = match from {
        Owner::State(state) => {
            let sink = chart.sink.filter(|sink| sink.state == view.states[state]);
            (view.states[state], sink.map(|sink| sink.fallback))
        }
        Owner::Group(group) => (
            chart.states.len() + group,
            chart.fallback.filter(|_| group == 0),
        ),
    };
    let layer = view.minimal.cells().layer(block);
    let unprompted = chart
        .block(block)
        .automatic
        .iter()
        .chain(&chart.block(block).timeouts);
    let cases = layer
        .named
        .iter()
        .chain(&layer.rest)
        .chain(&policy)
        .chain(unprompted);
    let cases = cases
        .flat_map(|&case| chart.with_leaves(case))
        .filter_map(|case| firing.get_key_value(&case));
    let mut members: Option<States> = None;
    // Each has its text, or else the atoms that it names.
    let mut found: Vec<(Effect, Option<String>, Vec<usize>)> = Vec::new();
    for (&case, tried) in cases {
        let members: States = *members.get_or_insert_with(|| members_of(view, block));
        let effect = |tried: States| Effect {
            to: match chart.row_of(case).target {
                Target::Stay if matches!(from, Owner::Group(_)) => None,
                _ => view.cell(tried.ilog2() as usize, case).to,
            },
            output: view.cell(tried.ilog2() as usize, case).output,
            // A row for any input is meant to yield, so it needs no list of where it does.
            exceptions: match chart.cases[case].reach {
                Reach::Rest => 0,
                _ => members & !tried,
            },
        };
        let text: Option<String> = match (&chart.cases[case].condition, chart.cases[case].reach) {
            (_, Reach::Epsilon | Reach::Timeout) => Some(view.automaton.show_unprompted(case)),
            (Some(_), _) => Some(view.condition(case).to_owned()),
            (None, Reach::Rest) => Some("_".to_owned()),
            (None, _) => None,
        };
        if text.is_some() {
            let anywhere: States = tried.iter().fold(0, |all, some| all | some);
            found.push((effect(anywhere), text, Vec::new()));
            continue;
        }
        for (&atom, &tried) in view.atoms.iter().zip(tried).filter(|(_, t)| **t != 0) {
            let effect: Effect = effect(tried);
            match found.iter_mut().find(|f| f.0 == effect && f.1.is_none()) {
                Some((_, _, atoms)) => atoms.push(atom),
                None => found.push((effect, None, vec![atom])),
            }
        }
    }
    let transition = |(effect, text, mut atoms): (Effect, Option<String>, Vec<usize>)| {
        atoms.sort_unstable();
        atoms.dedup();
        let excepted = (0..view.states.len()).filter(|state| effect.exceptions >> state & 1 == 1);
        let caption: Caption = Caption {
            inputs: text.map_or_else(|| view.input_names(&atoms), |text| vec![text]),
            output: view.shown_output(effect.output),
            exceptions: excepted.map(|state| view.state_name(state)).list(),
        };
        let to: Option<usize> = effect.to;
        Transition { from, to, caption }
    };
    found.into_iter().map(transition).list()
}

/// The states to which a block's rows apply.
fn members_of(view: &View, block: usize) -> States {
    let states = view.states.iter().enumerate();
    let members = states.filter(|&(_, &s)| view.automaton.chart.blocks_of(s).contains(&block));
    members.fold(0, |all, (number, _)| all | 1 << number)
}
