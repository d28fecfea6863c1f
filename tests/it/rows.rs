//! Which row applies, and what happens where none does.

use crate::both::both;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Key {
    A,
    B,
    C,
    D,
}

const KEYS: [Key; 4] = [Key::A, Key::B, Key::C, Key::D];

both! {
    named_rows_win_then_wildcards_each_the_states_own_first: Key => &'static str;
    _ { _ => self / "any _", A | B => self / "any named" }
    First { _ => Second / "own _", A => self / "own named" }
    Second { C => First / "own named" }
    => {
        let outputs = |m: M| KEYS.map(|key| m.transition(key).1);
        assert_eq!(outputs(M::First), ["own named", "any named", "own _", "own _"]);
        assert_eq!(outputs(M::Second), ["any named", "any named", "own named", "any _"]);
        assert_eq!(M::Second.transition(Key::A).0, M::Second);
    }
}

both! {
    a_states_range_cuts_into_an_any_state_range: u32 => u8;
    _ { 10..=30 => self / 1 }
    First { 15..20 => Second / 2, _ => self / 0 }
    Second { ..=10 | 30.. => First / 3 }
    => {
        let outputs = |m: M| [9, 10, 11, 15, 19, 20, 30, 31].map(|n| m.transition(n).1);
        assert_eq!(outputs(M::First), [0, 1, 1, 2, 2, 1, 1, 0]);
        assert_eq!(outputs(M::Second), [3, 3, 1, 1, 1, 1, 3, 3]);
    }
}

both! {
    a_sink_is_for_good: #[fsm(missing = sink(Broken / 9))] Key => u8;
    _ { D => Idle / 0 }
    Idle { A => Busy / 1 }
    Busy { B => Idle / 2 }
    Broken {}
    => {
        let mut m = M::START;
        assert!(m.run([Key::A, Key::D, Key::C]).eq([1, 0, 9]));
        assert_eq!(KEYS.map(|key| m.transition(key)), [(M::Broken, 9); 4]);
    }
}

#[test]
fn machine_adds_the_sink() {
    minfsm::machine! {
        #[fsm(missing = sink(Broken / Alert))]
        mealy M {
            input Key;
            output enum Report { Fine, Alert }
            start Idle;
            Idle { A => self / Fine }
        }
    }
    assert_eq!(M::STATES, [M::Idle, M::Broken]);
    assert_eq!(M::Idle.transition(Key::A), (M::Idle, Report::Fine));
    assert_eq!(M::Idle.transition(Key::B), (M::Broken, Report::Alert));
}

both! {
    stay_fills_only_the_gaps: #[fsm(missing = stay(9))] Key => u8;
    Idle { A => Busy / 1 }
    Busy { B => Idle / 2 }
    => {
        let mut m = M::START;
        assert!(m.run([Key::B, Key::A, Key::A, Key::D]).eq([9, 1, 9, 9]));
        assert_eq!(m, M::Busy);
    }
}

both! {
    reject_hands_the_input_back: #[fsm(missing = reject)] Key => u8;
    Idle { A => Busy / 1 }
    Busy { B => Idle / 2 }
    => {
        let mut m = M::START;
        assert_eq!(m.step(Key::A), Ok(1));
        let rejected = m.step(Key::D).unwrap_err();
        assert_eq!((m, rejected.state, rejected.input), (M::Busy, "Busy", Key::D));
        assert_eq!(const { M::Busy.transition(Key::D) }, (M::Busy, Err(rejected)));
        m.feed(&[Key::C, Key::B, Key::B]);
        assert_eq!(m, M::Idle);
    }
}

both! {
    a_machine_may_reject_everything: #[fsm(missing = reject)] u8 => u8;
    Closed {}
    => {
        assert_eq!(M::START.transition(7).1.unwrap_err().input, 7);
    }
}
