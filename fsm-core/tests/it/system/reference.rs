//! The search against the naive one.

use std::collections::BTreeMap;

use fsm_core::system::{FaultKind, Outcome, Run, Step};

use super::naive::{Configuration, Graph, Move};
use super::random;
use super::spec::Spec;

const SEEDS: u64 = 1500;
/// The most configurations of a random system that is compared in full.
const LIMIT: usize = 1000;
const MOST_UNEXPECTED: usize = 16;

/// What tells one fault from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    /// The channel, the message and the receiver's state.
    Unexpected(usize, usize, usize),
    Deadlock,
    Never(usize),
    Stranded(usize),
}

/// The faults of each node.
fn faults(spec: &Spec, graph: &Graph) -> Vec<Vec<Key>> {
    let leads: Vec<Vec<bool>> = spec.goals.iter().map(|it| graph.leads_to(it)).collect();
    let mut all: Vec<Vec<Key>> = Vec::new();
    for (at, node) in graph.nodes.iter().enumerate() {
        let here: &Configuration = &node.configuration;
        let unexpected = |(channel, message): (usize, usize)| {
            Key::Unexpected(channel, message, here.states[spec.links[channel].to])
        };
        let mut keys: Vec<Key> = here.unexpected(spec).into_iter().map(unexpected).collect();
        if node.is_deadlock && keys.is_empty() {
            keys.push(Key::Deadlock);
        }
        let breached = (0..spec.nevers.len()).filter(|&it| here.meets(&spec.nevers[it]));
        keys.extend(breached.map(Key::Never));
        keys.extend(
            (0..leads.len())
                .filter(|&it| !leads[it][at])
                .map(Key::Stranded),
        );
        all.push(keys);
    }
    all
}

fn is_same_move(spec: &Spec, one: &Move, step: &Step) -> bool {
    let ours = (step.sent.iter()).map(|it| (it.channel, &it.message, it.is_lost));
    let theirs = (one.sent.iter()).map(|it| (it.0, &spec.links[it.0].messages[it.1], it.2));
    (one.part, one.received.map(|it| it.0)) == (step.part, step.channel)
        && (&one.row.input, &one.row.output) == (&step.input, &step.output)
        && spec.parts[one.part].states[one.row.to] == step.to
        && ours.eq(theirs)
}

/// Follows a run, and gives the configuration at its end, which must be the one that it shows.
fn replay(spec: &Spec, run: &Run) -> Configuration {
    let mut here = Configuration::start(spec);
    for step in &run.steps {
        let mut moves = here.moves(spec).into_iter();
        let taken: Option<Move> = moves.find(|it| is_same_move(spec, it, step));
        here = taken
            .unwrap_or_else(|| panic!("no {step:?} in\n{run}"))
            .after;
    }
    let states = spec.parts.iter().zip(&here.states);
    assert!(states.map(|(part, &it)| &part.states[it]).eq(&run.states));
    assert_eq!(run.contents.len(), spec.links.len());
    for ((link, held), shown) in spec.links.iter().zip(&here.contents).zip(&run.contents) {
        assert!(held.iter().map(|&it| &link.messages[it]).eq(shown));
    }
    if let Some(full) = run.full {
        assert_eq!(here.contents[full].len(), spec.links[full].capacity);
    }
    here
}

/// Checks a system, and all of the outcome against the naive search.
pub(super) fn checked(spec: &Spec, limit: usize) -> Outcome {
    let outcome: Outcome = spec.system().check(limit);
    let Some(graph) = Graph::of(spec, limit) else {
        let (last, others) = outcome.faults().split_last().unwrap();
        assert!(matches!(last.kind, FaultKind::TooLarge { .. }));
        others.iter().for_each(|it| _ = replay(spec, &it.run));
        return outcome;
    };
    assert_eq!(outcome.configurations(), graph.nodes.len());
    let deadlocks: usize = graph.nodes.iter().filter(|it| it.is_deadlock).count();
    assert_eq!(outcome.deadlocks(), deadlocks);
    for (channel, link) in spec.links.iter().enumerate() {
        for message in 0..=link.messages.len() {
            let ours =
                [Outcome::is_sent, Outcome::is_received].map(|is| is(&outcome, channel, message));
            let naive = [&graph.sent, &graph.received].map(|it| it.contains(&(channel, message)));
            assert_eq!(ours, naive);
        }
    }
    compare_faults(spec, &graph, &outcome);
    outcome
}

fn compare_faults(spec: &Spec, graph: &Graph, outcome: &Outcome) {
    let keys: Vec<Vec<Key>> = faults(spec, graph);
    let mut shortest: BTreeMap<Key, usize> = BTreeMap::new();
    for (node, own) in graph.nodes.iter().zip(&keys) {
        for &key in own {
            shortest.entry(key).or_insert(node.depth);
        }
    }
    let (mut order, mut unexpected): (Vec<(bool, usize)>, Vec<usize>) = Default::default();
    for fault in outcome.faults() {
        let (end, len) = (replay(spec, &fault.run), fault.run.steps.len());
        let key: Key = match fault.kind {
            FaultKind::Unexpected { channel, message } => {
                unexpected.push(len);
                Key::Unexpected(channel, message, end.states[spec.links[channel].to])
            }
            FaultKind::Deadlock => Key::Deadlock,
            FaultKind::Never { property } => Key::Never(property),
            FaultKind::Stranded { property } => Key::Stranded(property),
            _ => panic!("{fault}"),
        };
        assert!(keys[graph.numbers[&end]].contains(&key), "{fault}");
        assert_eq!(shortest.remove(&key), Some(len), "{fault}");
        order.push(match key {
            Key::Stranded(property) => (true, property),
            _ => (false, len),
        });
    }
    assert!(order.is_sorted() && unexpected.len() <= MOST_UNEXPECTED);
    for (key, depth) in shortest {
        let is_past_the_most = unexpected
            .get(MOST_UNEXPECTED - 1)
            .is_some_and(|&it| it <= depth);
        assert!(
            matches!(key, Key::Unexpected(..)) && is_past_the_most,
            "{key:?} is missed"
        );
    }
}

#[test]
fn random_systems_agree_with_the_naive_search() {
    let mut seen: BTreeMap<&str, u64> = BTreeMap::new();
    for seed in 0..SEEDS {
        let spec: Spec = random::system(seed);
        let outcome: Outcome = std::panic::catch_unwind(|| checked(&spec, LIMIT))
            .unwrap_or_else(|_| panic!("seed {seed}: {spec:?}"));
        let kinds = outcome.faults().iter().map(|fault| match fault.kind {
            FaultKind::Unexpected { .. } => "unexpected",
            FaultKind::Deadlock => "deadlock",
            FaultKind::Never { .. } => "never",
            FaultKind::Stranded { .. } if fault.run.steps.is_empty() => "stranded at once",
            FaultKind::Stranded { .. } => "stranded later",
            _ => "too large",
        });
        let is_large: bool = (100..=LIMIT).contains(&outcome.configurations());
        let proved = outcome.faults().is_empty().then_some("proved");
        let wide = (is_large && spec.parts.len() > 10).then_some("wide and large");
        for kind in kinds.chain(proved).chain(wide) {
            *seen.entry(kind).or_default() += 1;
        }
    }
    // The generator reaches every kind of outcome, and often.
    assert!(
        seen.len() == 8 && seen.values().all(|&it| it >= 30),
        "{seen:?}"
    );
}
