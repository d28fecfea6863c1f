//! Times contenders against each other and prints the result. Knows nothing of state machines.

use std::cell::RefCell;
use std::time::{Duration, Instant};

thread_local! {
    /// The title of the latest race, and a line for each target missed so far.
    static RECORD: RefCell<(String, Vec<String>)> = RefCell::default();
}

/// Fails, with a message, if contenders disagree.
pub type Result<T = ()> = std::result::Result<T, String>;

/// A contender in a race: its name, and work that gives a result and the time it took.
pub struct Entry<'a, R> {
    name: &'static str,
    work: Box<dyn Fn() -> (R, Duration) + 'a>,
}

impl<'a, R> Entry<'a, R> {
    /// `work` measures itself with [`timed`], so that it can leave out its set-up.
    pub fn new(name: &'static str, work: impl Fn() -> (R, Duration) + 'a) -> Self {
        let work = Box::new(work);
        Self { name, work }
    }
}

/// A contender's best time.
#[derive(Clone, Copy)]
pub struct Score {
    name: &'static str,
    pub nanos_per_event: f64,
}

pub fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    let result = std::hint::black_box(work());
    (result, start.elapsed())
}

/// Runs the entries in turn, again and again, so that a busy spell hits them all alike, and prints
/// the best time of each. Every repetition of every entry must give the same result.
pub fn race_with<R: PartialEq, const N: usize>(
    title: &str,
    (events, unit): (usize, &str),
    repetitions: usize,
    entries: [Entry<R>; N],
) -> Result<[Score; N]> {
    let scores = best_times(title, events, repetitions, entries)?;
    println!("\n{title}");
    for score in &scores {
        let (time, scale) = match score.nanos_per_event {
            nanos @ 1e6.. => (nanos / 1e6, "ms"),
            nanos => (nanos, "ns"),
        };
        println!("  {:<20}{time:>7.2} {scale}/{unit}", score.name);
    }
    Ok(scores)
}

/// A race that prints nothing.
pub fn best_times<R: PartialEq, const N: usize>(
    title: &str,
    events: usize,
    repetitions: usize,
    entries: [Entry<R>; N],
) -> Result<[Score; N]> {
    note_race(title);
    let mut scores = entries.each_ref().map(|entry| Score {
        name: entry.name,
        nanos_per_event: f64::INFINITY,
    });
    let (expected, _) = (entries[0].work)();
    for _ in 0..repetitions {
        for (entry, score) in entries.iter().zip(&mut scores) {
            let (result, time) = (entry.work)();
            if result != expected {
                let (first, other) = (entries[0].name, entry.name);
                return Err(format!("{title}: {other} disagrees with {first}"));
            }
            let nanos = time.as_secs_f64() * 1e9 / events as f64;
            score.nanos_per_event = score.nanos_per_event.min(nanos);
        }
    }
    Ok(scores)
}

/// Names the race that the misses to come belong to.
pub fn note_race(title: &str) {
    RECORD.with_borrow_mut(|(latest, _)| title.clone_into(latest));
}

/// Notes for the summary that the latest race missed a target.
pub fn note_miss(miss: &str) {
    RECORD.with_borrow_mut(|(title, misses)| misses.push(format!("{title}: {miss}")));
}

pub fn print_misses() {
    RECORD.with_borrow(|(_, misses)| {
        println!("\nmissed targets: {}", misses.len());
        misses.iter().for_each(|miss| println!("  {miss}"));
    });
}

impl Score {
    pub fn slower(self, other: Self) -> Self {
        std::cmp::max_by(self, other, |a, b| {
            a.nanos_per_event.total_cmp(&b.nanos_per_event)
        })
    }

    /// How many times as fast as `rival` this is, and whether that meets the target.
    pub fn judge(self, rival: Self, target: Option<f64>) -> (f64, bool) {
        let ratio = rival.nanos_per_event / self.nanos_per_event;
        let missed = target.filter(|&target| ratio < target);
        if let Some(target) = missed {
            note_miss(&format!("{ratio:.2}x {}, not {target:.1}x", rival.name));
        }
        (ratio, missed.is_none())
    }

    pub fn faster(self, other: Self) -> Self {
        std::cmp::min_by(self, other, |a, b| {
            a.nanos_per_event.total_cmp(&b.nanos_per_event)
        })
    }

    /// Prints how many times as fast as `rival` this is, and whether that meets the target.
    pub fn compare(self, rival: Self, target: Option<f64>) {
        let (ratio, is_met) = self.judge(rival, target);
        let verdict = match target {
            Some(target) if is_met => format!("target {target:.1}x  met"),
            Some(target) => format!("target {target:.1}x  missed"),
            None => "no target".to_owned(),
        };
        let pair = format!("{} vs {}", self.name, rival.name);
        println!("  {pair:<38}{ratio:>6.2}x  {verdict}");
    }

    /// Prints how many times as long this took as `smaller`, which had a tenth of the events, and
    /// whether that is within the limit.
    pub fn compare_tenfold(self, smaller: Self, limit: f64) {
        let ratio = 10.0 * self.nanos_per_event / smaller.nanos_per_event;
        if ratio > limit {
            note_miss(&format!("{ratio:.2}x the time, not {limit:.1}x"));
        }
        let verdict = if ratio <= limit { "met" } else { "missed" };
        let pair = format!("{} vs {}", self.name, smaller.name);
        println!("  {pair:<38}{ratio:>6.2}x  at most {limit:.1}x  {verdict}");
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn the_best_time_counts() {
        let calls = Cell::new(0);
        let entry = Entry::new("uneven", || {
            calls.set(calls.get() + 1);
            (
                (),
                Duration::from_secs(if calls.get() == 5 { 2 } else { 9 }),
            )
        });
        let [score] = best_times("title", 1000, 25, [entry]).unwrap();
        assert_eq!(score.nanos_per_event, 2e6);
    }

    #[test]
    fn a_different_result_fails_the_race() {
        let entries = [("a", 1), ("b", 1), ("c", 2)]
            .map(|(name, result)| Entry::new(name, move || timed(|| result)));
        let error = best_times("title", 1, 25, entries).err();
        assert_eq!(error.as_deref(), Some("title: c disagrees with a"));
    }
}
