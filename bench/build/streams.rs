//! Seeded streams of input numbers.

use fastrand::Rng;

use crate::mealy::Mealy;

/// Too many for a branch predictor to learn, and few enough to time between interruptions.
pub const EVENTS: usize = 1 << 17;
const PERIOD: usize = 16;

/// Uniform draws from `0..inputs`, and a short cycle of them.
pub fn draws(inputs: usize) -> [Vec<u8>; 2] {
    let mut rng = Rng::with_seed(1);
    let random: Vec<u8> = (0..EVENTS).map(|_| rng.u8(..inputs as u8)).collect();
    let cycle = random[..PERIOD].repeat(EVENTS / PERIOD);
    [random, cycle]
}

/// Walks by `open` transitions that keep out of dead ends, where a learned model would otherwise
/// spend the whole stream. The last input takes a transition that is not open, if there is one.
pub fn walks(machine: &Mealy, open: impl Fn(usize, usize) -> bool) -> [Vec<u8>; 2] {
    let (lively, inputs) = (machine.lively(&open), machine.inputs());
    let choices = |state: usize| {
        let leads_on = |&i: &usize| open(state, i) && lively[machine.rows[state][i].target];
        (0..inputs).filter(leads_on).collect()
    };
    let choices: Vec<Vec<usize>> = (0..machine.states()).map(choices).collect();
    // 240 divides evenly among most numbers of choices.
    draws(240).map(|mut stream| {
        let mut state = 0;
        for draw in &mut stream {
            let input = choices[state][usize::from(*draw) % choices[state].len()];
            (*draw, state) = (input as u8, machine.rows[state][input].target);
        }
        stream.extend((0..inputs).find(|&i| !open(state, i)).map(|i| i as u8));
        stream
    })
}
