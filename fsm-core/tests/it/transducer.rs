//! Sequential transducers: pushing, minimization and equivalence.

use fsm_core::{Algorithm, Alphabet, Error, InputId, OutputId, StateId, Transducer};

use crate::reference::{for_random_models, indices};
use crate::transducer_reference::{Plain, Word, numbers};

#[test]
fn translations_are_those_of_the_reference() {
    for_random_models(|model, rng| {
        let plain = Plain::random(model, rng);
        let machine = plain.build(false);
        assert_eq!(Plain::of(&machine), plain);
        for len in 0..if model.inputs() == 0 { 1 } else { 10 } {
            let word: Word = (0..len).map(|_| rng.usize(..model.inputs())).collect();
            let found = machine
                .translate(word.iter().copied().map(InputId::new))
                .unwrap();
            assert_eq!(found.as_deref().map(numbers), plain.translate(&word));
        }
    });
}

#[test]
fn pushing_moves_each_common_prefix_and_keeps_every_state() {
    for_random_models(|model, rng| {
        let plain = Plain::random(model, rng);
        let leads = plain.leads();
        let shift = |word: &Word, target: usize, skip: usize| match &leads[target] {
            Some(lead) => [&word[..], lead].concat().split_off(skip),
            None => Vec::new(),
        };
        let mut expected = plain.clone();
        expected.initial = shift(&plain.initial, plain.start, 0);
        for (state, lead) in leads.iter().enumerate() {
            let skip = lead.as_ref().map_or(0, Vec::len);
            for (target, word) in expected.rows[state].iter_mut().flatten() {
                *word = shift(word, *target, skip);
            }
            if let Some(last) = &mut expected.finals[state] {
                last.drain(..skip);
            }
        }
        let pushed = plain.build(false).push_outputs();
        assert_eq!(Plain::of(&pushed), expected);
        assert!(expected.equivalent(&plain));
        assert_eq!(pushed.push_outputs(), pushed);
    });
}

#[test]
fn minimizing_gives_an_equivalent_minimal_canonical_machine() {
    for_random_models(|model, rng| {
        let plain = Plain::random(model, rng);
        let machine = plain.build(false);
        let (minimal, map) = machine.minimize();
        let small = Plain::of(&minimal);
        assert!(small.equivalent(&plain));

        let leads = small.leads();
        assert_eq!(small.reachable().len(), leads.len());
        assert!(leads == [None] || leads.iter().all(|lead| *lead == Some(Vec::new())));
        for p in 0..leads.len() {
            assert!((0..p).all(|q| !small.agrees((p, &[]), &small, (q, &[]), [&leads; 2])));
        }

        let (old_leads, reachable) = (plain.leads(), plain.reachable());
        for (old, lead) in old_leads.iter().enumerate() {
            let new = map.get(StateId::new(old));
            assert_eq!(
                new.is_some(),
                old == plain.start || lead.is_some() && reachable.contains(&old)
            );
            if let (Some(new), Some(lead)) = (new, lead) {
                assert!(plain.agrees(
                    (old, &[]),
                    &small,
                    (new.index(), lead),
                    [&old_leads, &leads]
                ));
            }
        }

        let trimmed = machine.trim().0;
        assert_eq!(trimmed.state_count(), reachable.len());
        assert_eq!(trimmed.minimize().0, minimal);
        for algorithm in [Algorithm::Moore, Algorithm::TableFilling] {
            assert_eq!(
                plain.disguised(rng).build(false).minimize_with(algorithm).0,
                minimal
            );
        }
    });
}

#[test]
fn a_counterexample_exists_exactly_when_translations_differ() {
    let mut verdicts = [0; 2];
    for_random_models(|model, rng| {
        let plain = Plain::random(model, rng);
        let (machine, mut other) = (plain.build(false), plain.disguised(rng));
        for _ in 0..4 {
            let reversed = rng.bool();
            let found = machine.counterexample(&other.build(reversed)).unwrap();
            assert_eq!(found.is_none(), plain.equivalent(&other));
            verdicts[usize::from(found.is_some())] += 1;
            if let Some(found) = found {
                let word = indices(&found.word);
                let named = |word: Vec<OutputId>| {
                    word.iter()
                        .map(|output| output.index() ^ usize::from(reversed))
                        .collect()
                };
                assert_ne!(plain.translate(&word), other.translate(&word));
                assert_eq!(found.left.as_deref().map(numbers), plain.translate(&word));
                assert_eq!(found.right.map(named), other.translate(&word));
            }
            for _ in 0..3 {
                other.mutate(rng);
            }
        }
    });
    assert!(verdicts.iter().all(|&count| count > 300), "{verdicts:?}");
}

#[test]
fn a_machine_that_is_behind_is_not_allowed_to_catch_up() {
    let machine = |early: &[&str], on_a: &[&str], on_b: &[&str]| {
        let builder = Transducer::builder("S")
            .initial_output(early)
            .final_output("E", &[]);
        builder
            .transition("S", "a", "E", on_a)
            .transition("S", "b", "E", on_b)
            .build()
            .unwrap()
    };
    // Both translate `a` as `x`.
    let (ahead, behind) = (machine(&["x"], &[], &["y"]), machine(&[], &["x"], &["z"]));
    for (left, right) in [(&ahead, &behind), (&behind, &ahead)] {
        assert_eq!(
            left.counterexample(right).unwrap().unwrap().word,
            [left.input("b").unwrap()]
        );
    }
}

#[test]
fn states_merge_only_after_pushing() {
    let machine = Transducer::builder("S")
        .transition("S", "a", "Early", &["x", "y"])
        .transition("S", "b", "Late", &["x"])
        .transition("Early", "a", "End", &[])
        .transition("Late", "a", "End", &["y"])
        .transition("Late", "b", "Lost", &["z"])
        .final_output("End", &["z"]);
    let expected = [
        "           a         b",
        "-> S       Early/[]  Early/[]",
        "   Early   End/[]    -",
        "   End/[]  -         -",
        "initial output: [x y z]",
    ];
    let printed = machine.build().unwrap().minimize().0.to_string();
    assert_eq!(printed.lines().collect::<Vec<_>>(), expected);
}

/// Written out, the common prefixes of this chain would take 20 GB.
#[test]
fn a_long_chain_is_pushed_whole() {
    const STATES: usize = 100_000;
    let symbol = |state: usize| OutputId::new(state % 3);
    let chain = Transducer::from_fn(
        STATES,
        StateId::new(0),
        Alphabet::numbered(2),
        Alphabet::numbered(3),
        |state| (state.index() == STATES - 1).then(Vec::new),
        |state, _| {
            (state.index() < STATES - 1)
                .then(|| (StateId::new(state.index() + 1), vec![symbol(state.index())]))
        },
    );
    let pushed = chain.unwrap().push_outputs();
    assert!(
        pushed
            .initial_output()
            .iter()
            .copied()
            .eq((0..STATES - 1).map(symbol))
    );
}

#[test]
fn misuse_is_refused() {
    let builder = Transducer::builder("A")
        .transition("A", "i", "A", &["x"])
        .final_output("A", &[]);
    let twice = builder
        .clone()
        .transition("A", "i", "A", &["x", "x"])
        .build();
    assert!(matches!(twice, Err(Error::Nondeterministic { .. })));
    assert_eq!(
        builder.clone().final_output("A", &["x"]).build(),
        Err(Error::ConflictingOutputs("A".into()))
    );

    let (machine, wider) = (
        builder.clone().build().unwrap(),
        builder.inputs(["j"]).build().unwrap(),
    );
    assert_eq!(
        machine.counterexample(&wider),
        Err(Error::AlphabetMismatch { symbol: "j".into() })
    );
    assert_eq!(
        machine.translate([InputId::new(1)]),
        Err(Error::UnknownInput("1".into()))
    );
    assert_eq!(machine.final_output(StateId::new(1)), None);
    let unknown = Err(Error::UnknownOutput("1".into()));
    assert_eq!(machine.with_initial_output(vec![OutputId::new(1)]), unknown);

    for (last, each) in [(1, 0), (0, 1)] {
        let (one, word) = (Alphabet::numbered(1), |output| vec![OutputId::new(output)]);
        let machine = Transducer::from_fn(
            1,
            StateId::new(0),
            one.clone(),
            one,
            |_| Some(word(last)),
            |state, _| Some((state, word(each))),
        );
        assert_eq!(machine, unknown);
    }
}
