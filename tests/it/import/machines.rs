//! Imported machines of each kind, run.

use minfsm::machine;

#[test]
fn a_mealy_machine_is_merged_and_trimmed() {
    machine! { mealy Door = dot("tests/models/door.dot"); }
    use {DoorInput::*, DoorOutput::*};
    assert_eq!(Door::STATES, [Door::Shut, Door::Open]);
    let mut door = Door::START;
    let outputs: Vec<_> = door.run([Push, Pull, Pull, Push]).collect();
    assert_eq!(
        (outputs, door),
        (vec![Minus, Creak, Minus, Bang], Door::Shut)
    );
}

#[test]
fn symbols_keep_their_labels() {
    machine! { mealy Door = dot("tests/models/door.dot"); }
    assert_eq!("push+".parse(), Ok(DoorInput::Push));
    assert_eq!(format!("{:>5}", DoorOutput::Bang), " BANG");
    let error = "Push".parse::<DoorInput>().unwrap_err();
    assert_eq!(error.to_string(), "not a label of `DoorInput`");
}

#[test]
fn the_start_can_be_chosen() {
    machine! { mealy Door = dot("tests/models/door.dot", start = "open"); }
    assert_eq!(Door::START, Door::Open);
    assert_eq!(Door::START.transition(DoorInput::Push).1, DoorOutput::Bang);
}

#[test]
fn each_policy_fills_the_gaps() {
    machine! {
        #[fsm(missing = reject)]
        mealy Rejects = dot("tests/models/partial.dot");
        #[fsm(missing = stay(O20))]
        mealy Stays = dot("tests/models/partial.dot");
        #[fsm(missing = stay(OK))]
        mealy ByLabel = dot("tests/models/partial.dot");
        #[fsm(missing = sink(Broken / Alarm))]
        mealy Sinks = dot("tests/models/partial.dot");
    }
    let mut rejects = Rejects::START;
    assert!(rejects.step(RejectsInput::B).is_err());
    assert_eq!(rejects.step(RejectsInput::A), Ok(RejectsOutput::O1));
    assert_eq!(
        Stays::S1.transition(StaysInput::A),
        (Stays::S1, StaysOutput::O20)
    );
    assert_eq!(ByLabel::S1.transition(ByLabelInput::A).1, ByLabelOutput::Ok);
    for (state, input) in [(Sinks::S0, SinksInput::B), (Sinks::Broken, SinksInput::A)] {
        assert_eq!(state.transition(input), (Sinks::Broken, SinksOutput::Alarm));
    }
    assert_eq!("Alarm".parse(), Ok(SinksOutput::Alarm));
}

#[test]
fn a_moore_machine_under_each_policy() {
    machine! {
        #[fsm(missing = stay)]
        moore Lamp = dot("tests/models/lamp.dot");
        #[fsm(missing = sink(Blown / Smoke))]
        moore Frail = dot("tests/models/lamp.dot");
        #[fsm(missing = reject)]
        moore Strict = dot("tests/models/lamp.dot") { equivalent dot("tests/models/lamp.dot"); }
    }
    let mut lamp = Lamp::START;
    assert_eq!(lamp.output(), LampOutput::Dark);
    assert_eq!(lamp.step(LampInput::Wait), LampOutput::Dark);
    assert_eq!(lamp.step(LampInput::Press).to_string(), "60 W");
    assert_eq!(
        Frail::START.transition(FrailInput::Wait),
        (Frail::Blown, FrailOutput::Smoke)
    );
    assert!(Strict::START.transition(StrictInput::Wait).1.is_err());
}

#[test]
fn acceptors_accept_their_languages() {
    machine! {
        #[fsm(missing = sink(Dead))]
        dfa Even = dot("tests/models/even.dot");
        nfa EndsAb = dot("tests/models/ends_ab.dot");
    }
    assert_eq!((Even::STATES.len(), EndsAb::STATES.len()), (3, 3));
    for number in 1..128_u32 {
        let text = &format!("{number:b}")[1..];
        let word: Vec<EvenInput> = text.matches(['0', '1']).flat_map(str::parse).collect();
        assert_eq!(
            Even::accepts(&word),
            text.split('1').all(|zeros| zeros.len() % 2 == 0)
        );
        let letter = |bit| {
            if bit == '0' {
                EndsAbInput::A
            } else {
                EndsAbInput::B
            }
        };
        let word: Vec<_> = text.chars().map(letter).collect();
        assert_eq!(EndsAb::accepts(&word), text.ends_with("01"));
    }
}

#[test]
fn derives_reach_the_symbols() {
    machine! {
        #[derive(serde::Serialize, PartialOrd)]
        #[cfg_attr(test, derive(serde::Deserialize))]
        mealy Door = dot("tests/models/door.dot");
    }
    let step = (Door::Open, DoorInput::Push, DoorOutput::Bang);
    let json = serde_json::to_string(&step).unwrap();
    assert_eq!(json, r#"["Open","Push","Bang"]"#);
    assert_eq!(serde_json::from_str(&json).ok(), Some(step));
    assert_eq!(serde_json::from_str(r#""Ajar""#).ok(), Some(Door::Shut));
    assert!(DoorInput::Pull < DoorInput::Push);
}

/// That these compile is the proof. `errors` has the machines that differ.
#[test]
fn written_machines_are_proved_equivalent_to_files() {
    #[derive(Clone, Copy)]
    enum Hand {
        Push,
        Pull,
    }
    machine! {
        mealy Declared {
            input enum Move { Push, Pull }
            output enum Sound { Minus, Bang, Creak }
            start Shut;
            Shut { Pull => Open / Creak, Push => self / Minus }
            Open { Pull => self / Minus, Push => Shut / Bang }
            equivalent dot("tests/models/door.dot");
        }
        mealy Existing {
            input Hand;
            output &'static str;
            start Open;
            Shut { Pull => Open / "creak", _ => self / "-" }
            Open { Pull => self / "-", _ => Shut / "BANG" }
            equivalent dot("tests/models/door.dot", start = "open");
        }
        #[fsm(missing = reject)]
        mealy Numbers {
            input u8;
            output u32;
            start Low;
            Low { 0 => self / 0, 1 => High / 10 }
            High { 0 => Low / 7, 1 => self / 0 }
            equivalent dot("tests/models/counter.dot");
        }
        #[fsm(missing = sink(Dead))]
        dfa Digits {
            input char;
            start Even;
            accept Even;
            Even { '0' => Odd, '1' => self }
            Odd { '0' => Even }
            equivalent dot("tests/models/even.dot");
        }
        dfa Bytes = regex("(00|1)*") { equivalent dot("tests/models/even.dot"); }
        dfa Letters = regex("[ab]*ab") { equivalent dot("tests/models/ends_ab.dot"); }
        mealy Imported = dot("tests/models/door.dot") {
            equivalent Declared;
            never bangs_first = ["push+" / "BANG"];
        }
    }
    assert_eq!(Declared::START.transition(Move::Pull).1, Sound::Creak);
    let mut existing = Existing::START;
    assert_eq!(
        [Hand::Push, Hand::Pull].map(|hand| existing.step(hand)),
        ["BANG", "creak"]
    );
}
