//! What only the macros give a part: several starts, and transitions that are not sure.

use fastrand::Rng;
use fsm_core::support::{PartChart, PartTransition};
use fsm_core::system::{FaultKind, Outcome, Part, States, System};

const SEEDS: u64 = 2000;

/// A part of free moves alone, so that its configurations are its states.
fn random_chart(rng: &mut Rng) -> PartChart {
    let count: usize = rng.usize(1..=12);
    let starts: Vec<usize> = (0..rng.u8(1..=3)).map(|_| rng.usize(..count)).collect();
    let transitions = (0..rng.usize(..=3 * count)).map(|_| PartTransition {
        from: rng.usize(..count),
        input: 0,
        to: rng.usize(..count),
        output: None,
        is_sure: rng.u8(..4) > 0,
    });
    PartChart {
        states: (0..count).map(|state| state.to_string()).collect(),
        inputs: vec!["Go".into()],
        starts,
        transitions: transitions.collect(),
        ..PartChart::default()
    }
}

/// For each state, the fewest transitions to it from one of `sources`.
fn distances(chart: &PartChart, sources: &[usize], only_sure: bool) -> Vec<Option<usize>> {
    let mut distances: Vec<Option<usize>> = vec![None; chart.states.len()];
    sources.iter().for_each(|&it| distances[it] = Some(0));
    for round in 0..distances.len() {
        for it in chart
            .transitions
            .iter()
            .filter(|it| it.is_sure || !only_sure)
        {
            if distances[it.from] == Some(round) {
                distances[it.to].get_or_insert(round + 1);
            }
        }
    }
    distances
}

#[test]
fn an_unsure_transition_may_happen_but_is_no_way_out() {
    for seed in 0..SEEDS {
        let chart: PartChart = random_chart(&mut Rng::with_seed(seed));
        let builder = System::builder().part("a", &Part::from(chart.clone()));
        let system = builder.always_reaches(States::of("a", ["0"])).build();
        let outcome: Outcome = system.unwrap().check(100);

        let depths: Vec<Option<usize>> = distances(&chart, &chart.starts, false);
        let reached = || (0..depths.len()).filter(|&state| depths[state].is_some());
        let is_deadlock = |&state: &usize| {
            let own = || chart.transitions.iter().filter(|it| it.from == state);
            own().count() > 0 && own().all(|it| !it.is_sure || it.to == state)
        };
        let is_stranded = |&state: &usize| distances(&chart, &[state], true)[0].is_none();
        let deadlocks: Vec<usize> = reached().filter(is_deadlock).collect();
        let stranded: Vec<usize> = reached().filter(is_stranded).collect();
        assert_eq!(outcome.configurations(), reached().count(), "seed {seed}");
        assert_eq!(outcome.deadlocks(), deadlocks.len(), "seed {seed}");
        let goal = FaultKind::Stranded { property: 0 };
        for (kind, states) in [(FaultKind::Deadlock, deadlocks), (goal, stranded)] {
            let run = outcome
                .faults()
                .iter()
                .find(|it| it.kind == kind)
                .map(|it| &it.run);
            let shortest: Option<usize> = states.iter().filter_map(|&it| depths[it]).min();
            assert_eq!(run.map(|it| it.steps.len()), shortest, "seed {seed}");
            assert!(run.is_none_or(|it| states.contains(&it.states[0].parse().unwrap())));
        }
    }
}
