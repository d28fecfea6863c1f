//! Worked examples from courses on automata.

use super::words;

#[test]
fn a_moore_machine_gives_the_binary_value_modulo_three() {
    minfsm::machine! {
        moore M {
            input bool; output u8; start R0;
            R0 / 0 { false => R0, true => R1 }
            R1 / 1 { false => R2, true => R0 }
            R2 / 2 { false => R1, true => R2 }
        }
    }
    let mut m = M::START;
    assert_eq!(m.output(), 0);
    assert!(m.run([true, false, true, false]).eq([1, 2, 2, 1]));
}

#[test]
fn a_traffic_light_goes_round() {
    #[derive(Clone, Copy, minfsm::Moore)]
    #[fsm(input = (), output = &'static str)]
    enum M {
        #[fsm(start, output = "Green")]
        #[on(_ => Yellow)]
        Green,
        #[fsm(output = "Yellow")]
        #[on(_ => Red)]
        Yellow,
        #[fsm(output = "Red")]
        #[on(_ => Green)]
        Red,
    }
    let mut m = M::START;
    assert_eq!(m.output(), "Green");
    assert!(m.run([(); 3]).eq(["Yellow", "Red", "Green"]));
}

#[test]
fn a_debouncer_flips_after_three_equal_samples() {
    minfsm::machine! {
        moore M {
            input bool; output bool; start L0;
            L0 / false { true => L1, false => L0 }
            L1 / false { true => L2, false => L0 }
            L2 / false { true => H0, false => L0 }
            H0 / true { false => H1, true => H0 }
            H1 / true { false => H2, true => H0 }
            H2 / true { false => L0, true => H0 }
        }
    }
    assert_eq!(M::STATES.len(), 6);
    for word in words(&[false, true], 9) {
        let steady = word.windows(3).rfind(|w| w[0] == w[1] && w[1] == w[2]);
        let mut m = M::START;
        m.feed(&word);
        assert_eq!(m.output(), steady.is_some_and(|w| w[0]), "{word:?}");
    }
}

minfsm::machine! {
    #[fsm(merge)]
    dfa FiveOfSix {
        input enum Bit { O, I }
        start A; accept C, E;
        A { O => B, I => C } B { O => A, I => D } C { O => E, I => F }
        D { O => E, I => F } E { O => E, I => F } F { _ => F }
    }
    #[fsm(merge)]
    dfa TwoOfSix {
        input Bit; start A; accept C, E, F;
        A { O => B, I => C } B { O => D, I => E } C { O => F, I => C }
        D { O => B, I => E } E { O => F, I => C } F { O => F, I => C }
    }
    dfa EvenZeros { input Bit; start E; accept E; E { O => D, I => E } D { O => E, I => D } }
    dfa EvenOnes { input Bit; start E; accept E; E { I => D, O => E } D { I => E, O => D } }
    dfa EvenLength { input Bit; start E; accept E; E { _ => D } D { _ => E } }
    nfa Has00 { input Bit; start A; accept C; A { _ => A, O => B } B { O => C } C { _ => C } }
    nfa Has01 { input Bit; start A; accept C; A { _ => A, O => B } B { I => C } C { _ => C } }
    nfa Has111 {
        input Bit; start A; accept D;
        A { _ => A, I => B } B { I => C } C { I => D } D { _ => D }
    }
    nfa Has0011 {
        input Bit; start A; accept E;
        A { _ => A, O => B } B { O => C } C { I => D } D { I => E } E { _ => E }
    }
    dfa EvenOnesNo00 = EvenOnes - Has00;
    dfa EvenWith01 = Has01 & EvenLength;
}

#[test]
fn only_equivalent_states_merge() {
    assert_eq!((FiveOfSix::STATES.len(), FiveOfSix::E), (5, FiveOfSix::C));
    assert_ne!(FiveOfSix::A, FiveOfSix::B);
    assert_eq!(TwoOfSix::STATES, [TwoOfSix::A, TwoOfSix::C]);
    assert_eq!([TwoOfSix::B, TwoOfSix::D], [TwoOfSix::A; 2]);
    assert_eq!([TwoOfSix::E, TwoOfSix::F], [TwoOfSix::C; 2]);
}

#[test]
fn subsets_and_products_are_minimal_and_right() {
    use Bit::{I, O};
    assert!(EvenZeros::accepts(&[O, I, O]) && !EvenZeros::accepts(&[O, I, O, O]));
    assert_eq!((Has111::STATES.len(), Has0011::STATES.len()), (4, 5));
    assert_eq!(
        (EvenOnesNo00::STATES.len(), EvenWith01::STATES.len()),
        (5, 6)
    );
    for word in words(&[O, I], 8) {
        let has = |part: &[Bit]| word.windows(part.len()).any(|w| w == part);
        let ones = word.iter().filter(|&&bit| bit == I).count();
        assert_eq!(Has111::accepts(&word), has(&[I, I, I]));
        assert_eq!(Has0011::accepts(&word), has(&[O, O, I, I]));
        assert_eq!(EvenOnesNo00::accepts(&word), ones % 2 == 0 && !has(&[O, O]));
        assert_eq!(
            EvenWith01::accepts(&word),
            word.len() % 2 == 0 && has(&[O, I])
        );
    }
}

/// Checks a pattern against the regex crate, and returns its number of states.
macro_rules! size {
    ($pattern:literal, $letters:literal) => {{
        minfsm::machine! { dfa M = regex($pattern); }
        let reference = regex::bytes::Regex::new(concat!("^(?:", $pattern, ")$")).unwrap();
        for word in words($letters, if $letters.len() == 2 { 8 } else { 4 }) {
            assert_eq!(M::accepts(&word), reference.is_match(&word), "{word:?}");
        }
        M::STATES.len()
    }};
}

/// Over bytes there is always a dead state, which is one more where two letters need none.
#[test]
fn regular_expressions_have_their_minimal_sizes() {
    assert_eq!(size!("(a|b)*abb", b"ab"), 4 + 1);
    assert_eq!(size!("a(a|b)*aa(a|b)*a", b"ab"), 6);
    assert_eq!(size!("(a|b)*a(a|b)", b"ab"), 4 + 1);
    assert_eq!(size!("(a|b)*a(a|b){2}", b"ab"), 8 + 1);
    assert_eq!(size!("(a|b)*a(a|b){7}", b"ab"), 256 + 1);
    assert_eq!(size!("a*b*", b"ab"), 3);
    assert_eq!(size!("(ab|ba)*", b"ab"), 4);
    assert_eq!(size!("a*b|b*a", b"ab"), 7);
    assert_eq!(size!("ab?", b"ab"), 4);
    assert_eq!(size!("(0|1)*01", b"01"), 3 + 1);
    assert_eq!(size!("(0|1(01*0)*1)*", b"01"), 3 + 1);
}

#[test]
fn tokens_of_a_lexer_are_patterns() {
    assert_eq!(size!("0|[1-9][0-9]*", b"019a"), 4);
    assert_eq!(size!("[A-Za-z_][A-Za-z_0-9]*", b"aZ_0-"), 3);
    assert_eq!(size!("[a-z]+[0-9]*", b"az09-"), 4);
    // Five states, and seven inside a UTF-8 sequence.
    assert_eq!(size!(r#""([^"\\]|\\.)*""#, b"\"\\a\n\xC3\xA9"), 5 + 7);
}
