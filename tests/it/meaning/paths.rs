//! A path or a capitalized name means what rustc says, and never matches everything.

use super::batch::{Expect::*, check};

#[test]
fn the_last_segment_does_not_make_a_path_an_input() {
    let program = "
        #[derive(Clone, Copy)] enum Gate { Lift, Drop }
        #[derive(Clone, Copy)] enum Crane { Lift, Drop }
        type Barrier = Gate;
        $0";
    let declared = |path| {
        format!(
            "minfsm::machine! {{ mealy M {{ input enum Door {{ Lift, Drop }} output u8; start A;
            A {{ {path} => self / 1, _ => self / 0 }} }} }}"
        )
    };
    let derived = |path| {
        format!(
            "#[derive(minfsm::Mealy)] #[fsm(input = Gate, output = u8)]
         enum M {{ #[fsm(start)] #[on({path} => self / 1, _ => self / 0)] A }}"
        )
    };
    check(
        program,
        &[
            ([&declared("Door::Lift")], Builds),
            ([&declared("Crane::Lift")], Refused),
            ([&declared("Nowhere::Lift")], Refused),
            ([&derived("Barrier::Lift")], Builds),
            ([&derived("Crane::Lift")], Refused),
            ([&derived("Nowhere::Lift")], Refused),
            ([&derived("Lift | Crane::Lift")], Refused),
            ([&derived("Gate::Lift | Crane::Drop")], Refused),
        ],
    );
}

#[test]
fn a_path_in_a_claim_is_not_its_last_segment() {
    let program = "
        enum Crane { Lift, Done }
        minfsm::machine! { mealy M { input enum Gate { Lift, Drop } output enum Out { Done, Idle }
            start A;
            A { Lift => self / Idle, Drop => self / Done }
            never bad = .. [$0];
        } }";
    check(
        program,
        &[
            (["Gate::Lift / Out::Done"], Builds),
            (["Crane::Lift / Done"], Refused),
            (["Lift / Crane::Done"], Refused),
        ],
    );
}

#[test]
fn a_constant_of_another_type_is_not_the_variant_that_it_is_named_like() {
    let program = "
        #[derive(Clone, Copy, PartialEq, Eq)] enum Key { Fire, Jump }
        struct Pad;
        #[allow(non_upper_case_globals)] impl Pad { const Fire: Key = Key::$0; }
        minfsm::machine! { mealy M { input Key; output u8; start A;
            A { Fire => B / 1, _ => self / 0 }
            B { Pad::Fire => A / 2, _ => self / 0 }
        } }
        pub fn main() { assert_eq!(M::B.transition(Pad::Fire).1, 2); }";
    check(program, &[(["Fire"], Builds), (["Jump"], Refused)]);
}

#[test]
fn constants_with_one_last_segment_can_share_a_block() {
    let program = "
        #[derive(Clone, Copy, PartialEq, Eq)] struct Code(u8);
        struct Red; impl Red { const SERVE: Code = Code(1); }
        struct Blue; impl Blue { const SERVE: Code = Code(2); }
        mod red { pub(super) const SERVE: super::Code = super::Code(1); }
        mod blue { pub(super) const SERVE: super::Code = super::Code(2); }
        minfsm::machine! { mealy M { input Code; output u8; start A;
            A { $0::SERVE => self / 1, $1::SERVE => self / 2, _ => self / 0 }
        } }
        pub fn main() { assert!(M::START.run([0, 1, 2].map(Code)).eq([0, 1, 2])); }";
    check(
        program,
        &[
            (["Red", "Blue"], Builds),
            (["red", "blue"], Builds),
            (["red", "Blue"], Builds),
        ],
    );
}

#[test]
fn a_capitalized_name_out_of_scope_does_not_match_everything() {
    let program = "
        mod codes { pub const ACK: u8 = 6; pub const NAK: u8 = 21; }
        use codes::ACK;
        #[derive(Clone, Copy)] enum Ev { Byte(u8), Named { code: u8 } }
        minfsm::machine! { mealy M { input $0; output u8; start A;
            A { $1 => self / 1, _ => self / 0 }
        } }";
    check(
        program,
        &[
            (["u8", "ACK"], Builds),
            (["u8", "NAK"], Refused),
            (["u8", "Nak"], Refused),
            (["u8", "NAK if true"], Refused),
            (["Ev", "Byte(ACK)"], Builds),
            (["Ev", "Byte(NAK)"], Refused),
            (["Ev", "Named { code: ACK }"], Builds),
            (["Ev", "Named { code: NAK }"], Refused),
            (["(u8, bool)", "(ACK, true)"], Builds),
            (["(u8, bool)", "(NAK, true)"], Refused),
            (["Option<u8>", "Some(ACK)"], Builds),
            (["Option<u8>", "Some(NAK)"], Refused),
            (["[u8; 2]", "[ACK, _]"], Builds),
            (["[u8; 2]", "[NAK, _]"], Refused),
        ],
    );
}

#[test]
fn a_constant_is_not_all_of_the_variant_with_its_name() {
    let program = "
        #[derive(Clone, Copy, PartialEq)] enum Ev { Data(u8), Stop }
        struct Preset;
        #[allow(non_upper_case_globals)] impl Preset { const Data: Ev = Ev::Data(0); }
        minfsm::machine! { mealy M { input Ev; output u8; start A; $0 $1 } }
        pub fn main() {
            assert_eq!([0, 5].map(|n| M::A.transition(Ev::Data(n)).1), [1, 1]);
            assert_eq!([0, 5].map(|n| M::B.transition(Ev::Data(n)).1), [3, 4]);
        }";
    let variant = "A { Data(_) => B / 1, _ => self / 2 }";
    let constant = "B { Preset::Data => A / 3, _ => self / 4 }";
    check(
        program,
        &[([variant, constant], Builds), ([constant, variant], Builds)],
    );
}

#[test]
fn a_path_takes_its_arguments_from_the_input_type() {
    let program = "
        #[derive(PartialEq)] enum Ev<T = u8> { Go, Stop, Data(T) }
        impl Ev { const HALT: Ev = Ev::Stop; }
        type Alias = Ev<u16>;
        type Borrow = &'static Ev<u16>;
        minfsm::machine! { mealy M { input $0; output u8; start A;
            A { Ev::Go => self / 0, $1 => self / 1, _ => self / 2 }
        } }
        pub fn main() { assert_eq!(M::A.transition($2).1, 1); }";
    check(
        program,
        &[
            (["Ev", "Ev::Stop", "Ev::Stop"], Quiet),
            (["Alias", "Ev::Stop", "Ev::Stop"], Quiet),
            (["Borrow", "Ev::Stop", "&Ev::Stop"], Quiet),
            (["&Ev", "HALT", "&Ev::Stop"], Quiet),
        ],
    );
}
