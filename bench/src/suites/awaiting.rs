//! An `async` step whose futures are all ready, beside the peers': its time, and the size of its future.
//!
//! Each driver is one task that awaits a step for each event. It is named `MACHINE_CONTENDER` and
//! never inlined, so that it is easy to find in the assembly.

use std::future::ready;
use std::hint::black_box;
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

use statig::awaitable::IntoStateMachineExt;

use crate::drive::KINDS;
use crate::harness::{Entry, Result, Score, note_miss, note_race, timed};
use crate::sheet::Sheet;

const EVENTS: usize = 1 << 17;
const CONTENDERS: [&str; 3] = ["minfsm", "smlang", "statig"];

/// Takes a new machine over the events, and gives its final context.
type Driver = fn(&[Event]) -> Port;

/// A machine's name, then its drivers and the sizes of its futures, in the order of [`CONTENDERS`].
type Contest = (&'static str, [Driver; 3], [usize; 3]);

pub fn suite() -> Result {
    let contests: [Contest; 2] = [link::contest(), upload::contest()];
    let sheet: Sheet = Sheet::new("async step", &CONTENDERS, &["fastest peer"]);
    for (machine, drivers, _) in contests {
        for (kind, events) in KINDS.iter().zip(&[random(), predictable()]) {
            let entries: [Entry<Port>; 3] = std::array::from_fn(|index: usize| {
                Entry::new(CONTENDERS[index], move || {
                    timed(|| drivers[index](black_box(events)))
                })
            });
            sheet.race(
                &format!("{machine}, {kind}"),
                events.len(),
                entries,
                |[ours, smlang, statig]: [Score; 3]| [(ours, smlang.faster(statig), Some(1.0))],
            )?;
        }
    }

    println!("  bytes of the future");
    for (machine, _, [ours, smlang, statig]) in contests {
        let least: usize = smlang.min(statig);
        let verdict: &str = if ours <= least { "met" } else { "missed" };
        println!("  {machine:<24}{ours:>9}{smlang:>9}{statig:>9}   at most {least}  {verdict}");
        if ours > least {
            note_race(&format!("async step, {machine}"));
            note_miss(&format!("a future of {ours} bytes, not {least}"));
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
pub enum Event {
    Open,
    Data(u32),
    Ack(u32),
    Close,
}

fn random() -> Vec<Event> {
    let mut rng: fastrand::Rng = fastrand::Rng::with_seed(1);
    let event = |_: usize| match rng.u8(..8) {
        0 | 1 => Event::Open,
        2 | 3 => Event::Ack(rng.u32(..100)),
        4 => Event::Close,
        _ => Event::Data(rng.u32(..100)),
    };
    (0..EVENTS).map(event).collect()
}

fn predictable() -> Vec<Event> {
    use Event::{Ack, Close, Data, Open};
    let session: [Event; 8] = [
        Open,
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
pub struct Port {
    credit: u32,
    sent: u64,
    committed: u64,
    dials: u32,
}

impl Port {
    async fn fits(&self, len: u32) -> bool {
        ready(len <= self.credit).await
    }

    async fn dial(&mut self) {
        self.credit = ready(50).await;
        self.dials += 1;
    }

    async fn grant(&mut self, credit: u32) {
        self.credit += ready(credit).await;
    }

    async fn send(&mut self, len: u32) -> u32 {
        self.credit -= ready(len).await;
        self.sent += u64::from(len);
        len
    }

    async fn commit(&mut self, total: u32) {
        self.committed += u64::from(ready(total).await);
    }
}

#[inline(always)]
fn finish<F: Future>(task: F) -> F::Output {
    let task: Pin<&mut F> = pin!(task);
    match task.poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => output,
        Poll::Pending => unreachable!("every future is ready"),
    }
}

/// Defines `contest` and the named drivers, for a module with `Ours`, `with_smlang` and `Statig`.
macro_rules! contest {
    ($name:literal, $minfsm:ident, $smlang:ident, $statig:ident) => {
        pub fn contest() -> Contest {
            let sizes: [usize; 3] = [
                size_of_val(&{ Ours::START }.step(Event::Open, &mut Port::default())),
                size_of_val(
                    &with_smlang::StateMachine::new(Port::default())
                        .process_event(Event::Open.into()),
                ),
                size_of_val(
                    &finish(
                        with_statig::Statig::default()
                            .uninitialized_state_machine()
                            .init(),
                    )
                    .handle(&Event::Open),
                ),
            ];
            ($name, [$minfsm, $smlang, $statig], sizes)
        }

        impl From<Event> for with_smlang::Events {
            #[inline(always)]
            fn from(event: Event) -> Self {
                match event {
                    Event::Open => Self::Open,
                    Event::Data(len) => Self::Data(len),
                    Event::Ack(credit) => Self::Ack(credit),
                    Event::Close => Self::Close,
                }
            }
        }

        #[inline(never)]
        fn $minfsm(events: &[Event]) -> Port {
            finish(async {
                let (mut machine, mut port): (Ours, Port) = (Ours::START, Port::default());
                for &event in events {
                    machine.step(event, &mut port).await;
                }
                port
            })
        }

        #[inline(never)]
        fn $smlang(events: &[Event]) -> Port {
            finish(async {
                let mut machine: with_smlang::StateMachine<Port> =
                    with_smlang::StateMachine::new(Port::default());
                for &event in events {
                    let _ = machine.process_event(event.into()).await;
                }
                machine.context().clone()
            })
        }

        #[inline(never)]
        fn $statig(events: &[Event]) -> Port {
            finish(async {
                let mut machine: statig::awaitable::InitializedStateMachine<with_statig::Statig> =
                    with_statig::Statig::default()
                        .uninitialized_state_machine()
                        .init()
                        .await;
                for event in events {
                    machine.handle(event).await;
                }
                machine.inner().0.clone()
            })
        }
    };
}

/// Guards and actions that await, in states without data.
mod link {
    use super::{Contest, Event, IntoStateMachineExt, Port, finish};

    contest!("link", link_minfsm, link_smlang, link_statig);

    minfsm::machine! {
        #[fsm(missing = stay(()))]
        async mealy Ours {
            input Event;
            output ();
            context port: Port;
            start Idle;

            Idle { Open => Online / port.dial().await }
            Online {
                Data(len) if port.fits(len).await => self / { port.send(len).await; },
                Ack(credit) => self / port.grant(credit).await,
                Close => Closing / (),
            }
            Closing { Ack(_) => Idle / () }
        }
    }

    mod with_smlang {
        use super::Port;

        smlang::statemachine! {
            transitions: {
                *Idle + Open / async on_open = Online,
                Online + Data(u32) [async can_send] / async on_data = Online,
                Online + Ack(u32) / async on_ack = Online,
                Online + Close = Closing,
                Closing + Ack(u32) = Idle,
            }
        }

        impl StateMachineContext for Port {
            async fn can_send(&self, len: &u32) -> Result<bool, ()> {
                Ok(self.fits(*len).await)
            }

            async fn on_open(&mut self) -> Result<(), ()> {
                self.dial().await;
                Ok(())
            }

            async fn on_data(&mut self, len: u32) -> Result<(), ()> {
                self.send(len).await;
                Ok(())
            }

            async fn on_ack(&mut self, credit: u32) -> Result<(), ()> {
                self.grant(credit).await;
                Ok(())
            }
        }
    }

    mod with_statig {
        use super::{Event, Port};
        use statig::prelude::*;

        #[derive(Default)]
        pub struct Statig(pub Port);

        #[state_machine(initial = "State::idle()")]
        impl Statig {
            #[state]
            async fn idle(&mut self, event: &Event) -> Outcome<State> {
                match event {
                    Event::Open => {
                        self.0.dial().await;
                        Transition(State::online())
                    }
                    _ => Handled,
                }
            }

            #[state]
            async fn online(&mut self, event: &Event) -> Outcome<State> {
                match *event {
                    Event::Data(len) if self.0.fits(len).await => {
                        self.0.send(len).await;
                    }
                    Event::Ack(credit) => self.0.grant(credit).await,
                    Event::Close => return Transition(State::closing()),
                    _ => {}
                }
                Handled
            }

            #[state]
            fn closing(event: &Event) -> Outcome<State> {
                match event {
                    Event::Ack(_) => Transition(State::idle()),
                    _ => Handled,
                }
            }
        }
    }
}

/// States with data, which a step holds while it waits.
mod upload {
    use super::{Contest, Event, IntoStateMachineExt, Port, finish};

    contest!("upload", upload_minfsm, upload_smlang, upload_statig);

    minfsm::machine! {
        #[fsm(missing = stay(()))]
        async mealy Ours {
            input Event;
            output ();
            context port: Port;
            start Idle;

            Idle { Open => Sending(0) / port.dial().await }
            Sending(total: u32) {
                Data(len) if port.fits(len).await => self / { total += port.send(len).await },
                Close => Closing(total) / (),
            }
            Closing(total: u32) { Ack(_) => Idle / port.commit(total).await }
        }
    }

    mod with_smlang {
        use super::Port;

        smlang::statemachine! {
            transitions: {
                *Idle + Open / async on_open = Sending(u32),
                Sending(u32) + Data(u32) [async can_send] / async on_data = Sending(u32),
                Sending(u32) + Close / on_close = Closing(u32),
                Closing(u32) + Ack(u32) / async on_ack = Idle,
            }
        }

        impl StateMachineContext for Port {
            async fn can_send(&self, _: &u32, len: &u32) -> Result<bool, ()> {
                Ok(self.fits(*len).await)
            }

            async fn on_open(&mut self) -> Result<u32, ()> {
                self.dial().await;
                Ok(0)
            }

            async fn on_data(&mut self, total: &u32, len: u32) -> Result<u32, ()> {
                Ok(total + self.send(len).await)
            }

            fn on_close(&mut self, total: &u32) -> Result<u32, ()> {
                Ok(*total)
            }

            async fn on_ack(&mut self, total: &u32, _: u32) -> Result<(), ()> {
                self.commit(*total).await;
                Ok(())
            }
        }
    }

    mod with_statig {
        use super::{Event, Port};
        use statig::prelude::*;

        #[derive(Default)]
        pub struct Statig(pub Port);

        #[state_machine(initial = "State::idle()")]
        impl Statig {
            #[state]
            async fn idle(&mut self, event: &Event) -> Outcome<State> {
                match event {
                    Event::Open => {
                        self.0.dial().await;
                        Transition(State::sending(0))
                    }
                    _ => Handled,
                }
            }

            #[state]
            async fn sending(&mut self, total: &mut u32, event: &Event) -> Outcome<State> {
                match *event {
                    Event::Data(len) if self.0.fits(len).await => *total += self.0.send(len).await,
                    Event::Close => return Transition(State::closing(*total)),
                    _ => {}
                }
                Handled
            }

            #[state]
            async fn closing(&mut self, total: &mut u32, event: &Event) -> Outcome<State> {
                match event {
                    Event::Ack(_) => {
                        self.0.commit(*total).await;
                        Transition(State::idle())
                    }
                    _ => Handled,
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{link, predictable, random, upload};

    #[test]
    fn the_contenders_agree() {
        for (machine, drivers, _) in [link::contest(), upload::contest()] {
            for events in [random(), predictable()] {
                let [ours, smlang, statig] = drivers.map(|drive| drive(&events));
                assert!(
                    ours.sent > 0 && ours == smlang && ours == statig,
                    "{machine}"
                );
            }
        }
    }
}
