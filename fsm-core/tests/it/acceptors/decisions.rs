//! Decisions and their witnesses, against the reference.

use fsm_core::{Dfa, InputId};

use super::reference::{LIMIT, difference, for_seeds, has, least_word, random_dfa, words};

#[test]
fn each_witness_is_the_least_word() {
    for_seeds(2000, |inputs, rng| {
        let (a, b) = (random_dfa(7, inputs, rng), random_dfa(7, inputs, rng));
        let (left, right) = ((&a, a.start()), (&b, b.start()));
        assert_eq!(a.shortest_accepted(), least_word(left, left, |yes, _| yes));
        assert_eq!(a.shortest_rejected(), least_word(left, left, |yes, _| !yes));
        assert_eq!(a.counterexample(&b), Ok(difference(left, right)));
        assert_eq!(
            a.shortest_not_in(&b, LIMIT),
            Ok(least_word(left, right, |a, b| a && !b))
        );
        assert_eq!(a.counterexample(&a.minimize().0), Ok(None));
    });
}

/// The number of inputs after which the run of an accepted word first repeats a state.
fn first_repeat(dfa: &Dfa, word: &[InputId]) -> Option<usize> {
    let mut run = vec![dfa.start()];
    for &input in word {
        let state = dfa.transition(run[run.len() - 1], input)?;
        if run.contains(&state) {
            return Some(run.len());
        }
        run.push(state);
    }
    None
}

#[test]
fn a_language_is_infinite_exactly_if_some_word_can_be_pumped() {
    let (mut finite, mut infinite) = (0, 0);
    for_seeds(500, |inputs, rng| {
        let dfa = random_dfa([9, 9, 5, 3][inputs], inputs, rng);
        // If any word can be pumped, one of fewer than 2n inputs can.
        let mut shortest = None;
        for word in words(inputs, 2 * dfa.state_count() - 1) {
            assert_eq!(dfa.accepts(word.clone()), Ok(has(&dfa, &word)));
            let repeat = first_repeat(&dfa, &word).filter(|_| has(&dfa, &word));
            let parts = dfa.pump(word.clone()).unwrap();
            assert_eq!(
                parts
                    .as_ref()
                    .map(|parts| parts.prefix.len() + parts.cycle.len()),
                repeat
            );
            if let Some(parts) = parts {
                assert_eq!(parts.word(1), word);
                assert!(
                    !parts.cycle.is_empty()
                        && has(&dfa, &parts.word(0))
                        && has(&dfa, &parts.word(3))
                );
                shortest.get_or_insert(word.len());
            }
        }
        assert_eq!(dfa.is_finite(), shortest.is_none());
        let found = dfa.shortest_pumpable();
        assert_eq!(found.as_ref().map(|parts| parts.word(1).len()), shortest);
        match found {
            None => finite += 1,
            Some(parts) => {
                assert!(
                    !parts.cycle.is_empty() && (0..4).all(|times| has(&dfa, &parts.word(times)))
                );
                infinite += 1;
            }
        }
    });
    assert!(
        finite > 100 && infinite > 100,
        "weak sample: {finite} finite, {infinite} infinite"
    );
}
