//! What the macros borrow, against naive references.

use std::collections::HashSet;

use fastrand::Rng;
use fsm_core::Error;
use fsm_core::support::{Encoding, Merging, Strides, distances_to, shortest_path};

use crate::reference::{Model, for_random_models};

fn random_goals(model: &Model, rng: &mut Rng) -> Vec<bool> {
    (0..model.states()).map(|_| rng.usize(..6) == 0).collect()
}

/// The shortest word from `root` to a goal, with the lowest inputs first.
fn least_word(model: &Model, root: usize, goals: &[bool]) -> Option<Vec<usize>> {
    let words = model.least_words(root).into_iter().zip(goals);
    words
        .filter_map(|(word, &is_goal)| word.filter(|_| is_goal))
        .min_by_key(|word| (word.len(), word.clone()))
}

fn search(model: &Model, limit: usize, goals: &[bool]) -> Result<Option<Vec<usize>>, Error> {
    let edges = |state: usize, out: &mut Vec<(usize, usize)>| {
        let cells = model.rows[state].iter().enumerate();
        out.extend(cells.filter_map(|(input, &cell)| Some((input, cell?.0))));
    };
    shortest_path(model.start, limit, |state| goals[state], edges)
}

fn flips_one_bit(successors: &[Vec<usize>], codes: &[u128]) -> bool {
    successors.iter().zip(codes).all(|(targets, code)| {
        let is_near = |&target: &usize| (code ^ codes[target]).count_ones() <= 1;
        targets.iter().all(is_near)
    })
}

/// Whether `codes` extends to distinct codes below `count` with which every edge flips one bit.
fn embeds(successors: &[Vec<usize>], count: u128, codes: &[u128]) -> bool {
    if codes.len() == successors.len() {
        return flips_one_bit(successors, codes);
    }
    (0..count)
        .filter(|code| !codes.contains(code))
        .any(|code| embeds(successors, count, &[codes, &[code]].concat()))
}

#[test]
fn a_shortest_path_is_the_least_word_to_a_goal() {
    for_random_models(|model, rng| {
        let goals: Vec<bool> = random_goals(model, rng);
        let expected: Option<Vec<usize>> = least_word(model, model.start, &goals);
        assert_eq!(search(model, usize::MAX, &goals), Ok(expected));
    });
}

#[test]
fn a_search_may_examine_exactly_its_limit_of_edges() {
    for_random_models(|model, _| {
        let goals: Vec<bool> = vec![false; model.states()];
        let rows = model.rows.iter().zip(model.least_words(model.start));
        let reached = rows.filter(|(_, word)| word.is_some());
        let edges: usize = reached.map(|(row, _)| row.iter().flatten().count()).sum();
        assert_eq!(search(model, edges, &goals), Ok(None));
        if let Some(limit) = edges.checked_sub(1) {
            let refusal: Error = Error::LimitExceeded { limit };
            assert_eq!(search(model, limit, &goals), Err(refusal));
        }
    });
}

#[test]
fn a_distance_is_the_length_of_the_least_word_to_a_goal() {
    for_random_models(|model, rng| {
        let goals: Vec<bool> = random_goals(model, rng);
        let expected: Vec<Option<u32>> = (0..model.states())
            .map(|state| Some(least_word(model, state, &goals)?.len() as u32))
            .collect();
        assert_eq!(distances_to(&model.build(), &goals), expected);
    });
}

#[test]
fn with_no_inputs_only_a_goal_has_a_distance() {
    let model: Model = Model {
        start: 0,
        rows: vec![Vec::new(); 2],
    };
    assert_eq!(
        distances_to(&model.build(), &[false, true]),
        [None, Some(0)]
    );
}

#[test]
fn widths_are_the_least_that_fit() {
    for states in 1..300_usize {
        let least: Option<u32> = (1..).find(|&width| 1 << width >= states);
        assert_eq!(Some(Encoding::Binary.width(states)), least);
        assert_eq!(Some(Encoding::Gray.width(states)), least);
        assert_eq!(Encoding::OneHot.width(states) as usize, states.min(128));
    }
}

#[test]
fn binary_and_one_hot_codes_follow_the_order_of_the_states() {
    let successors: Vec<Vec<usize>> = vec![Vec::new(); 128];
    assert!(
        Encoding::Binary
            .codes(&successors, 5)
            .into_iter()
            .eq(0..128)
    );
    let powers: Vec<u128> = (0..128).map(|bit| 2_u128.pow(bit)).collect();
    assert_eq!(Encoding::OneHot.codes(&successors, 5), powers);
}

#[test]
fn gray_codes_flip_one_bit_whenever_any_codes_do() {
    for seed in 0..300 {
        let mut rng: Rng = Rng::with_seed(seed);
        let states: usize = rng.usize(1..=7);
        let successors: Vec<Vec<usize>> = (0..states)
            .map(|_| (0..rng.usize(..3)).map(|_| rng.usize(..states)).collect())
            .collect();
        let start: usize = rng.usize(..states);
        let count: u128 = 1 << Encoding::Gray.width(states);
        let codes: Vec<u128> = Encoding::Gray.codes(&successors, start);
        assert_eq!(codes[start], 0, "seed {seed}");
        assert!(codes.iter().all(|&code| code < count), "seed {seed}");
        assert_eq!(
            HashSet::<&u128>::from_iter(&codes).len(),
            states,
            "seed {seed}"
        );
        // A cube looks the same from every corner, so the first code may as well be 0.
        let expected: bool = embeds(&successors, count, &[0]);
        assert_eq!(flips_one_bit(&successors, &codes), expected, "seed {seed}");
    }
}

#[test]
fn a_stride_does_what_its_word_does() {
    for seed in 0..300 {
        let mut rng: Rng = Rng::with_seed(seed);
        let states: usize = [1, 2, 3, 5, 256][rng.usize(..5)];
        let (classes, len): (usize, u32) = (rng.usize(1..=4), rng.u32(..=3));
        let next: Vec<Vec<usize>> = (0..classes)
            .map(|_| (0..states).map(|_| rng.usize(..states)).collect())
            .collect();
        let run = |word: usize, state: usize| -> usize {
            let digits = (0..len)
                .rev()
                .map(|place| word / classes.pow(place) % classes);
            digits.fold(state, |state, class| next[class][state])
        };
        let expected: Vec<Vec<usize>> = (0..classes.pow(len))
            .map(|word| (0..states).map(|state| run(word, state)).collect())
            .collect();
        let distinct: usize = HashSet::<&Vec<usize>>::from_iter(&expected).len();

        let strides: Strides = Strides::new(&next, len as usize, expected.len()).unwrap();
        let found = strides.row_of.iter().map(|&row| &strides.rows[row]);
        assert!(found.eq(&expected), "seed {seed}");
        assert_eq!(strides.rows.len(), distinct, "seed {seed}");
        if len > 0 {
            assert!(
                Strides::new(&next, len as usize, distinct - 1).is_none(),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn components_are_the_states_that_reach_each_other() {
    let mut checked: usize = 0;
    for_random_models(|model, _| {
        let row = |input: usize| model.rows.iter().map(|row| Some(row[input]?.0)).collect();
        let next: Vec<Vec<Option<usize>>> = (0..model.rows[0].len()).map(row).collect();
        let Some(merging) = Merging::new(&next) else {
            return;
        };
        let (states, numbers) = (0..model.states(), &merging.components);
        let words: Vec<_> = states.clone().map(|it| model.least_words(it)).collect();
        for (one, other) in states
            .clone()
            .flat_map(|a| states.clone().map(move |b| (a, b)))
        {
            let is_mutual: bool = words[one][other].is_some() && words[other][one].is_some();
            assert_eq!(numbers[one] == numbers[other], is_mutual);
        }
        let size = |number: u8| numbers.iter().filter(|&&it| it == number).count();
        assert!(numbers.iter().all(|&it| size(it) >= size(it + 1)));
        assert!(
            states
                .clone()
                .all(|it| numbers[merging.restart(it, it % next.len())] == 0)
        );
        let leaves = |a: usize| {
            states
                .clone()
                .any(|b| numbers[b] != 0 && words[a][b].is_some())
        };
        assert_eq!(
            merging.leaks,
            states.clone().any(|it| numbers[it] == 0 && leaves(it))
        );
        checked += 1;
    });
    assert!(checked > 200, "{checked}");
}

#[test]
fn runs_merge_on_a_random_machine_but_not_on_a_permutation() {
    let mut rng: Rng = Rng::with_seed(1);
    for states in [17, 57, 500] {
        let random = |_| (0..states).map(|_| Some(rng.usize(..states))).collect();
        let next: Vec<Vec<Option<usize>>> = (0..8).map(random).collect();
        assert!(Merging::new(&next).is_some_and(|it| it.steps < 3 * states));
        let turn = |by: usize| (0..states).map(|it| Some((it + by) % states)).collect();
        assert!(Merging::new(&Vec::from_iter((0..8).map(turn))).is_none());
    }
}
