//! A motor controller: nested groups, shared rows, and entry and exit hooks.
//!
//! smlang has no groups. There a shared row lists its states or has a wildcard, and the hooks of a
//! group run in the actions of the rows that cross its border.

use fastrand::Rng;
use statig::blocking::{InitializedStateMachine, IntoStateMachineExt};

use super::{EVENTS, race};
use crate::harness::Result;
use crate::sheet::Sheet;
use with_smlang::{Events as Event, StateMachine, States};
use with_statig::State;

const CRUISING_RPM: u32 = 1500;
const SLOW_RPM: u32 = 1200;
const MOST_AMPS: u32 = 40;

pub fn run(sheet: &Sheet) -> Result {
    race(
        sheet,
        "motor",
        [random(), predictable()],
        [motor_minfsm, motor_smlang, motor_statig],
    )
}

fn random() -> Vec<Event> {
    let mut rng: Rng = Rng::with_seed(2);
    let event = |_: usize| match rng.u8(..16) {
        0 | 1 => Event::PowerOn,
        2 => Event::PowerOff,
        3..=5 => Event::Start,
        6 => Event::Stop,
        7 => Event::Reset,
        8 | 9 => Event::Current(rng.u32(..50)),
        10..=13 => Event::Speed(rng.u32(600..2400)),
        _ => Event::Tick,
    };
    (0..EVENTS).map(event).collect()
}

fn predictable() -> Vec<Event> {
    use Event::{Current, PowerOff, PowerOn, Reset, Speed, Start, Stop, Tick};
    let shift: &[Event] = &[
        PowerOn,
        Start,
        Speed(900),
        Speed(1600),
        Tick,
        Current(20),
        Speed(1100),
        Stop,
        Tick,
        Start,
        Speed(1500),
        Current(45),
        Reset,
        PowerOn,
        PowerOff,
    ];
    shift.repeat(EVENTS / shift.len())
}

/// An output pin of the controller.
#[derive(Clone, Copy)]
enum Pin {
    Relay = 1,
    Bridge = 2,
    Boost = 4,
    Lamp = 8,
    Alarm = 16,
}

/// The context, with the hooks and actions that all contenders share.
#[derive(Clone, Default, PartialEq)]
pub struct Motor {
    pins: u8,
    /// A digest of every change, so that a hook that is missed or out of order shows in the result.
    history: u64,
    ticks_at_rest: u32,
    ticks_moving: u32,
}

impl Motor {
    fn raise(&mut self, pin: Pin) {
        self.pins |= pin as u8;
        self.record();
    }

    fn lower(&mut self, pin: Pin) {
        self.pins &= !(pin as u8);
        self.record();
    }

    fn record(&mut self) {
        self.history = self.history.wrapping_mul(5).wrapping_add(self.pins.into());
    }

    fn rest(&mut self) {
        self.ticks_at_rest += 1;
    }

    fn wear(&mut self) {
        self.ticks_moving += 1;
    }
}

minfsm::machine! {
    #[fsm(missing = stay(()))]
    mealy Ours {
        input Event;
        output ();
        context motor: Motor;
        start Off;

        _ { Tick => self / motor.rest() }
        Off { PowerOn => Ready / () }

        #[fsm(entry = motor.raise(Pin::Relay), exit = motor.lower(Pin::Relay))]
        group Powered {
            _ {
                PowerOff => Off / (),
                Current(amps) if amps > MOST_AMPS => Tripped / (),
            }
            Ready { Start => Ramping / () }

            #[fsm(entry = motor.raise(Pin::Bridge), exit = motor.lower(Pin::Bridge))]
            group Moving {
                _ { Stop => Ready / (), Tick => self / motor.wear() }

                #[fsm(entry = motor.raise(Pin::Boost), exit = motor.lower(Pin::Boost))]
                Ramping { Speed(rpm) if rpm >= CRUISING_RPM => Cruising / () }

                #[fsm(entry = motor.raise(Pin::Lamp), exit = motor.lower(Pin::Lamp))]
                Cruising { Speed(rpm) if rpm < SLOW_RPM => Ramping / () }
            }
        }

        #[fsm(entry = motor.raise(Pin::Alarm), exit = motor.lower(Pin::Alarm))]
        Tripped { Reset => Off / () }
    }
}

mod with_smlang {
    use super::{CRUISING_RPM, MOST_AMPS, Motor, Pin, SLOW_RPM};

    smlang::statemachine! {
        derive_events: [Clone, Copy],
        transitions: {
            *Off + PowerOn / power_up = Ready,
            Ready + PowerOff / power_down = Off,
            Ready + Current(u32) [is_overload] / trip = Tripped,
            Ready + Start / start = Ramping,
            Ramping | Cruising + PowerOff / stop_and_power_down = Off,
            Ramping | Cruising + Current(u32) [is_overload] / stop_and_trip = Tripped,
            Ramping | Cruising + Stop / stop = Ready,
            Ramping | Cruising + Tick / on_moving_tick,
            Ramping + Speed(u32) [is_fast] = Cruising,
            Cruising + Speed(u32) [is_slow] = Ramping,
            Tripped + Reset = Off,
            _ + Tick / on_tick,
        }
    }

    impl StateMachineContext for Motor {
        fn is_overload(&self, amps: &u32) -> Result<bool, ()> {
            Ok(*amps > MOST_AMPS)
        }

        fn is_fast(&self, rpm: &u32) -> Result<bool, ()> {
            Ok(*rpm >= CRUISING_RPM)
        }

        fn is_slow(&self, rpm: &u32) -> Result<bool, ()> {
            Ok(*rpm < SLOW_RPM)
        }

        fn power_up(&mut self) -> Result<(), ()> {
            self.raise(Pin::Relay);
            Ok(())
        }

        fn power_down(&mut self) -> Result<(), ()> {
            self.lower(Pin::Relay);
            Ok(())
        }

        fn start(&mut self) -> Result<(), ()> {
            self.raise(Pin::Bridge);
            Ok(())
        }

        fn stop(&mut self) -> Result<(), ()> {
            self.lower(Pin::Bridge);
            Ok(())
        }

        fn stop_and_power_down(&mut self) -> Result<(), ()> {
            self.stop()?;
            self.power_down()
        }

        fn trip(&mut self, _: u32) -> Result<(), ()> {
            self.power_down()
        }

        fn stop_and_trip(&mut self, _: u32) -> Result<(), ()> {
            self.stop_and_power_down()
        }

        fn on_tick(&mut self) -> Result<(), ()> {
            self.rest();
            Ok(())
        }

        fn on_moving_tick(&mut self) -> Result<(), ()> {
            self.wear();
            Ok(())
        }

        fn on_entry_ramping(&mut self) {
            self.raise(Pin::Boost);
        }

        fn on_exit_ramping(&mut self) {
            self.lower(Pin::Boost);
        }

        fn on_entry_cruising(&mut self) {
            self.raise(Pin::Lamp);
        }

        fn on_exit_cruising(&mut self) {
            self.lower(Pin::Lamp);
        }

        fn on_entry_tripped(&mut self) {
            self.raise(Pin::Alarm);
        }

        fn on_exit_tripped(&mut self) {
            self.lower(Pin::Alarm);
        }
    }
}

mod with_statig {
    use super::{CRUISING_RPM, Event, MOST_AMPS, Motor, Pin, SLOW_RPM};
    use statig::prelude::*;

    #[state_machine(initial = "State::off()")]
    impl Motor {
        #[superstate]
        fn any(&mut self, event: &Event) -> Outcome<State> {
            if let Event::Tick = event {
                self.rest();
            }
            Handled
        }

        #[state(superstate = "any")]
        fn off(event: &Event) -> Outcome<State> {
            match event {
                Event::PowerOn => Transition(State::ready()),
                _ => Super,
            }
        }

        #[superstate(
            superstate = "any",
            entry_action = "enter_powered",
            exit_action = "exit_powered"
        )]
        fn powered(event: &Event) -> Outcome<State> {
            match *event {
                Event::PowerOff => Transition(State::off()),
                Event::Current(amps) if amps > MOST_AMPS => Transition(State::tripped()),
                _ => Super,
            }
        }

        #[state(superstate = "powered")]
        fn ready(event: &Event) -> Outcome<State> {
            match event {
                Event::Start => Transition(State::ramping()),
                _ => Super,
            }
        }

        #[superstate(
            superstate = "powered",
            entry_action = "enter_moving",
            exit_action = "exit_moving"
        )]
        fn moving(&mut self, event: &Event) -> Outcome<State> {
            match event {
                Event::Stop => Transition(State::ready()),
                Event::Tick => {
                    self.wear();
                    Handled
                }
                _ => Super,
            }
        }

        #[state(
            superstate = "moving",
            entry_action = "enter_ramping",
            exit_action = "exit_ramping"
        )]
        fn ramping(event: &Event) -> Outcome<State> {
            match *event {
                Event::Speed(rpm) if rpm >= CRUISING_RPM => Transition(State::cruising()),
                _ => Super,
            }
        }

        #[state(
            superstate = "moving",
            entry_action = "enter_cruising",
            exit_action = "exit_cruising"
        )]
        fn cruising(event: &Event) -> Outcome<State> {
            match *event {
                Event::Speed(rpm) if rpm < SLOW_RPM => Transition(State::ramping()),
                _ => Super,
            }
        }

        #[state(
            superstate = "any",
            entry_action = "enter_tripped",
            exit_action = "exit_tripped"
        )]
        fn tripped(event: &Event) -> Outcome<State> {
            match event {
                Event::Reset => Transition(State::off()),
                _ => Super,
            }
        }

        #[action]
        fn enter_powered(&mut self) {
            self.raise(Pin::Relay);
        }

        #[action]
        fn exit_powered(&mut self) {
            self.lower(Pin::Relay);
        }

        #[action]
        fn enter_moving(&mut self) {
            self.raise(Pin::Bridge);
        }

        #[action]
        fn exit_moving(&mut self) {
            self.lower(Pin::Bridge);
        }

        #[action]
        fn enter_ramping(&mut self) {
            self.raise(Pin::Boost);
        }

        #[action]
        fn exit_ramping(&mut self) {
            self.lower(Pin::Boost);
        }

        #[action]
        fn enter_cruising(&mut self) {
            self.raise(Pin::Lamp);
        }

        #[action]
        fn exit_cruising(&mut self) {
            self.lower(Pin::Lamp);
        }

        #[action]
        fn enter_tripped(&mut self) {
            self.raise(Pin::Alarm);
        }

        #[action]
        fn exit_tripped(&mut self) {
            self.lower(Pin::Alarm);
        }
    }
}

#[inline(never)]
fn motor_minfsm(events: &[Event]) -> (Motor, Ours) {
    let (mut machine, mut motor): (Ours, Motor) = (Ours::START, Motor::default());
    for &event in events {
        machine.step(event, &mut motor);
    }
    (motor, machine)
}

#[inline(never)]
fn motor_smlang(events: &[Event]) -> (Motor, Ours) {
    let mut machine: StateMachine<Motor> = StateMachine::new(Motor::default());
    for &event in events {
        let _ = machine.process_event(event);
    }
    let state: Ours = match machine.state() {
        States::Off => Ours::Off,
        States::Ready => Ours::Ready,
        States::Ramping => Ours::Ramping,
        States::Cruising => Ours::Cruising,
        States::Tripped => Ours::Tripped,
    };
    (machine.context().clone(), state)
}

#[inline(never)]
fn motor_statig(events: &[Event]) -> (Motor, Ours) {
    let mut machine: InitializedStateMachine<Motor> =
        Motor::default().uninitialized_state_machine().init();
    for event in events {
        machine.handle(event);
    }
    let state: Ours = match machine.state() {
        State::Off {} => Ours::Off,
        State::Ready {} => Ours::Ready,
        State::Ramping {} => Ours::Ramping,
        State::Cruising {} => Ours::Cruising,
        State::Tripped {} => Ours::Tripped,
    };
    (machine.inner().clone(), state)
}
