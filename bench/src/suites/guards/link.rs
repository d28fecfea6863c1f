//! A link with retries and flow control: payloads, and guards on them and on the context.

use statig::blocking::IntoStateMachineExt;

use super::{EVENTS, race};
use crate::harness::Result;
use crate::sheet::Sheet;
use with_smlang::{Events as Event, States};
use with_statig::State;

pub fn run(sheet: &Sheet) -> Result {
    race(
        sheet,
        "link",
        [random(), predictable()],
        [link_minfsm, link_smlang, link_statig],
    )
}

fn random() -> Vec<Event> {
    let mut rng = fastrand::Rng::with_seed(1);
    let event = |_| match rng.u8(..8) {
        0 => Event::Connect,
        1 | 2 => Event::Ack(rng.u32(..200)),
        3 => Event::Timeout,
        4 => Event::Close,
        _ => Event::Data(rng.u32(..100)),
    };
    (0..EVENTS).map(event).collect()
}

fn predictable() -> Vec<Event> {
    use Event::{Ack, Close, Connect, Data, Timeout};
    let session = [
        Connect,
        Timeout,
        Ack(150),
        Data(90),
        Data(90),
        Ack(80),
        Data(40),
        Close,
        Ack(0),
    ];
    session.repeat(EVENTS / session.len())
}

/// The context, with the guards and actions that all contenders share.
#[derive(Clone, Default, PartialEq)]
pub struct Link {
    retries: u32,
    credit: u32,
    sent: u64,
    dropped: u64,
}

impl Link {
    fn may_retry(&self) -> bool {
        self.retries < 2
    }

    fn fits(&self, len: u32) -> bool {
        len <= self.credit
    }

    fn reset(&mut self) {
        (self.retries, self.credit) = (0, 0);
    }

    fn retry(&mut self) {
        self.retries += 1;
    }

    fn grant(&mut self, credit: u32) {
        self.credit += credit;
    }

    fn send(&mut self, len: u32) {
        self.credit -= len;
        self.sent += u64::from(len);
    }

    fn discard(&mut self, len: u32) {
        self.dropped += u64::from(len);
    }
}

minfsm::machine! {
    #[fsm(missing = stay(()))]
    mealy Ours {
        input Event;
        output ();
        context link: Link;
        start Idle;

        Idle { Connect => Connecting / link.reset() }
        Connecting {
            Ack(credit) if credit >= 50 => Open / link.grant(credit),
            Timeout if link.may_retry() => self / link.retry(),
            Timeout => Idle / (),
        }
        Open {
            Data(len) if link.fits(len) => self / link.send(len),
            Data(len) => self / link.discard(len),
            Ack(credit) => self / link.grant(credit),
            Close => Closing / (),
        }
        Closing { Ack(_) | Timeout => Idle / () }
    }
}

mod with_smlang {
    use super::Link;

    smlang::statemachine! {
        derive_events: [Clone, Copy],
        transitions: {
            *Idle + Connect / on_connect = Connecting,
            Connecting + Ack(u32) [is_enough] / on_ack = Open,
            Connecting + Timeout [can_retry] / on_retry = Connecting,
            Connecting + Timeout = Idle,
            Open + Data(u32) [can_send] / on_send = Open,
            Open + Data(u32) / on_discard = Open,
            Open + Ack(u32) / on_ack = Open,
            Open + Close = Closing,
            Closing + Ack(u32) = Idle,
            Closing + Timeout = Idle,
        }
    }

    impl StateMachineContext for Link {
        fn is_enough(&self, credit: &u32) -> Result<bool, ()> {
            Ok(*credit >= 50)
        }

        fn can_retry(&self) -> Result<bool, ()> {
            Ok(self.may_retry())
        }

        fn can_send(&self, len: &u32) -> Result<bool, ()> {
            Ok(self.fits(*len))
        }

        fn on_connect(&mut self) -> Result<(), ()> {
            self.reset();
            Ok(())
        }

        fn on_retry(&mut self) -> Result<(), ()> {
            self.retry();
            Ok(())
        }

        fn on_ack(&mut self, credit: u32) -> Result<(), ()> {
            self.grant(credit);
            Ok(())
        }

        fn on_send(&mut self, len: u32) -> Result<(), ()> {
            self.send(len);
            Ok(())
        }

        fn on_discard(&mut self, len: u32) -> Result<(), ()> {
            self.discard(len);
            Ok(())
        }
    }
}

mod with_statig {
    use super::{Event, Link};
    use statig::prelude::*;

    #[state_machine(initial = "State::idle()")]
    impl Link {
        #[state]
        fn idle(&mut self, event: &Event) -> Outcome<State> {
            match event {
                Event::Connect => {
                    self.reset();
                    Transition(State::connecting())
                }
                _ => Handled,
            }
        }

        #[state]
        fn connecting(&mut self, event: &Event) -> Outcome<State> {
            match *event {
                Event::Ack(credit) if credit >= 50 => {
                    self.grant(credit);
                    Transition(State::open())
                }
                Event::Timeout if self.may_retry() => {
                    self.retry();
                    Handled
                }
                Event::Timeout => Transition(State::idle()),
                _ => Handled,
            }
        }

        #[state]
        fn open(&mut self, event: &Event) -> Outcome<State> {
            match *event {
                Event::Data(len) if self.fits(len) => self.send(len),
                Event::Data(len) => self.discard(len),
                Event::Ack(credit) => self.grant(credit),
                Event::Close => return Transition(State::closing()),
                _ => {}
            }
            Handled
        }

        #[state]
        fn closing(event: &Event) -> Outcome<State> {
            match event {
                Event::Ack(_) | Event::Timeout => Transition(State::idle()),
                _ => Handled,
            }
        }
    }
}

#[inline(never)]
fn link_minfsm(events: &[Event]) -> (Link, Ours) {
    let (mut machine, mut link) = (Ours::START, Link::default());
    for &event in events {
        machine.step(event, &mut link);
    }
    (link, machine)
}

#[inline(never)]
fn link_smlang(events: &[Event]) -> (Link, Ours) {
    let mut machine = with_smlang::StateMachine::new(Link::default());
    for &event in events {
        let _ = machine.process_event(event);
    }
    let state = match machine.state() {
        States::Idle => Ours::Idle,
        States::Connecting => Ours::Connecting,
        States::Open => Ours::Open,
        States::Closing => Ours::Closing,
    };
    (machine.context().clone(), state)
}

#[inline(never)]
fn link_statig(events: &[Event]) -> (Link, Ours) {
    let mut machine = Link::default().uninitialized_state_machine().init();
    for event in events {
        machine.handle(event);
    }
    let state = match machine.state() {
        State::Idle {} => Ours::Idle,
        State::Connecting {} => Ours::Connecting,
        State::Open {} => Ours::Open,
        State::Closing {} => Ours::Closing,
    };
    (machine.inner().clone(), state)
}
