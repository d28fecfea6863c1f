//! Set operations on earlier machines.

use super::language;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Key {
    Up,
    Down(u8),
    Other,
}

use Key::{Down, Other, Up};

const KEYS: [Key; 3] = [Up, Down(0), Other];

#[test]
fn operands_may_name_different_variants() {
    minfsm::machine! {
        dfa HasUp { input Key; start A; accept B; A { Up => B, _ => A } B { _ => B } }
        nfa EndsDown { input Key; start A; accept B; A { _ => A, Down(_) => B } B {} }
        dfa Even { input Key; start A; accept A; A { _ => B } B { _ => A } }
        dfa Both = HasUp & EndsDown;
        dfa Either = Even | EndsDown - HasUp;
        dfa Nested = !Both & Either;
    }
    let both = |w: &[Key]| w.contains(&Up) && w.ends_with(&[Down(0)]);
    let either = |w: &[Key]| w.len() % 2 == 0 || w.ends_with(&[Down(0)]) && !w.contains(&Up);
    language!(Both, KEYS, both);
    language!(Either, KEYS, either);
    language!(Nested, KEYS, |w: &[Key]| !both(w) && either(w));
}

/// With no `_` row and no policy, rustc has checked that the rows name every variant.
#[test]
fn an_operand_that_names_every_variant_leaves_no_other() {
    minfsm::machine! {
        dfa HasUp {
            input Key; start A; accept B;
            A { Up => B, Down(_) | Other => A } B { Up | Down(_) | Other => B }
        }
        dfa Even { input Key; start A; accept A; A { _ => B } B { _ => A } }
        dfa Same = HasUp;
        dfa Lacks = !HasUp;
        dfa Either = Even | Same;
    }
    language!(Same, KEYS, |w: &[Key]| w.contains(&Up));
    language!(Lacks, KEYS, |w: &[Key]| !w.contains(&Up));
    language!(Either, KEYS, |w: &[Key]| w.contains(&Up)
        || w.len() % 2 == 0);
    assert_eq!(
        [
            Same::STATES.len(),
            Lacks::STATES.len(),
            Either::STATES.len()
        ],
        [2, 2, 3]
    );
}

#[test]
fn patterns_combine_with_written_machines() {
    type Byte = u8;
    minfsm::machine! {
        dfa Even { input u8; start A; accept A; A { _ => B } B { _ => A } }
        nfa HasB { input Byte; start A; accept B; A { _ => A, b'b' => B } B { _ => B } }
        dfa M = regex("[a-c]*") & Even - HasB | regex("b");
        dfa N = HasB & !regex("b+");
    }
    language!(M, *b"ab\xFF", |w: &[u8]| {
        w == b"b" || w.len() % 2 == 0 && w.iter().all(|&byte| byte == b'a')
    });
    language!(N, *b"ab\xFF", |w: &[u8]| {
        w.contains(&b'b') && w.iter().any(|&byte| byte != b'b')
    });
}

/// Only its patterns tell the macro what an alias is, and `Even` has none.
macro_rules! over_an_alias {
    ($($name:ident: $ty:ty, $one:tt, $letters:expr;)*) => {$(
        #[test]
        fn $name() {
            type Alias = $ty;
            minfsm::machine! {
                dfa Even { input Alias; start A; accept A; A { _ => B } B { _ => A } }
                nfa Has { input Alias; start A; accept B; A { _ => A, $one => B } B { _ => B } }
                dfa M = Even & Has;
                dfa N = Has - Even;
            }
            language!(M, $letters, |w: &[Alias]| w.contains(&$one) && w.len() % 2 == 0);
            language!(N, $letters, |w: &[Alias]| w.contains(&$one) && w.len() % 2 == 1);
        }
    )*};
}

over_an_alias! {
    an_alias_of_char: char, 'é', ['\0', 'é', char::MAX];
    an_alias_of_a_byte: u8, b'a', [0, b'a', 255];
    an_alias_of_an_integer: i32, 7, [-7, 7, i32::MAX];
    an_alias_of_bool: bool, true, [false, true];
}

#[test]
fn operands_may_write_the_values_of_an_alias_differently() {
    type Byte = u8;
    type Level = i8;
    minfsm::machine! {
        nfa Letter { input Byte; start A; accept B; A { _ => A, b'a' => B } B { _ => B } }
        nfa Number { input Byte; start A; accept B; A { _ => A, 200.. => B } B { _ => B } }
        dfa Bytes = Number & Letter;
        nfa Low { input Level; start A; accept B; A { _ => A, ..=-3 => B } B { _ => B } }
        nfa High { input Level; start A; accept B; A { _ => A, 3 => B } B { _ => B } }
        dfa Levels = High - Low;
    }
    language!(Bytes, [0, b'a', 255], |w: &[u8]| w.contains(&b'a')
        && w.contains(&255));
    language!(Levels, [-9, 0, 3], |w: &[i8]| w.contains(&3)
        && !w.contains(&-9));
}
