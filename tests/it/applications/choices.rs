//! Computed targets, groups as targets, `A | B` blocks, and payloads that cover their input.

#[derive(Clone, Copy)]
enum Key {
    Digit(u8),
    Pin(bool),
    Maybe(Option<u8>),
}

twins! {
    a_target_may_be_computed: {
        mealy M {
            input u8;
            output u8;
            context ctx: Vec<u8>;
            start A;
            #[fsm(exit = ctx.push(100))]
            A { n => match { ctx.push(n); n.checked_sub(5) } { Some(0) => self / 0, Some(m) if m < 3 => B(m) / m, _ => { C / 9 } } }
            B(held: u8) { n => if n == held { A / 1 } else if let Some(m) = n.checked_sub(held) { B(m) / m } else { self / held } }
            C { _ => A / 0 }
        }
    }
    #[derive(Debug, PartialEq)]
    #[fsm(input = u8, output = u8, context = Vec<u8>)]
    enum M {
        #[fsm(start, exit = ctx.push(100))]
        #[on(n => match { ctx.push(n); n.checked_sub(5) } { Some(0) => self / 0, Some(m) if m < 3 => B(m) / m, _ => { C / 9 } })]
        A,
        #[fsm(bind(held))]
        #[on(n => if n == held { A / 1 } else if let Some(m) = n.checked_sub(held) { B(m) / m } else { self / held })]
        B(u8),
        #[on(_ => A / 0)]
        C,
    }
    => {
        let (mut m, mut log) = (M::START, Vec::new());
        assert_eq!([5, 7, 1, 6, 4, 2].map(|n| m.step(n, &mut log)), [0, 2, 2, 4, 1, 9]);
        assert_eq!((m, log), (M::C, vec![5, 7, 100, 2, 100]));
    }
}

twins! {
    a_group_is_entered_at_its_start: {
        mealy M {
            input bool;
            start Off;
            Off { true => On, false => self }
            group On {
                start Busy;
                _ { false => Off }
                Idle { true => Busy }
                group Busy { start Working(3); Working(u8) { true => Idle } }
            }
        }
    }
    #[derive(Debug, PartialEq)]
    #[fsm(input = bool, group(On, start = Busy, on(false => Off), group(Busy, start = Working(3))))]
    enum M {
        #[fsm(start)] #[on(true => On, false => self)] Off,
        #[fsm(group = On)] #[on(true => Busy)] Idle,
        #[fsm(group = Busy)] #[on(true => Idle)] Working(u8),
    }
    => {
        let mut m = M::START;
        m.step(true);
        assert_eq!(m, M::Working(3));
        m.feed(&[true, true]);
        assert_eq!(m, M::Working(3));
    }
}

twins! {
    payloads_may_cover_their_input: {
        mealy M {
            input Key;
            output u8;
            start A;
            A {
                Pin(true) => self / 1, Pin(false) => self / 2,
                Digit(0..=9) => self / 3, Digit(10..) => self / 4,
                Maybe(Some(n)) => self / n, Maybe(None) => self / 0,
            }
        }
    }
    #[fsm(input = Key, output = u8)]
    enum M {
        #[fsm(start)]
        #[on(Pin(true) => self / 1, Pin(false) => self / 2, Digit(0..=9) => self / 3, Digit(10..) => self / 4)]
        #[on(Maybe(Some(n)) => self / n, Maybe(None) => self / 0)]
        A,
    }
    => {
        let keys = [Key::Pin(true), Key::Pin(false), Key::Digit(9), Key::Digit(10), Key::Maybe(Some(7)), Key::Maybe(None)];
        assert_eq!(keys.map(|key| M::A.transition(key).1), [1, 2, 3, 4, 7, 0]);
    }
}

#[test]
fn rows_for_several_states_rank_as_their_own() {
    minfsm::machine! {
        mealy M {
            input enum I { Next, Stop, Data(u8) }
            output u8;
            start A;
            _ { Stop => self / 0, Data(_) => self / 1 }
            A | B { Stop => C / 2, Data(n) if n > 9 => self / n }
            A { Next => B / 3, Data(20) => self / 4 }
            B { Next => A / 5, Data(_) => self / 6 }
            C { Next => A / 7 }
        }
    }
    let outputs =
        |state: M| [I::Stop, I::Data(0), I::Data(10), I::Data(20)].map(|i| state.transition(i).1);
    assert_eq!(
        [M::A, M::B, M::C].map(outputs),
        [[2, 1, 10, 4], [2, 6, 10, 20], [0, 1, 1, 1]]
    );
    assert_eq!(M::A.transition(I::Next).0, M::B);
}

#[test]
fn the_new_words_are_still_names() {
    #[allow(non_camel_case_types)]
    enum Word {
        after(u8),
    }
    minfsm::machine! {
        #[allow(non_camel_case_types)]
        mealy M { input u8; output u8; start error; error { after if after > 1 => self / after, after => self / after + 10 } }
        mealy N { input Word; output u8; start A; A { after(n) => self / n } }
    }
    assert_eq!([0, 2].map(|n| M::error.transition(n).1), [10, 2]);
    assert_eq!(N::A.transition(Word::after(4)).1, 4);
}
