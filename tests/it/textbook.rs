//! Mealy machines whose behaviour and minimal size are known from textbooks.

use crate::both::both;

#[derive(Clone, Copy)]
enum Segment {
    Syn,
    Ack,
    Rst,
    Other,
}

#[derive(Debug, PartialEq)]
enum Verdict {
    Ok,
    Idle,
}

#[derive(Clone, Copy)]
enum Letter {
    A,
    B,
}

fn bits(word: &str) -> impl Iterator<Item = bool> {
    word.chars().map(|digit| digit == '1')
}

both! {
    five_states_become_three: #[fsm(merge, allow(unreachable))] bool => char;
    A { false => B / 'y', true => C / 'y' }
    B { false => B / 'y', true => C / 'x' }
    C { false => D / 'x', true => C / 'x' }
    D { false => D / 'x', true => C / 'x' }
    E { false => B / 'y', true => C / 'x' }
    => {
        assert_eq!(M::STATES, [M::A, M::B, M::C]);
        let mut m = M::START;
        assert_eq!(m.run(bits("0010")).collect::<String>(), "yyxx");
        assert_eq!(m, M::C);
    }
}

both! {
    a_sink_completes_a_partial_machine: #[fsm(missing = sink(Dead / 9))] Letter => u8;
    S { A => A / 0 }
    A { A => A / 0, B => B / 1 }
    B { B => B / 1 }
    Dead {}
    => {
        assert_eq!(M::STATES, [M::S, M::A, M::B, M::Dead]);
        assert_eq!(M::S.transition(Letter::B), (M::Dead, 9));
        let (mut m, word) = (M::START, [Letter::A, Letter::B, Letter::A, Letter::B]);
        assert_eq!(m.run(word).collect::<Vec<_>>(), [0, 1, 9, 9]);
    }
}

both! {
    parity: bool => char;
    E { false => E / 'E', true => O / 'O' }
    O { false => O / 'O', true => E / 'E' }
    => {
        let mut m = M::START;
        assert_eq!(m.run(bits("10101")).collect::<String>(), "OOEEO");
    }
}

both! {
    counter_modulo_three: () => char;
    A { _ => B / '1' }
    B { _ => C / '2' }
    C { _ => A / '0' }
    => {
        let mut m = M::START;
        assert_eq!(m.run([(); 4]).collect::<String>(), "1201");
    }
}

both! {
    handshake: Segment => Verdict;
    Init { Syn => SynRcvd / Ok, Rst => Init / Ok, _ => Init / Idle }
    SynRcvd { Ack => Est / Ok, Rst => Init / Idle, _ => SynRcvd / Idle }
    Est { Rst => Init / Ok, _ => self / Idle }
    => {
        let mut m = M::START;
        assert_eq!(m.step(Segment::Syn), Verdict::Ok);
        assert_eq!(m.step(Segment::Ack), Verdict::Ok);
        assert_eq!((m, M::STATES.len()), (M::Est, 3));
        assert_eq!(m.transition(Segment::Other), (M::Est, Verdict::Idle));
        assert_eq!(m.transition(Segment::Rst), (M::Init, Verdict::Ok));
    }
}
