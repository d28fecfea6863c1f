//! Mutants of the corpus's Mealy machines.

use fastrand::Rng;
use fsm_core::conformance::{Method, Suite, Test};
use fsm_core::dot::Graph;
use fsm_core::{Alphabet, Mealy};

use super::subject::{Subject, confirm, equivalent, mutant};
use crate::dot::corpus::{path, rows};
use crate::reference::Model;

const MUTANTS: usize = 100;
/// One or two extra states are tried where `n² k^(e+1)`, about the most tests, is below this.
const BUDGET: usize = 100_000;

#[test]
#[ignore = "needs the corpus"]
fn w_catches_exactly_the_inequivalent_mutants() {
    mutate_corpus(Method::W);
}

#[test]
#[ignore = "needs the corpus"]
fn wp_catches_exactly_the_inequivalent_mutants() {
    mutate_corpus(Method::Wp);
}

#[test]
#[ignore = "needs the corpus"]
fn hsi_catches_exactly_the_inequivalent_mutants() {
    mutate_corpus(Method::Hsi);
}

fn mutate_corpus(method: Method) {
    let mut rng = Rng::with_seed(0);
    let (mut models, mut tried, mut caught) = (0, [0; 3], 0);
    for [file, kind, .., deterministic] in rows::<8>("expected.tsv") {
        if kind != "mealy" || deterministic != "y" {
            continue;
        }
        println!("{file}");
        let read = Graph::read(path(&file)).unwrap().to_mealy().unwrap();
        let model = Model::of(&read.minimize().0);
        let (n, k) = (model.states(), model.inputs());
        let outputs = Alphabet::numbered(read.outputs().len());
        let machine = model.build_over(Alphabet::numbered(k), outputs);
        models += 1;
        for extra in (0..=2).filter(|&e| e == 0 || n * n * k.pow(e as u32 + 1) < BUDGET) {
            caught += mutate(&model, &machine, method, extra, &mut rng);
            tried[extra] += MUTANTS;
        }
    }
    println!("{method:?}: {models} models, {tried:?} mutants by extra states, {caught} caught");
    assert!(0 < caught && caught < tried.iter().sum() && !tried.contains(&0));
}

/// Returns how many mutants were caught.
///
/// A test that misses a mutant's first changed cell runs as on the specification, so it is left out.
fn mutate(model: &Model, machine: &Mealy, method: Method, extra: usize, rng: &mut Rng) -> usize {
    let suite = Suite::mealy(machine, method, extra);
    let tests: Vec<_> = suite.tests().collect();
    let through = tests_through_cells(model, &tests);
    let mut caught = 0;
    for _ in 0..MUTANTS {
        let (mutant, (state, input)) = mutant(model, extra, machine.outputs().len(), rng);
        let mut subject = Subject::new(&mutant, None);
        let mut relevant = through[state][input].iter();
        match relevant.try_for_each(|&test| tests[test].run(&mut subject)) {
            Ok(()) => assert!(equivalent(model, &mutant), "missed {mutant:?}"),
            Err(failure) => {
                confirm(&failure, model, &mutant);
                caught += 1;
            }
        }
    }
    caught
}

/// For each state and input, the tests that give that input in that state.
fn tests_through_cells(model: &Model, tests: &[Test<'_>]) -> Vec<Vec<Vec<usize>>> {
    let mut through = vec![vec![Vec::new(); model.inputs()]; model.states()];
    for (index, test) in tests.iter().enumerate() {
        let mut state = Some(model.start);
        for input in test.word() {
            let (from, input) = (state.expect("a test ends at a gap"), input.index());
            let listed = &mut through[from][input];
            if listed.last() != Some(&index) {
                listed.push(index);
            }
            state = model.rows[from][input].map(|(target, _)| target);
        }
    }
    through
}
