//! Random systems, through the whole macro, against a naive search.

mod naive;
mod random;

use super::proofs::errors;
use crate::editor::Host;
use fastrand::Rng;
use naive::Verdict;
use random::System;
use std::collections::BTreeMap;

const SEEDS: u64 = 400;

#[test]
#[ignore = "slow"]
fn the_macro_agrees_with_a_naive_search() {
    let mut tally: BTreeMap<&str, u64> = BTreeMap::new();
    for seed in 0..SEEDS {
        let system = System::new(&mut Rng::with_seed(seed));
        let (source, verdict) = (system.to_string(), naive::search(&system));
        let context: String = format!("seed {seed}: {verdict:?}\n{source}");
        let kind: &str = compare(&source, &verdict, &context);
        *tally.entry(kind).or_default() += 1;
    }
    let is_varied: bool = tally.len() == 6 && tally.values().all(|&count| count >= SEEDS / 50);
    assert!(is_varied, "{tally:?}");
}

/// Returns the kind of the verdict.
fn compare(source: &str, verdict: &Verdict, context: &str) -> &'static str {
    let errors: Vec<String> = errors(source);
    // The shortest run among the errors that have these words.
    let shortest = |words: &str| {
        let found = errors.iter().filter(|it| it.contains(words));
        found.map(|it| it.lines().filter(is_step).count()).min()
    };
    let faults = [
        ("unexpected message", verdict.unexpected),
        ("deadlock: no part", verdict.deadlock),
        ("can happen", verdict.never),
    ];
    for (words, moves) in faults {
        assert_eq!(shortest(words), moves, "{words}, {context}\n{errors:#?}");
    }
    // A goal is of no interest beside a fault that stops the system.
    let is_stopped: bool = verdict.unexpected.or(verdict.deadlock).is_some();
    let stranded: Option<usize> = verdict.stranded.filter(|_| !is_stopped);
    assert_eq!(shortest("reach"), stranded, "{context}\n{errors:#?}");
    if let Some((words, _)) = faults.iter().find(|it| it.1.is_some()) {
        return words;
    } else if stranded.is_some() {
        return "out of reach";
    }
    assert!(errors.is_empty(), "{context}\n{errors:#?}");
    assert_eq!(count(source), verdict.configurations, "{context}");
    match verdict.configurations {
        ..20 => "proved and small",
        _ => "proved",
    }
}

fn is_step(line: &&str) -> bool {
    let number = line.trim_start().split_once(". ");
    number.is_some_and(|(number, _)| number.parse::<usize>().is_ok())
}

/// The value of `CONFIGURATIONS`.
fn count(source: &str) -> usize {
    let expansion = crate::pipeline::machine(source.parse().unwrap(), Host::Compiler).to_string();
    let (_, constant) = expansion.split_once("const CONFIGURATIONS").unwrap();
    let (_, value) = constant.split_once("= ").unwrap();
    value.split_once("usize").unwrap().0.parse().unwrap()
}
