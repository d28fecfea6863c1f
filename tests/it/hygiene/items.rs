//! Visibility, `#[cfg]`, and enums that are not plain lists of names.

use crate::both::both;
use std::io::ErrorKind;

mod private {
    #[derive(Clone, Debug)]
    struct Secret(u8);
    #[derive(Clone, Copy, Debug)]
    enum Hidden {
        Go,
    }

    minfsm::machine! {
        #[fsm(missing = reject)]
        pub(crate) mealy Owned {
            #[derive(Debug)]
            input enum Event { Put(Secret), Take }
            output Option<Secret>;
            context ctx: Secret;
            start Empty;
            Empty { Put(secret) => Full(secret) / None }
            Full(secret: Secret) { Take => Empty / Some(Secret(secret.0 + ctx.0)) }
        }
    }

    #[derive(minfsm::Mealy)]
    #[fsm(input = Hidden, output = Secret)]
    pub(crate) enum Derived {
        #[fsm(start)]
        #[on(Go => self / Secret(7))]
        Only,
    }

    #[test]
    fn a_machine_may_be_more_public_than_its_payloads() {
        let (mut owned, mut ctx) = (Owned::START, Secret(1));
        assert!(owned.step(Event::Put(Secret(2)), &mut ctx).is_ok());
        assert_eq!(owned.step(Event::Take, &mut ctx).unwrap().unwrap().0, 3);
        assert_eq!(Derived::Only.run([Hidden::Go]).next().unwrap().0, 7);
    }
}

#[test]
fn a_derive_follows_cfg_on_states_rows_and_fields() {
    #[derive(Debug, PartialEq, minfsm::Mealy)]
    #[fsm(input = u8, output = u8, missing = stay(0))]
    enum M {
        #[cfg(not(test))]
        #[fsm(start)]
        Absent,
        #[cfg_attr(test, fsm(start), on(1 => Present { kept: 5 } / 1))]
        #[cfg_attr(not(test), on(2 => Absent / 2))]
        First,
        #[cfg(test)]
        #[on(_ => First / kept)]
        Present {
            #[cfg(not(test))]
            lost: Missing,
            kept: u8,
        },
    }
    assert_eq!(M::First.run([2, 1, 0]).collect::<Vec<_>>(), [0, 1, 5]);
}

#[test]
fn a_derive_keeps_its_discriminants() {
    #[derive(Clone, Copy, minfsm::Mealy)]
    #[fsm(input = u8)]
    #[repr(i64)]
    #[non_exhaustive]
    enum Table {
        #[on(_ => High)]
        Low = -7,
        #[fsm(start)]
        #[on(0 => Low, _ => self)]
        High = 1 << 40,
    }

    #[derive(Debug, PartialEq, minfsm::Mealy)]
    #[fsm(input = u8)]
    #[repr(C, u8)]
    enum Data {
        #[fsm(start)]
        #[on(n => Full(n))]
        Empty = 9,
        #[on(_ => Empty)]
        Full(u8) = 3,
    }

    let mut table = Table::START;
    table.feed(&[1, 0]);
    assert_eq!((table as i64, table.transition(0).0 as i64), (-7, 1 << 40));
    assert_eq!(Data::START.transition(4).0, Data::Full(4));
}

#[test]
fn a_derive_may_be_generic() {
    #[derive(minfsm::Mealy)]
    #[fsm(input = &'a T, output = Option<[&'a T; N]>, missing = reject, group(Busy))]
    enum Latch<'a, T: ?Sized = str, const N: usize = 2>
    where
        T: PartialEq,
    {
        #[fsm(start)]
        #[on(value => Full(value) / None)]
        Empty,
        #[fsm(group = Busy)]
        #[on(value if value == _0 => Empty / Some([_0; N]))]
        Full(&'a T),
    }

    #[derive(minfsm::Mealy)]
    #[fsm(input = bool, output = usize)]
    enum Table<const N: usize>
    where
        [u8; N]: Default,
    {
        #[fsm(start)]
        #[on(_ => B / N)]
        A,
        #[on(_ => A / 0)]
        B,
    }

    let mut latch: Latch = Latch::START;
    let outputs: Vec<_> = latch.run(["a", "b", "a"]).map(Result::ok).collect();
    assert_eq!(outputs, [Some(None), None, Some(Some(["a"; 2]))]);
    assert_eq!(Table::<3>::A.run([true; 2]).collect::<Vec<_>>(), [3, 0]);
}

both! { non_exhaustive_input_in_a_table: ErrorKind => u8;
    A { NotFound => self / 1, _ => self / 0 }
    => { assert_eq!(M::A.run([ErrorKind::NotFound, ErrorKind::Other]).collect::<Vec<_>>(), [1, 0]); }
}

both! { non_exhaustive_input_with_a_guard: #[fsm(missing = reject)] ErrorKind => u8;
    A { NotFound if true => self / 1 }
    => {
        let outputs = M::A.run([ErrorKind::NotFound, ErrorKind::Other]).map(Result::ok).collect::<Vec<_>>();
        assert_eq!(outputs, [Some(1), None]);
    }
}

#[test]
fn a_declared_enum_may_hold_any_type_from_a_macro() {
    macro_rules! with {
        ($ty:ty) => {
            minfsm::machine! {
                mealy M {
                    input enum Event<'a> { Call(&'a dyn Fn($ty) -> u8, $ty), Kind($crate::hygiene::items::ErrorKind) }
                    output u8;
                    start A;
                    A { Call(call, n) => self / call(n), Kind(_) => self / 0 }
                }
            }
        };
    }
    with!([u8; 2]);
    let events = [
        Event::Call(&|[a, b]| a + b, [1, 2]),
        Event::Kind(ErrorKind::Other),
    ];
    assert_eq!(M::A.run(events).collect::<Vec<_>>(), [3, 0]);
}
