//! Moves a transducer's outputs as early as they can go. States that differ only in when they
//! give an output then have the same rows, and merge like those of a Mealy machine.

use crate::automaton::Automaton;
use crate::automaton::atoms::Atoms;
use crate::automaton::cells::{Cells, Layer};
use crate::automaton::graph::Graph;
use crate::automaton::tabulate::{self, Move};
use crate::limits::TooLarge;
use crate::lists::Listing;
use crate::meaning::domain::Reach;
use crate::meaning::outputs::Output;
use crate::meaning::{code, confirm};
use crate::report::Report;
use crate::spec::chart::{Block, Chart, Group, Sink, Target};
use crate::{tokens, wording};
use fsm_core::{Alphabet, InputId, OutputId, StateId, Transducer};
use quote::quote;
use std::collections::HashMap;
use std::rc::Rc;

/// Outputs are static, so a row that binds its input stands for one row for each value.
const BOUND_VALUES: u128 = 1024;

/// The same states with their outputs pushed, and which of the new atoms are `void`.
pub(super) fn push_outputs(
    graph: &Graph,
    void: &[bool],
    report: &mut Report,
) -> Option<(Graph, Vec<bool>)> {
    let Automaton {
        header,
        signature,
        domain,
        chart,
        atoms,
        ..
    } = &graph.automaton;
    if domain.may_overlap() {
        let classes: Vec<Option<usize>> = graph.all_atom_classes().into_iter().map(Some).list();
        report.confirm(confirm::apart(
            &signature.input,
            domain,
            &classes,
            header.name.span(),
            wording::TABLE_NEEDS_ONE_ROW,
        ));
    }
    let split: Atoms = split_bound_atoms(graph, report)?;
    let too_large = |report: &mut Report| {
        report.error(
            header.name.span(),
            wording::too_large(&header.name, chart.states.len()),
        )
    };
    let pushed = pushed(graph, &split).and_then(|pushed| {
        let automaton =
            Automaton::new(header, signature, domain, pushed.into(), chart.named_keys());
        let layer = |block: &Block| {
            let (rest, named) = block
                .cases
                .clone()
                .partition(|&case| automaton.chart.cases[case].reach == Reach::Rest);
            Layer { named, rest }
        };
        let cells = Cells::totalize(
            &automaton,
            automaton.chart.blocks().map(layer).list(),
            std::iter::empty(),
        )?;
        Graph::new(&automaton, &Rc::new(cells), |_| true)
    });
    let pushed: Graph = pushed.map_err(|TooLarge| too_large(report)).ok()?;
    let finer = &pushed.automaton.atoms;
    let void: Vec<bool> = (0..finer.len())
        .map(|atom| void[atoms.of(finer.keys(atom).0)])
        .list();
    Some((pushed, void))
}

fn pushed(graph: &Graph, atoms: &Atoms) -> Result<Chart, TooLarge> {
    let (automaton, chart) = (&graph.automaton, &graph.automaton.chart);
    let case_at = |state: usize, atom: usize| {
        graph
            .cells
            .chain(state, automaton.atoms.of(atoms.keys(atom).0))
            .next()
    };
    let mut outputs = Outputs::new(automaton);
    let (states, width) = (chart.states.len(), atoms.len());
    let mut cells: Vec<Option<(StateId, Vec<OutputId>)>> = Vec::with_capacity(states * width);
    for (state, atom) in (0..states).flat_map(|state| (0..width).map(move |atom| (state, atom))) {
        let case = case_at(state, atom).filter(|&case| !chart.row_of(case).rejects());
        cells.push(case.map(|case| {
            (
                StateId::new(chart.next(state, case)),
                outputs.instantiate(case, atoms.keys(atom).0),
            )
        }));
    }
    // A run may begin at a root, so no output can move out of one. An extra input, with an output
    // that nothing else has, pins it.
    let pin = outputs.list.len();
    let transducer = Transducer::from_fn(
        states,
        StateId::new(chart.start()),
        Alphabet::numbered(width + 1),
        Alphabet::numbered(pin + 1),
        |state| Some(outputs.symbols(chart.states[state.index()].output())),
        |state, input| match input.index() {
            atom if atom < width => cells[state.index() * width + atom].take(),
            _ => (chart.is_root(state.index())).then(|| (state, vec![OutputId::new(pin)])),
        },
    );
    let transducer = transducer.map_err(|_| TooLarge)?.push_outputs();
    let without_rows = |group: &Group| Group {
        block: Block::default(),
        ..group.clone()
    };
    let mut pushed = Chart {
        states: chart.states.clone(),
        groups: chart.groups.iter().map(without_rows).list(),
        starts: chart.starts.clone(),
        ..Chart::default()
    };
    for (index, state) in pushed.states.iter_mut().enumerate() {
        let word = transducer.final_output(StateId::new(index)).unwrap_or(&[]);
        state.output = Some(outputs.sequence(word).into());
    }
    tabulate::add_rows(&mut pushed, atoms, |state, atom| {
        case_at(state, atom)?;
        let step = transducer.transition(StateId::new(state), InputId::new(atom));
        Some(Move {
            target: step.map(|(target, _)| target.index()),
            output: step.map(|(_, word)| outputs.sequence(word)),
        })
    });
    // The rows take every input, so the sink's own policy is never used.
    pushed.sink = chart.sink.map(|sink| Sink {
        fallback: pushed.imply(
            chart.cases[sink.fallback].place,
            Reach::Rest,
            Target::Stay,
            None,
        ),
        ..sink
    });
    Ok(Chart {
        outputs: outputs.list,
        ..pushed
    })
}

/// The atoms, with one for each value that some row binds.
fn split_bound_atoms(graph: &Graph, report: &mut Report) -> Option<Atoms> {
    let Automaton {
        domain,
        chart,
        atoms,
        ..
    } = &graph.automaton;
    let (mut bound, mut count): (Vec<u128>, u128) = (Vec::new(), 0);
    for atom in 0..atoms.len() {
        let mut cases =
            (0..chart.states.len()).filter_map(|state| graph.cells.chain(state, atom).next());
        let Some(binding) = cases.find_map(|case| chart.cases[case].bindings.first()) else {
            continue;
        };
        let (first, last) = atoms.keys(atom);
        count = count.saturating_add(last - first).saturating_add(1);
        if count > BOUND_VALUES || domain.scalar().is_none() || !atoms.is_named(atom) {
            let message = format!(
                "a transducer's outputs are static, so its rows can bind only an integer, `char` \
                 or `bool`, and at most {BOUND_VALUES} values in all\n\
                 read text as `u8`, or use a `mealy` machine"
            );
            report.error(binding.name.span(), message);
            return None;
        }
        bound.extend(first..=last);
    }
    Some(atoms.cut_around(bound.into_iter().map(|key| (key, key))))
}

/// The machine's outputs, with those that pushing adds.
struct Outputs<'a> {
    automaton: &'a Automaton,
    list: Vec<Output>,
    symbols: HashMap<String, usize>,
    sequences: HashMap<Vec<usize>, usize>,
}

impl<'a> Outputs<'a> {
    fn new(automaton: &'a Automaton) -> Self {
        let list: Vec<Output> = automaton.chart.outputs.clone();
        let likenesses = list
            .iter()
            .zip(0..)
            .filter_map(|(output, index)| Some((output.likeness()?, index)));
        Self {
            automaton,
            symbols: likenesses.collect(),
            sequences: HashMap::new(),
            list,
        }
    }

    fn symbols(&self, sequence: Option<usize>) -> Vec<OutputId> {
        let symbols = sequence
            .iter()
            .flat_map(|&sequence| &self.list[sequence].symbols);
        symbols.map(|&symbol| OutputId::new(symbol)).list()
    }

    /// A case's output, with its bindings set to the value of `key`.
    fn instantiate(&mut self, case: usize, key: u128) -> Vec<OutputId> {
        let Automaton {
            signature,
            domain,
            chart,
            ..
        } = self.automaton;
        let mut word = self.symbols(chart.row_of(case).output());
        for symbol in &mut word {
            let element = &self.list[symbol.index()].code;
            let bound = chart.cases[case]
                .bindings
                .iter()
                .map(|binding| &binding.name);
            let used: Vec<&proc_macro2::Ident> =
                bound.filter(|name| code::uses(element, name)).list();
            let (Some(first), Some(scalar)) = (used.first(), domain.scalar()) else {
                continue;
            };
            let (value, ty) = (scalar.literal(key), &signature.input.ty);
            let output = Output::constant(match **first == tokens::text(element) {
                true => value,
                false => quote!({ #(let #used: #ty = #value;)* #element }),
            });
            let likeness = output
                .likeness()
                .unwrap_or_else(|| format!("{key} in {}", symbol.index()));
            *symbol = OutputId::new(*self.symbols.entry(likeness).or_insert_with(|| {
                self.list.push(output);
                self.list.len() - 1
            }));
        }
        word
    }

    fn sequence(&mut self, word: &[OutputId]) -> usize {
        let symbols: Vec<usize> = word.iter().map(|symbol| symbol.index()).list();
        *self.sequences.entry(symbols).or_insert_with_key(|symbols| {
            self.list.push(Output::sequence(
                symbols.clone(),
                &self.list,
                &self.automaton.signature.output.ty,
            ));
            self.list.len() - 1
        })
    }
}
