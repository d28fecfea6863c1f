//! Names that generated code might take for its own.

#![allow(
    dead_code,
    non_camel_case_types,
    non_snake_case,
    non_upper_case_globals
)]
#![allow(clippy::upper_case_acronyms)]

use crate::both::both;
use minfsm::Machine;

mod associated_types {
    matrix!(states Output Input, inputs Error State, group Item, field state, binding input, context ctx);
}

mod prelude_variants {
    matrix!(pub(crate) states None Ok, inputs Some Err, group Option, field output, binding next, context context);
}

mod constants {
    matrix!(states START STATES, inputs START STATES, group START, field __state, binding __input, context __ctx);
}

mod raw {
    matrix!(states r#type r#match, inputs r#fn r#Loop, group r#mod, field r#in, binding r#ref, context r#move);
}

mod beyond_ascii {
    matrix!(states Größe 状態, inputs Été 入力, group Ünion, field größe, binding 値, context 文脈);
}

mod by_case {
    matrix!(states Idle IDLE, inputs Go GO, group IDle, field idle, binding go, context gO);
}

mod crowded {
    struct Result;
    struct Option;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct Clone;
    struct Copy;
    struct Default;
    struct Iterator;
    struct IntoIterator;
    struct Sized;
    struct Step;
    struct Machine;
    struct Run;
    struct Rejected;
    struct usize;
    struct u64;
    struct u16;
    struct bool;
    struct str;
    struct State;
    struct Class;
    struct Output;
    struct Inputs;
    mod core {}
    mod std {}
    mod minfsm {}
    const state: () = ();
    const input: () = ();
    const inputs: () = ();
    const output: () = ();
    const next: () = ();
    const group: () = ();
    const context: () = ();
    const ctx: () = ();
    fn drop() {}

    #[allow(unused_macros)]
    macro_rules! matches {
        () => {};
    }
    #[allow(unused_macros)]
    macro_rules! unreachable {
        () => {};
    }
    #[allow(unused_macros)]
    macro_rules! panic {
        () => {};
    }

    matrix!(states A B, inputs X Y, group G, field held, binding bound, context ctx);
}

mod blanket_methods {
    /// By value, so that method calls prefer it to any that takes a reference.
    trait Greedy: Sized {
        fn clone(self) {}
        fn into_iter(self) {}
        fn transition(self) {}
        fn step_with(self) {}
        fn cast(self) {}
    }
    impl<T> Greedy for T {}

    matrix!(states A B, inputs X Y, group G, field held, binding bound, context ctx);
}

both! { states_named_like_methods: u8 => u8;
    step { _ => run / 1 }
    run { _ => feed / 2 }
    feed { _ => transition / 3 }
    transition { _ => canonical / 4 }
    canonical { _ => step / 5 }
    => {
        let mut m = M::START;
        assert_eq!(m.step(0), 1);
        m.feed(&[0]);
        assert_eq!(m.run([0]).collect::<Vec<_>>(), [3]);
        assert_eq!(m.transition(0), (M::canonical, 4));
    }
}

both! { guarded_states_named_like_methods: u8 => u8;
    step { n if n > 0 => transition / n, _ => self / 0 }
    #[fsm(entry = std::hint::spin_loop())] transition { _ => enter / 2 }
    enter { _ => step / 3 }
    => {
        let mut m = M::START;
        m.enter();
        assert_eq!(m.run([0, 7, 0]).collect::<Vec<_>>(), [0, 7, 2]);
        Machine::feed(&mut m, &[0]);
        assert_eq!(m, M::step);
    }
}

#[test]
fn a_state_named_like_a_constant_stays_a_variant() {
    minfsm::machine! {
        #[fsm(merge)]
        mealy M {
            input bool;
            output u8;
            start First;
            First { true => Second / 1, false => START / 1 }
            Second { _ => STATES / 2 }
            START { _ => STATES / 2 }
            STATES { _ => First / 3 }
        }
    }
    let states = [M::First, M::Second, M::START, M::STATES];
    assert_eq!(<M as Machine>::STATES, states);
    assert_eq!(<M as Machine>::START, M::First);
    assert_eq!(M::First.run([false; 3]).collect::<Vec<_>>(), [1, 2, 3]);
}

#[test]
fn variables_around_a_machine_are_left_alone() {
    let (state, input, ctx) = (1, 2, 3);
    minfsm::machine! {
        mealy M { input u8; output u8; context ctx: u8; start A; A { input => self / input + *ctx } }
    }
    assert_eq!(M::A.transition(input, &mut { ctx }).1 + state, 6);
}

#[test]
fn a_machine_and_its_symbols_may_be_named_like_the_librarys_items() {
    minfsm::machine! {
        #[fsm(missing = reject)]
        mealy Step { input enum Input { Input, Output } output enum Output { Output } start Step; Step { Input => self / Output } }
        #[fsm(missing = reject)]
        mealy Result { input Input; output Output; start Ok; Ok { Input if true => Err / Output } Err {} }
    }
    assert_eq!(Step::Step.step(Input::Input).ok(), Some(Output::Output));
    assert_eq!(Result::Ok.transition(Input::Input).0, Result::Err);
    assert!(Result::Ok.step(Input::Output).is_err());
}
