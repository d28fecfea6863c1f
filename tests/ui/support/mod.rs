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

#[derive(Clone)]
pub enum Packet {
    Data(u8),
    Close,
}

#[derive(Clone)]
pub struct Till {
    pub cents: u32,
}

impl Till {
    pub fn take(&mut self) -> bool {
        std::mem::take(&mut self.cents) > 0
    }
}

/// Like `exercise`, for a machine from `Packet` to `u8` whose context is a `Till`.
macro_rules! drive {
    ($machine:ident :: $state:ident) => {{
        let (mut machine, mut till) = ($machine::START, Till { cents: 0 });
        let _: u8 = machine.step(Packet::Close, &mut till);
        let _ = machine.run([Packet::Close], &mut till).count();
        machine.feed(&[Packet::Close], &mut till);
        let _ = $machine::$state.transition(Packet::Close, &mut till);
    }};
}
pub(crate) use drive;
