//! Minimization: beside regex-automata's and OpenFst's, and as machines grow.

use std::collections::HashMap;
use std::fmt::Display;

use fastrand::Rng;
use fsm_core::{Algorithm, Alphabet, Dfa, Mealy, OutputId, Regex, StateId};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::NFA;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

use super::openfst;
use crate::harness::{Entry, Result, race_with, timed};

const PATTERN: &str = "(a|b)*a(a|b){12}";
/// One state for each choice of the last 13 letters, and the dead state.
const MINIMAL_STATES: usize = (1 << 13) + 1;
const STATE_LIMIT: usize = 1 << 20;

const LARGEST: usize = 1_000_000;
const SIZES: [(&str, usize); 4] = [
    ("1,000 states", 1_000),
    ("10,000 states", 10_000),
    ("100,000 states", 100_000),
    ("1,000,000 states", LARGEST),
];

pub fn suite() -> Result {
    if openfst::serve_as_child() {
        return Ok(());
    }
    against_regex_automata()?;
    openfst::compare()?;
    scaling("random machines", random, |machine| {
        machine.minimize_with(Algorithm::Moore).0.state_count()
    })?;
    scaling("chains", chain, Mealy::state_count)
}

/// regex-automata reports a match one byte late and has an input for the end of the text, so its
/// DFA is larger than ours for the same pattern. The target is judged on a copy of its table.
fn against_regex_automata() -> Result {
    let nfa = NFA::new(PATTERN).map_err(text)?;
    let build = |minimize| {
        let config = dense::Config::new()
            .start_kind(StartKind::Anchored)
            .match_kind(MatchKind::All)
            .accelerate(false)
            .minimize(minimize);
        let built = dense::Builder::new().configure(config).build_from_nfa(&nfa);
        built.expect("the pattern has a DFA, and no size limit is set")
    };
    let copied = copy(&build(false));
    let title = format!(
        "minimize {PATTERN}, regex-automata's DFA of {} states",
        copied.state_count()
    );
    let [ours, theirs] = race_with(
        &title,
        (copied.state_count(), "state"),
        3,
        [
            Entry::new("fsm-core", || timed(|| copied.minimize().0.state_count())),
            // Its minimizer runs only as part of a build, so a build without it is subtracted.
            Entry::new("regex-automata", || {
                let (_, without) = timed(|| build(false));
                let (minimal, with) = timed(|| build(true));
                (copy(&minimal).state_count(), with.saturating_sub(without))
            }),
        ],
    )?;
    ours.compare(theirs, Some(100.0));

    let regex = Regex::new(PATTERN, STATE_LIMIT).map_err(text)?;
    let (own, _) = regex.nfa().determinize(STATE_LIMIT).map_err(text)?;
    let minimal = own.minimize().0.totalize().map_err(text)?;
    check_size(PATTERN, minimal.state_count(), MINIMAL_STATES)?;
    let title = format!(
        "minimize {PATTERN}, fsm-core's DFA of {} states",
        own.state_count()
    );
    let entry = Entry::new("fsm-core", || timed(|| own.minimize().0.state_count()));
    race_with(&title, (own.state_count(), "state"), 3, [entry])?;
    Ok(())
}

/// The reachable states, with an input for each byte class and one for the end of the text.
fn copy(dfa: &dense::DFA<Vec<u32>>) -> Dfa {
    let anchored = start::Config::new().anchored(Anchored::Yes);
    let first = dfa.start_state(&anchored).expect("it has anchored starts");
    let units: Vec<_> = dfa.byte_classes().representatives(..).collect();
    let (mut states, mut numbers) = (vec![first], HashMap::from([(first, 0)]));
    let mut rows = Vec::new();
    while let Some(&state) = states.get(rows.len()) {
        let targets = units.iter().map(|unit| match unit.as_u8() {
            Some(byte) => dfa.next_state(state, byte),
            None => dfa.next_eoi_state(state),
        });
        let number = |target| {
            *numbers.entry(target).or_insert_with(|| {
                states.push(target);
                states.len() - 1
            })
        };
        rows.push(targets.map(number).collect::<Vec<_>>());
    }
    Dfa::from_fn(
        states.len(),
        StateId::new(0),
        Alphabet::numbered(units.len()),
        |state| dfa.is_match_state(states[state.index()]),
        |state, input| Some(StateId::new(rows[state.index()][input.index()])),
    )
    .expect("every target was numbered")
}

/// Races machines of each size. `expected` gives the minimal size without Hopcroft's algorithm.
fn scaling(shape: &str, make: fn(usize) -> Mealy, expected: fn(&Mealy) -> usize) -> Result {
    let machines = SIZES.map(|(name, states)| (name, make(states)));
    for (name, machine) in &machines {
        check_size(
            &format!("{shape}, {name}"),
            machine.minimize().0.state_count(),
            expected(machine),
        )?;
    }
    let entries = machines.each_ref().map(|(name, machine)| {
        Entry::new(name, move || {
            // An untimed run first, or the small machines would pay for a cache that the largest emptied.
            timed(|| machine.minimize());
            let (_, time) = timed(|| machine.minimize());
            ((), time * (LARGEST / machine.state_count()) as u32)
        })
    });
    let scores = race_with(&format!("minimize {shape}"), (LARGEST, "state"), 7, entries)?;
    for pair in scores.windows(2) {
        pair[1].compare_tenfold(pair[0], 20.0);
    }
    Ok(())
}

/// Uniform targets and outputs. About four states in five are reachable.
fn random(states: usize) -> Mealy {
    let mut rng = Rng::with_seed(states as u64);
    binary(states, |_, _| (rng.usize(..states), rng.usize(..2)))
}

/// One input advances and the other stays. Only the last state's output differs, so each split
/// takes off one state: the worst case for refinement by rounds.
fn chain(states: usize) -> Mealy {
    let last = states - 1;
    binary(states, |state, input| {
        (last.min(state + input), usize::from(state == last))
    })
}

/// A machine of two inputs and two outputs.
fn binary(states: usize, mut cell: impl FnMut(usize, usize) -> (usize, usize)) -> Mealy {
    let bits = Alphabet::numbered(2);
    Mealy::from_fn(
        states,
        StateId::new(0),
        bits.clone(),
        bits,
        |state, input| {
            let (target, output) = cell(state.index(), input.index());
            Some((StateId::new(target), OutputId::new(output)))
        },
    )
    .expect("targets and outputs are in range")
}

fn check_size(what: &str, found: usize, expected: usize) -> Result {
    if found != expected {
        return Err(format!("{what}: {found} minimal states, not {expected}"));
    }
    Ok(())
}

fn text(error: impl Display) -> String {
    error.to_string()
}
