//! Which states merge or are trimmed, and what becomes of their names.

use crate::both::both;

both! {
    merge_steps_the_minimal_machine: #[fsm(merge)] bool => u8;
    Root { false => Left / 0, true => Right / 0 }
    Left { _ => Root / 1 }
    Right { false => Root / 1, true => Root / 1 }
    => {
        assert_eq!(M::STATES, [M::Root, M::Left]);
        assert_eq!(M::Root.transition(true), (M::Left, 0));
        assert_eq!(M::Right.transition(true), (M::Root, 1));
        assert_eq!(M::Right == M::Left, !DERIVED);
    }
}

both! {
    without_merge_a_derive_lands_as_written: #[allow(deprecated)] bool => u8;
    Root { false => Left / 0, true => Right / 0 }
    Left { _ => Root / 1 }
    Right { _ => Root / 1 }
    => {
        let landed = format!("{:?}", M::Root.transition(true).0);
        let expected = if DERIVED { ("Right", 3) } else { ("Left", 2) };
        assert_eq!((&*landed, M::STATES.len()), expected);
    }
}

#[test]
fn canonical_is_the_first_declared_of_a_class() {
    #[derive(Debug, PartialEq, minfsm::Mealy)]
    #[fsm(input = (), output = u8)]
    #[allow(deprecated)]
    enum M {
        #[on(_ => Second / 1)]
        First,
        #[fsm(start)]
        #[on(_ => First / 1)]
        Second,
    }
    assert_eq!(M::START, M::Second);
    assert_eq!(const { M::Second.canonical() }, M::First);
    assert_eq!(M::First.canonical(), M::First);
}

both! {
    the_start_state_may_be_matched_by_a_merged_name: #[fsm(merge)] () => u8;
    First { _ => Second / 1 }
    Second { _ => First / 1 }
    => {
        assert_eq!(M::STATES, [M::START]);
        assert_eq!(matches!(M::START, M::Second), !DERIVED);
    }
}

both! {
    keep_on_a_state_holds_it_apart_and_untrimmed: bool => u8;
    Root { false => Left / 0, true => Right / 0 }
    Left { _ => Root / 1 }
    #[fsm(keep)] Right { _ => Root / 1 }
    #[fsm(keep)] Restored { _ => Resumed / 2 }
    Resumed { _ => Root / 3 }
    => {
        assert_eq!(M::Root.transition(true), (M::Right, 0));
        assert_ne!(M::Left, M::Right);
        let mut m = M::Restored;
        assert!(m.run([true; 3]).eq([2, 3, 0]));
    }
}

both! {
    keep_on_the_machine_holds_every_state: #[fsm(keep)] () => u8;
    A { _ => B / 0 }
    B { _ => A / 0 }
    C { _ => A / 0 }
    => {
        assert_eq!(M::STATES, [M::A, M::B, M::C]);
        assert_eq!(M::A.transition(()), (M::B, 0));
    }
}

both! {
    allow_trims_quietly: () => u8;
    A { _ => self / 0 }
    #[fsm(allow(unreachable))] Lost { _ => A / 1 }
    => {
        assert_eq!(M::STATES, [M::A]);
    }
}

#[test]
fn a_derive_still_steps_from_an_unreachable_variant() {
    #[derive(Debug, PartialEq, minfsm::Mealy)]
    #[fsm(input = (), output = u8, allow(unreachable))]
    enum M {
        #[on(_ => Home / 1)]
        Lost,
        #[fsm(start)]
        #[on(_ => self / 0)]
        Home,
    }
    assert_eq!(M::STATES, [M::Home]);
    assert_eq!(M::Lost.transition(()), (M::Home, 1));
}

both! {
    states_never_merge_without_an_output: ();
    A { _ => B }
    B { _ => A }
    => {
        assert_eq!(M::STATES, [M::A, M::B]);
    }
}

both! {
    states_with_no_rows_never_merge: #[fsm(merge, missing = stay(0))] bool => u8;
    Open { true => Delivered / 1, false => Cancelled / 1 }
    Delivered {}
    Cancelled {}
    => {
        assert_eq!(M::STATES, [M::Open, M::Delivered, M::Cancelled]);
    }
}

both! {
    a_rejection_tells_states_apart: #[fsm(merge, missing = reject)] bool => u8;
    Any { _ => Picky / 0 }
    Picky { true => Any / 0 }
    => {
        assert_eq!(M::STATES, [M::Any, M::Picky]);
    }
}
