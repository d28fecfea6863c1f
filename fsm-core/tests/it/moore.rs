//! Moore machines, and their conversion to and from Mealy machines.

use std::collections::HashSet;

use fastrand::Rng;
use fsm_core::{Algorithm, Alphabet, Error, InputId, Mealy, Missing, Moore, OutputId, StateId};

use crate::reference::{Model, OUTPUTS, for_random_models, indices};
use crate::textbook::mealy;

/// Reads rows such as `A/x: B none; B/y: B A`, with a column for each input. The first state starts.
fn moore(inputs: &str, rows: &str) -> Moore {
    let mut builder = Moore::builder(rows.split_once('/').unwrap().0).inputs(inputs.split(' '));
    for row in rows.split("; ") {
        let (heading, targets) = row.split_once(": ").unwrap();
        let (state, output) = heading.split_once('/').unwrap();
        builder = builder.state_output(state, output);
        for (input, target) in inputs.split(' ').zip(targets.split(' ')) {
            if target != "none" {
                builder = builder.transition(state, input, target);
            }
        }
    }
    builder.build().unwrap()
}

fn run(machine: &Moore, word: &str) -> String {
    let word = word
        .split_whitespace()
        .map(|name| machine.input(name).unwrap());
    let name = |output: OutputId| machine.outputs().name(output.index()).unwrap();
    let names: Vec<_> = machine.run(word).unwrap().1.into_iter().map(name).collect();
    names.join(" ")
}

/// A state shows what the model gives on its first input, so that the model's clones stay alike.
fn shown(model: &Model) -> Vec<u32> {
    let first = |row: &Vec<Option<(usize, usize)>>| {
        row.first()
            .copied()
            .flatten()
            .map_or(0, |cell| cell.1 as u32)
    };
    model.rows.iter().map(first).collect()
}

/// The model with each transition giving what its target shows.
fn delayed(model: &Model) -> Model {
    let (shows, mut new) = (shown(model), model.clone());
    for (target, output) in new.rows.iter_mut().flatten().flatten() {
        *output = shows[*target] as usize;
    }
    new
}

fn build(model: &Model) -> Moore {
    let shows = shown(model);
    Moore::from_fn(
        model.states(),
        StateId::new(model.start),
        Alphabet::numbered(model.inputs()),
        Alphabet::numbered(OUTPUTS),
        |state| OutputId::new(shows[state.index()] as usize),
        |state, input| Some(StateId::new(model.rows[state.index()][input.index()]?.0)),
    )
    .unwrap()
}

fn assert_runs_as(machine: &Moore, first: usize, model: &Model, rng: &mut Rng) {
    for len in 0..if model.inputs() == 0 { 1 } else { 20 } {
        let word: Vec<_> = (0..len).map(|_| rng.usize(..model.inputs())).collect();
        let expected = model
            .run(model.start, &word)
            .map(|(_, rest)| [vec![first], rest].concat());
        let found = machine.run(word.into_iter().map(InputId::new)).ok();
        assert_eq!(
            found.map(|(_, outputs)| outputs.iter().map(|output| output.index()).collect()),
            expected
        );
    }
}

#[test]
fn textbook_conversions_have_their_sizes() {
    for (inputs, rows, first, states) in [
        ("0 1", "A: B/x C/y; B: C/y B/y; C: A/y C/x", "y", 5),
        ("a b", "P: Q/x R/y; Q: R/x Q/z; R: P/z Q/y", "z", 6),
        ("0 1", "p: p/1 q/1; q: q/0 p/0", "0", 4),
    ] {
        let machine = mealy(inputs, rows);
        let converted = machine.to_moore(first).unwrap();
        assert_eq!(converted.state_count(), states);
        assert_eq!(run(&converted, ""), first);
        assert_eq!(converted.to_mealy().counterexample(&machine), Ok(None));
    }
}

#[test]
fn binary_value_mod_3() {
    let machine = moore("0 1", "r0/0: r0 r1; r1/1: r2 r0; r2/2: r1 r2");
    assert_eq!(run(&machine, "1 0 1 0"), "0 1 2 2 1");
}

#[test]
fn traffic_light() {
    let machine = moore("tick", "G/Green: Y; Y/Yellow: R; R/Red: G");
    assert_eq!(run(&machine, "tick tick tick"), "Green Yellow Red Green");
}

#[test]
fn a_debouncer_has_2k_states_and_ignores_glitches() {
    for k in 1..=6 {
        // A state is the level, in its lowest bit, and the last k samples: far more than is needed.
        let full = (1 << k) - 1;
        let step = |state: StateId, sample: InputId| {
            let samples = (state.index() & !1 | sample.index()) & full;
            let level = if samples == 0 || samples == full {
                sample.index()
            } else {
                state.index() & 1
            };
            Some(StateId::new(samples << 1 | level))
        };
        let (bits, level) = (Alphabet::numbered(2), |state: StateId| {
            OutputId::new(state.index() & 1)
        });
        let machine = Moore::from_fn(2 << k, StateId::new(0), bits.clone(), bits, level, step);
        let minimal = machine.unwrap().minimize().0;
        assert_eq!(minimal.state_count(), 2 * k);
        let glitch = "1 ".repeat(k - 1) + "0 ";
        assert_eq!(
            run(&minimal, &(glitch + &"1 ".repeat(k))),
            "0 ".repeat(2 * k) + "1"
        );
    }
}

#[test]
fn conversions_preserve_runs() {
    for_random_models(|model, rng| {
        let machine = build(model);
        assert_runs_as(
            &machine,
            shown(model)[model.start] as usize,
            &delayed(model),
            rng,
        );
        assert_eq!(Model::of(&machine.to_mealy()), delayed(model));

        // One past the alphabet is a new output.
        let first = rng.usize(..=OUTPUTS);
        let converted = model.build().to_moore(&first.to_string()).unwrap();
        assert_runs_as(&converted, first, model, rng);
        assert_eq!(
            model.difference(model.start, &Model::of(&converted.to_mealy()), 0),
            None
        );
        let reached = model
            .rows
            .iter()
            .zip(model.least_words(model.start))
            .filter(|(_, word)| word.is_some());
        let mut pairs: HashSet<_> = reached
            .flat_map(|(row, _)| row)
            .flatten()
            .copied()
            .collect();
        pairs.insert((model.start, first));
        assert_eq!(converted.state_count(), pairs.len());
    });
}

#[test]
fn minimizing_merges_exactly_the_alike_and_is_canonical() {
    for_random_models(|model, rng| {
        let (machine, plain) = (build(model), delayed(model));
        let (minimal, map) = machine.minimize();
        let (alike, words) = (plain.alike(&shown(model)), model.least_words(model.start));
        let partition = machine.partition(&vec![0; model.states()]).unwrap();
        let new = |state| map.get(StateId::new(state));
        for (p, row) in alike.iter().enumerate() {
            assert_eq!(new(p).is_some(), words[p].is_some());
            for (q, &alike) in row.iter().enumerate() {
                assert_eq!(partition.class_of(p) == partition.class_of(q), alike);
                assert!(new(p).is_none() || new(q).is_none() || (new(p) == new(q)) == alike);
            }
        }
        assert_eq!(
            minimal.state_count(),
            (0..model.states())
                .filter_map(new)
                .collect::<HashSet<_>>()
                .len()
        );
        assert_runs_as(&minimal, shown(model)[model.start] as usize, &plain, rng);
        assert_eq!(
            machine.trim().0.state_count(),
            words.iter().flatten().count()
        );
        assert_eq!(machine.trim().0.minimize().0, minimal);
        for algorithm in [Algorithm::Moore, Algorithm::TableFilling] {
            assert_eq!(
                build(&model.inflated(rng)).minimize_with(algorithm).0,
                minimal
            );
        }
    });
}

#[test]
fn counterexamples_are_the_least() {
    for_random_models(|model, rng| {
        let mut other = model.inflated(rng);
        other.mutate(rng);
        let expected = |p: usize, other: &Model, q: usize| {
            if shown(model)[p] != shown(other)[q] {
                return Some(Vec::new());
            }
            delayed(model).difference(p, &delayed(other), q)
        };
        let (left, right) = (build(model), build(&other));
        let found = left.counterexample(&right).unwrap();
        assert_eq!(
            found.as_ref().map(|found| indices(&found.word)),
            expected(model.start, &other, other.start)
        );
        if let Some(found) = found {
            let last = |machine: &Moore| machine.run(found.word.clone()).ok()?.1.pop();
            assert_eq!((found.left, found.right), (last(&left), last(&right)));
        }
        let (p, q) = (rng.usize(..model.states()), rng.usize(..model.states()));
        let found = left.separate(StateId::new(p), StateId::new(q)).unwrap();
        assert_eq!(
            found.map(|found| indices(&found.word)),
            expected(p, model, q)
        );
    });
}

#[test]
fn symbols_are_matched_by_name() {
    let machine = moore("a b", "A/x: B A; B/y: none A");
    let reordered = Moore::builder("P")
        .state_output("Q", "y")
        .state_output("P", "x")
        .transition("P", "b", "P")
        .transition("Q", "b", "P")
        .transition("P", "a", "Q");
    assert_eq!(
        machine.counterexample(&reordered.build().unwrap()),
        Ok(None)
    );
    let mismatch = Err(Error::AlphabetMismatch { symbol: "b".into() });
    assert_eq!(machine.counterexample(&moore("a", "A/y: A")), mismatch);
}

#[test]
fn gaps_are_printed_and_filled() {
    let machine = moore("a b c", "A/x: B A A; B/y: none A A");
    assert_eq!(
        machine.to_string(),
        "        a  b  c\n-> A/x  B  A  A\n   B/y  -  A  A\n"
    );
    assert_eq!(machine.input_classes().classes(), [vec![0], vec![1, 2]]);
    assert_eq!(
        machine.totalize(Missing::Stay, "!"),
        Ok(moore("a b c", "A/x: B A A; B/y: B A A"))
    );
    let sunk = moore("a b c", "A/x: B A A; B/y: S A A; S/!: S S S");
    assert_eq!(machine.totalize(Missing::Sink("S"), "!"), Ok(sunk));
}

#[test]
fn names_of_pairs_never_collide() {
    let machine = Mealy::builder("A").transition("A", "i", "A.b", "c").build();
    let converted = machine.unwrap().to_moore("b.c").unwrap();
    assert!(converted.states().names().eq(["A.b.c", "A.b.c'"]));
}

#[test]
fn faulty_machines_are_refused() {
    let builder = Moore::builder("A")
        .state_output("A", "x")
        .transition("A", "i", "B");
    assert_eq!(
        builder.clone().build(),
        Err(Error::MissingOutput("B".into()))
    );
    assert_eq!(
        builder.clone().state_output("A", "y").build(),
        Err(Error::ConflictingOutputs("A".into()))
    );
    assert!(matches!(
        builder.transition("A", "i", "A").build(),
        Err(Error::Nondeterministic { .. })
    ));

    let single = |output, target| {
        let one = Alphabet::numbered(1);
        Moore::from_fn(
            1,
            StateId::new(0),
            one.clone(),
            one,
            |_| OutputId::new(output),
            |_, _| Some(StateId::new(target)),
        )
    };
    assert_eq!(single(1, 0), Err(Error::UnknownOutput("1".into())));
    assert_eq!(single(0, 1), Err(Error::UnknownState("1".into())));
}
