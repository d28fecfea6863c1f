//! Systems that are too large, and those that only look so.

use fsm_core::system::{Fault, FaultKind, Outcome};

use super::classics::pipeline;
use super::reference::checked;
use super::spec::{Machine, Spec};

/// The refusal, and the channel that it names.
fn refusal(outcome: &Outcome) -> (String, Option<usize>) {
    let fault: &Fault = outcome.faults().last().unwrap();
    match fault.kind {
        FaultKind::TooLarge { channel } => (fault.to_string(), channel),
        _ => panic!("{fault}"),
    }
}

#[test]
fn the_limit_is_exact() {
    let system = pipeline(&[2, 2]).system();
    assert!(system.check(49).faults().is_empty());
    for limit in [0, 1, 48] {
        refusal(&system.check(limit));
    }
}

#[test]
fn the_channel_that_grows_is_named() {
    for is_unordered in [false, true] {
        for capacity in [1000, u32::MAX as usize, usize::MAX] {
            let mut spec: Spec = pipeline(&[1, capacity, 2]);
            spec.links[1].is_unordered = is_unordered;
            let outcome: Outcome = spec.system().check(10_000);
            let text = "too many configurations: the channel that grows most is `p1 -> p2`";
            assert_eq!(refusal(&outcome), (text.into(), Some(1)));
            assert!(outcome.configurations() < 10_010);
        }
    }
}

#[test]
fn without_a_channel_the_states_are_blamed() {
    let mut spec = Spec::default();
    spec.parts
        .resize(200, Machine::parse("Off Flip On; On Flip Off"));
    let text = "too many configurations: the parts' states multiply";
    assert_eq!(refusal(&spec.system().check(5000)), (text.into(), None));
}

#[test]
fn faults_before_the_limit_are_kept_but_no_goal_is_judged() {
    let mut spec: Spec = pipeline(&[usize::MAX]);
    spec.parts[1] = Machine::parse("Up Zero Up; Gone One Gone");
    spec.goals.push(spec.when([(1, "Gone")]));
    let outcome: Outcome = checked(&spec, 100);
    assert_eq!(outcome.faults().len(), 2);
    assert!(matches!(
        outcome.faults()[0].kind,
        FaultKind::Unexpected { .. }
    ));
}

#[test]
fn a_huge_capacity_that_is_not_used_costs_nothing() {
    for is_unordered in [false, true] {
        let mut spec: Spec = pipeline(&[usize::MAX; 5]);
        spec.parts[0] = Machine::parse("A Go B Zero; B Go C One; C Go D Zero");
        spec.links
            .iter_mut()
            .for_each(|it| it.is_unordered = is_unordered);
        spec.ends.push(spec.when([(0, "D")]));
        assert!(checked(&spec, 1000).faults().is_empty());
    }
}

#[test]
fn a_long_queue_and_a_long_run_need_no_stack() {
    let mut spec = Spec::default();
    spec.parts.push(Machine::parse("Up Go Up Ping"));
    spec.parts
        .push(Machine::parse("Deaf Ping Gone; Gone Ping Gone"));
    spec.parts[1].rows.remove(0);
    spec.link(0, 1, "Ping", 100_000);
    spec.links[0].is_deferred = true;
    spec.goals.push(spec.when([(1, "Gone")]));
    let outcome: Outcome = spec.system().check(usize::MAX);
    assert_eq!(outcome.configurations(), 100_001);
    let lengths = outcome.faults().iter().map(|it| it.run.steps.len());
    assert!(lengths.eq([100_000, 0]));
}

/// One message to each of `count` parts, any of which may be lost.
fn broadcast(count: usize) -> Spec {
    let mut spec = Spec::default();
    spec.parts.push(Machine::parse("Idle Go Done Ping"));
    spec.parts.resize(count + 1, Machine::parse("Up Ping Up"));
    (1..=count).for_each(|to| spec.link(0, to, "Ping", 1));
    spec.links.iter_mut().for_each(|it| it.is_lossy = true);
    spec.ends.push(spec.when([(0, "Done")]));
    spec
}

#[test]
fn a_broadcast_may_be_lost_on_any_of_its_channels() {
    let outcome: Outcome = checked(&broadcast(10), 2000);
    assert_eq!(
        (outcome.configurations(), outcome.faults().len()),
        (1025, 0)
    );
}

#[test]
#[ignore = "slow"]
fn a_broadcast_over_very_many_lossy_channels_is_refused() {
    for (count, limit) in [(16, 1000), (40, 1000), (300, usize::MAX)] {
        refusal(&broadcast(count).system().check(limit));
    }
}
