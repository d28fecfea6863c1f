//! Searches for a run that breaks a claim, among steps of which some may be impossible.
//!
//! A step is *doubtful* if it needs a name to be other than it seems, or a value that the input
//! type may not have. When the shortest bad run has such a step, the step is ruled out, rustc is
//! asked to confirm that, and the search begins again. So a claim rests only on what it needs, and
//! where rustc disagrees, its error shows the run.

use crate::limits;
use crate::lists::Listing;
use crate::meaning::confirm;
use crate::meaning::outputs::{Doubt, Odds, Possible};
use crate::report::{Place, Report};
use proc_macro2::TokenStream;
use std::hash::Hash;

/// After this many searches, each doubt is ruled out as it is met.
const SEARCHES: usize = 32;

/// The doubts that an edge has: about its input, its output, and its guards.
pub(super) type Needs = [Option<usize>; 3];

#[derive(Default)]
pub(super) struct Doubts {
    list: Vec<Entry>,
    is_hurried: bool,
    /// The doubts that are ruled out, each with the message for if it is real after all.
    ruled_out: Vec<(usize, Option<String>)>,
}

struct Entry {
    doubt: Doubt,
    is_ruled_out: bool,
}

impl Doubts {
    /// `None` if the thing cannot happen; otherwise the number of its doubt, if it has one.
    pub(super) fn add(&mut self, possible: Possible) -> Option<Option<usize>> {
        match possible {
            Possible::No => None,
            Possible::Yes => Some(None),
            Possible::Doubtful(doubt) => {
                self.list.push(Entry {
                    doubt,
                    is_ruled_out: false,
                });
                Some(Some(self.list.len() - 1))
            }
        }
    }

    /// Whether a search may take an edge.
    fn admit(&mut self, needs: Needs) -> bool {
        let mut needs = needs.into_iter().flatten();
        if needs.clone().any(|doubt| self.list[doubt].is_ruled_out) {
            return false;
        }
        let hurried = needs.find(|_| self.is_hurried);
        hurried.map(|doubt| self.rule_out(doubt, None)).is_none()
    }

    pub(super) fn rule_out(&mut self, doubt: usize, message: Option<String>) {
        self.list[doubt].is_ruled_out = true;
        self.ruled_out.push((doubt, message));
    }

    /// Reports at `place` a shortest path from `start` to a node that `is_bad`, as `show` puts it.
    /// Returns whether there is none. `headline` stands for a path that was not looked for.
    pub(super) fn refute<N: Copy + Eq + Hash, E: Copy>(
        mut self,
        (start, is_bad): (N, impl Fn(N) -> bool),
        mut edges: impl FnMut(N, &mut Self, &mut Vec<((E, Needs), N)>),
        (place, headline): (Place, &str),
        show: impl Fn(&[E]) -> String,
        report: &mut Report,
    ) -> bool {
        // Runs on inputs that surely exist go first: they show which doubts the claim needs anyway.
        let mut takes_any_input = self
            .list
            .iter()
            .all(|entry| entry.doubt.odds != Odds::Absence);
        for round in 1.. {
            self.is_hurried = round > SEARCHES;
            let found =
                fsm_core::support::shortest_path(start, limits::CELLS, &is_bad, |node, found| {
                    edges(node, &mut self, found);
                    found.retain(|&((_, needs), _)| {
                        needs == [None; 3]
                            || (takes_any_input || needs[0].is_none()) && self.admit(needs)
                    });
                });
            let path: Vec<(E, Needs)> = match found {
                Ok(Some(path)) => path,
                Ok(None) if std::mem::replace(&mut takes_any_input, true) => break,
                Ok(None) => continue,
                Err(_) => {
                    report.error(
                        place,
                        format!(
                            "this is too large to prove: the limit is {} steps to examine",
                            limits::CELLS
                        ),
                    );
                    return false;
                }
            };
            let message = show(&path.iter().map(|&(edge, _)| edge).list());
            // The last step is the one that breaks the claim, and so the likeliest to be impossible.
            let needs = path
                .iter()
                .rev()
                .flat_map(|(_, needs)| needs.iter().rev().flatten());
            match needs.min_by_key(|&&doubt| self.list[doubt].doubt.odds) {
                Some(&doubt) => self.rule_out(doubt, Some(message)),
                None => {
                    report.error(place, message);
                    return false;
                }
            }
        }
        self.confirm(place, headline, report);
        true
    }

    /// rustc stops at the first condition that fails, which has the shortest run.
    pub(super) fn confirm(&self, place: Place, headline: &str, report: &mut Report) {
        let mut failures: Vec<(TokenStream, String)> = Vec::new();
        for (doubt, message) in &self.ruled_out {
            let doubt = &self.list[*doubt].doubt;
            let message = message.as_deref().unwrap_or(headline);
            let because = format!("{message}\nthis is because {}", doubt.note);
            failures.extend(
                doubt
                    .conditions
                    .iter()
                    .map(|condition| (condition.clone(), because.clone())),
            );
            report.confirm(doubt.items.clone());
            // rustc's error lists the other inputs, but has no room for the run.
            if doubt.odds == Odds::Absence && doubt.conditions.is_empty() {
                let warning = format!(
                    "this holds only if the rows name every input, which rustc checks\n\
                     if they do, remove the `_` row or the `missing` option; if not, {message}"
                );
                report.warn(place.first, "assumed_absent", warning);
            }
        }
        report.confirm(confirm::assert(place.first, failures));
    }
}
