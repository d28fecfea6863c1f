//! The context, and outputs that fail.

use super::panics;
use crate::both::both;
use std::fmt::Write;
use std::num::ParseIntError;

twins! {
    every_method_takes_the_context: {
        mealy M {
            input u8; output u8; context total: u8; start A;
            A { n if *total + n > 9 => self / 0, n => self / { *total += n; *total } }
        }
    }
    #[fsm(input = u8, output = u8, context = u8)]
    enum M {
        #[fsm(start)]
        #[on(n if *ctx + n > 9 => self / 0, n => self / { *ctx += n; *ctx })]
        A,
    }
    => {
        let (mut m, mut total) = (M::START, 0);
        assert_eq!(m.step(1, &mut total), 1);
        assert!(m.run([2, 9, 1], &mut total).eq([3, 0, 4]));
        m.feed(&[1, 9, 1], &mut total);
        assert_eq!(m.transition(1, &mut total).1, 7);
    }
}

twins! {
    a_generic_context: {
        mealy M<W: Write + ?Sized> {
            input char; output (); context out: W; start A;
            #[fsm(entry = out.write_char('>').unwrap())]
            A { c @ _ => A / out.write_char(c).unwrap() }
        }
    }
    #[fsm(generics = <W: Write + ?Sized>, input = char, output = (), context = W)]
    enum M {
        #[fsm(start, entry = ctx.write_char('>').unwrap())]
        #[on(c @ _ => A / ctx.write_char(c).unwrap())]
        A,
    }
    => {
        let (mut m, mut text) = (M::START, String::new());
        m.enter(&mut text);
        m.step('a', &mut text);
        m.feed(&['b'], &mut text as &mut dyn Write);
        assert_eq!(m.run(['c'], &mut text as &mut dyn Write).count(), 1);
        assert_eq!(text, ">a>b>c>");
    }
}

twins! {
    a_slice_as_context: {
        mealy M {
            input usize; output bool; context ctx: [u8]; start A;
            A { i if i < ctx.len() => self / { ctx[i] += 1; true }, _ => self / false }
        }
    }
    #[fsm(input = usize, output = bool, context = [u8])]
    enum M {
        #[fsm(start)]
        #[on(i if i < ctx.len() => self / { ctx[i] += 1; true }, _ => self / false)]
        A,
    }
    => {
        let (mut m, mut counts) = (M::START, [0; 2]);
        assert!(m.run([1, 2, 1], &mut counts).eq([true, false, true]));
        assert_eq!(counts, [0, 2]);
    }
}

twins! {
    a_trait_object_as_context: {
        mealy M {
            input char; output (); context ctx: dyn Write + Send; start A;
            #[fsm(exit = ctx.write_char('<').unwrap())]
            A { c @ _ => A / ctx.write_char(c).unwrap() }
        }
    }
    #[fsm(input = char, output = (), context = dyn Write + Send)]
    enum M {
        #[fsm(start, exit = ctx.write_char('<').unwrap())]
        #[on(c @ _ => A / ctx.write_char(c).unwrap())]
        A,
    }
    => {
        struct Lent<'a>(&'a mut String);
        impl Write for Lent<'_> {
            fn write_str(&mut self, text: &str) -> std::fmt::Result {
                self.0.write_str(text)
            }
        }
        let (mut m, mut text) = (M::START, String::new());
        m.step('a', &mut Lent(&mut text));
        m.feed(&['b'], &mut Lent(&mut text));
        assert_eq!(m.run(['c'], &mut Lent(&mut text)).count(), 1);
        assert_eq!(text, "<a<b<c");
    }
}

twins! {
    a_context_keeps_what_inputs_lend: {
        mealy M<'a> {
            input &'a str; output (); context ctx: Vec<&'a str>; start A;
            #[fsm(entry = ctx.push("in"))]
            A { word @ _ => A / ctx.push(word) }
        }
    }
    #[fsm(generics = <'a>, input = &'a str, output = (), context = Vec<&'a str>)]
    enum M {
        #[fsm(start, entry = ctx.push("in"))] #[on(word @ _ => A / ctx.push(word))] A,
    }
    => {
        let (mut m, text, mut words) = (M::START, String::from("a"), Vec::new());
        m.enter(&mut words);
        m.step(&text, &mut words);
        assert_eq!(words, ["in", "a", "in"]);
    }
}

both! {
    an_error_still_takes_the_transition: &str => Result<u8, ParseIntError>;
    A { text @ _ => B / Ok(text.parse::<u8>()? + 1) }
    B { text @ _ => A / { if text.is_empty() { return Ok(0); } text.parse() } }
    => {
        let mut m = M::START;
        assert_eq!((m.step("x").is_err(), m), (true, M::B));
        assert_eq!((m.step(""), m), (Ok(0), M::A));
        assert_eq!((m.step("1"), m), (Ok(2), M::B));
    }
}

macro_rules! bail {
    () => {
        return Err(())
    };
}

both! {
    a_macro_may_end_the_output: bool => Result<u8, ()>;
    A { fails @ _ => B / { if fails { bail!() } Ok(1) } }
    B { _ => A / Ok(2) }
    => {
        assert_eq!(M::A.transition(true), (M::B, Err(())));
        assert_eq!(M::A.transition(false), (M::B, Ok(1)));
    }
}

both! {
    a_panic_leaves_a_state_without_data_unchanged: u8 => u8;
    A { _ => B / 0 }
    B { n if 1 / n > 1 => A / 0, n => C / (1 / (n - 1)) }
    #[fsm(entry = assert!(std::hint::black_box(false)))]
    C { _ => A / 1 }
    => {
        let mut m = M::B;
        for culprit in [0, 1, 2] {
            assert!(panics(|| m.step(culprit)));
            assert_eq!(m, M::B);
        }
    }
}

both! {
    an_output_with_an_early_exit_may_borrow_mutably: &mut [u8] => Option<&mut u8>;
    A { bytes @ _ => self / { let last = bytes.len().checked_sub(1)?; bytes.get_mut(last) } }
    => {
        assert_eq!(M::START.transition(&mut [1, 2]).1, Some(&mut 2));
        assert_eq!(M::START.transition(&mut []).1, None);
    }
}
