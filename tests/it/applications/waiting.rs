//! `async` machines, and what a dropped step leaves.

use pollster::block_on;
use std::future::{pending, ready};
use std::task::{Context, Waker};

/// Waits for ever at the point that is named `stop`.
#[derive(Default)]
struct Gate {
    stop: &'static str,
    log: Vec<&'static str>,
}

impl Gate {
    async fn pass(&mut self, point: &'static str) -> u8 {
        self.look(point).await;
        self.log.push(point);
        1
    }

    async fn look(&self, point: &str) -> bool {
        if point == self.stop {
            pending::<()>().await;
        }
        true
    }
}

fn poll_once(future: impl Future + Send) -> bool {
    std::pin::pin!(future)
        .poll(&mut Context::from_waker(Waker::noop()))
        .is_ready()
}

twins! {
    a_dropped_step_loses_no_data: {
        async mealy M {
            input u8;
            output u8;
            context ctx: Gate;
            start Idle;
            _ { 1 if ctx.look("guard").await => self / { text.push('s'); ctx.pass("output").await }, _ => Idle / 0 }
            Idle { 1 => self / 0, _ => Old(String::new()) / 0 }
            #[fsm(exit = ctx.pass("leave").await)]
            group G {
                #[fsm(exit = ctx.pass("exit").await)]
                Old(text: String) {
                    0 if ctx.look("guard").await => match ctx.pass("choice").await {
                        n => New(text, n + ctx.pass("data").await) / { text.push('o'); ctx.pass("output").await }
                    },
                }
            }
            #[fsm(entry = ctx.pass("entry").await)]
            New(text: String, n: u8) {}
        }
    }
    #[fsm(async, input = u8, output = u8, context = Gate, group(G, exit = ctx.pass("leave").await))]
    #[on(1 if ctx.look("guard").await => self / { text.push('s'); ctx.pass("output").await }, _ => Idle / 0)]
    enum M {
        #[fsm(start)]
        #[on(1 => self / 0, _ => Old(String::new()) / 0)]
        Idle,
        #[fsm(group = G, bind(text), exit = ctx.pass("exit").await)]
        #[on(0 if ctx.look("guard").await => match ctx.pass("choice").await {
            n => New(text, n + ctx.pass("data").await) / { text.push('o'); ctx.pass("output").await }
        })]
        Old(String),
        #[fsm(bind(text, n), entry = ctx.pass("entry").await)]
        New(String, u8),
    }
    => {
        let after = |input: u8, stop: &'static str| {
            let (mut m, mut gate) = (M::Old("t".into()), Gate { stop, log: Vec::new() });
            assert_eq!(poll_once(m.step(input, &mut gate)), stop.is_empty());
            let state = match m {
                M::Idle => "idle".to_owned(),
                M::Old(text) => format!("old {text}"),
                M::New(text, n) => format!("new {text} {n}"),
            };
            (state, gate.log.len())
        };
        let points = ["guard", "choice", "exit", "leave", "output", "data", "entry", ""];
        let expected = [("old t", 0), ("old t", 0), ("old t", 1), ("old t", 2), ("old to", 3), ("old to", 4), ("new to 2", 5), ("new to 2", 6)];
        assert_eq!(points.map(|stop| after(0, stop)), expected.map(|(state, run)| (state.to_owned(), run)));
        assert_eq!(["guard", "output", ""].map(|stop| after(1, stop).0), ["old t", "old ts", "old ts"]);
        assert_eq!(["exit", "leave", ""].map(|stop| after(2, stop).0), ["old t", "old t", "idle"]);
    }
}

#[test]
fn data_that_a_row_gives_away_is_gone() {
    async fn send(text: String, gate: &mut Gate) -> usize {
        gate.pass("send").await;
        text.len()
    }
    minfsm::machine! {
        async mealy M { input (); output usize; context gate: Gate; start Idle; Idle { _ => Full("ab".into()) / 0 } Full(text: String) { _ => Idle / send(text, gate).await } }
    }
    let (mut m, mut gate) = (M::Full("abc".into()), Gate::default());
    assert_eq!(
        [
            block_on(m.step((), &mut gate)),
            block_on(m.step((), &mut gate))
        ],
        [3, 0]
    );
    gate.stop = "send";
    assert!(!poll_once(m.step((), &mut gate)) && matches!(m, M::Idle));
}

#[test]
fn a_method_call_gives_no_field_away() {
    minfsm::machine! {
        async mealy M { input (); output u8; context gate: Gate; start Idle; Idle { _ => Full("ab".into()) / 0 } Full(text: String) { _ => Idle / text.len() as u8 + gate.pass("send").await } }
    }
    let (mut m, mut gate) = (
        M::Full("abc".into()),
        Gate {
            stop: "send",
            log: Vec::new(),
        },
    );
    assert!(!poll_once(m.step((), &mut gate)) && matches!(m, M::Full(text) if text == "abc"));
}

#[test]
fn a_panic_while_waiting_is_only_a_panic() {
    minfsm::machine! {
        async mealy M { input (); output u8; start Idle; Idle { _ => Full(1) / 0 } Full(n: u8) { _ => self / [n][ready(1).await] } }
    }
    let mut m = M::Full(1);
    assert!(super::panics(|| block_on(m.step(()))) && m == M::Idle);
}

#[test]
fn every_feature_may_wait() {
    use std::time::Duration;
    minfsm::machine! {
        #[fsm(on_transition = |t| gate.log.push(t.to))]
        async moore Link {
            input enum Event<'a> { Dial(&'a str), Ping }
            output u16;
            error std::num::ParseIntError;
            context gate: Gate;
            start Idle;
            _ { _ => self }
            Idle / 0 { Dial(text) => Parsed(ready(text).await.parse()?) }
            Parsed(port: u16) / *port {
                if ready(port == 0).await => Idle,
                Ping => match gate.pass("dial").await { 1 => Up, _ => Idle },
            }
            group Up {
                start Ready;
                _ { after Duration::from_secs(60) => Parsed(ready("0").await.parse()?) }
                Ready / 1 {}
            }
        }
    }
    block_on(async {
        let (mut link, gate) = (Link::START, &mut Gate::default());
        link.enter(gate).await;
        link.feed(&[Event::Dial("x"), Event::Dial("0")], gate).await;
        let (link, output) = link.transition(Event::Dial("80"), gate).await;
        let mut link = link.timed(Duration::ZERO, gate);
        assert_eq!(
            [output, link.step(Event::Ping, Duration::ZERO, gate).await],
            [Ok(80), Ok(1)]
        );
        assert_eq!(link.poll(Duration::MAX, gate).await, Some(Ok(0)));
        assert_eq!(
            gate.log,
            [
                "Parsed", "Idle", "Parsed", "dial", "Ready", "Parsed", "Idle"
            ]
        );
    });
}

#[test]
fn a_step_that_is_dropped_in_an_entry_hook_still_times_out() {
    use std::time::Duration;
    minfsm::machine! {
        async mealy M {
            input ();
            context gate: Gate;
            start Idle;
            Idle { _ => Dialing }
            #[fsm(entry = gate.pass("dial").await)]
            Dialing { _ => self, after Duration::from_secs(3) => Idle }
        }
    }
    let (second, gate) = (Duration::from_secs(1), &mut Gate::default());
    gate.stop = "dial";
    let mut m = M::START.timed(Duration::ZERO, gate);
    assert!(!poll_once(m.step((), second, gate)));
    assert_eq!((m.state(), m.deadline()), (&M::Dialing, Some(second)));
    assert_eq!(block_on(m.poll(2 * second, gate)), None);
    assert_eq!(m.deadline(), Some(4 * second));
}
