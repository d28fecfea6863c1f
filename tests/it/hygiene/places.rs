//! The user's code is emitted once, and stays where it was written.

use std::panic::Location;
use std::sync::atomic::{AtomicU32, Ordering};

#[derive(Clone, Copy)]
enum Event {
    Ping(u8),
    Data(u8),
}

#[track_caller]
fn caller() -> u32 {
    Location::caller().line()
}

#[test]
fn rows_that_read_alike_report_their_own_lines() {
    let first = line!() + 6;
    minfsm::machine! {
        mealy Plain {
            input bool;
            output u32;
            start A;
            A { true => B / line!(), false => B / caller() }
            B { true => A / line!(), false => A / caller() }
        }
    }
    let mut m = Plain::START;
    let lines = [true, true, false, false].map(|input| m.step(input) - first);
    assert_eq!(lines, [0, 1, 0, 1]);
}

#[test]
fn guards_and_hooks_that_read_alike_report_their_own_lines() {
    let first = line!() + 6;
    minfsm::machine! {
        mealy Logged {
            input u32;
            context log: Vec<u32>;
            start A;
            #[fsm(exit = log.push(caller()))] A { n if n == line!() => B, _ => self }
            #[fsm(exit = log.push(caller()))] B { n if n == line!() => A, _ => self }
        }
    }
    let (mut m, mut log) = (Logged::START, Vec::new());
    m.feed(&[first + 1, first, first, first + 1], &mut log);
    assert_eq!(log, [first, first + 1]);
}

#[test]
fn a_derive_reports_the_line_of_the_attribute() {
    let first = line!() + 5;
    #[derive(minfsm::Mealy)]
    #[fsm(input = (), output = u32)]
    enum M {
        #[fsm(start)]
        #[on(_ => B / caller())]
        A,
        #[on(_ => A / caller())]
        B,
    }
    let mut m = M::START;
    assert_eq!([m.step(()), m.step(())], [first, first + 2]);
}

#[test]
fn rows_from_two_macros_see_their_own_variables() {
    macro_rules! with_ping {
        ($($rows:tt)*) => {
            minfsm::machine! {
                mealy M { input Event; output u8; start S; S { Ping(n) => self / n, $($rows)* } }
            }
        };
    }
    with_ping! { Data(n) => self / n }
    let outputs = [Event::Ping(1), Event::Data(2)].map(|event| M::S.transition(event).1);
    assert_eq!(outputs, [1, 2]);
}

#[test]
fn a_shared_row_has_one_copy_of_its_statics() {
    macro_rules! count {
        () => {{
            static COUNT: AtomicU32 = AtomicU32::new(0);
            COUNT.fetch_add(1, Ordering::Relaxed)
        }};
    }
    minfsm::machine! {
        mealy M {
            input Event;
            output u32;
            context log: Vec<u32>;
            start A;
            _ { Ping(n) if n > 0 => self / count!() }
            #[fsm(entry = log.push(count!()))]
            A { _ => B(1) / 90 }
            group Holding {
                _ { Data(0) => self / count!() + u32::from(held) }
                B(held: u8) { _ => C("c", 2) / 91 }
                C(name: &'static str, held: u8) { Data(1) => A / name.len() as u32, _ => A / 92 }
            }
        }
    }
    let (ping, zero, next) = (Event::Ping(1), Event::Data(0), Event::Data(9));
    let (mut m, mut log) = (M::START, Vec::new());
    m.enter(&mut log);
    let outputs = [ping, next, ping, zero, next, ping, zero, next].map(|e| m.step(e, &mut log));
    assert_eq!(outputs, [0, 90, 1, 1, 91, 2, 3, 92]);
    assert_eq!(log, [0, 1]);
}
