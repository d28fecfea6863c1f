//! What the cases share: existing input and output types, and a program that uses a machine.
#![allow(unused)]

#[derive(Clone, Copy)]
pub enum Event {
    Coin,
    Push,
}

#[derive(Clone, Copy)]
pub enum Action {
    Unlock,
    Lock,
}

/// Uses a machine's whole API, so that any follow-on error shows.
macro_rules! exercise {
    ($machine:ident :: $state:ident, $input:expr => $output:ty) => {{
        const _: $machine = $machine::START.transition($input).0;
        fn generic(_: impl minfsm::Machine) {}
        let mut machine = $machine::START;
        let _: $output = machine.step($input);
        let _ = machine.run([$input]).count();
        machine.feed(&[$input]);
        let _ = $machine::STATES.len();
        let _ = matches!(machine, $machine::$state);
        generic(machine);
    }};
}
pub(crate) use exercise;
