//! A button with debounce, double click and long press. One machine turns the pin's levels into clean
//! edges, and a second turns those into gestures. Neither reads a clock or needs a periodic tick: the
//! program sleeps until the pin changes or `deadline` comes.

use std::time::Duration;

/// How long a level must hold to count.
const SETTLE: Duration = Duration::from_millis(20);
/// How soon after a release a press makes a double click.
const GAP: Duration = Duration::from_millis(250);
/// How long a long press is.
const HOLD: Duration = Duration::from_millis(800);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Edge {
    Press,
    Release,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Gesture {
    Click,
    DoubleClick,
    LongPress,
}

minfsm::machine! {
    // Staying restarts no timer, so a level that is reported twice does no harm.
    #[fsm(missing = stay(None))]
    mealy Contact {
        input bool;
        output Option<Edge>;
        start Open;

        Open    { true => Closing / None }
        Closing { false => Open / None, after SETTLE => Closed / Some(Edge::Press) }
        Closed  { false => Opening / None }
        Opening { true => Closed / None, after SETTLE => Open / Some(Edge::Release) }
    }

    #[fsm(missing = stay(None))]
    mealy Finger {
        input Edge;
        output Option<Gesture>;
        start Idle;

        Idle { Press => Down / None }
        Down {
            Release => Lifted / None,
            after HOLD => Reported / Some(Gesture::LongPress),
        }
        Lifted {
            Press => Reported / Some(Gesture::DoubleClick),
            after GAP => Idle / Some(Gesture::Click),
        }
        Reported { Release => Idle / None }
    }
}

struct Button {
    contact: ContactTimed,
    finger: FingerTimed,
}

impl Button {
    fn new(now: Duration) -> Self {
        Self {
            contact: Contact::START.timed(now),
            finger: Finger::START.timed(now),
        }
    }

    /// When to call `wake`, unless the pin changes first.
    fn deadline(&self) -> Option<Duration> {
        [self.contact.deadline(), self.finger.deadline()]
            .into_iter()
            .flatten()
            .min()
    }

    /// Takes one timeout at its deadline.
    fn wake(&mut self, deadline: Duration) -> Option<Gesture> {
        match self.finger.poll(deadline) {
            Some(gesture) => gesture,
            None => {
                let edge: Edge = self.contact.poll(deadline).flatten()?;
                self.finger.step(edge, deadline)
            }
        }
    }
}

/// The gestures in a recording of the pin, each with its time. Times are in milliseconds.
fn gestures(levels: &[(u64, bool)]) -> Vec<(u128, Gesture)> {
    let mut button: Button = Button::new(Duration::ZERO);
    let mut found: Vec<(u128, Gesture)> = Vec::new();
    let mut sleep_until = |button: &mut Button, now: Duration| {
        while let Some(due) = button.deadline().filter(|&due: &Duration| due <= now) {
            found.extend(
                button
                    .wake(due)
                    .map(|gesture: Gesture| (due.as_millis(), gesture)),
            );
        }
    };
    for &(millis, level) in levels {
        let now: Duration = Duration::from_millis(millis);
        sleep_until(&mut button, now);
        button.contact.step(level, now);
    }
    sleep_until(&mut button, Duration::MAX);
    found
}

/// A recording in which the pin goes high at the first time, low at the second, and so on.
fn toggles(times: &[u64]) -> Vec<(u64, bool)> {
    times
        .iter()
        .copied()
        .zip([true, false].into_iter().cycle())
        .collect()
}

fn main() {
    let times: [u64; 10] = [0, 3, 5, 100, 1000, 1080, 1200, 1280, 2000, 3000];
    for (millis, gesture) in gestures(&toggles(&times)) {
        println!("{millis:>5} ms  {gesture:?}");
    }
}

#[cfg(test)]
mod tests {
    use super::Gesture::{Click, DoubleClick, LongPress};
    use super::{gestures, toggles};

    #[test]
    fn bounces_and_glitches_do_not_count() {
        assert_eq!(gestures(&toggles(&[0, 19, 100, 119])), []);
        assert_eq!(
            gestures(&toggles(&[0, 3, 5, 100, 102, 104])),
            [(374, Click)]
        );
        assert_eq!(gestures(&toggles(&[0, 400, 419, 900])), [(820, LongPress)]);
    }

    #[test]
    fn a_second_press_within_the_gap_is_a_double_click() {
        assert_eq!(
            gestures(&toggles(&[0, 100, 349, 2000])),
            [(369, DoubleClick)]
        );
        assert_eq!(
            gestures(&toggles(&[0, 100, 350, 400])),
            [(370, Click), (670, Click)]
        );
    }

    #[test]
    fn a_long_press_is_reported_while_the_button_is_down() {
        assert_eq!(gestures(&toggles(&[0, 799])), [(1069, Click)]);
        assert_eq!(gestures(&toggles(&[0, 800])), [(820, LongPress)]);
        assert_eq!(gestures(&toggles(&[0])), [(820, LongPress)]);
    }

    #[test]
    fn a_repeated_level_restarts_no_timer() {
        assert_eq!(
            gestures(&[(0, true), (15, true), (500, true)]),
            [(820, LongPress)]
        );
    }
}
