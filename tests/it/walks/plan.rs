//! The plan of lanes is exact on any machine, with a fault at any place, and gives up where it cannot pay.

use fastrand::Rng;
use minfsm::__private::{Forecast, Job, LANES, Plan};

const FORECAST: Forecast = Forecast {
    least: 1200,
    components: &[],
};
/// An input that is a fault in every state.
const FAULT: u8 = 255;

/// Follows a plan. Gives the inputs that it dealt with, and how many of them no sweep had saved.
fn follow(step: &impl Fn(u16, u8) -> u16, inputs: &[u8]) -> (usize, usize) {
    let run = |from: u16, start: usize, len: usize| -> (u16, bool) {
        let part: &[u8] = &inputs[start..start + len];
        let to: u16 = part.iter().fold(from, |state, &input| step(state, input));
        (to, !part.contains(&FAULT))
    };
    let (mut plan, mut alone) = (Plan::new(&FORECAST, &[], inputs.len(), 0), 0);
    loop {
        match plan.job() {
            Job::Run { start, len, from } => {
                let (to, is_sound) = run(from, start, len);
                plan.ran(is_sound.then_some(to));
                alone += len;
            }
            Job::Sweep {
                start,
                span,
                len,
                from,
            } => {
                let lanes: [(u16, bool); LANES] =
                    std::array::from_fn(|lane| run(from[lane], start + lane * span, len));
                plan.swept(lanes.map(|it| it.0), lanes.map(|it| it.1));
            }
            Job::Done { count, state } => {
                assert_eq!(run(0, 0, count), (state, true), "of {}", inputs.len());
                return (count, alone);
            }
        }
    }
}

fn inputs(len: usize) -> Vec<u8> {
    let mut rng: Rng = Rng::with_seed(1);
    (0..len).map(|_| rng.u8(..4)).collect()
}

fn merging(states: u16) -> impl Fn(u16, u8) -> u16 {
    let mut rng: Rng = Rng::with_seed(states.into());
    let next: Vec<u16> = (0..4 * states).map(|_| rng.u16(..states)).collect();
    move |state, input| next[usize::from(4 * state + u16::from(input % 4))]
}

#[test]
fn a_plan_stops_just_before_a_fault_at_any_place() {
    for step in [merging(5), merging(200)] {
        let mut inputs: Vec<u8> = inputs(1600);
        for at in 0..inputs.len() {
            let sound: u8 = std::mem::replace(&mut inputs[at], FAULT);
            let (count, _) = follow(&step, &inputs);
            assert!(count <= at && at < count + 288, "{count} for {at}");
            inputs[at] = sound;
        }
    }
}

#[test]
fn lanes_do_nearly_all_the_work_if_runs_merge() {
    let (step, inputs) = (merging(20), inputs(1_100_000));
    for len in (1200..12_000).step_by(97).chain([inputs.len()]) {
        let (count, alone) = follow(&step, &inputs[..len]);
        assert!(
            len - count < 600 && alone < 200 + len / 20,
            "{count}, {alone} of {len}"
        );
    }
}

#[test]
fn a_plan_gives_up_early_if_runs_stay_apart() {
    let turn = |state: u16, input: u8| (state + u16::from(input)) % 1009;
    let (count, _) = follow(&turn, &inputs(100_000));
    assert!(count < 2 * FORECAST.least, "{count}");
}
