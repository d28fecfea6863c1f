//! Partitions and minimal machines, against the reference.

use fsm_core::{Algorithm, StateId};

use crate::reference::{Model, for_random_models};

#[test]
fn partition_agrees_with_the_reference_and_numbers_classes_by_lowest_member() {
    let (mut merged, mut split) = (0, 0);
    for_random_models(|model, rng| {
        let rate = [0.0, 0.0, 0.1, 0.6][rng.usize(..4)];
        let mut color = |_| {
            if rng.f64() < rate {
                u32::MAX - rng.u32(..2)
            } else {
                0
            }
        };
        let colors: Vec<u32> = (0..model.states()).map(&mut color).collect();

        let mut expected: Vec<Vec<usize>> = Vec::new();
        for (state, alike) in model.alike(&colors).iter().enumerate() {
            match expected.iter_mut().find(|class| alike[class[0]]) {
                Some(class) => class.push(state),
                None => expected.push(vec![state]),
            }
        }
        let partition = model.build().partition(&colors).unwrap();
        assert_eq!(partition.classes(), expected);
        assert_eq!(partition.class_count(), expected.len());
        for (class, members) in expected.iter().enumerate() {
            assert!(
                members
                    .iter()
                    .all(|&state| partition.class_of(state) == class)
            );
        }
        merged += usize::from(expected.len() < model.states());
        split += usize::from(expected.len() > 8);
    });
    assert!(
        merged > 100 && split > 100,
        "weak sample: {merged} merged, {split} split"
    );
}

#[test]
fn the_result_is_equivalent_and_minimal() {
    for_random_models(|model, _| {
        let minimal = Model::of(&model.build().minimize().0);
        assert_eq!(model.difference(model.start, &minimal, minimal.start), None);
        assert!(
            minimal
                .least_words(minimal.start)
                .iter()
                .all(Option::is_some)
        );
        for (p, alike) in minimal.alike(&vec![0; minimal.states()]).iter().enumerate() {
            assert!(!alike[..p].contains(&true), "state {p} has a twin");
        }
    });
}

#[test]
fn the_map_sends_each_reachable_state_to_its_equivalent() {
    for_random_models(|model, _| {
        let (minimal, map) = model.build().minimize();
        let minimal = Model::of(&minimal);
        for (old, word) in model.least_words(model.start).iter().enumerate() {
            let new = map.get(StateId::new(old));
            assert_eq!(new.is_some(), word.is_some());
            if let Some(new) = new {
                assert_eq!(model.difference(old, &minimal, new.index()), None);
            }
        }
    });
}

#[test]
fn states_are_in_order_of_their_access_words() {
    for_random_models(|model, _| {
        let minimal = Model::of(&model.build().minimize().0);
        let words = minimal.least_words(minimal.start).into_iter().flatten();
        assert!(words.map(|word| (word.len(), word)).is_sorted());
    });
}

#[test]
fn the_result_is_the_same_for_any_ordering_or_cloning_of_states() {
    for_random_models(|model, rng| {
        let minimal = model.build().minimize().0;
        assert_eq!(model.inflated(rng).build().minimize().0, minimal);
        assert_eq!(minimal.minimize().0, minimal);
    });
}

#[test]
fn all_algorithms_give_the_same_machine_and_map() {
    for_random_models(|model, rng| {
        // Several hundred states, of which a mutation sets some apart: past the reference's reach.
        let mut large = model.inflated(rng).inflated(rng);
        large.mutate(rng);
        for machine in [model.build(), large.build()] {
            assert_eq!(machine.minimize_with(Algorithm::Moore), machine.minimize());
        }
        let machine = model.inflated(rng).build();
        assert_eq!(
            machine.minimize_with(Algorithm::TableFilling),
            machine.minimize()
        );
    });
}
