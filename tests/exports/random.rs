//! Seeded machines, total or partial, whose names are put together from pieces.

use fastrand::Rng;
use minfsm::analysis::{Alphabet, Dfa, InputId, Mealy, Moore, Nfa, OutputId, StateId};

use crate::case::Case;

/// Pieces of names, between `~`.
pub(crate) const ORDINARY: &str = "a~Go~SYN~_~s~1~20";
pub(crate) const AWKWARD: &str = "a~n~N~0~0~7~7~²~٣~/~|~\"~\\~\n~\r~\t~\0~\x7F~\u{85}~ ~\u{A0}~\u{2028}~{~}~<~>~[~]~,~:~<br/>~&~;~#~&amp;~&#47;~ε~λ~é~😀~__start0~__start1~ ->~->~-~node~label~label=~doublecircle~//~/*";

/// One machine of each kind.
pub(crate) fn cases(seed: u64, pieces: &str) -> [Case; 4] {
    let rng = &mut Rng::with_seed(seed);
    let (n, k) = (rng.usize(1..6), rng.usize(..5));
    // A few pieces at a time make names that resemble each other.
    let pieces = rng.choose_multiple(pieces.split('~'), 5);
    let [states, inputs, outputs] = [n, k, 3].map(|len| alphabet(rng, &pieces, len));
    let start = StateId::new(rng.usize(..n));
    let total = rng.bool();
    let cells: Vec<_> = (0..n * k)
        .map(|_| (total || rng.bool()).then(|| StateId::new(rng.usize(..n))))
        .collect();
    let next = |state: StateId, input: InputId| cells[state.index() * k + input.index()];

    let step = |state, input| Some((next(state, input)?, OutputId::new(rng.usize(..3))));
    let mealy = Mealy::from_fn(n, start, inputs.clone(), outputs.clone(), step).unwrap();
    let output = |_| OutputId::new(rng.usize(..3));
    let moore = Moore::from_fn(n, start, inputs.clone(), outputs, output, next).unwrap();
    let dfa = Dfa::from_fn(n, start, inputs.clone(), |_| rng.bool(), next).unwrap();
    let nfa = nfa(rng, n, inputs);
    [
        Case::mealy(&mealy.with_state_names(states.clone()).unwrap()),
        Case::moore(&moore.with_state_names(states.clone()).unwrap()),
        Case::dfa(&dfa.with_state_names(states.clone()).unwrap()),
        Case::nfa(&nfa.with_state_names(states).unwrap()),
    ]
}

fn alphabet(rng: &mut Rng, pieces: &[&str], len: usize) -> Alphabet {
    let mut names = Vec::new();
    while names.len() < len {
        let name: String = (0..rng.usize(..4))
            .map(|_| pieces[rng.usize(..pieces.len())])
            .collect();
        if !names.contains(&name) {
            names.push(name);
        }
    }
    Alphabet::new(names).unwrap()
}

fn nfa(rng: &mut Rng, n: usize, inputs: Alphabet) -> Nfa {
    let k = inputs.len();
    let mut nfa = Nfa::new(n, inputs).unwrap();
    let [first, second, end] = [(); 3].map(|()| StateId::new(rng.usize(..n)));
    nfa.add_start(first).unwrap();
    nfa.add_start(second).unwrap();
    nfa.add_accepting(end).unwrap();
    for _ in 0..rng.usize(..8) {
        let [from, to] = [(); 2].map(|()| StateId::new(rng.usize(..n)));
        let input = Some(rng.usize(..=k)).filter(|&input| input < k);
        nfa.add_transition(from, input.map(InputId::new), to)
            .unwrap();
    }
    nfa
}
