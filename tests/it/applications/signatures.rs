//! The features with generics, lifetimes and unsized contexts, under lints that a crate may forbid.

#![forbid(unused, missing_debug_implementations, unreachable_code)]

use pollster::block_on;
use std::fmt::Write;
use std::time::Duration;

const SECOND: Duration = Duration::from_secs(1);

#[test]
fn a_generic_machine_with_a_dyn_context() {
    minfsm::machine! {
        #[fsm(on_transition = |t| ctx.write_str(t.to))]
        async mealy M<'a, T: Clone + Default> {
            input Option<&'a T>;
            output Option<T>;
            error &'static str;
            context ctx: dyn Write;
            start Empty;
            Empty { item => Full(item.ok_or("none")?) / None }
            Full(item: &'a T) { _ => Copied(async { item.clone() }.await) / None, after SECOND => Empty / Some(item.clone()) }
            Copied(copy: T) { => Kept(copy) }
            Kept(copy: T) { _ => Empty / Some(copy) }
        }
    }
    let mut log = String::new();
    let mut m = M::<u8>::Empty.timed(Duration::ZERO, &mut log);
    assert_eq!(block_on(m.step(None, SECOND, &mut log)), Err("none"));
    assert_eq!(block_on(m.step(Some(&7), SECOND, &mut log)), Ok(None));
    assert_eq!(block_on(m.poll(2 * SECOND, &mut log)), Some(Ok(Some(7))));
    assert_eq!(log, "FullEmpty");
}

#[test]
fn parameters_that_only_the_methods_have() {
    #[derive(Debug, PartialEq, minfsm::Mealy)]
    #[fsm(generics = <W: Write, I: Into<u8>>, input = I, output = u8, context = W, error = std::fmt::Error)]
    #[fsm(on_transition = |t| ctx.write_str(t.to))]
    enum M {
        #[fsm(start)]
        #[on(input => Counting(input.into()) / 0)]
        Idle,
        #[fsm(bind(n))]
        #[on(if n == 0 => Idle, _ => self / n, after SECOND => Counting(n - 1) / { ctx.write_char('.')?; n })]
        Counting(u8),
    }
    let mut log = String::new();
    let mut m = M::START.timed(Duration::ZERO, &mut log);
    assert_eq!(m.step(true, Duration::ZERO, &mut log), Ok(0));
    assert_eq!(m.poll(SECOND, &mut log), Some(Ok(1)));
    assert_eq!(log, "Counting.CountingIdle");
}

#[test]
fn an_error_may_borrow_from_the_input() {
    minfsm::machine! {
        moore M {
            input &str;
            output u8;
            error &str;
            start Idle;
            Idle / 0 { text => Read(text.parse().map_err(|_| text)?) }
            Read(n: u8) / *n { _ => self, after SECOND => Idle }
        }
    }
    let mut m = M::START;
    assert!(m.run(["x", "4"]).eq([Err("x"), Ok(4)]));
    assert_eq!(m.timed(Duration::ZERO).poll(SECOND), Some(Ok(0)));
}

#[test]
fn a_sink_has_no_shared_timeout_and_no_shared_move() {
    minfsm::machine! {
        #[fsm(missing = sink(Dead))]
        mealy M {
            input bool;
            context hot: bool;
            start Cool;
            _ { if *hot => Hot, after SECOND => Hot }
            Cool { true => self }
            Hot { true => self }
        }
    }
    let mut m = M::START.timed(Duration::ZERO, &mut false);
    assert_eq!(m.deadline(), Some(SECOND));
    m.step(false, Duration::ZERO, &mut true);
    assert_eq!((m.state(), m.deadline()), (&M::Dead, None));
}

#[test]
fn a_derive_merges_only_states_that_no_feature_tells_apart() {
    #[derive(Clone, Copy, Debug, PartialEq, minfsm::Mealy)]
    #[fsm(merge, input = u8, output = u8, error = ())]
    enum M {
        #[fsm(start)]
        #[on(n => match n { 0 => A / 0, 1 => B / 1, 2 => C / 2, 3 => D / 3, _ => E / 4 })]
        Start,
        #[on(n => if n > 0 { Start / 0 } else { self / n.checked_sub(1).ok_or(())? })]
        A,
        #[on(n => if n > 0 { Start / 0 } else { self / n.checked_sub(1).ok_or(())? })]
        B,
        #[on(n => if n > 1 { Start / 0 } else { self / n.checked_sub(1).ok_or(())? })]
        C,
        #[on(_ => self / 0, after SECOND => Start / 0)]
        D,
        #[on(_ => self / 0, after 2 * SECOND => Start / 0)]
        E,
    }
    let states = [0, 1, 2, 3, 4].map(|input| M::START.transition(input).0);
    assert_eq!(states, [M::A, M::A, M::C, M::D, M::E]);
    assert_eq!(M::B.transition(0), (M::B, Err(())));
}

#[test]
fn machines_that_fail_and_choose_alike_are_equivalent() {
    minfsm::machine! {
        mealy Spec { input u8; output u8; error (); start A; A { n => if n > 3 { A / 0 } else { self / n.checked_sub(1).ok_or(())? } } }
        #[fsm(on_transition = drop)]
        async mealy M {
            input u8; output u8; error (); start A;
            A { n => if n > 3 { B / 0 } else { self / n.checked_sub(1).ok_or(())? } }
            B { n => if n > 3 { A / 0 } else { self / n.checked_sub(1).ok_or(())? } }
            equivalent Spec;
        }
    }
    let (mut spec, mut m) = (Spec::START, M::START);
    assert!(
        spec.run([0, 4, 2])
            .eq([0, 4, 2].map(|n| block_on(m.step(n))))
    );
}

#[test]
fn a_value_that_is_waited_for_is_coerced() {
    type Shown = Box<dyn std::fmt::Display>;
    minfsm::machine! {
        async mealy M {
            input u8;
            output Shown;
            start Empty;
            Empty { n => Full(Box::new(async { n }.await)) / Box::new(async { '-' }.await) }
            Full(shown: Shown) { _ => Empty / shown }
        }
    }
    let mut m = M::START;
    assert_eq!([7, 0].map(|n| block_on(m.step(n)).to_string()), ["-", "7"]);
}
