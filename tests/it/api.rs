//! The constants, methods and traits of a machine.

use crate::both::both;
use minfsm::{Machine, Step};
use static_assertions::{assert_eq_size, assert_impl_all, assert_not_impl_any, assert_type_eq_all};
use std::cell::Cell;
use std::fmt::Debug;
use std::hash::Hash;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Event {
    Coin,
    Push,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Action {
    Unlock,
    Lock,
    Refund,
    Alarm,
}

use Action::{Alarm, Lock, Refund, Unlock};
use Event::{Coin, Push};

macro_rules! turnstile {
    ($($name:ident($machine:ident) $check:block)*) => {$(
        both! {
            $name: Event => Action;
            Locked { Coin => Unlocked / Unlock, Push => Locked / Alarm }
            Unlocked { Coin => Unlocked / Refund, Push => Locked / Lock }
            => {
                let mut $machine = M::START;
                $check
            }
        }
    )*};
}

fn through_the_traits<M>(machine: &mut M, unlocked: M)
where
    M: Machine<Input = Event, Output = Action> + Copy + Debug + PartialEq,
{
    assert_eq!(M::STATES, [M::START, unlocked]);
    assert_eq!(M::START.transition(Coin), (unlocked, Unlock));
    assert_eq!(machine.step(Coin), Unlock);
    assert_eq!(machine.step_with(Coin, &mut ()), Refund);
    assert!(machine.run([Push, Push]).eq([Lock, Alarm]));
    machine.feed(&[Push, Coin]);
    assert_eq!(*machine, unlocked);
}

turnstile! {
    step_moves_and_transition_does_not(m) {
        assert_eq!(M::STATES, [M::Locked, M::Unlocked]);
        assert_eq!(m.transition(Coin), (M::Unlocked, Unlock));
        assert_eq!(m, M::Locked);
        assert_eq!(m.step(Coin), Unlock);
        assert_eq!(m, M::Unlocked);
    }

    run_is_lazy(m) {
        let taken = Cell::new(0);
        let endless = [Coin, Push].into_iter().cycle().inspect(|_| taken.set(taken.get() + 1));
        let outputs = m.run(endless);
        assert_eq!(taken.get(), 0);
        assert!(outputs.take(3).eq([Unlock, Lock, Unlock]));
        assert_eq!((m, taken.get()), (M::Unlocked, 3));
    }

    run_steps_over_the_outputs_that_are_skipped(m) {
        assert_eq!(m.run([Coin, Push]).len(), 2);
        assert_eq!(m, M::Locked);
        assert_eq!(m.run([Coin, Coin, Push]).nth(1), Some(Refund));
        assert_eq!(m.run([Coin, Push]).last(), Some(Lock));
        assert_eq!(m.run([Push, Coin]).count(), 2);
        assert_eq!(m, M::Unlocked);
    }

    feed_goes_on_from_the_current_state(m) {
        m.feed(&[Push, Coin]);
        assert_eq!(m, M::Unlocked);
        m.feed(&[]);
        assert_eq!(m, M::Unlocked);
        m.feed(&[Coin, Push]);
        assert_eq!(m, M::Locked);
    }

    generic_code_drives_a_machine(m) {
        through_the_traits(&mut m, M::Unlocked);
    }

    transition_runs_in_a_constant(m) {
        const PAID: (M, Action) = M::START.transition(Coin);
        let output = m.step(Coin);
        assert_eq!(PAID, (m, output));
    }
}

minfsm::machine! {
    mealy Sender {
        input enum Request { Send, Wait }
        output enum Wire { Frame, Quiet }
        start Ready;
        Ready { Send => Busy / Frame, Wait => self / Quiet }
        Busy { _ => Ready / Quiet }
    }

    mealy Receiver {
        input Wire;
        output bool;
        start Even;
        Even { Frame => Odd / true, Quiet => self / false }
        Odd { Frame => Even / false, Quiet => self / true }
    }
}

assert_eq_size!(Sender, Option<Sender>, Request, Wire, u8);
assert_impl_all!(Sender: Copy, Debug, Eq, Hash, Send, Sync, Unpin, Machine);
assert_impl_all!(Request: Copy, Debug, Eq, Hash, Send, Sync);
assert_impl_all!(Wire: Copy, Debug, Eq, Hash, Send, Sync);
assert_impl_all!(minfsm::Rejected<Wire>: Copy, Send, Sync, std::error::Error);
assert_type_eq_all!(<Sender as Machine>::Input, Request);
assert_type_eq_all!(<Sender as Step<Request>>::Output, Wire);

#[test]
fn one_call_holds_machines_that_share_a_type() {
    let (mut sender, mut receiver) = (Sender::START, Receiver::START);
    let outputs = receiver.run(sender.run([Request::Send; 3]));
    assert!(outputs.eq([true, true, false]));
}

#[derive(minfsm::Mealy)]
#[fsm(input = bool, output = u8)]
#[repr(u16)]
enum Coded {
    #[on(_ => Low / 1)]
    High = 500,
    #[fsm(start)]
    #[on(true => High / 2, false => self / 3)]
    Low = 7,
}

assert_not_impl_any!(Coded: Clone);
assert_impl_all!(Coded: Send, Sync, Machine);

#[test]
fn a_derive_needs_no_other_traits_and_keeps_discriminants() {
    let mut m = Coded::START;
    assert!(m.run([false, true, true]).eq([3, 2, 1]));
    m.feed(&[true]);
    assert_eq!(m as u16, 500);
    assert_eq!(Coded::High.transition(false).0 as u16, 7);
}

both! {
    a_machine_with_no_output_returns_unit: Event;
    Locked { Coin => Unlocked, Push => self }
    Unlocked { Push => Locked, Coin => self }
    => {
        assert_type_eq_all!(<M as Step<Event>>::Output, ());
        const PAID: (M, ()) = M::START.transition(Coin);
        let mut m = M::START;
        m.step(Coin);
        assert_eq!((m, m), (M::Unlocked, PAID.0));
        assert_eq!(m.run([Coin, Push]).count(), 2);
        assert_eq!(m, M::Locked);
    }
}

both! {
    an_input_may_be_a_reference: &Event => &'static str;
    Locked { Coin => Unlocked / "open", Push => self / "shut" }
    Unlocked { _ => Locked / "shut" }
    => {
        let (mut m, events) = (M::START, vec![Push, Coin]);
        assert!(m.run(&events).eq(["shut", "open"]));
        m.feed(&[&events[0]]);
        assert_eq!(m, M::Locked);
    }
}

both! {
    an_output_may_be_any_expression: bool => Option<(u8, Action)>;
    A { true => B / Some((1 + 2, Lock)), false => self / None }
    B { _ => A / "4".parse().ok().map(|n| (n, Alarm)) }
    => {
        let mut m = M::START;
        assert!(m.run([false, true, true]).eq([None, Some((3, Lock)), Some((4, Alarm))]));
    }
}

#[test]
fn a_bound_on_the_input_combines_with_one_on_the_output() {
    fn twice<M: minfsm::Machine<Input = bool>>() -> [M::Output; 2]
    where
        M::Output: Clone,
    {
        let mut machine = M::START;
        let output = machine.step(true);
        [output.clone(), output]
    }
    minfsm::machine! { mealy Echo { input bool; output u8; start S; S { true => S / 1, false => S / 0 } } }
    assert_eq!(twice::<Echo>(), [1, 1]);
}
