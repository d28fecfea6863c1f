//! Monitors, against stepping by hand and against a naive matcher.

use crate::allocation::allocations;
use fastrand::Rng;
use minfsm::Monitor;
use minfsm::monitor::{Expected, Response, Restrictive, Specification};
use std::fmt::{Debug, Write};

minfsm::machine! {
    #[fsm(missing = reject)]
    mealy Rejecting {
        input enum Key { Open, Use, Shut }
        output enum Beep { Low, High }
        start Out;
        Out { Open => In / High }
        In { Use => self / Low, Shut => Out / High }
    }
    #[fsm(missing = sink(Dead / 9))]
    mealy Sinking {
        input Key; output u8; start Out;
        Out { Open => In / 1 }
        In { Use => self / 2, Shut => Out / 3 }
    }
    #[fsm(missing = sink(Dead))]
    dfa Accepting {
        input Key; start Out; accept Out;
        Out { Open => In }
        In { Use => self, Shut => Out }
    }
    #[fsm(missing = reject)]
    moore Lamp {
        input Key; output bool; start Out;
        Out / false { Open => In }
        In / true { Use => self, Shut => Out }
    }
    dfa Patterns {
        input Key;
        never opened_twice = .. [Open] ![Shut]* [Open];
        never while_shut = (.. [Shut])? ![Open]* [Use | Shut];
    }
    dfa Digits {
        input u8;
        never rises = .. [0..=3] [4..=6]+ [7..];
        never second = [_] ([5] | ![1..] [2]?);
    }
}

#[derive(Clone, Debug, PartialEq)]
enum Request {
    Login(String),
    Logout,
}

#[derive(Clone, Debug, PartialEq, minfsm::Mealy)]
#[fsm(input = Request, output = String, missing = reject)]
enum Session {
    #[fsm(start)]
    #[on(Login(name) if !name.is_empty() => User / format!("hello {name}"))]
    Guest,
    #[on(Logout => Guest / String::new())]
    User,
}

/// A sound run of all the machines over `Key`, but for a wrong input at `fault`.
fn keys(len: usize, fault: usize) -> Vec<Key> {
    let mut keys: Vec<Key> = [Key::Open, Key::Use, Key::Shut].repeat(len / 3);
    let wrong = if fault % 3 == 0 { Key::Use } else { Key::Open };
    keys.insert(fault, wrong);
    keys
}

/// Around the start and the ends of the first two chunks of a scan.
fn faults() -> impl Iterator<Item = usize> {
    (0..10).chain(502..522).chain(1020..=1029)
}

fn inputs_are_checked<M, const N: usize>()
where
    M: Restrictive + Clone + Debug + PartialEq,
    M::Input: From<Key> + Copy + Debug + PartialEq,
    Response<M>: Clone + Debug,
{
    for fault in faults() {
        let keys: Vec<M::Input> = keys(1029, fault).into_iter().map(Key::into).collect();
        let (mut bulk, mut single) = (Monitor::<M, N>::new(), Monitor::<M, N>::new());
        let found = bulk.scan_inputs(&keys).unwrap_err();
        let slow = keys.iter().try_for_each(|&key| single.observe_input(key));
        assert_eq!(found.to_string(), slow.unwrap_err().to_string());
        assert_eq!((found.position, found.input), (fault as u64, keys[fault]));
        let last: Vec<_> = found.last_steps().map(|(key, _)| *key).collect();
        assert_eq!(last, keys[(fault + 1).saturating_sub(N)..=fault]);
        assert_eq!(
            (bulk.state(), &found.state),
            (single.state(), single.state())
        );

        bulk.scan_inputs(&keys[fault + 1..]).unwrap();
        assert_eq!((bulk.position(), bulk.state()), (1030, &M::START));
    }
}

/// `outputs` answer `Open`, `Use` and `Shut`.
fn pairs_are_checked<M, const N: usize>(outputs: [Response<M>; 3], wrong: Response<M>)
where
    M: Specification + Clone + Debug + PartialEq,
    M::Input: From<Key> + Copy + Debug + PartialEq,
    Response<M>: Copy + Debug + PartialEq,
{
    for fault in faults() {
        let cycle = [Key::Open, Key::Use, Key::Shut]
            .map(M::Input::from)
            .into_iter()
            .zip(outputs);
        let mut steps: Vec<_> = cycle.cycle().take(1032).collect();
        let (key, right) = steps[fault];
        let other = if right == wrong { outputs[0] } else { wrong };
        steps.insert(fault, (key, other));
        let (mut bulk, mut single) = (Monitor::<M, N>::new(), Monitor::<M, N>::new());
        let found = bulk.scan(&steps).unwrap_err();
        let slow = steps.iter().try_for_each(|&(i, o)| single.observe(i, o));
        assert_eq!(found.to_string(), slow.unwrap_err().to_string());
        assert_eq!((found.position, found.output), (fault as u64, Some(other)));
        assert_eq!(found.expected, Expected::Output(right));
        let last: Vec<_> = found.last_steps().map(|(i, o)| (*i, *o.unwrap())).collect();
        assert_eq!(last, steps[(fault + 1).saturating_sub(N)..=fault]);

        bulk.scan(&steps[fault + 1..]).unwrap();
        assert_eq!((bulk.position(), bulk.state()), (1033, &M::START));
    }
}

#[test]
fn a_wrong_input_is_found_anywhere_and_monitoring_goes_on() {
    inputs_are_checked::<Rejecting, 0>();
    inputs_are_checked::<Rejecting, 1>();
    inputs_are_checked::<Rejecting, 8>();
    inputs_are_checked::<Sinking, 8>();
    inputs_are_checked::<Accepting, 1>();
    inputs_are_checked::<Lamp, 8>();
    inputs_are_checked::<Patterns, 600>();
}

#[test]
fn a_wrong_output_is_found_anywhere_and_monitoring_goes_on() {
    pairs_are_checked::<Rejecting, 0>([Beep::High, Beep::Low, Beep::High], Beep::Low);
    pairs_are_checked::<Sinking, 1>([1, 2, 3], 9);
    pairs_are_checked::<Lamp, 8>([true, true, false], false);
    pairs_are_checked::<Accepting, 8>([false, false, true], true);
}

#[test]
fn a_report_names_the_inputs_that_were_allowed() {
    let steps = [(Key::Open, Beep::High), (Key::Open, Beep::Low)];
    assert_eq!(
        Monitor::<Rejecting>::new()
            .scan(&steps)
            .unwrap_err()
            .to_string(),
        "at step 1, in state `In`: expected `Use` or `Shut` but saw `Open`\n\
         last steps: Open / High, Open / Low"
    );
    let mut stuck = Monitor::<Sinking, 0>::starting_in(Sinking::Dead);
    assert_eq!(
        stuck.scan_inputs(&[Key::Use]).unwrap_err().to_string(),
        "at step 0, in state `Dead`: expected no input but saw `Use`"
    );
}

#[test]
fn a_derive_with_guards_and_owned_values_is_followed() {
    let login = |name: &str| Request::Login(name.to_owned());
    let mut monitor = Monitor::<Session, 1>::new();
    assert_eq!(
        monitor.observe_input(login("")).unwrap_err().input,
        login("")
    );
    let wrong = monitor
        .observe(login("a"), "hello b".to_owned())
        .unwrap_err();
    assert_eq!(wrong.expected, Expected::Output("hello a".to_owned()));
    monitor.scan(&[(login("a"), "hello a".to_owned())]).unwrap();
    let again = monitor.scan_inputs(&[Request::Logout, Request::Logout]);
    assert_eq!(
        again.unwrap_err().to_string(),
        "at step 4, in state `Guest`: expected `Login` but saw `Logout`\nlast steps: Logout"
    );
}

#[test]
fn nothing_allocates() {
    let (keys, mut text) = (keys(1029, 700), String::with_capacity(500));
    let count = allocations(|| {
        let mut monitor = Monitor::<Sinking>::new();
        write!(text, "{}", monitor.scan_inputs(&keys).unwrap_err()).unwrap();
        write!(text, "{}", monitor.scan(&[(Key::Use, 0)]).unwrap_err()).unwrap();
    });
    assert_eq!(count, 0);
    assert!(text.starts_with("at step 700"), "{text}");
}

#[test]
fn a_dfa_of_patterns_stops_at_the_first_match() {
    let matches = |run: &[u8]| match run {
        [_, 5 | 0] => true,
        [before @ .., 4..=6, 7..=255] => {
            let last = before.iter().rfind(|digit| !(4..=6).contains(*digit));
            last.is_some_and(|&digit| digit <= 3)
        }
        _ => false,
    };
    let mut rng = Rng::with_seed(1);
    for _ in 0..2000 {
        let run: Vec<u8> = (0..rng.usize(..12)).map(|_| rng.u8(..9)).collect();
        let first = (0..run.len()).find(|&last| matches(&run[..=last]));
        let found = Monitor::<Digits>::new().scan_inputs(&run).err();
        assert_eq!(found.map(|v| v.position as usize), first, "{run:?}");
        assert_eq!(Digits::accepts(&run), first.is_none());
    }
}
