//! Machines on which a quadratic pass would never finish, and recursion would overflow the stack.

use fsm_core::{Alphabet, InputId, Mealy, OutputId, StateId};

const STATES: usize = 200_000;

fn machine(
    states: usize,
    inputs: usize,
    f: impl Fn(usize, usize) -> Option<(usize, bool)>,
) -> Mealy {
    let (inputs, outputs) = (Alphabet::numbered(inputs), Alphabet::numbered(2));
    let cell = |state: StateId, input: InputId| {
        let (target, output) = f(state.index(), input.index())?;
        Some((StateId::new(target), OutputId::new(output.into())))
    };
    Mealy::from_fn(states, StateId::new(0), inputs, outputs, cell).unwrap()
}

/// Gives 1 on every `period`th input.
fn ring(states: usize, period: usize) -> Mealy {
    machine(states, 1, |state, _| {
        Some(((state + 1) % states, (state + 1) % period == 0))
    })
}

#[test]
fn a_chain_that_ends_in_a_gap_is_minimal() {
    let chain = machine(STATES, 1, |state, _| {
        (state + 1 < STATES).then_some((state + 1, false))
    });
    assert!(chain.minimize().0 == chain);
    let word = chain.access_words().word(StateId::new(STATES - 1)).unwrap();
    assert_eq!(word.len(), STATES - 1);
    let found = chain
        .separate(StateId::new(0), StateId::new(1))
        .unwrap()
        .unwrap();
    assert_eq!(found.word.len(), STATES - 1);
}

#[test]
fn a_ring_folds_to_its_period() {
    assert!(ring(STATES, STATES / 4).minimize().0 == ring(STATES / 4, STATES / 4));
}

/// A cycle labelled by a Fibonacci word is the worst case for Hopcroft's algorithm.
#[test]
fn a_fibonacci_ring_is_minimal() {
    let (mut short, mut word) = (vec![false], vec![false, true]);
    while word.len() < STATES / 2 {
        (word, short) = ([word.as_slice(), &short].concat(), word);
    }
    let ring = machine(word.len(), 1, |state, _| {
        Some(((state + 1) % word.len(), word[state]))
    });
    assert_eq!(ring.minimize().0.state_count(), word.len());
}

#[test]
fn rings_of_coprime_lengths_compare_without_visiting_their_product() {
    assert_eq!(
        ring(STATES, 1).counterexample(&ring(STATES + 1, 1)),
        Ok(None)
    );
}

#[test]
fn a_wide_alphabet_folds_to_its_classes() {
    let wide = machine(3, 65_536, |state, input| {
        Some((input % 3, state == 2 && input == 9))
    });
    assert_eq!(wide.input_classes().class_count(), 4);
    assert_eq!(wide.minimize().0.state_count(), 2);
}

#[test]
fn copies_of_a_random_machine_fold_into_one() {
    const SIZE: usize = STATES / 8;
    let mut rng = fastrand::Rng::with_seed(1);
    // The first input leads round a ring with one marked state, so no two of the original are alike.
    let jumps: Vec<_> = (0..SIZE).map(|_| (rng.usize(..SIZE), rng.bool())).collect();
    let wires: Vec<_> = (0..STATES).map(|_| rng.usize(..8)).collect();
    let copies = |count: usize| {
        machine(count * SIZE, 2, |state, input| {
            let (jump, output) = jumps[state % SIZE];
            Some(match input {
                0 => ((state + 1) % (count * SIZE), state % SIZE == 0),
                _ => (jump + SIZE * (wires[state] % count), output),
            })
        })
    };
    let minimal = copies(8).minimize().0;
    assert_eq!(minimal.state_count(), SIZE);
    assert_eq!(minimal.counterexample(&copies(1)).unwrap(), None);
}
