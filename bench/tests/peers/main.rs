//! Each feature of smlang, statig and state-machines, in the peer and in minfsm, on the same events;
//! and minfsm with tokio and tracing.

mod beside_smlang;
mod beside_state_machines;
mod beside_statig;
mod with_tokio;
mod with_tracing;

use std::task::{Context, Poll, Waker};

/// Every sequence of `length` events.
fn words<E: Copy>(events: &[E], length: u32) -> impl Iterator<Item = Vec<E>> {
    let base = events.len();
    (0..base.pow(length)).map(move |number| {
        (0..length)
            .map(|place| events[number / base.pow(place) % base])
            .collect()
    })
}

fn block_on<T>(task: impl Future<Output = T>) -> T {
    let mut task = std::pin::pin!(task);
    loop {
        if let Poll::Ready(output) = task.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return output;
        }
    }
}

/// Is pending once.
async fn pause() {
    let mut polls = [Poll::Pending].into_iter();
    std::future::poll_fn(|_| polls.next().unwrap_or(Poll::Ready(()))).await;
}

/// Asserts that two states, or results, of different types print alike.
#[track_caller]
fn assert_alike(ours: impl std::fmt::Debug, theirs: impl std::fmt::Debug) {
    assert_eq!(format!("{ours:?}"), format!("{theirs:?}"));
}

/// What the callbacks did. Some peers give theirs only `&self`.
#[derive(Debug, Default, PartialEq)]
pub struct Log(std::cell::RefCell<Vec<String>>);

impl Log {
    fn add(&self, line: impl Into<String>) {
        self.0.borrow_mut().push(line.into());
    }

    fn take(&self) -> Vec<String> {
        self.0.take()
    }
}
