//! Inputs and outputs that carry values.

use crate::both::both;
use std::error::Error;
use std::fmt::Display;

#[derive(Debug, PartialEq)]
struct Unique(u8);

#[derive(Debug, PartialEq)]
enum Parcel {
    One(Unique),
    Two { left: Unique, right: Unique },
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Packet<'a> {
    Data(&'a [u8]),
    Close,
}

enum Slot<T> {
    Put(T),
    Skip,
}

both! {
    payloads_need_not_be_clone: Parcel => Option<Unique>;
    A {
        One(x) if x.0 > 5 => B / Some(x),
        Two { left, right } if left == right => self / Some(left),
        Two { right, .. } => self / Some(right),
        _ => self / None,
    }
    B { One(mut x) => A / { x.0 += 1; Some(x) }, _ => self / None }
    => {
        let two = |a, b| Parcel::Two { left: Unique(a), right: Unique(b) };
        let one = |a| Parcel::One(Unique(a));
        let mut m = M::START;
        let outputs = m.run([one(1), two(1, 1), two(1, 2), one(6), one(6)]);
        assert!(outputs.eq([None, Some(1), Some(2), Some(6), Some(7)].map(|n| n.map(Unique))));
    }
}

both! {
    a_failed_guard_hands_the_input_back: #[fsm(missing = reject)] Parcel => Unique;
    Picky { One(x) if x.0 > 5 => self / x }
    => {
        let mut m = M::START;
        assert_eq!(m.step(Parcel::One(Unique(6))), Ok(Unique(6)));
        let rejected = m.step(Parcel::One(Unique(1))).unwrap_err();
        assert_eq!((rejected.state, &rejected.input), ("Picky", &Parcel::One(Unique(1))));
        let error: Box<dyn Error> = Box::new(rejected);
        assert_eq!(error.to_string(), "state `Picky` has no transition on `One(Unique(1))`");
    }
}

both! {
    an_output_borrows_from_the_input: Packet<'_> => &[u8];
    A { Data([_, rest @ ..]) => self / rest, _ => self / &[] }
    => {
        let mut m = M::START;
        for length in 1..3 {
            let bytes = vec![7; length];
            assert!(std::ptr::eq(m.step(Packet::Data(&bytes)), &bytes[1..]));
            m.feed(&[Packet::Data(&bytes), Packet::Close]);
        }
        assert_eq!(m.step(Packet::Data(&[])), [0_u8; 0]);
    }
}

both! {
    the_whole_input_can_be_bound: Parcel => Option<Parcel>;
    A { One(_) => B / None, other => self / Some(other) }
    B { all @ _ => A / Some(all) }
    => {
        let two = || Parcel::Two { left: Unique(1), right: Unique(2) };
        let one = || Parcel::One(Unique(0));
        let mut m = M::START;
        assert!(m.run([two(), one(), one()]).eq([Some(two()), None, Some(one())]));
    }
}

twins! {
    a_type_parameter_belongs_to_step: {
        mealy M<T: Display> {
            input Slot<T>; output Option<String>; start A;
            A { Put(x) => self / Some(x.to_string()), Skip => self / None }
        }
    }
    #[fsm(generics = <T: Display>, input = Slot<T>, output = Option<String>)]
    enum M {
        #[fsm(start)] #[on(Put(x) => self / Some(x.to_string()), Skip => self / None)] A,
    }
    => {
        let mut m = M::START;
        assert_eq!(m.step(Slot::Put(1)).unwrap(), "1");
        assert_eq!(m.step(Slot::Put("x")).unwrap(), "x");
        assert_eq!(m.step(Slot::<u8>::Skip), None);
    }
}

#[test]
fn declared_enums_may_be_generic() {
    minfsm::machine! {
        mealy M {
            input enum In<'a, T> { Own(T), Lend { item: &'a T } }
            output enum Out<'a, T> { Owned(T), Lent(&'a T) }
            start A;
            A { Own(x) => self / Owned(x), Lend { item } => self / Lent(item) }
        }
    }
    let (mut m, item) = (M::START, Unique(2));
    assert!(matches!(m.step(In::Own(Unique(1))), Out::Owned(Unique(1))));
    assert!(matches!(
        m.step(In::Lend { item: &item }),
        Out::Lent(Unique(2))
    ));
}

#[test]
fn ignoring_payloads_keeps_a_machine_plain() {
    minfsm::machine! {
        mealy M {
            input enum In<'a> { Data(&'a [u8]), Close }
            output u8;
            start A;
            A { Data(_) => B / 1, Close => self / 0 }
            B { Data(..) => self / 2, Close => A / 3 }
        }
    }
    const AFTER: (M, u8) = M::START.transition(In::Data(b"x"));
    assert_eq!(AFTER, (M::B, 1));
}
