//! Prints many races among the same contenders as one table, a race to a line.

use crate::harness::{Entry, Result, Score, best_times};

const REPETITIONS: usize = 60;

/// One of our times, a rival's, and how many times as fast ours should be.
pub type Goal = (Score, Score, Option<f64>);

pub struct Sheet(&'static str);

impl Sheet {
    /// Prints the heading: a column for each contender's time, then one for each rival's ratio.
    pub fn new(title: &'static str, contenders: &[&str], rivals: &[&str]) -> Self {
        let times: String = contenders.iter().map(|name| format!("{name:>9}")).collect();
        let ratios: String = rivals
            .iter()
            .map(|name| format!("   vs {name:<14}"))
            .collect();
        println!(
            "\n{title}\n  {:<28}{times}{}",
            "ns/event",
            ratios.trim_end()
        );
        Self(title)
    }

    pub fn race<R: PartialEq, const N: usize, const G: usize>(
        &self,
        label: &str,
        events: usize,
        entries: [Entry<R>; N],
        goals: impl FnOnce([Score; N]) -> [Goal; G],
    ) -> Result {
        let title = format!("{}, {label}", self.0);
        let scores = best_times(&title, events, REPETITIONS, entries)?;
        let times = scores.map(|score| format!("{:>9.2}", score.nanos_per_event));
        let ratios = goals(scores).map(|(ours, rival, target)| {
            let (ratio, is_met) = ours.judge(rival, target);
            let verdict = match target {
                Some(target) if is_met => format!(">= {target:.1}"),
                Some(target) => {
                    format!("<  {target:.1} miss")
                }
                None => String::new(),
            };
            format!("{ratio:>7.2}x {verdict:<11}")
        });
        println!(
            "  {label:<28}{}{}",
            times.concat(),
            ratios.concat().trim_end()
        );
        Ok(())
    }
}
