//! `dfa` and `nfa` over each sort of input.

use super::language;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Token {
    Open,
    Number(u8),
    Close,
}

use Token::{Close, Number, Open};

type Byte = u8;
type Level = i16;

minfsm::machine! {
    #[fsm(missing = sink(Dead))]
    dfa Bracket {
        input Token; start A; accept C;
        A { Open => B } B { Number(_) => self, Close => C } C {}
    }
    #[fsm(missing = stay)]
    dfa SawClose { input Token; start A; accept B; A { Close => B } B {} }
    dfa OpensFirst {
        input Token; start A; accept Yes;
        A { Open => Yes, Number(_) | Close => No }
        Yes { Open | Number(_) | Close => self }
        No { Open | Number(_) | Close => self }
    }
    nfa EndsInClose { input Token; start A; accept B; A { _ => A, Close => B } B {} }
    nfa Sorted {
        input enum Letter { X, Y, Z }
        start A; accept C;
        A { X => self, epsilon => B } B { Y => self, epsilon => C } C { Z => self, epsilon => self }
    }
    nfa Uniform {
        input char; start Low, High; accept Low, High;
        Low { '\0'..='\u{D7FF}' => self } High { '\u{E000}'..='\u{10FFFF}' => self }
    }
    nfa Started {
        input char; start A; accept B;
        A { 'é' => B } B { '\0'..='\u{D7FF}' | '\u{E000}'..='\u{10FFFF}' => self }
    }
    nfa Overlap {
        input Byte; start A; accept C;
        A { b'a'..=b'm' => B, b'g'..=b'z' => C } B { _ => C } C {}
    }
    nfa Dips { input Level; start A; accept B; A { _ => A, ..0 => B } B { _ => B } }
    nfa AnyState {
        input bool; start A; accept B;
        _ { true => A } A { true => B } B { false => B }
    }
    dfa Parity = regex("(?s-u)[^a]*(a[^a]*a[^a]*)*");
    dfa Wide = regex("b*(ab*){12}");
    dfa Found = regex("(?s-u).*ab.*");
}

#[test]
fn existing_enums() {
    let tokens = [Open, Number(1), Close];
    language!(Bracket, tokens, |w: &[Token]| {
        matches!(w, [Open, inner @ .., Close] if inner.iter().all(|&t| t == Number(1)))
    });
    language!(SawClose, tokens, |w: &[Token]| w.contains(&Close));
    language!(OpensFirst, tokens, |w: &[Token]| w.starts_with(&[Open]));
    language!(EndsInClose, tokens, |w: &[Token]| w.ends_with(&[Close]));
}

#[test]
fn epsilon_rows_over_a_declared_enum() {
    let sorted = |w: &[Letter]| w.is_sorted_by_key(|&letter| letter as u8);
    language!(Sorted, [Letter::X, Letter::Y, Letter::Z], sorted);
    assert_eq!(Sorted::STATES.len(), 4);
    assert_eq!(Sorted::Dead.verdict(), Some(false));
}

#[test]
fn several_starts_over_chars() {
    let letters = ['é', '\u{D7FF}', '\u{E000}', char::MAX];
    language!(Uniform, letters, |w: &[char]| {
        w.iter().all(|&c| c < '\u{E000}') || w.iter().all(|&c| c >= '\u{E000}')
    });
    language!(Started, letters, |w: &[char]| w.starts_with(&['é']));
    assert_eq!(Started::STATES.len(), 3);
}

#[test]
fn aliases() {
    language!(Overlap, *b"agz!", |w: &[u8]| {
        matches!(w, [b'a'..=b'm', _] | [b'g'..=b'z'])
    });
    language!(Dips, [i16::MIN, -1, 0, i16::MAX], |w: &[i16]| {
        w.iter().any(|&level| level < 0)
    });
}

#[test]
fn any_state_rows_of_an_nfa_apply_beside_its_own() {
    // After `false`, one `true` leads only to `A`, and it takes another to reach `B` again.
    language!(AnyState, [false, true], |w: &[bool]| {
        let is_stuck = w.windows(3).any(|part| part == [false, true, false]);
        w.starts_with(&[true]) && !w.ends_with(&[false, true]) && !is_stuck
    });
}

#[test]
fn accepts_works_in_a_const() {
    const ANSWERS: [bool; 5] = [
        Parity::accepts(&[b'a'; 64]),
        Parity::accepts(&[b'a'; 65]),
        Wide::accepts(&[b'a'; 12]),
        Bracket::accepts(&[Open, Number(7), Close]),
        Uniform::accepts(&[]),
    ];
    assert_eq!(ANSWERS, [true, false, true, true, true]);
}

/// `accepts` reads 32 inputs at a time, and may stop between them.
#[test]
fn every_input_counts_at_every_length() {
    for length in 0..=100 {
        assert_eq!(Parity::accepts(&vec![b'a'; length]), length % 2 == 0);
        for at in 0..length {
            let mut word = vec![b'b'; length];
            word[at] = b'a';
            assert!(!Parity::accepts(&word));
            assert_eq!(Found::accepts(&word), at + 1 < length);
            word[..length.min(11)].fill(b'a');
            assert_eq!(Wide::accepts(&word), at >= 11);
            word[at] = b'!';
            assert!(!Wide::accepts(&word));
        }
    }
}

#[test]
fn chunks_of_any_size_give_one_result() {
    let word = b"bbabaaabbbaababbbbbaaabbbbbbbbabbbbbbbba";
    for size in 1..=word.len() {
        let (mut parity, mut wide) = (Parity::START, Wide::START);
        for chunk in word.chunks(size) {
            parity.feed(chunk);
            wide.feed(&[]);
            wide.feed(chunk);
        }
        assert!(parity.is_accepting() && wide.is_accepting());
    }
}
