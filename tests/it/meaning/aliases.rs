//! A machine does what a `match` would do, whatever names its values have.

use crate::both::both;
use minfsm::Monitor;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Signal {
    Abort,
    Child,
    Hangup,
}

#[allow(non_upper_case_globals)]
impl Signal {
    const IOT: Self = Self::Abort;
    const TRAP: Self = Self::IOT;
    const Cld: Self = Self::Child;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Frame {
    Data(u8),
    Close,
}

impl Frame {
    const PING: Self = Self::Data(0);
}

struct Bsd;
struct Linux;

impl Bsd {
    const RELOAD: Signal = Signal::Hangup;
}

impl Linux {
    const RELOAD: Signal = Signal::Child;
}

mod posix {
    pub(super) const FATAL: super::Signal = super::Signal::Abort;
}

type Sig = Signal;

const SIGNALS: [Signal; 3] = [Signal::Abort, Signal::Child, Signal::Hangup];

/// Tests a machine through both macros and under both goals. Its outputs in each state, for each
/// of the inputs, must be as listed.
macro_rules! answers {
    (
        $name:ident: $input:ty = $inputs:expr;
        $($state:ident { $($rows:tt)* } => $outputs:expr;)*
    ) => {
        mod $name {
            use super::*;

            both! { speed: #[fsm(keep)] #[allow(deprecated)] $input => u8;
                $($state { $($rows)* })*
                => { $(assert_eq!($inputs.map(|input| M::$state.transition(input).1), $outputs);)* }
            }
            both! { size: #[fsm(keep, optimize = size)] #[allow(deprecated)] $input => u8;
                $($state { $($rows)* })*
                => { $(assert_eq!($inputs.map(|input| M::$state.transition(input).1), $outputs);)* }
            }
        }
    };
}

answers! { two_names_in_one_row_are_not_a_third_input: Signal = SIGNALS;
    A { Abort | IOT => self / 1, Child => self / 2, _ => self / 0 } => [1, 2, 0];
}

answers! { a_value_keeps_its_row_when_another_state_names_it_otherwise: Signal = SIGNALS;
    A { Abort => B / 1, _ => self / 0 } => [1, 0, 0];
    B { IOT => C / 2, _ => self / 0 } => [2, 0, 0];
    C { TRAP => A / 3, _ => self / 0 } => [3, 0, 0];
}

answers! { camel_case_does_not_make_a_variant: Signal = SIGNALS;
    A { Cld => B / 1, _ => self / 0 } => [0, 1, 0];
    B { Child => A / 2, Hangup => self / 3, _ => self / 0 } => [0, 2, 3];
}

answers! { the_first_written_of_two_names_wins: Signal = SIGNALS;
    A { Abort => B / 1, IOT => B / 2, _ => self / 0 } => [1, 0, 0];
    B { IOT => A / 2, Abort => A / 1, _ => self / 0 } => [2, 0, 0];
}

answers! { one_last_segment_is_not_one_value: Signal = SIGNALS;
    A { Bsd::RELOAD => B / 1, _ => self / 0 } => [0, 0, 1];
    B { Linux::RELOAD => A / 2, _ => self / 0 } => [0, 2, 0];
}

answers! { two_paths_are_not_two_values: Signal = SIGNALS;
    A { Sig::Abort => B / 1, _ => self / 0 } => [1, 0, 0];
    B { Abort => C / 2, _ => self / 0 } => [2, 0, 0];
    C { posix::FATAL => A / 3, IOT => A / 4, _ => self / 0 } => [3, 0, 0];
}

answers! { a_constant_can_lie_inside_a_payload_variant:
    Frame = [Frame::Data(0), Frame::Data(1), Frame::Close];
    A { PING => B / 1, Data(_) => self / 2, _ => self / 0 } => [1, 2, 0];
    B { Data(_) => C / 3, _ => self / 0 } => [3, 3, 0];
    C { PING => A / 4, _ => self / 0 } => [4, 0, 0];
}

both! { a_state_row_beats_an_any_state_row_under_another_name: #[fsm(keep)] Signal => u8;
    _ { Abort => self / 1, Cld => self / 2 }
    A { IOT => B / 3, _ => self / 0 }
    B { Child => A / 4, _ => self / 0 }
    => {
        assert_eq!(SIGNALS.map(|signal| M::A.transition(signal).1), [3, 2, 0]);
        assert_eq!(SIGNALS.map(|signal| M::B.transition(signal).1), [1, 4, 0]);
    }
}

minfsm::machine! {
    #[fsm(merge)]
    mealy Blink {
        input ();
        output bool;
        start On;
        On { _ => Off / true }
        Off { _ => Lit / false }
        Lit { _ => Off / true }
    }
}

answers! { a_merged_state_of_another_machine_is_a_second_name: Blink = [Blink::On, Blink::Off];
    A { On => B / 1, _ => self / 0 } => [1, 0];
    B { Lit => C / 2, _ => self / 0 } => [2, 0];
    C { On | Lit => A / 3, Off => self / 4 } => [3, 4];
}

#[test]
fn long_slices_take_the_rows_that_single_steps_take() {
    minfsm::machine! {
        dfa Even {
            input Signal;
            start Yes;
            accept Yes;
            Yes { Abort => No, _ => self }
            No { IOT => Yes, _ => self }
        }
        #[fsm(missing = reject)]
        moore Turns {
            input Signal;
            output bool;
            start Yes;
            Yes / true { TRAP => No, Child => self }
            No / false { IOT => Yes, Cld => self }
        }
    }
    let mut rng = fastrand::Rng::with_seed(0);
    for length in [0, 1, 47, 48, 49, 200, 2000] {
        let mut word: Vec<Signal> = (0..length).map(|_| SIGNALS[rng.usize(..2)]).collect();
        let is_even = word
            .iter()
            .fold(true, |even, &s| even ^ (s == Signal::Abort));
        let (mut even, mut turns) = (Even::START, Turns::START);
        even.feed(&word);
        turns.feed(&word);
        let answers = [Even::accepts(&word), even.is_accepting(), turns.output()];
        assert_eq!(answers, [is_even; 3], "{length} inputs");

        word.push(Signal::Hangup);
        let violation = Monitor::<Turns>::new().scan_inputs(&word).unwrap_err();
        assert_eq!((violation.position, violation.state), (length, turns));
    }
}
