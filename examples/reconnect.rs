//! A client that reconnects with backoff. The machine does no I/O: its outputs are commands, which
//! an async task carries out, and each command's result is the next input.

use std::collections::VecDeque;
use std::time::Duration;

use futures_timer::Delay;

const MAX_FAILURES: u32 = 4;

fn backoff(failures: u32) -> Duration {
    Duration::from_millis(10 << failures)
}

minfsm::machine! {
    #[derive(Debug, PartialEq)]
    #[fsm(missing = reject)]
    mealy Client {
        #[derive(Debug)]
        input enum Event { Wake, Connected, Acked, LinkDown }
        #[derive(Debug)]
        output enum Command { Dial, Send(&'static str), Sleep(Duration), Stop }
        context outbox: VecDeque<&'static str>;
        start Waiting { failures: 0 };

        Waiting { failures: u32 } {
            Wake if outbox.is_empty() => Done / Stop,
            Wake => Dialing { failures } / Dial,
        }
        Dialing { failures: u32 } {
            Connected => Online / Send(outbox[0]),
            LinkDown if failures < MAX_FAILURES
                => Waiting { failures: failures + 1 } / Sleep(backoff(failures)),
            LinkDown => GaveUp / Stop,
        }
        // A message leaves the outbox only when it is acknowledged, so a lost one is sent again.
        Online {
            Acked if outbox.len() > 1 => self / { outbox.pop_front(); Command::Send(outbox[0]) },
            Acked => Done / { outbox.clear(); Command::Stop },
            LinkDown => Waiting { failures: 0 } / Sleep(backoff(0)),
        }
        Done {}
        GaveUp {}
    }
}

/// A simulated link. Its script says whether each operation works; after the script, none does.
struct Link {
    script: std::slice::Iter<'static, bool>,
    delivered: Vec<&'static str>,
}

impl Link {
    fn new(script: &'static [bool]) -> Self {
        Self {
            script: script.iter(),
            delivered: Vec::new(),
        }
    }

    async fn round_trip(&mut self) -> bool {
        Delay::new(Duration::from_millis(2)).await;
        self.script.next() == Some(&true)
    }

    async fn dial(&mut self) -> Event {
        if self.round_trip().await {
            Event::Connected
        } else {
            Event::LinkDown
        }
    }

    async fn send(&mut self, message: &'static str) -> Event {
        if !self.round_trip().await {
            return Event::LinkDown;
        }
        self.delivered.push(message);
        Event::Acked
    }
}

/// Sends the messages, and returns the state in which the client stopped.
async fn deliver(
    link: &mut Link,
    messages: &[&'static str],
) -> Result<Client, minfsm::Rejected<Event>> {
    let mut outbox = messages.iter().copied().collect();
    let mut client = Client::START;
    let mut event = Event::Wake;
    loop {
        print!("{event:?} -> ");
        let command = client.step(event, &mut outbox)?;
        println!("{client:?} / {command:?}");
        event = match command {
            Command::Dial => link.dial().await,
            Command::Send(message) => link.send(message).await,
            Command::Sleep(time) => {
                Delay::new(time).await;
                Event::Wake
            }
            Command::Stop => return Ok(client),
        };
    }
}

/// Two dials fail, and the link drops under the second message.
const FLAKY: &[bool] = &[false, false, true, true, false, true, true, true];

fn main() -> Result<(), minfsm::Rejected<Event>> {
    let mut link = Link::new(FLAKY);
    let end = pollster::block_on(deliver(&mut link, &["one", "two", "three"]))?;
    println!("{end:?}: delivered {:?}", link.delivered);
    Ok(())
}

#[test]
fn a_flaky_link_delivers_everything_and_a_dead_one_is_given_up() {
    let messages = ["one", "two", "three"];
    for (script, end, delivered) in [(FLAKY, Client::Done, 3), (&[true, true], Client::GaveUp, 1)] {
        let mut link = Link::new(script);
        assert_eq!(
            pollster::block_on(deliver(&mut link, &messages)).unwrap(),
            end
        );
        assert_eq!(link.delivered, messages[..delivered]);
    }
}
