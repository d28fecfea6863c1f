//! Each proof against a search of all runs.

use super::error;
use super::machine::{INPUTS, Kind, Machine, Step};
use super::pattern::Pattern;
use fastrand::Rng;

const SEEDS: u64 = 250;
/// Runs up to this long are searched. No machine has more than five states.
const DEPTH: usize = 5;

#[test]
fn never_agrees_with_a_naive_matcher() {
    both_verdicts_occur(|rng| {
        let (machine, pattern) = (Machine::random(rng, true), Pattern::random(rng, 3));
        let proof = format!("never p = {};", pattern.source(&machine, 0));
        let source = machine.source("M", rng.bool(), &proof);
        check_run(&machine, &source, |run| pattern.matches(run))
    });
}

#[test]
fn always_reaches_agrees_with_a_naive_search() {
    both_verdicts_occur(|rng| {
        let machine = Machine::random(rng, true);
        let goal = rng.usize(..machine.len());
        let source = machine.source("M", false, &format!("always_reaches S{goal};"));
        let is_stuck: Vec<bool> = (0..=machine.len())
            .map(|from| shortest(&machine, from, |run| end(from, run) == goal).is_none())
            .collect();
        check_run(&machine, &source, |run| is_stuck[end(0, run)])
    });
}

#[test]
fn equivalent_agrees_with_trying_every_input() {
    both_verdicts_occur(|rng| {
        let theirs = Machine::random(rng, false);
        let ours = theirs.mutant(rng);
        let source = theirs.source("N", false, "") + &ours.source("M", true, "equivalent N;");
        let differs = |word: &[usize]| answers(&ours, word) != answers(&theirs, word);
        let first = (1..=DEPTH as u32).find(|&len| {
            let word = |n: usize| {
                (0..len)
                    .map(|i| n / INPUTS.pow(i) % INPUTS)
                    .collect::<Vec<_>>()
            };
            (0..INPUTS.pow(len)).any(|n| differs(&word(n)))
        });
        let Some(message) = error(&source) else {
            assert_eq!(first, None, "{source}");
            return true;
        };
        let lines: Vec<&str> = message.lines().collect();
        let (_, word) = lines[1].split_once("apart: ").expect(&message);
        let word: Vec<usize> = word.split(", ").map(|text| ours.read_input(text)).collect();
        assert!(differs(&word), "{source}{message}");
        assert_eq!(
            word.len().min(DEPTH + 1),
            first.map_or(DEPTH + 1, |len| len as usize),
            "{source}"
        );
        for (machine, name, line) in [(&ours, "M", lines[2]), (&theirs, "N", lines[3])] {
            let answer = match (machine.kind, answers(machine, &word).get(word.len() - 1)) {
                (Kind::Dfa, Some(1)) => "accepts".to_owned(),
                (Kind::Dfa, _) => "does not accept".to_owned(),
                (_, Some(&output)) => format!("gives `{}`", machine.output(output)),
                (_, None) => "has no transition".to_owned(),
            };
            assert_eq!(line, format!("`{name}` {answer}"), "{source}");
        }
        false
    });
}

/// `case` returns whether its proof held.
fn both_verdicts_occur(case: impl Fn(&mut Rng) -> bool) {
    let held = (0..SEEDS)
        .filter(|&seed| case(&mut Rng::with_seed(seed)))
        .count() as u64;
    assert!((SEEDS / 10..SEEDS * 9 / 10).contains(&held), "{held}");
}

/// The macro must report a real and shortest run that `is_bad`, if there is one.
fn check_run(machine: &Machine, source: &str, is_bad: impl Fn(&[Step]) -> bool) -> bool {
    let first = shortest(machine, 0, &is_bad);
    let Some(message) = error(source) else {
        assert_eq!(first, None, "{source}");
        return true;
    };
    let mut run = Vec::new();
    for (_, line) in message
        .lines()
        .filter_map(|line| line.strip_prefix("  ")?.split_once(". "))
    {
        let from = end(0, &run);
        let line = line.strip_prefix(&format!("S{from}: ")).expect(&message);
        let (input, rest) = line.split_once(" => ").unwrap();
        let is_shown = |step: &Step| {
            step.input == machine.read_input(input)
                && rest == format!("S{} / {}", step.to, machine.output(step.output))
        };
        let step = machine.steps(from).into_iter().find(is_shown);
        run.push(step.unwrap_or_else(|| panic!("{source}{message}")));
    }
    assert!(is_bad(&run), "{source}{message}");
    assert_eq!(
        run.len().min(DEPTH + 1),
        first.unwrap_or(DEPTH + 1),
        "{source}{message}"
    );
    false
}

/// The length of the shortest run from a state that `is_wanted`, up to `DEPTH`.
fn shortest(machine: &Machine, from: usize, is_wanted: impl Fn(&[Step]) -> bool) -> Option<usize> {
    let steps: Vec<Vec<Step>> = (0..=machine.len())
        .map(|state| machine.steps(state))
        .collect();
    let mut runs = vec![Vec::new()];
    (0..=DEPTH).find(|&len| {
        if len > 0 {
            let longer = runs.iter().flat_map(|run: &Vec<Step>| {
                steps[end(from, run)]
                    .iter()
                    .map(move |step| [&run[..], &[*step]].concat())
            });
            runs = longer.collect();
        }
        runs.iter().any(|run| is_wanted(run))
    })
}

fn end(from: usize, run: &[Step]) -> usize {
    run.last().map_or(from, |step| step.to)
}

/// The outputs up to the first rejected input.
fn answers(machine: &Machine, word: &[usize]) -> Vec<usize> {
    let answer = |state: &mut usize, &input: &usize| {
        let step = machine
            .steps(*state)
            .into_iter()
            .find(|step| step.input == input)?;
        *state = step.to;
        Some(step.output)
    };
    word.iter().scan(0, answer).collect()
}
