//! Minimal acceptors and the table of pairs, against the reference.

use fsm_core::{Algorithm, Alphabet, Dfa, Error, StateId};

use super::reference::{difference, for_seeds, least_word, random_dfa, states};

#[test]
fn the_result_has_one_state_for_each_language_that_the_original_reaches() {
    let (mut merged, mut dropped) = (0, 0);
    for_seeds(1500, |inputs, rng| {
        let dfa = random_dfa(10, inputs, rng);
        let (minimal, map) = dfa.minimize();
        assert_eq!(map.get(dfa.start()), Some(minimal.start()));
        assert!(minimal.is_total() || !dfa.is_total());

        let access = dfa.access_words();
        let mut kept = Vec::new();
        for old in states(&dfa) {
            let lives = least_word((&dfa, old), (&dfa, old), |yes, _| yes).is_some();
            let reached = access.word(old).is_some();
            let stays = reached && (lives || dfa.is_total() || old == dfa.start());
            assert_eq!(map.get(old).is_some(), stays);
            dropped += usize::from(reached && !stays);
            if let Some(new) = map.get(old) {
                assert_eq!(difference((&dfa, old), (&minimal, new)), None);
                kept.push(new);
            }
        }
        merged += usize::from(kept.len() > minimal.state_count());
        for p in states(&minimal) {
            assert!(kept.contains(&p));
            for q in states(&minimal).take(p.index()) {
                assert_ne!(difference((&minimal, p), (&minimal, q)), None);
            }
        }
    });
    assert!(
        merged > 100 && dropped > 100,
        "weak sample: {merged} merged, {dropped} dropped"
    );
}

#[test]
fn every_algorithm_and_every_acceptor_of_the_language_give_one_machine() {
    for_seeds(1500, |inputs, rng| {
        let dfa = random_dfa(40, inputs, rng);
        let expected = dfa.minimize();
        assert_eq!(dfa.minimize_with(Algorithm::Moore), expected);
        assert_eq!(dfa.minimize_with(Algorithm::TableFilling), expected);
        assert_eq!(expected.0.minimize().0, expected.0);

        // Each state twice, with each transition going to either copy.
        let n = dfa.state_count();
        let old = |state: StateId| StateId::new(state.index() % n);
        let next = |state, input| {
            Some(StateId::new(
                dfa.transition(old(state), input)?.index() + n * rng.usize(..2),
            ))
        };
        let accepting = |state| dfa.is_accepting(old(state));
        let doubled = Dfa::from_fn(2 * n, dfa.start(), dfa.inputs().clone(), accepting, next);
        assert_eq!(doubled.unwrap().minimize().0, expected.0);
    });
}

/// All states accept, so there is one first block, and only the gap at the end can split it.
#[test]
fn the_largest_first_block_is_a_splitter_in_a_partial_table() {
    let next = |state: StateId, _| (state.index() < 4).then(|| StateId::new(state.index() + 1));
    let chain = Dfa::from_fn(5, StateId::new(0), Alphabet::numbered(1), |_| true, next).unwrap();
    assert_eq!(chain.minimize().0, chain);
}

#[test]
fn the_table_of_pairs_has_the_least_witness_of_each() {
    for_seeds(400, |inputs, rng| {
        let dfa = random_dfa(9, inputs, rng);
        let table = dfa.pair_table().unwrap();
        for p in states(&dfa) {
            for q in states(&dfa) {
                let expected = Ok(difference((&dfa, p), (&dfa, q)));
                assert_eq!(table.witness(p, q), expected);
                assert_eq!(dfa.separate(p, q), expected);
            }
        }
    });
}

#[test]
fn a_long_ring_needs_neither_a_table_of_pairs_nor_a_deep_stack() {
    let n = 50_000;
    let next = |state: StateId, _| Some(StateId::new((state.index() + 1) % n));
    let accepting = |state: StateId| state.index() == n / 2;
    let ring = Dfa::from_fn(n, StateId::new(0), Alphabet::numbered(1), accepting, next).unwrap();
    assert_eq!(ring.minimize_with(Algorithm::TableFilling).0, ring);
    assert_eq!(
        ring.pair_table().err(),
        Some(Error::LimitExceeded { limit: 16_384 })
    );
    assert_eq!(ring.shortest_pumpable().unwrap().word(1).len(), n + n / 2);
}
