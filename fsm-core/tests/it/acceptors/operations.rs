//! The subset construction and the operations on languages, against their definitions and laws.

use std::collections::BTreeSet;

use fastrand::Rng;
use fsm_core::{Alphabet, Dfa, Error, InputId, Nfa, StateId};

use super::reference::{LIMIT, RandomNfa, Word, for_seeds, has, random_dfa, states, words};

fn canonical(nfa: &Nfa) -> Dfa {
    nfa.determinize(LIMIT).unwrap().0.minimize().0
}

/// For each of `from` inputs, a word of up to two of `to` inputs.
fn random_images(from: usize, to: usize, rng: &mut Rng) -> Vec<Word> {
    let choices = words(to, 2);
    (0..from)
        .map(|_| choices[rng.usize(..choices.len())].clone())
        .collect()
}

#[test]
fn each_deterministic_state_is_the_subset_that_its_words_reach() {
    for_seeds(400, |inputs, rng| {
        let model = RandomNfa::new(inputs, rng);
        let (dfa, subsets) = model.nfa.determinize(LIMIT).unwrap();
        assert!(dfa.is_total());
        let access = dfa.access_words();
        let deep = states(&dfa).map(|state| access.word(state).unwrap());
        for word in words(inputs, 3).into_iter().chain(deep) {
            let expected = Vec::from_iter(model.run(&word));
            assert_eq!(
                subsets
                    .get(dfa.run(word.clone()).unwrap().unwrap())
                    .unwrap(),
                expected
            );
            assert_eq!(model.nfa.run(word.clone()), Ok(expected));
            assert_eq!(has(&dfa, &word), model.has(&word));
            assert_eq!(model.nfa.accepts(word.clone()), Ok(model.has(&word)));
        }
        let count = dfa.state_count();
        let distinct: BTreeSet<_> = states(&dfa).map(|state| subsets.get(state)).collect();
        assert_eq!(distinct.len(), count);
        assert_eq!(subsets.get(StateId::new(count)), None);

        assert_eq!(model.nfa.determinize(count).unwrap().0, dfa);
        let limit = count - 1;
        assert_eq!(
            model.nfa.determinize(limit).err(),
            Some(Error::LimitExceeded { limit })
        );

        let zero = [StateId::new(0)];
        assert_eq!(
            model.nfa.closure(zero),
            Ok(Vec::from_iter(model.close(zero.into())))
        );
    });
}

#[test]
fn set_operations_meet_their_definitions() {
    for_seeds(300, |inputs, rng| {
        let (a, b) = (random_dfa(6, inputs, rng), random_dfa(6, inputs, rng));
        let results = [
            a.union(&b, LIMIT),
            a.intersection(&b, LIMIT),
            a.difference(&b, LIMIT),
            a.complement(),
            a.totalize(),
        ]
        .map(Result::unwrap);
        assert!(results.iter().all(Dfa::is_total));
        assert_eq!(
            results[4].state_count(),
            a.state_count() + usize::from(!a.is_total())
        );
        for word in words(inputs, 4) {
            let (x, y) = (has(&a, &word), has(&b, &word));
            assert_eq!(
                results.each_ref().map(|dfa| has(dfa, &word)),
                [x || y, x && y, x && !y, !x, x]
            );
        }
        let limit = results[0].state_count() - 1;
        assert_eq!(a.union(&b, limit), Err(Error::LimitExceeded { limit }));
    });
}

#[test]
fn the_laws_hold() {
    let or = |a: &Dfa, b: &Dfa| a.union(b, LIMIT).unwrap().minimize().0;
    let and = |a: &Dfa, b: &Dfa| a.intersection(b, LIMIT).unwrap().minimize().0;
    let not = |a: &Dfa| a.complement().unwrap().minimize().0;
    let then = |a: &Nfa, b: &Nfa| a.concat(b).unwrap();
    let star = |a: &Nfa| a.star().unwrap();
    for_seeds(200, |inputs, rng| {
        let [a, b, c] = &[(); 3].map(|()| random_dfa(4, inputs, rng));
        let same = a.totalize().unwrap().minimize().0;
        assert_eq!(not(&not(a)), same);
        assert_eq!(or(a, &and(a, b)), same);
        assert_eq!(or(a, b), or(b, a));
        assert_eq!(and(a, &and(b, c)), and(&and(a, b), c));
        assert_eq!(and(a, &or(b, c)), or(&and(a, b), &and(a, c)));
        assert_eq!(not(&or(a, b)), and(&not(a), &not(b)));
        assert_eq!(
            a.difference(b, LIMIT).unwrap().minimize().0,
            and(a, &not(b))
        );
        assert_eq!(and(a, &not(a)).shortest_accepted(), None);
        assert_eq!(or(a, &not(a)).shortest_rejected(), None);

        let [x, y] = &[a, b].map(Dfa::to_nfa);
        assert_eq!(canonical(&x.reverse().reverse()), same);
        assert_eq!(canonical(&x.union(y).unwrap()), or(a, b));
        assert_eq!(canonical(&star(&star(x))), canonical(&star(x)));
        assert_eq!(
            canonical(&then(x, y).reverse()),
            canonical(&then(&y.reverse(), &x.reverse()))
        );
        assert_eq!(
            canonical(&star(&x.union(y).unwrap())),
            canonical(&star(&then(&star(x), &star(y))))
        );
    });
}

#[test]
fn regular_operations_meet_their_definitions() {
    fn repeats(model: &RandomNfa, word: &[InputId]) -> bool {
        word.is_empty()
            || (1..=word.len()).any(|at| model.has(&word[..at]) && repeats(model, &word[at..]))
    }
    for_seeds(150, |inputs, rng| {
        let (a, b) = (RandomNfa::new(inputs, rng), RandomNfa::new(inputs, rng));
        let results = [
            a.nfa.union(&b.nfa),
            a.nfa.concat(&b.nfa),
            a.nfa.star(),
            Ok(a.nfa.reverse()),
        ];
        let results = results.map(|nfa| canonical(&nfa.unwrap()));
        for word in words(inputs, 6 - inputs) {
            let expected = [
                a.has(&word) || b.has(&word),
                (0..=word.len()).any(|at| a.has(&word[..at]) && b.has(&word[at..])),
                repeats(&a, &word),
                a.has(&Vec::from_iter(word.iter().rev().copied())),
            ];
            assert_eq!(results.each_ref().map(|dfa| has(dfa, &word)), expected);
        }
    });
}

#[test]
fn homomorphisms_meet_their_definitions() {
    for_seeds(300, |inputs, rng| {
        let (dfa, others) = (random_dfa(5, inputs, rng), rng.usize(..4));

        let images = random_images(others, inputs, rng);
        let inverse = dfa.inverse_homomorphism(Alphabet::numbered(others), |input| {
            images[input.index()].clone()
        });
        for word in words(others, 3) {
            let image: Word = word
                .iter()
                .flat_map(|input| images[input.index()].clone())
                .collect();
            assert_eq!(has(inverse.as_ref().unwrap(), &word), has(&dfa, &image));
        }

        let images = random_images(inputs, others, rng);
        let mapped = dfa
            .to_nfa()
            .homomorphism(Alphabet::numbered(others), |input| {
                images[input.index()].clone()
            });
        let mapped = canonical(&mapped.unwrap());
        for word in words(others, 3) {
            // A state of the original, and how much of the word the images so far have spelt.
            let mut stack = vec![(dfa.start(), 0)];
            let mut seen = BTreeSet::new();
            while let Some((state, at)) = stack.pop() {
                if seen.insert((state, at)) {
                    for (input, image) in images.iter().enumerate() {
                        let next = dfa.transition(state, InputId::new(input));
                        stack.extend(
                            next.filter(|_| word[at..].starts_with(image))
                                .map(|next| (next, at + image.len())),
                        );
                    }
                }
            }
            let expected = seen
                .iter()
                .any(|&(state, at)| at == word.len() && dfa.is_accepting(state));
            assert_eq!(has(&mapped, &word), expected);
        }
    });
}
