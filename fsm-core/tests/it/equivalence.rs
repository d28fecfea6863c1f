//! Counterexamples and separating words, against the reference.

use fastrand::Rng;
use fsm_core::{Alphabet, Counterexample, Error, Mealy, OutputId, StateId};

use crate::reference::{Model, OUTPUTS, for_random_models, indices, permutation};

/// Checks that `found` is the reference's word, and that running it shows what it claims.
fn check(found: Option<Counterexample>, (left, p): (&Model, usize), (right, q): (&Model, usize)) {
    let word = found.as_ref().map(|found| indices(&found.word));
    assert_eq!(word, left.difference(p, right, q));
    let (Some(found), Some(word)) = (found, word) else {
        return;
    };

    let (&last, prefix) = word.split_last().unwrap();
    let (p, left_outputs) = left.run(p, prefix).unwrap();
    let (q, right_outputs) = right.run(q, prefix).unwrap();
    assert_eq!(left_outputs, right_outputs);
    assert_eq!(found.left.map(OutputId::index), left.output(p, last));
    assert_eq!(found.right.map(OutputId::index), right.output(q, last));
    assert_ne!(found.left, found.right);
}

fn mutant(model: &Model, rng: &mut Rng) -> Model {
    let mut mutant = model.inflated(rng);
    mutant.mutate(rng);
    mutant
}

#[test]
fn counterexamples_are_real_and_shortest() {
    let (mut equivalent, mut long) = (0, 0);
    for_random_models(|model, rng| {
        let other = mutant(model, rng);
        let found = model.build().counterexample(&other.build()).unwrap();
        equivalent += usize::from(found.is_none());
        long += usize::from(found.as_ref().is_some_and(|found| found.word.len() > 3));
        check(found, (model, model.start), (&other, other.start));
    });
    assert!(
        equivalent > 50 && long > 50,
        "weak sample: {equivalent} equivalent, {long} long"
    );
}

#[test]
fn separating_words_are_real_and_shortest() {
    for_random_models(|model, rng| {
        let machine = model.build();
        let p = rng.usize(..model.states());
        for q in 0..model.states() {
            let found = machine.separate(StateId::new(p), StateId::new(q)).unwrap();
            check(found, (model, p), (model, q));
        }
    });
}

#[test]
fn symbols_match_by_name_in_any_order() {
    for_random_models(|model, rng| {
        let other = mutant(model, rng);
        let mut shuffled =
            |len| Alphabet::new(permutation(len, rng).iter().map(usize::to_string)).unwrap();
        let reordered = other.build_over(shuffled(model.inputs()), shuffled(OUTPUTS + 2));
        assert_eq!(reordered.counterexample(&other.build()), Ok(None));

        let mut found = model.build().counterexample(&reordered).unwrap();
        if let Some(Counterexample {
            right: Some(output),
            ..
        }) = &mut found
        {
            let name = reordered.outputs().name(output.index()).unwrap();
            *output = OutputId::new(name.parse().unwrap());
        }
        check(found, (model, model.start), (&other, other.start));
    });
}

fn one_state(input: &str, output: &str) -> Mealy {
    Mealy::builder("S")
        .transition("S", input, "S", output)
        .build()
        .unwrap()
}

#[test]
fn an_output_that_the_other_lacks_differs_from_its_outputs_and_from_a_gap() {
    let gap = Mealy::builder("S").inputs(["a"]).build().unwrap();
    for (other, right) in [(one_state("a", "y"), Some(OutputId::new(0))), (gap, None)] {
        let found = one_state("a", "x").counterexample(&other).unwrap().unwrap();
        assert_eq!(indices(&found.word), [0]);
        assert_eq!((found.left, found.right), (Some(OutputId::new(0)), right));
    }
}

#[test]
fn different_inputs_are_an_error() {
    let mismatch = |symbol: &str| {
        Err(Error::AlphabetMismatch {
            symbol: symbol.into(),
        })
    };
    let narrow = one_state("a", "x");
    let wide = Mealy::builder("S").inputs(["a", "b"]).build().unwrap();
    assert_eq!(narrow.counterexample(&one_state("b", "x")), mismatch("a"));
    assert_eq!(narrow.counterexample(&wide), mismatch("b"));
    assert_eq!(wide.counterexample(&narrow), mismatch("b"));
}
