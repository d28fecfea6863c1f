//! Systems whose answers are known. Each is compared with the naive search as well.

use fsm_core::system::{Fault, FaultKind, Outcome};

use super::classics::{alternating_bit, philosophers, pipeline, two_phase_commit};
use super::reference::checked;
use super::spec::{Machine, Spec};

fn check(spec: &Spec) -> Outcome {
    checked(spec, 100_000)
}

/// Each fault, with the length of its run.
fn faults(outcome: &Outcome) -> Vec<(FaultKind, usize)> {
    let brief = |fault: &Fault| (fault.kind.clone(), fault.run.steps.len());
    outcome.faults().iter().map(brief).collect()
}

#[test]
fn the_alternating_bit_survives_loss() {
    for capacity in 1..=4 {
        assert_eq!(faults(&check(&alternating_bit(capacity, false))), []);
    }
}

#[test]
fn the_alternating_bit_breaks_if_messages_overtake() {
    // With room for one message, none can overtake.
    assert_eq!(faults(&check(&alternating_bit(1, true))), []);
    // A copy of the first message comes after the second, and is taken for a third.
    let found: Vec<(FaultKind, usize)> = faults(&check(&alternating_bit(2, true)));
    assert_eq!(found[0], (FaultKind::Never { property: 0 }, 8));
}

#[test]
fn the_alternating_bit_needs_its_timeout() {
    let mut spec: Spec = alternating_bit(1, false);
    spec.parts[0].rows.retain(|row| row.input != "Timeout");
    assert_eq!(faults(&check(&spec))[0], (FaultKind::Deadlock, 1));
}

#[test]
fn philosophers_who_all_begin_on_the_left_deadlock() {
    for count in 2..=4 {
        let outcome: Outcome = check(&philosophers(count, false));
        // Each asks for a fork, is given it, and asks for the other.
        assert_eq!(faults(&outcome), [(FaultKind::Deadlock, 3 * count)]);
        assert_eq!(outcome.deadlocks(), 1);
        assert_eq!(
            outcome.faults()[0].run.states[..count],
            vec!["Holding"; count]
        );
    }
}

#[test]
fn one_contrary_philosopher_lets_all_eat() {
    for count in 2..=4 {
        let mut spec: Spec = philosophers(count, true);
        spec.goals = (0..count).map(|it| spec.when([(it, "Eating")])).collect();
        assert_eq!(faults(&check(&spec)), []);
    }
}

#[test]
fn a_part_that_ticks_hides_a_deadlock_from_all_but_always_reaches() {
    let mut spec: Spec = philosophers(3, false);
    spec.parts
        .push(Machine::parse("Tick Beat Tock; Tock Beat Tick"));
    assert_eq!(faults(&check(&spec)), []);
    spec.goals.push(spec.when([(0, "Eating")]));
    // All is lost once each has been given one fork.
    assert_eq!(
        faults(&check(&spec)),
        [(FaultKind::Stranded { property: 0 }, 6)]
    );
}

#[test]
fn two_phase_commit_ends_in_agreement() {
    for count in 1..=4 {
        assert_eq!(faults(&check(&two_phase_commit(count, false))), []);
    }
}

#[test]
fn two_phase_commit_blocks_if_the_coordinator_crashes() {
    for count in 1..=3 {
        // It begins and crashes. Each participant is asked and votes, and the vote is dropped.
        let outcome: Outcome = check(&two_phase_commit(count, true));
        assert_eq!(faults(&outcome), [(FaultKind::Deadlock, 2 + 3 * count)]);
        assert_eq!(outcome.deadlocks(), 1 << count);
    }
}

#[test]
fn a_pipeline_holds_every_mix_of_bits() {
    let mut spec: Spec = pipeline(&[1, 2, 4]);
    assert_eq!(check(&spec).configurations(), 3 * 7 * 31);
    spec.links.iter_mut().for_each(|it| it.is_unordered = true);
    assert_eq!(check(&spec).configurations(), 3 * 6 * 15);
    // Enough for the hash table to grow many times.
    let outcome: Outcome = pipeline(&[5, 5, 5]).system().check(usize::MAX);
    assert_eq!(outcome.configurations(), 63 * 63 * 63);
}
