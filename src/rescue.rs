//! Keeps a state's data when the future of a step is dropped.
//!
//! While a row waits, the state's fields are variables of that future, which a plain drop would
//! destroy. So it is polled once more, and then the row puts the fields back instead of going on.

use core::future::poll_fn;
use core::pin::Pin;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};
use core::task::{Context, Poll, Waker};

const IDLE: u8 = 0;
const WAITING: u8 = 1;
const DROPPED: u8 = 2;

/// What a step and its row tell each other. It is atomic only so that the future is `Send`.
#[derive(Default)]
pub struct Rescue(AtomicU8);

/// A step's future, which lets its row put the data back if it is dropped.
pub struct Guarded<'a, F: Future> {
    rescue: &'a Rescue,
    step: Pin<&'a mut F>,
}

impl Rescue {
    /// Runs a step, in which rows call [`Rescue::wait`].
    #[inline]
    pub const fn guard<'a, F: Future>(&'a self, step: Pin<&'a mut F>) -> Guarded<'a, F> {
        Guarded { rescue: self, step }
    }

    /// Runs some of a row's code. `None` means that the step is being dropped.
    #[inline]
    pub fn wait<F: Future>(
        &self,
        mut code: Pin<&mut F>,
    ) -> impl Future<Output = Option<F::Output>> {
        poll_fn(move |context: &mut Context<'_>| {
            if self.0.load(Relaxed) == DROPPED {
                return Poll::Ready(None);
            }
            // If the code panics, the step must not be polled again.
            self.0.store(IDLE, Relaxed);
            let poll = code.as_mut().poll(context);
            self.0
                .store(if poll.is_pending() { WAITING } else { IDLE }, Relaxed);
            poll.map(Some)
        })
    }
}

impl<F: Future> Future for Guarded<'_, F> {
    type Output = F::Output;

    #[inline]
    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<F::Output> {
        self.step.as_mut().poll(context)
    }
}

impl<F: Future> Drop for Guarded<'_, F> {
    #[inline]
    fn drop(&mut self) {
        if self.rescue.0.load(Relaxed) == WAITING {
            self.rescue.0.store(DROPPED, Relaxed);
            let _ = self
                .step
                .as_mut()
                .poll(&mut Context::from_waker(Waker::noop()));
        }
    }
}

/// Tells rustc the type that an `async` block yields.
#[inline]
pub const fn yielding<T, F: Future<Output = T>>(future: F) -> F {
    future
}
