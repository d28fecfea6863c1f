//! A serial line's deframer: data in states, and guards on that data.
//!
//! A frame is a sync byte, a length, that many bytes, and their sum. A gap on the line ends it early.

use fastrand::Rng;
use statig::blocking::{InitializedStateMachine, IntoStateMachineExt};

use super::{EVENTS, race};
use crate::harness::Result;
use crate::sheet::Sheet;
use with_smlang::{Events as Event, Progress, StateMachine, States};
use with_statig::State;

const SYNC: u8 = 0x7e;
const LONGEST: u8 = 8;

pub fn run(sheet: &Sheet) -> Result {
    race(
        sheet,
        "deframer",
        [random(), predictable()],
        [deframer_minfsm, deframer_smlang, deframer_statig],
    )
}

/// Frames of random lengths on a noisy line. Noise alone would seldom get past the sync byte.
fn random() -> Vec<Event> {
    let mut rng: Rng = Rng::with_seed(3);
    let mut events: Vec<Event> = Vec::new();
    while events.len() < EVENTS {
        let body: Vec<u8> = (0..rng.u8(..=LONGEST + 1))
            .map(|_: u8| rng.u8(..))
            .collect();
        events.extend(
            frame(&body)
                .into_iter()
                .map(|event: Event| match rng.u8(..32) {
                    0 => Event::Gap,
                    1 => Event::Byte(rng.u8(..)),
                    _ => event,
                }),
        );
    }
    events.truncate(EVENTS);
    events
}

fn predictable() -> Vec<Event> {
    use Event::{Byte, Gap};
    let whole: &[Event] = &frame(&[10, 20, 30, 40]);
    let corrupt: &[Event] = &[Byte(SYNC), Byte(1), Byte(5), Byte(6)];
    let cut_short: &[Event] = &[Byte(SYNC), Byte(3), Byte(9), Gap];
    let burst: Vec<Event> = [whole, corrupt, &[Byte(0)], cut_short].concat();
    burst.repeat(EVENTS / burst.len())
}

fn frame(body: &[u8]) -> Vec<Event> {
    let sum: u8 = body.iter().copied().fold(0, u8::wrapping_add);
    let bytes: Vec<u8> = [&[SYNC, body.len() as u8], body, &[sum]].concat();
    bytes.into_iter().map(Event::Byte).collect()
}

fn is_length(byte: u8) -> bool {
    (1..=LONGEST).contains(&byte)
}

/// The context, with the actions that all contenders share.
#[derive(Clone, Default, PartialEq)]
pub struct Tally {
    accepted: u32,
    sums: u64,
    malformed: u32,
    cut_short: u32,
}

impl Tally {
    fn accept(&mut self, sum: u8) {
        self.accepted += 1;
        self.sums += u64::from(sum);
    }

    fn reject(&mut self) {
        self.malformed += 1;
    }

    fn abandon(&mut self) {
        self.cut_short += 1;
    }
}

minfsm::machine! {
    #[derive(PartialEq)]
    mealy Ours {
        input Event;
        output ();
        context tally: Tally;
        start Hunting;

        Hunting {
            Byte(byte) if byte == SYNC => Length / (),
            _ => self / (),
        }
        Length {
            Byte(byte) if is_length(byte) => Body { left: byte, sum: 0 } / (),
            Byte(_) => Hunting / tally.reject(),
            Gap => Hunting / tally.abandon(),
        }
        Body { left: u8, sum: u8 } {
            Byte(byte) if left > 1 => self / { left -= 1; sum = sum.wrapping_add(byte); },
            Byte(byte) => Trailer { sum: sum.wrapping_add(byte) } / (),
            Gap => Hunting / tally.abandon(),
        }
        Trailer { sum: u8 } {
            Byte(byte) if byte == sum => Hunting / tally.accept(sum),
            Byte(_) => Hunting / tally.reject(),
            Gap => Hunting / tally.abandon(),
        }
    }
}

mod with_smlang {
    use super::{SYNC, Tally, is_length};

    pub struct Progress {
        pub left: u8,
        pub sum: u8,
    }

    smlang::statemachine! {
        derive_events: [Clone, Copy],
        transitions: {
            *Hunting + Byte(u8) [is_sync] = Length,
            Length + Byte(u8) [is_valid] / begin = Body(Progress),
            Length + Byte(u8) / on_bad_length = Hunting,
            Length + Gap / on_gap = Hunting,
            Body(Progress) + Byte(u8) [has_more] / advance = Body(Progress),
            Body(Progress) + Byte(u8) / finish = Trailer(u8),
            Body(Progress) + Gap / on_body_gap = Hunting,
            Trailer(u8) + Byte(u8) [is_intact] / on_frame = Hunting,
            Trailer(u8) + Byte(u8) / on_bad_sum = Hunting,
            Trailer(u8) + Gap / on_trailer_gap = Hunting,
        }
    }

    impl StateMachineContext for Tally {
        fn is_sync(&self, byte: &u8) -> Result<bool, ()> {
            Ok(*byte == SYNC)
        }

        fn is_valid(&self, byte: &u8) -> Result<bool, ()> {
            Ok(is_length(*byte))
        }

        fn has_more(&self, progress: &Progress, _: &u8) -> Result<bool, ()> {
            Ok(progress.left > 1)
        }

        fn is_intact(&self, sum: &u8, byte: &u8) -> Result<bool, ()> {
            Ok(byte == sum)
        }

        fn begin(&mut self, left: u8) -> Result<Progress, ()> {
            Ok(Progress { left, sum: 0 })
        }

        fn advance(&mut self, progress: &Progress, byte: u8) -> Result<Progress, ()> {
            Ok(Progress {
                left: progress.left - 1,
                sum: progress.sum.wrapping_add(byte),
            })
        }

        fn finish(&mut self, progress: &Progress, byte: u8) -> Result<u8, ()> {
            Ok(progress.sum.wrapping_add(byte))
        }

        fn on_frame(&mut self, sum: &u8, _: u8) -> Result<(), ()> {
            self.accept(*sum);
            Ok(())
        }

        fn on_bad_length(&mut self, _: u8) -> Result<(), ()> {
            self.reject();
            Ok(())
        }

        fn on_bad_sum(&mut self, _: &u8, _: u8) -> Result<(), ()> {
            self.reject();
            Ok(())
        }

        fn on_gap(&mut self) -> Result<(), ()> {
            self.abandon();
            Ok(())
        }

        fn on_body_gap(&mut self, _: &Progress) -> Result<(), ()> {
            self.on_gap()
        }

        fn on_trailer_gap(&mut self, _: &u8) -> Result<(), ()> {
            self.on_gap()
        }
    }
}

mod with_statig {
    use super::{Event, SYNC, Tally, is_length};
    use statig::prelude::*;

    #[state_machine(initial = "State::hunting()")]
    impl Tally {
        #[state]
        fn hunting(event: &Event) -> Outcome<State> {
            match *event {
                Event::Byte(byte) if byte == SYNC => Transition(State::length()),
                _ => Handled,
            }
        }

        #[state]
        fn length(&mut self, event: &Event) -> Outcome<State> {
            match *event {
                Event::Byte(byte) if is_length(byte) => return Transition(State::body(byte, 0)),
                Event::Byte(_) => self.reject(),
                Event::Gap => self.abandon(),
            }
            Transition(State::hunting())
        }

        #[state]
        fn body(&mut self, left: &mut u8, sum: &mut u8, event: &Event) -> Outcome<State> {
            match *event {
                Event::Byte(byte) if *left > 1 => {
                    *left -= 1;
                    *sum = sum.wrapping_add(byte);
                    Handled
                }
                Event::Byte(byte) => Transition(State::trailer(sum.wrapping_add(byte))),
                Event::Gap => {
                    self.abandon();
                    Transition(State::hunting())
                }
            }
        }

        #[state]
        fn trailer(&mut self, sum: &mut u8, event: &Event) -> Outcome<State> {
            match *event {
                Event::Byte(byte) if byte == *sum => self.accept(*sum),
                Event::Byte(_) => self.reject(),
                Event::Gap => self.abandon(),
            }
            Transition(State::hunting())
        }
    }
}

#[inline(never)]
fn deframer_minfsm(events: &[Event]) -> (Tally, Ours) {
    let (mut machine, mut tally): (Ours, Tally) = (Ours::START, Tally::default());
    for &event in events {
        machine.step(event, &mut tally);
    }
    (tally, machine)
}

#[inline(never)]
fn deframer_smlang(events: &[Event]) -> (Tally, Ours) {
    let mut machine: StateMachine<Tally> = StateMachine::new(Tally::default());
    for &event in events {
        let _ = machine.process_event(event);
    }
    let state: Ours = match *machine.state() {
        States::Hunting => Ours::Hunting,
        States::Length => Ours::Length,
        States::Body(Progress { left, sum }) => Ours::Body { left, sum },
        States::Trailer(sum) => Ours::Trailer { sum },
    };
    (machine.context().clone(), state)
}

#[inline(never)]
fn deframer_statig(events: &[Event]) -> (Tally, Ours) {
    let mut machine: InitializedStateMachine<Tally> =
        Tally::default().uninitialized_state_machine().init();
    for event in events {
        machine.handle(event);
    }
    let state: Ours = match *machine.state() {
        State::Hunting {} => Ours::Hunting,
        State::Length {} => Ours::Length,
        State::Body { left, sum } => Ours::Body { left, sum },
        State::Trailer { sum } => Ours::Trailer { sum },
    };
    (machine.inner().clone(), state)
}
