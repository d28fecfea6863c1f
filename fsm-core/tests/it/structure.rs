//! Runs, reachability, trimming, totalizing and input classes, against the reference.

use fsm_core::{InputId, Missing, StateId};

use crate::reference::{Model, OUTPUTS, for_random_models, indices};

#[test]
fn runs_follow_the_table() {
    for_random_models(|model, rng| {
        let len = if model.inputs() == 0 {
            0
        } else {
            rng.usize(..12)
        };
        let word: Vec<usize> = (0..len).map(|_| rng.usize(..model.inputs())).collect();
        let run = model
            .build()
            .run(word.iter().copied().map(InputId::new))
            .ok();
        let run = run.map(|(end, out)| (end.index(), out.iter().map(|o| o.index()).collect()));
        assert_eq!(run, model.run(model.start, &word));
    });
}

#[test]
fn access_words_are_shortest_with_lowest_inputs_first() {
    for_random_models(|model, _| {
        let words = model.build().access_words();
        for (state, expected) in model.least_words(model.start).into_iter().enumerate() {
            assert_eq!(
                words.word(StateId::new(state)).as_deref().map(indices),
                expected
            );
        }
    });
}

#[test]
fn several_roots_reach_the_union_of_what_each_does() {
    for_random_models(|model, rng| {
        let roots: Vec<_> = (0..rng.usize(..4))
            .map(|_| rng.usize(..model.states()))
            .collect();
        let words: Vec<_> = roots.iter().map(|&root| model.least_words(root)).collect();
        let reached = |state: usize| words.iter().any(|words| words[state].is_some());
        let expected: Vec<bool> = (0..model.states()).map(reached).collect();
        let roots: Vec<_> = roots.into_iter().map(StateId::new).collect();
        assert_eq!(model.build().reachable_from(&roots), expected);
    });
}

#[test]
fn trim_keeps_the_reachable_states_in_order() {
    for_random_models(|model, _| {
        let words = model.least_words(model.start);
        let kept: Vec<usize> = (0..model.states())
            .filter(|&old| words[old].is_some())
            .collect();
        let new = |old| kept.iter().position(|&state| state == old);
        let cell = |cell: &Option<(usize, usize)>| cell.map(|(to, out)| (new(to).unwrap(), out));
        let rows = kept
            .iter()
            .map(|&old| model.rows[old].iter().map(cell).collect())
            .collect();

        let (trimmed, map) = model.build().trim();
        assert_eq!(
            Model::of(&trimmed),
            Model {
                start: new(model.start).unwrap(),
                rows
            }
        );
        for old in 0..model.states() {
            assert_eq!(map.get(StateId::new(old)).map(StateId::index), new(old));
        }
    });
}

#[test]
fn totalize_fills_the_gaps_and_nothing_else() {
    for_random_models(|model, _| {
        let machine = model.build();
        let total = model.rows.iter().flatten().all(Option::is_some);
        assert_eq!(machine.is_total(), total);

        let (mut stay, mut sink) = (model.clone(), model.clone());
        for (state, row) in stay.rows.iter_mut().enumerate() {
            row.iter_mut()
                .for_each(|cell| *cell = cell.or(Some((state, 1))));
        }
        if !total {
            sink.rows.push(vec![None; model.inputs()]);
        }
        for cell in sink.rows.iter_mut().flatten() {
            *cell = cell.or(Some((model.states(), OUTPUTS)));
        }
        assert_eq!(machine.totalize(Missing::Stay, "1").unwrap(), stay.build());
        let sunk = machine.totalize(Missing::Sink("Dead"), "new").unwrap();
        assert_eq!(Model::of(&sunk), sink);
        assert_eq!(sunk.states().len(), sink.states());
        assert_eq!(sunk.outputs().index_of("new"), (!total).then_some(OUTPUTS));
    });
}

#[test]
fn input_classes_are_the_equal_columns() {
    for_random_models(|model, rng| {
        // Repeat some columns of a tall table, then change one cell anywhere in it.
        let mut wide = model.inflated(rng).inflated(rng);
        let columns: Vec<_> = (0..2 * model.inputs())
            .map(|_| rng.usize(..model.inputs()))
            .collect();
        for row in &mut wide.rows {
            *row = columns.iter().map(|&column| row[column]).collect();
        }
        wide.mutate(rng);

        let mut expected: Vec<Vec<usize>> = Vec::new();
        for input in 0..wide.inputs() {
            let equal = |other: usize| wide.rows.iter().all(|row| row[input] == row[other]);
            match expected.iter_mut().find(|class| equal(class[0])) {
                Some(class) => class.push(input),
                None => expected.push(vec![input]),
            }
        }
        assert_eq!(wide.build().input_classes().classes(), expected);
    });
}
