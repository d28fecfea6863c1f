//! Random specifications: what their suites hold, and which mutants they catch.

use std::collections::BTreeSet;

use fsm_core::conformance::{Method, Suite};

use super::COMPLETE;
use super::subject::{Subject, confirm, equivalent, mutant};
use crate::reference::{Model, OUTPUTS, for_random_models, indices};

#[test]
fn complete_suites_catch_exactly_the_inequivalent_mutants() {
    let (mut caught, mut passed) = (0, 0);
    for_random_models(|model, rng| {
        if model.inputs() == 0 {
            return;
        }
        let machine = model.build();
        let minimal = Model::of(&machine.minimize().0);
        let extra = rng.usize(
            ..=if minimal.states() * model.inputs() > 16 {
                1
            } else {
                2
            },
        );
        let suites = COMPLETE.map(|method| Suite::mealy(&machine, method, extra));
        for _ in 0..6 {
            let (mut mutant, _) = mutant(&minimal, extra, OUTPUTS, rng);
            if rng.usize(..4) == 0 {
                mutant.mutate(rng);
            }
            for suite in &suites {
                match suite.run(&mut Subject::new(&mutant, None)) {
                    Ok(_) => {
                        assert!(equivalent(model, &mutant), "missed {mutant:?}");
                        passed += 1;
                    }
                    Err(failure) => {
                        confirm(&failure, model, &mutant);
                        caught += 1;
                    }
                }
            }
        }
    });
    assert!(caught > 2000 && passed > 1000, "{caught} and {passed}");
}

#[test]
fn an_equivalent_implementation_of_any_size_passes() {
    for_random_models(|model, rng| {
        let (machine, large) = (model.build(), model.inflated(rng));
        let [w, wp, hsi] = COMPLETE.map(|method| {
            let suite = Suite::mealy(&machine, method, 0);
            let count = suite.run(&mut Subject::new(&large, None)).unwrap();
            assert_eq!(count, suite.tests().count() as u64);
            count
        });
        assert!(wp <= w && hsi <= w);
    });
}

#[test]
fn a_transition_cover_has_each_extension_of_an_access_word_once() {
    for_random_models(|model, rng| {
        let (machine, extra) = (model.build(), rng.usize(..=2));
        let minimal = Model::of(&machine.minimize().0);
        let access = minimal.least_words(minimal.start).into_iter().flatten();
        let mut expected: BTreeSet<_> = access.collect();
        for _ in 0..=extra {
            for word in expected.clone() {
                if model.run(model.start, &word).is_some() {
                    expected.extend((0..model.inputs()).map(|i| [&word[..], &[i]].concat()));
                }
            }
        }
        let suite = Suite::mealy(&machine, Method::TransitionCover, extra);
        let mut words: Vec<_> = suite.tests().map(|test| indices(test.word())).collect();
        words.sort();
        assert_eq!(words, Vec::from_iter(expected));
    });
}

#[test]
fn a_transition_cover_catches_every_output_fault() {
    for_random_models(|model, _| {
        let machine = model.build();
        let minimal = Model::of(&machine.minimize().0);
        let suite = Suite::mealy(&machine, Method::TransitionCover, 0);
        for cell in 0..minimal.states() * minimal.inputs() {
            let mut mutant = minimal.clone();
            let cell = &mut mutant.rows[cell / model.inputs()][cell % model.inputs()];
            *cell = Some(cell.map_or((0, 0), |(target, output)| (target, output + 1)));
            let failure = suite.run(&mut Subject::new(&mutant, None)).unwrap_err();
            confirm(&failure, model, &mutant);
        }
    });
}
