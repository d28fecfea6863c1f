//! A client that reconnects with backoff. Its rows await the link, and its timeouts say when to dial
//! again and when to stop waiting for an answer.

use std::collections::VecDeque;
use std::time::Duration;

use futures_timer::Delay;

const MAX_FAILURES: u32 = 4;
const PATIENCE: Duration = Duration::from_millis(50);
const ROUND_TRIP: Duration = Duration::from_millis(2);

/// No wait at first, then 10 ms, 30 ms, 70 ms and so on.
/// A timer runs from the time at which its transition began, so this includes a dial that failed.
fn backoff(failures: u32) -> Duration {
    Duration::from_millis(10) * ((1 << failures) - 1)
}

minfsm::machine! {
    #[derive(Clone, Copy, Debug, PartialEq)]
    #[fsm(missing = stay, on_transition = |t| println!("{:>6?}  {} -> {}", link.now, t.from, t.to))]
    async mealy Client {
        input enum Reply { Ack, Reset }
        context link: Link;
        start Offline { failures: 0 };

        Offline { failures: u32 } {
            if link.outbox.is_empty() => Done,
            if failures == MAX_FAILURES => GaveUp,
            after backoff(failures) => if link.dial().await {
                Sending
            } else {
                Offline { failures: failures + 1 }
            },
        }
        // A message leaves the outbox only when it is acknowledged, so a lost one is sent again.
        // Naming `Sending` enters it anew, which sends the next message and restarts the timer.
        #[fsm(entry = link.send())]
        Sending {
            Ack => if link.discard_sent() { Sending } else { Done },
            Reset => Offline { failures: 1 },
            after PATIENCE => Offline { failures: 1 },
        }
        Done {}
        GaveUp {}
    }
}

/// Sends the outbox, and returns the state in which the client stopped.
async fn deliver(link: &mut Link) -> Client {
    let mut client: Client = Client::START;
    client.enter(link).await;
    let mut client: ClientTimed = client.timed(link.now, link);
    while let Some(deadline) = client.deadline() {
        if let Some(reply) = link.receive(deadline).await {
            client.step(reply, link.now, link).await;
        } else {
            client.poll(link.now, link).await;
        }
    }
    *client.state()
}

/// What becomes of a dial or a message.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Works,
    Refused,
    Lost,
}

/// A simulated link. Its script gives the fate of each operation; after the script, all are refused.
#[derive(Default)]
struct Link {
    script: std::slice::Iter<'static, Fate>,
    outbox: VecDeque<&'static str>,
    delivered: Vec<(Duration, &'static str)>,
    reply: Option<Reply>,
    now: Duration,
    /// Whether waiting takes real time. Otherwise it only moves `now`.
    sleeps: bool,
}

impl Link {
    fn new(script: &'static [Fate], messages: &[&'static str]) -> Self {
        Self {
            script: script.iter(),
            outbox: messages.iter().copied().collect(),
            ..Self::default()
        }
    }

    async fn wait(&mut self, time: Duration) {
        if self.sleeps {
            Delay::new(time).await;
        }
        self.now += time;
    }

    async fn dial(&mut self) -> bool {
        self.wait(ROUND_TRIP).await;
        self.script.next() == Some(&Fate::Works)
    }

    fn send(&mut self) {
        self.reply = match self.script.next() {
            Some(Fate::Works) => {
                self.delivered.push((self.now, self.outbox[0]));
                Some(Reply::Ack)
            }
            Some(Fate::Lost) => None,
            Some(Fate::Refused) | None => Some(Reply::Reset),
        };
    }

    /// Drops the first message, and returns whether there is another.
    fn discard_sent(&mut self) -> bool {
        self.outbox.pop_front();
        !self.outbox.is_empty()
    }

    /// Waits for a reply, until the deadline at most. With tokio, this is `timeout_at`.
    async fn receive(&mut self, deadline: Duration) -> Option<Reply> {
        let time: Duration = match self.reply {
            Some(_) => ROUND_TRIP,
            None => deadline.saturating_sub(self.now),
        };
        self.wait(time).await;
        self.reply.take()
    }
}

/// Two dials fail, and the second message is lost.
const FLAKY: &[Fate] = {
    use Fate::{Lost, Refused, Works};
    &[Refused, Refused, Works, Works, Lost, Works, Works, Works]
};

fn main() {
    let mut link: Link = Link::new(FLAKY, &["one", "two", "three"]);
    link.sleeps = true;
    let end: Client = pollster::block_on(deliver(&mut link));
    println!("{end:?}: delivered {:?}", link.delivered);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The last state, the time of it, and what was delivered when. Times are in milliseconds.
    fn run(
        script: &'static [Fate],
        messages: &[&'static str],
    ) -> (Client, u128, Vec<(u128, &'static str)>) {
        let mut link = Link::new(script, messages);
        let end = pollster::block_on(deliver(&mut link));
        let delivered = link
            .delivered
            .iter()
            .map(|&(at, text)| (at.as_millis(), text));
        (end, link.now.as_millis(), delivered.collect())
    }

    #[test]
    fn a_lost_message_is_sent_again_after_the_timeout() {
        // Dials begin at 0, 10 and 40. "two" is lost at 44 and missed at 94; the next dial is at 104.
        let delivered = vec![(42, "one"), (106, "two"), (108, "three")];
        assert_eq!(
            run(FLAKY, &["one", "two", "three"]),
            (Client::Done, 110, delivered)
        );
    }

    #[test]
    fn a_dead_link_is_given_up() {
        // The reset comes at 6, and dials begin at 16, 46 and 116.
        let outcome = run(&[Fate::Works, Fate::Works], &["one", "two"]);
        assert_eq!(outcome, (Client::GaveUp, 118, vec![(2, "one")]));
    }

    #[test]
    fn an_empty_outbox_needs_no_dial() {
        assert_eq!(run(FLAKY, &[]), (Client::Done, 0, vec![]));
    }
}
