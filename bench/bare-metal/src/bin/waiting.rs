//! An `async` machine with data, an error and a timeout, whose steps really wait, with no runtime.
//!
//! rustc gives every `async fn` a panic for being polled after its end, and cannot always remove it.
//! So this program alone may link a panic path, and fails if it takes one.

#![no_std]
#![no_main]

use core::future::poll_fn;
use core::hint::black_box;
use core::pin::{Pin, pin};
use core::task::{Context, Poll, Waker};
use core::time::Duration;

const PATIENCE: Duration = Duration::from_millis(100);

#[derive(PartialEq)]
struct Nack;

/// A bus on which each transfer is pending once.
struct Bus {
    is_busy: bool,
    transfers: u32,
}

impl Bus {
    async fn read(&mut self, register: u8) -> Result<u8, Nack> {
        poll_fn(|context: &mut Context| {
            self.is_busy = !self.is_busy;
            if black_box(self.is_busy) {
                context.waker().wake_by_ref();
                return Poll::Pending;
            }
            self.transfers += 1;
            Poll::Ready(register.checked_mul(2).ok_or(Nack))
        })
        .await
    }
}

minfsm::machine! {
    #[derive(PartialEq)]
    async mealy Sensor {
        input u8;
        output Option<u8>;
        error Nack;
        context bus: Bus;
        start Idle;

        Idle { register => Holding(bus.read(register).await?) / None }
        Holding(sum: u8) {
            register => self / { sum += bus.read(register).await?; None },
            after PATIENCE => Idle / Some(sum),
        }
    }
}

/// Gives the task's result, and the number of times that it was pending.
fn block_on<F: Future>(task: F) -> (F::Output, u32) {
    let mut task: Pin<&mut F> = pin!(task);
    let mut waits: u32 = 0;
    loop {
        match task.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(output) => return (output, waits),
            Poll::Pending => waits += 1,
        }
    }
}

async fn check() -> bool {
    let bus: &mut Bus = &mut Bus {
        is_busy: false,
        transfers: 0,
    };
    let mut sensor: SensorTimed = black_box(Sensor::START).timed(Duration::ZERO, bus);
    let mut failures: u32 = 0;
    for &register in black_box(&[200, 3, 200, 4]) {
        failures += u32::from(sensor.step(register, Duration::ZERO, bus).await.is_err());
    }
    (failures, bus.transfers) == (2, 4)
        && sensor.deadline() == Some(PATIENCE)
        && sensor.poll(black_box(PATIENCE), bus).await == Some(Ok(Some(14)))
        && *sensor.state() == Sensor::Idle
}

#[unsafe(no_mangle)]
extern "C" fn a_panic_path_is_linked() -> ! {
    board::exit(false)
}

board::program!(block_on(check()) == (true, 4));
