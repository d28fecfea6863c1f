//! What random machines run in. The interpreter and the generated program both use this file.

use std::cell::{Cell, RefCell};
use std::task::{Context, Poll, Waker};
use std::time::Duration;

/// A state's data, which is not `Copy`.
#[derive(Debug, Default)]
pub(super) struct Held(pub(super) u8);

#[derive(Debug)]
pub(super) enum Fault {
    Failed,
    Rejected,
}

impl<I> From<minfsm::Rejected<I>> for Fault {
    fn from(_: minfsm::Rejected<I>) -> Self {
        Self::Rejected
    }
}

/// The context. It logs each piece of code that runs, and gives it a random value.
#[derive(Default)]
pub(super) struct World {
    draws: Cell<u64>,
    log: RefCell<Vec<String>>,
}

/// One call of a machine.
pub(super) struct Call {
    /// `None` to poll.
    pub(super) input: Option<usize>,
    pub(super) now: Duration,
    /// How often the future may wait before it is dropped.
    pub(super) patience: usize,
}

impl World {
    pub(super) fn new(seed: u64) -> Self {
        let world = Self::default();
        world.draws.set(seed);
        world
    }

    pub(super) fn below(&self, bound: usize) -> usize {
        let next: u64 = self.draws.get().wrapping_mul(6364136223846793005);
        self.draws.set(next.wrapping_add(1442695040888963407));
        (self.draws.get() >> 33) as usize % bound
    }

    pub(super) fn run(&self, code: usize) -> u8 {
        self.log.borrow_mut().push(code.to_string());
        self.below(240) as u8
    }

    pub(super) fn see(&self, code: usize, held: &Held) -> u8 {
        self.log.borrow_mut().push(format!("{held:?}"));
        self.run(code)
    }

    pub(super) fn change(&self, code: usize, held: &mut Held) {
        held.0 = self.see(code, held);
    }

    /// Logs a transition, with the owner and the target that its `row` begins and ends with.
    pub(super) fn observe(&self, from: &str, to: &str, row: &str) {
        let (owner, target) = (row.split(' ').next(), row.rsplit(' ').next());
        let entry: String = format!("{from}>{to} {} {}", owner.unwrap(), target.unwrap());
        self.log.borrow_mut().push(entry);
    }

    /// Empties the log.
    pub(super) fn report(&self) -> String {
        self.log.take().join(", ")
    }
}

pub(super) fn check(value: u8) -> Result<u8, Fault> {
    if value < 34 {
        Err(Fault::Failed)
    } else {
        Ok(value)
    }
}

/// Few lengths, so that timers often tie.
pub(super) fn delay(value: u8) -> Duration {
    Duration::from_secs(u64::from(value % 5))
}

pub(super) fn calls(seed: u64, has_timeouts: bool) -> Vec<Call> {
    let (random, mut now) = (World::new(!seed), Duration::ZERO);
    let call = |_| {
        now += Duration::from_secs(random.below(3) as u64);
        let polls: bool = has_timeouts && random.below(2) == 0;
        Call {
            input: (!polls).then(|| random.below(4)),
            now,
            patience: random.below(12),
        }
    };
    (0..600).map(call).collect()
}

/// Waits once.
#[allow(dead_code, reason = "only the generated program waits")]
pub(super) async fn later<T>(value: T) -> T {
    let mut polls = [Poll::Pending, Poll::Ready(())].into_iter();
    std::future::poll_fn(|_| polls.next().unwrap()).await;
    value
}

/// `None` if the future waits too often, and is dropped.
#[allow(dead_code, reason = "only the generated program waits")]
pub(super) fn drive<T>(future: impl Future<Output = T>, patience: usize) -> Option<T> {
    let mut future = std::pin::pin!(future);
    (0..=patience).find_map(|_| {
        match future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
        {
            Poll::Ready(value) => Some(value),
            Poll::Pending => None,
        }
    })
}
