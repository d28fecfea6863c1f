//! A scan runs the user's code once for each step, and never past a violation.

use minfsm::Monitor;
use std::cell::RefCell;

thread_local!(static LOG: RefCell<String> = const { RefCell::new(String::new()) });

fn note(sign: char) -> bool {
    LOG.with_borrow_mut(|log| log.push(sign));
    true
}

minfsm::machine! {
    #[fsm(missing = reject)]
    mealy Guarded {
        input enum Valve { Open, Close }
        output bool;
        start Shut;
        Shut { Open if note('?') => Flowing / true }
        Flowing { Close => Shut / false }
    }
    #[fsm(missing = sink(Burst / false))]
    mealy Acting {
        input Valve;
        output bool;
        start Shut;
        Shut { Open => Flowing / note('!') }
        Flowing { Close => Shut / false }
    }
    #[fsm(missing = reject)]
    moore Hooked {
        input Valve;
        output bool;
        start Shut;
        Shut / false { Open => Flowing }
        #[fsm(entry = note('+'), exit = note('-'))]
        Flowing / true { Close => Shut }
    }
}

#[derive(Clone, Copy, Debug, minfsm::Mealy)]
#[fsm(input = Valve, output = bool, missing = reject, optimize = size)]
enum Derived {
    #[fsm(start)]
    #[on(Open if note('?') => Flowing / { note('!'); true })]
    Shut,
    #[fsm(exit = note('-'))]
    #[on(Close => Shut / false)]
    Flowing,
}

/// Sound cycles, on both sides of the sizes in which a scan may take its slice.
const CYCLES: [usize; 6] = [0, 1, 5, 383, 384, 1000];

/// `cycles` sound cycles, a `Close` too many, and more cycles.
fn steps(cycles: usize) -> Vec<(Valve, bool)> {
    let cycle = [(Valve::Open, true), (Valve::Close, false)];
    [
        cycle.repeat(cycles),
        vec![(Valve::Close, true)],
        cycle.repeat(20),
    ]
    .concat()
}

/// `$cycle` is what the machine logs in one cycle.
macro_rules! scans {
    ($($name:ident: $machine:ty => $cycle:expr;)*) => {$(
        mod $name {
            use super::*;

            #[test]
            fn scan() {
                for cycles in CYCLES {
                    let steps = steps(cycles);
                    assert!(Monitor::<$machine>::new().scan(&steps[..2 * cycles]).is_ok());
                    assert_eq!(LOG.take(), $cycle.repeat(cycles));
                    let violation = Monitor::<$machine>::new().scan(&steps).unwrap_err();
                    assert_eq!(violation.position, 2 * cycles as u64);
                    assert_eq!(LOG.take(), $cycle.repeat(cycles));
                }
            }

            #[test]
            fn scan_inputs() {
                for cycles in CYCLES {
                    let inputs: Vec<Valve> = steps(cycles).iter().map(|step| step.0).collect();
                    assert!(Monitor::<$machine>::new().scan_inputs(&inputs[..2 * cycles]).is_ok());
                    assert_eq!(LOG.take(), $cycle.repeat(cycles));
                    let violation = Monitor::<$machine, 0>::new().scan_inputs(&inputs).unwrap_err();
                    assert_eq!(violation.position, 2 * cycles as u64);
                    assert_eq!(LOG.take(), $cycle.repeat(cycles));
                }
            }
        }
    )*};
}

scans! {
    a_guard_cannot_be_run_again: Guarded => "?";
    an_output_cannot_be_run_again: Acting => "!";
    a_hook_cannot_be_run_again: Hooked => "+-";
    a_derive_cannot_be_run_again: Derived => "?!-";
}

#[test]
fn the_step_with_the_wrong_output_runs_once() {
    let steps = [(Valve::Open, false), (Valve::Close, false)];
    let violation = Monitor::<Derived>::new().scan(&steps).unwrap_err();
    assert_eq!((violation.position, LOG.take()), (0, "?!".to_owned()));
}
