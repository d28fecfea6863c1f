//! The machines that the build script writes, behind one interface.
//!
//! The generated file also defines `for_each_family!(f(arguments))`, which is `f::<F>(arguments)?`
//! for each [`Family`], `for_each_further!`, which is the same for each other [`Model`], and the acceptors.

// minfsm warns through deprecation when it merges or trims a state, which would make the race unequal.
#![deny(deprecated)]

use std::fmt::Debug;

use minfsm::monitor::{Restrictive, Specification};
use statig::blocking::{InitializedStateMachine, IntoStateMachineExt};

/// One machine, in minfsm and as a handwritten table.
pub trait Model: 'static {
    const TITLE: &str;
    const STATES: usize;
    /// Whether runs from different states can meet.
    const MERGES: bool;
    /// Input numbers: random, then predictable.
    const STREAMS: [&[u8]; 2];
    /// The same for the variants with gaps. Only the last input meets a gap.
    const SCANS: [&[u8]; 2];
    type Input: Copy + 'static;
    type Output: Copy + PartialEq;
    type State: Copy + Debug;
    const START: Self::State;
    /// The handwritten table, whole and with gaps.
    fn transition(state: Self::State, input: Self::Input) -> (Self::State, Self::Output);
    fn allowed(state: Self::State, input: Self::Input) -> Option<Self::State>;

    /// minfsm's machines for monitors: whole, and with gaps.
    type Monitored: Specification<Input = Self::Input> + Copy + Debug;
    type Sinking: Restrictive<Input = Self::Input> + Copy + Debug;
    type Rejecting: Restrictive<Input = Self::Input> + Copy + Debug;
    /// minfsm's `machine!`.
    type Declared: Bulk;
    type Table: Contender<Event = Self::Input>;
}

/// One machine, as each contender builds it.
pub trait Family: Model {
    /// minfsm's derive, over existing enums.
    type Derived: Bulk;
    type RustFsm: Contender;
    type Smlang: Contender;
    type Statig: Contender;
    type Match: Contender;
}

/// A running machine. Outputs are given by their number.
pub trait Contender {
    const NAME: &str;
    type Event: Copy + 'static;
    const EVENTS: &[Self::Event];

    fn start() -> Self;
    fn step(&mut self, event: Self::Event) -> u8;
    fn state_name(&self) -> String;
}

/// A contender with calls of its own for many events at once.
pub trait Bulk: Contender {
    fn run(&mut self, events: &[Self::Event], outputs: &mut [u8]);
    fn feed(&mut self, events: &[Self::Event]);
}

/// Wraps a machine in a type that implements [`Contender`].
macro_rules! contender {
    (
        $wrapper:ident($inner:ty), $name:literal, $input:ty,
        start: $start:expr,
        step: |$machine:ident, $event:ident| $step:expr,
        state: $state:expr,
    ) => {
        pub struct $wrapper($inner);

        impl Contender for $wrapper {
            const NAME: &str = $name;
            type Event = $input;
            const EVENTS: &[$input] = <$input>::ALL;

            fn start() -> Self {
                Self($start)
            }

            #[inline(always)]
            fn step(&mut self, $event: $input) -> u8 {
                let $machine = &mut self.0;
                ($step) as u8
            }

            fn state_name(&self) -> String {
                let $machine = &self.0;
                format!("{:?}", $state)
            }
        }
    };
}

macro_rules! minfsm_contender {
    ($wrapper:ident($inner:ty), $name:literal, $input:ty) => {
        contender! {
            $wrapper($inner), $name, $input,
            start: <$inner>::START,
            step: |machine, event| machine.step(event),
            state: machine,
        }

        impl Bulk for $wrapper {
            #[inline(always)]
            fn run(&mut self, events: &[$input], outputs: &mut [u8]) {
                // Indexing, as zipping with anything but a slice tests two bounds per event.
                let outputs = &mut outputs[..events.len()];
                for (n, output) in self.0.run(events.iter().copied()).enumerate() {
                    outputs[n] = output as u8;
                }
            }

            #[inline(always)]
            fn feed(&mut self, events: &[$input]) {
                self.0.feed(events);
            }
        }
    };
}

macro_rules! handwritten_contender {
    ($wrapper:ident, $name:literal, $transition:path) => {
        contender! {
            $wrapper(State), $name, Input,
            start: State::S0,
            step: |state, event| {
                let (next, output) = $transition(*state, event);
                *state = next;
                output
            },
            state: state,
        }
    };
}

macro_rules! list_variants {
    ($input:ty, [$($variant:ident,)*]) => {
        impl $input {
            const ALL: &[Self] = &[$(Self::$variant),*];
        }
    };
}

/// The random and the predictable stream that the build script wrote under a name.
macro_rules! streams {
    ($module:literal, $name:literal) => {
        [
            include_bytes!(concat!(env!("OUT_DIR"), "/", $module, ".", $name, ".0")),
            include_bytes!(concat!(env!("OUT_DIR"), "/", $module, ".", $name, ".1")),
        ]
    };
}

/// A regex, and minfsm's acceptor for it.
pub struct Acceptor {
    pub title: &'static str,
    pub states: usize,
    pub pattern: &'static str,
    pub accepts: fn(&[u8]) -> bool,
    /// Whether runs from different states can meet.
    pub merges: bool,
    /// Texts that match: random, then perhaps predictable.
    pub texts: &'static [&'static [u8]],
}

/// Makes a [`Model`] of the generated modules beside the call. `$monitored` names one of them.
macro_rules! model {
    ($module:literal, $title:literal, $states:literal, $merges:literal, $monitored:ident, $inputs:tt) => {
        list_variants!(Input, $inputs);

        pub struct Machines;

        impl Model for Machines {
            const TITLE: &str = $title;
            const STATES: usize = $states;
            const MERGES: bool = $merges;
            const STREAMS: [&[u8]; 2] = streams!($module, "whole");
            const SCANS: [&[u8]; 2] = streams!($module, "gaps");
            type Input = Input;
            type Output = Output;
            type State = State;
            const START: State = State::S0;

            #[inline(always)]
            fn transition(state: State, input: Input) -> (State, Output) {
                by_table::transition(state, input)
            }

            #[inline(always)]
            fn allowed(state: State, input: Input) -> Option<State> {
                by_table::ALLOWED[input as usize][state as usize]
            }

            type Monitored = $monitored::Machine;
            type Sinking = sinking::Machine;
            type Rejecting = rejecting::Machine;
            type Declared = Declared;
            type Table = Table;
        }

        minfsm_contender!(
            Declared(declared::Machine),
            "minfsm machine!",
            declared::Input
        );
        handwritten_contender!(Table, "handwritten table", by_table::transition);
    };
}

/// Makes that [`Model`] a [`Family`].
macro_rules! family {
    ($inputs:tt) => {
        list_variants!(declared::Input, $inputs);
        list_variants!(with_smlang::Events, $inputs);

        impl Family for Machines {
            type Derived = Derived;
            type RustFsm = RustFsm;
            type Smlang = Smlang;
            type Statig = Statig;
            type Match = Match;
        }

        minfsm_contender!(Derived(derived::Machine), "minfsm derive", Input);
        handwritten_contender!(Match, "handwritten match", by_match::transition);

        // The machines are total, so the peers' failures are given a default, not a panic path.
        contender! {
            RustFsm(with_rust_fsm::machine::StateMachine), "rust-fsm", Input,
            start: with_rust_fsm::machine::StateMachine::new(),
            step: |machine, event| machine.consume(&event).ok().flatten().unwrap_or(Output::O0),
            state: machine.state(),
        }

        contender! {
            Smlang(with_smlang::StateMachine<with_smlang::Context>), "smlang", with_smlang::Events,
            start: with_smlang::StateMachine::new(with_smlang::Context(Output::O0)),
            step: |machine, event| {
                let _ = machine.process_event(event);
                machine.context().0
            },
            state: machine.state(),
        }

        // Initialized up front, which spares statig a check on every event.
        contender! {
            Statig(InitializedStateMachine<with_statig::Storage>), "statig", Input,
            start: with_statig::Storage(Output::O0).uninitialized_state_machine().init(),
            step: |machine, event| {
                machine.handle(&event);
                machine.inner().0
            },
            state: machine.state(),
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/machines.rs"));

pub(crate) use {for_each_family, for_each_further};
