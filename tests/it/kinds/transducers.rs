//! Sequences of outputs, final outputs and pushing.

use super::words;

/// All that a transducer gives for a whole input.
macro_rules! translate {
    ($machine:ident, $inputs:expr) => {{
        let mut machine = $machine::START;
        let mut outputs: Vec<_> = machine.run($inputs).flatten().copied().collect();
        outputs.extend_from_slice(machine.finish());
        outputs
    }};
}

#[test]
fn rows_bind_every_byte() {
    minfsm::machine! {
        transducer M {
            input u8; output u8; start Text;
            Text { b'\r' => Return, byte => self / byte }
            Return / b"\r" { b'\n' => Text / b"\n", b'\r' => self / b"\r", byte => Text / [b'\r', byte] }
        }
    }
    for word in words(b"\r\na", 6) {
        let expected = std::str::from_utf8(&word).unwrap().replace("\r\n", "\n");
        assert_eq!(translate!(M, word), expected.as_bytes());
    }
    assert_eq!(translate!(M, 0..=255), Vec::from_iter(0..=255));
}

#[test]
fn elements_compute_with_the_bound_input() {
    minfsm::machine! {
        #[fsm(missing = stay("?"))]
        transducer Shout {
            input char; output char; start A;
            A / "¡!" { c @ 'a'..='z' => self / [c.to_ascii_uppercase(), c], ' ' => self }
        }
        transducer Widen {
            input i8; output i32; start A;
            A { n @ ..0 => self / [-1, n.unsigned_abs() as i32], n => self / (n as i32 * 2) }
        }
    }
    assert_eq!(
        String::from_iter(translate!(Shout, "a zé".chars())),
        "AaZz?¡!"
    );
    assert_eq!(translate!(Widen, [-128, 0, 127]), [-1, 128, 0, 254]);
}

/// `Early` and `Late` differ only in when they give `Y`.
macro_rules! delayed {
    ($(#[$option:meta])*) => {
        minfsm::machine! {
            $(#[$option])*
            transducer M {
                input bool; output enum Out { X, Y, Z } start A;
                A { true => Early / [X, Y], false => Late / X }
                Early { _ => A / Z }
                Late / Y { _ => A / [Y, Z] }
            }
        }
        for word in words(&[false, true], 5) {
            let round = [Out::X, Out::Y, Out::Z].into_iter().cycle();
            let expected: Vec<Out> = round.take((3 * word.len()).div_ceil(2)).collect();
            assert_eq!(translate!(M, word), expected);
        }
    };
}

#[test]
fn pushing_merges_states() {
    delayed!(#[fsm(merge)]);
    assert_eq!((M::STATES.len(), M::Late), (2, M::Early));
    const STEP: (M, &[Out]) = M::START.transition(false);
    assert_eq!(STEP, (M::Early, &[Out::X, Out::Y][..]));
}

#[test]
fn keep_leaves_outputs_where_they_are() {
    delayed!(#[fsm(keep)]);
    assert_eq!(M::START.transition(false), (M::Late, &[Out::X][..]));
    assert_eq!((M::STATES.len(), M::Late.finish()), (3, &[Out::Y][..]));
}

#[test]
fn nothing_is_pushed_out_of_the_start() {
    minfsm::machine! {
        transducer M { input (); output u8; start A; A / b"ab" { _ => self / b"a" } }
    }
    assert_eq!(translate!(M, []), b"ab");
    assert_eq!(translate!(M, [(); 2]), b"aaab");
}

/// Each policy meets a state out of which an output could be pushed.
macro_rules! with_policy {
    ($($policy:tt)*) => {
        minfsm::machine! {
            #[fsm(missing = $($policy)*)]
            transducer M { input u8; output u8; start A; A { 0 => B } B / b"x" { 1 => A / b"xy" } }
        }
    };
}

#[test]
fn staying_keeps_the_order_of_outputs() {
    with_policy!(stay(b"?"));
    assert_eq!(translate!(M, [1, 0, 0, 1, 0]), b"??xyx");
}

#[test]
fn staying_may_be_silent() {
    with_policy!(stay);
    assert_eq!(translate!(M, [1, 0, 0, 1, 0]), b"xyx");
}

#[test]
fn a_sink_repeats_its_output() {
    with_policy!(sink(Broken / b"!"));
    assert_eq!(translate!(M, [0, 1, 0, 0, 1]), b"xy!!");
}

#[test]
fn a_rejected_input_gives_nothing() {
    with_policy!(reject);
    let mut m = M::START;
    let steps = [1, 0, 0, 1].map(|input| m.step(input).ok());
    assert_eq!(steps, [None, Some(&b"x"[..]), None, Some(b"y")]);
}

#[test]
fn existing_enums_go_in_and_out() {
    #[derive(Clone, Copy, Debug, PartialEq)]
    enum Piece {
        Gap,
        Text(u8),
    }
    minfsm::machine! {
        transducer M {
            input Piece; output Piece; start A;
            A { Gap => self, _ => B / Text(1) }
            B / Gap { Gap => A / [Gap, Gap], _ => self }
        }
    }
    let (gap, text) = (Piece::Gap, Piece::Text(1));
    assert_eq!(
        translate!(M, [gap, text, text, gap, text]),
        [text, gap, gap, text, gap]
    );
}
