//! `always_reaches`: from every state that a run can get to, some input leads to the goal.
//!
//! The other proofs hold of any machine with fewer steps. This one needs steps, so rustc confirms
//! each step of a way back that might not exist.

use super::doubts::Doubts;
use super::runs::{Runs, Taken};
use super::timeouts::{self, Flaw};
use crate::automaton::Automaton;
use crate::lists::Listing;
use crate::meaning::confirm;
use crate::meaning::domain::Reach;
use crate::minimal::Minimal;
use crate::report::Report;
use crate::{tokens, wording};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::{HashMap, HashSet};

/// Without a `minimal` machine nothing can be proved, but the goal may still be misspelt.
pub(crate) fn always_reaches(
    automaton: &Automaton,
    minimal: Option<&Minimal>,
    goal: &Ident,
    report: &mut Report,
) {
    let name: String = tokens::name(goal);
    let names: Vec<String> = automaton.chart.states.iter().map(|s| s.name()).list();
    match (names.iter().position(|known| *known == name), minimal) {
        (Some(target), Some(minimal)) => {
            _ = prove(
                &Runs::new(minimal, std::iter::empty(), report),
                goal,
                target,
                report,
            )
        }
        (None, _) if !report.has_lost_tokens() => {
            report.error(goal.span(), wording::unknown("state", &name, &names))
        }
        _ => {}
    }
}

fn prove(runs: &Runs, goal: &Ident, target: usize, report: &mut Report) -> Option<()> {
    let (minimal, chart, name) = (runs.minimal, runs.chart, tokens::name(goal));
    let ways = Ways::new(runs);
    // States that are merged are one at run time.
    let targets: Vec<bool> = (0..chart.states.len())
        .map(|state| minimal.landing(state) == minimal.landing(target))
        .list();
    let surely = runs.distances(&targets, |step| ways.is_sure(step));
    let surely: Vec<bool> = surely.iter().map(Option::is_some).list();
    let reached: Vec<bool> = minimal
        .graph
        .mealy
        .reachable_from(&[minimal.graph.mealy.start()]);
    let unsure: Vec<usize> = (0..surely.len())
        .filter(|&state| reached[state] && !surely[state] && !minimal.cells().is_transient(state))
        .list();
    if unsure.is_empty() {
        return Some(());
    }
    let distances = runs.distances(&surely, |step| ways.can_be_confirmed(step));

    let mut doubts = Doubts::default();
    let inputs = runs.input_doubts(&mut doubts, goal.span());
    let show = |run: &[Taken]| {
        let stuck = run.last().map_or(chart.start(), |step| step.to);
        let mut message = match run.is_empty() {
            true => format!("no input leads from the start to `{name}`"),
            false => format!(
                "no input leads from `{}` to `{name}`; the shortest run that gets there:{}",
                chart.states[stuck].name(),
                runs.show(run)
            ),
        };
        if minimal.cells().is_transient(target) {
            message +=
                &format!("\nno step ends in `{name}`: a row with no pattern leaves it at once");
        } else if runs.distances(&targets, |step| ways.flaw(step).is_none())[stuck].is_some() {
            message += "\nthe only way needs an input that no row names, which may not exist: name it in a row";
        } else if runs.distances(&targets, |step| ways.flaw(step) != Some(Flaw::Spent))[stuck]
            .is_some()
        {
            message +=
                "\nthe only way is a timeout that never falls due: a shorter one stops its timer";
        } else if runs.distances(&targets, |_| true)[stuck].is_some() {
            message += "\nthe only way is a timeout that may be spent: it can fail, or not leave the state or group that it is on";
        }
        message
    };
    let starts: Vec<usize> = runs.starts();
    let is_stuck = |state: usize| match state == chart.start() {
        true => starts.iter().any(|&start| distances[start].is_none()),
        false => distances[state].is_none(),
    };
    let holds = doubts.refute(
        (chart.start(), is_stuck),
        |state, _, edges| {
            edges.extend(runs.steps_of_run(state).map(|step| {
                (
                    (step, [runs.input_doubt(&inputs, step), None, None]),
                    step.to,
                )
            }))
        },
        (
            goal.span().into(),
            &format!("`{name}` is not always reached"),
        ),
        show,
        report,
    );
    for state in unsure.into_iter().filter(|_| holds) {
        let leads_back = |step: &Taken| {
            ways.can_be_confirmed(*step)
                && distances[step.to].is_some()
                && distances[step.to] < distances[state]
        };
        report.confirm(ways.confirm_one_of(
            state,
            &runs.steps(state).filter(leads_back).list(),
            goal,
        ));
    }
    Some(())
}

/// rustc evaluates at most this many inputs of a state, since one is enough.
const MOST_WITNESSES: usize = 16;

struct Ways<'a> {
    runs: &'a Runs<'a>,
    may_overlap: bool,
    /// Each state and case that comes after some row with a pattern and no guard.
    preceded: HashSet<(usize, usize)>,
}

impl<'a> Ways<'a> {
    fn new(runs: &'a Runs<'a>) -> Self {
        let (chart, may_overlap) = (runs.chart, runs.automaton.domain.may_overlap());
        let mut preceded: HashSet<(usize, usize)> = HashSet::new();
        let matters = may_overlap || chart.cases.iter().any(|case| case.reach == Reach::Opaque);
        for state in (0..chart.states.len()).filter(|_| matters) {
            let cases = runs.minimal.cells().cases_of(chart, state).into_iter();
            let later = cases.skip_while(|&case| {
                chart.row_of(case).guard.is_some() || chart.cases[case].test.is_empty()
            });
            preceded.extend(later.skip(1).map(|case| (state, case)));
        }
        Self {
            runs,
            may_overlap,
            preceded,
        }
    }

    /// The stronger cases that test the same atom, and have no guard to turn an input down.
    fn rivals(&self, state: usize, atom: usize, case: usize) -> usize {
        let stronger = self
            .runs
            .cases(state, atom)
            .take_while(|&other| other != case);
        stronger
            .filter(|&other| self.runs.chart.row_of(other).guard.is_none())
            .count()
    }

    /// Whether stronger rows may take all the inputs of a step, for all that the macro knows.
    fn is_shadowed(&self, state: usize, atom: usize, case: usize) -> bool {
        let may_be_any = self.may_overlap || self.runs.chart.cases[case].reach == Reach::Opaque;
        may_be_any && self.preceded.contains(&(state, case)) || self.rivals(state, atom, case) > 0
    }

    fn exists(&self, atom: usize) -> bool {
        self.runs
            .automaton
            .domain
            .surely_has(self.runs.atoms.keys(atom))
    }

    /// Why a step may never come, if it is a timeout.
    fn flaw(&self, step: Taken) -> Option<Flaw> {
        let is_timeout: bool = self.runs.is_timeout(step.case);
        is_timeout.then(|| timeouts::flaw(self.runs.automaton, step))?
    }

    fn is_sure(&self, step: Taken) -> bool {
        let Taken {
            from, atom, case, ..
        } = step;
        match self.runs.is_timeout(case) {
            true => self.flaw(step).is_none(),
            false => {
                !self.runs.minimal.void[atom]
                    && self.exists(atom)
                    && !self.is_shadowed(from, atom, case)
            }
        }
    }

    /// Nothing can confirm that an enum has a variant that no row names.
    fn can_be_confirmed(&self, step: Taken) -> bool {
        let Taken { atom, case, .. } = step;
        if self.runs.is_timeout(case) {
            return self.flaw(step).is_none();
        }
        let is_scalar = self.runs.automaton.domain.scalar().is_some();
        !self.runs.minimal.void[atom]
            && (self.exists(atom)
                || is_scalar
                || self.runs.chart.cases[case].reach == Reach::Opaque)
    }

    /// Confirms that some input takes one of these steps from `state`.
    fn confirm_one_of(&self, state: usize, steps: &[Taken], goal: &Ident) -> TokenStream {
        // With no steps, it is a state that only a ruled-out input leads to.
        if steps.is_empty() || steps.iter().any(|step| self.is_sure(*step)) {
            return TokenStream::new();
        }
        let Automaton {
            chart,
            domain,
            signature,
            ..
        } = self.runs.automaton;
        let ty = &signature.input;
        let cases = self.runs.minimal.cells().cases_of(chart, state);
        let ranks: HashMap<usize, usize> = cases.iter().copied().zip(0..).collect();
        let wanted: HashSet<usize> = steps.iter().map(|step| step.case).collect();
        // The patterns up to that of a case, each with whether it leads back.
        let arms = |last: usize| -> Vec<(TokenStream, bool)> {
            let arm = |case: &usize| {
                let (test, is_wanted) = (&chart.cases[*case].test, wanted.contains(case));
                let test = if test.is_empty() {
                    quote!(_)
                } else {
                    test.clone()
                };
                (is_wanted || chart.row_of(*case).guard.is_none()).then_some((test, is_wanted))
            };
            cases[..=ranks[&last]].iter().filter_map(arm).list()
        };

        // rustc can evaluate a step whose input is a constant. For any other it can only lint.
        let (mut conditions, mut witnesses, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for step in steps {
            let (case, keys) = (&chart.cases[step.case], self.runs.atoms.keys(step.atom));
            let name = domain
                .names()
                .get(step.atom)
                .filter(|name| name.is_evaluable(ty) && case.reach != Reach::Opaque);
            match (domain.scalar(), case.constant(ty), name) {
                (Some(scalar), ..) if !self.is_shadowed(state, step.atom, step.case) => {
                    conditions.push(confirm::exists(ty, scalar, domain.simplest(keys)))
                }
                (_, Some(path), _) => witnesses.push((step.case, None, path)),
                (_, _, Some(name)) => witnesses.push((step.case, Some(step.atom), &name.path)),
                _ => others.push(step),
            }
        }
        crate::lists::sort_by_key(&mut witnesses, |&(case, atom, _)| (ranks[&case], atom));
        witnesses.dedup_by_key(|&mut (case, atom, _)| (case, atom));
        witnesses.truncate(MOST_WITNESSES);
        if let Some(&(last, ..)) = witnesses.last() {
            let paths: Vec<&TokenStream> = witnesses.iter().map(|&(.., path)| path).list();
            conditions.push(confirm::any_takes(ty, &paths, &arms(last)));
        }
        let message = format!(
            "no input leads from `{}` to `{goal}`: the way there needs a row that no value of the input type takes",
            chart.states[state].name()
        );
        // The lint speaks of one pattern. A `_` stands for all the ways before it too.
        let risk = |step: &&Taken| {
            (
                chart.cases[step.case].reach != Reach::Rest,
                self.rivals(state, step.atom, step.case),
            )
        };
        let Some(step) = others.into_iter().min_by_key(risk) else {
            return confirm::assert(goal.span(), [(quote!(#((#conditions))||*), message)]);
        };
        let arms = arms(step.case);
        let rivals = arms.iter().filter(|(_, is_wanted)| !is_wanted);
        let mut stronger: Vec<TokenStream> = rivals.map(|(test, _)| test.clone()).list();
        for (end, beyond) in domain
            .scalar()
            .iter()
            .flat_map(|&scalar| confirm::ends(ty, scalar))
        {
            conditions.push(confirm::any_takes(ty, &[&end], &arms));
            stronger.push(beyond);
        }
        let (span, (pattern, _)) = (chart.cases[step.case].place.first, &arms[arms.len() - 1]);
        confirm::reachable(ty, &conditions, (&stronger, pattern), span, &message)
    }
}
