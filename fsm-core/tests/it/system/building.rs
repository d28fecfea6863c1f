//! The builder's errors, and parts that are made from other machines.

use fsm_core::system::{Channel, FaultKind, Outcome, Part, States, System, SystemBuilder};
use fsm_core::{Error, Mealy, Moore};

/// `a` sends one `Ping`, which `b` takes.
fn pair() -> SystemBuilder {
    let a = Part::new("Idle").transition("Idle", "Go", "Done", Some("Ping"));
    let b = Part::new("Up").transition("Up", "Ping", "Down", None);
    System::builder().part("a", &a).part("b", &b)
}

#[test]
fn a_name_that_means_nothing_is_an_error() {
    let error = |builder: SystemBuilder| builder.build().unwrap_err();
    let channel =
        |from, to, messages: &[&str]| error(pair().channel(Channel::new(from, to, messages)));
    assert_eq!(channel("c", "b", &["Ping"]), Error::UnknownPart("c".into()));
    assert_eq!(channel("a", "c", &["Ping"]), Error::UnknownPart("c".into()));
    assert_eq!(
        channel("b", "b", &["Ping"]),
        Error::UnknownOutput("Ping".into())
    );
    assert_eq!(
        channel("a", "a", &["Ping"]),
        Error::UnknownInput("Ping".into())
    );
    assert_eq!(
        channel("a", "b", &["Ping", "Ping"]),
        Error::DuplicateName("Ping".into())
    );
    assert_eq!(
        error(pair().part("a", &Part::new("S"))),
        Error::DuplicateName("a".into())
    );

    let never = |builder: SystemBuilder, states: States| builder.never("bad", states);
    for add in [SystemBuilder::end, SystemBuilder::always_reaches, never] {
        let known = || States::of("a", ["Idle"]);
        assert_eq!(
            error(add(pair(), known().and("c", ["Up"]))),
            Error::UnknownPart("c".into())
        );
        assert_eq!(
            error(add(pair(), known().and("b", ["Idle"]))),
            Error::UnknownState("Idle".into())
        );
    }
    assert_eq!(
        Part::new("S").with_sink("T").unwrap_err(),
        Error::UnknownState("T".into())
    );
}

#[test]
fn a_system_of_nothing_has_one_configuration() {
    let outcome: Outcome = System::builder().build().unwrap().check(1);
    assert_eq!((outcome.configurations(), outcome.faults().len()), (1, 0));
    assert!(!outcome.is_sent(0, 0) && !outcome.is_received(0, 0));
}

#[test]
fn a_channel_of_no_capacity_never_has_room() {
    let channel = Channel::new("a", "b", ["Ping"]).capacity(0);
    let check = |channel: Channel| pair().channel(channel).build().unwrap().check(10);
    let outcome: Outcome = check(channel.clone());
    assert_eq!((outcome.configurations(), outcome.deadlocks()), (1, 1));
    assert_eq!(outcome.faults()[0].run.full, Some(0));
    let outcome: Outcome = check(channel.lossy());
    assert!(outcome.is_sent(0, 0) && !outcome.is_received(0, 0));
}

/// Checks `receiver` against a part that sends it two `Ping`s.
fn pinged_twice(receiver: &Part) -> Outcome {
    let sender = Part::new("Two")
        .transition("Two", "Go", "One", Some("Ping"))
        .transition("One", "Go", "None", Some("Ping"));
    let builder = System::builder().part("a", &sender).part("b", receiver);
    let builder = builder.channel(Channel::new("a", "b", ["Ping"]));
    builder.build().unwrap().check(100)
}

#[test]
fn a_mealy_machine_refuses_what_enters_its_sink() {
    let machine = Mealy::builder("Up")
        .transition("Up", "Ping", "Down", "Pong")
        .transition("Down", "Ping", "Broken", "Oops");
    let part = Part::from(&machine.build().unwrap());
    let outcome: Outcome = pinged_twice(&part);
    assert_eq!((outcome.configurations(), outcome.faults().len()), (5, 0));

    let outcome: Outcome = pinged_twice(&part.clone().with_sink("Broken").unwrap());
    let [fault] = outcome.faults() else {
        panic!("{outcome:?}");
    };
    assert!(matches!(fault.kind, FaultKind::Unexpected { .. }));
    assert_eq!(fault.run.states, ["None", "Down"]);
    assert_eq!(fault.run.steps[1].output.as_deref(), Some("Pong"));

    // It can be added to by name, and the part that it was cloned from stays as it was.
    let longer: Part = part.clone().transition("Broken", "Mend", "Up", None);
    assert_eq!(pinged_twice(&longer).configurations(), 6);
    assert_eq!(pinged_twice(&part).configurations(), 5);
}

#[test]
fn a_transition_beside_one_into_the_sink_may_be_taken_or_refused() {
    let part = Part::new("Up")
        .transition("Up", "Ping", "Up", None)
        .transition("Up", "Ping", "Broken", None);
    let outcome: Outcome = pinged_twice(&part.with_sink("Broken").unwrap());
    assert!(matches!(
        outcome.faults()[0].kind,
        FaultKind::Unexpected { .. }
    ));
    assert_eq!(outcome.configurations(), 5);
}

#[test]
fn a_moore_machine_sends_the_output_of_the_state_that_it_enters() {
    let machine = Moore::builder("Off")
        .state_output("Off", "Dark")
        .state_output("On", "Ping")
        .transition("Off", "Press", "On");
    let lamp = Part::from(&machine.build().unwrap());
    let eye = Part::new("Up")
        .transition("Up", "Ping", "Down", None)
        .refusing("Up", "Dark");
    let builder = System::builder().part("lamp", &lamp).part("eye", &eye);
    let builder = builder.channel(Channel::new("lamp", "eye", ["Dark", "Ping"]));
    let outcome: Outcome = builder.build().unwrap().check(100);
    assert_eq!((outcome.configurations(), outcome.faults().len()), (3, 0));
    assert!(!outcome.is_sent(0, 0) && outcome.is_received(0, 1));
}
