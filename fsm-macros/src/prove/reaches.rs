//! `always_reaches`: from every state that a run can get to, some input leads to the goal.
//!
//! The other proofs hold of any machine with fewer steps. This one needs steps, so rustc confirms
//! each step of a way back that might not exist.

use super::doubts::Doubts;
use super::runs::{Runs, Taken};
use crate::automaton::Automaton;
use crate::automaton::graph::Graph;
use crate::meaning::confirm;
use crate::meaning::domain::Reach;
use crate::minimal::Minimal;
use crate::report::Report;
use crate::{tokens, wording};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::HashSet;

/// Without a `minimal` machine nothing can be proved, but the goal may still be misspelt.
pub(crate) fn always_reaches(
    automaton: &Automaton,
    minimal: Option<&Minimal>,
    goal: &Ident,
    report: &mut Report,
) {
    let (name, names): (String, Vec<String>) = (
        tokens::name(goal),
        automaton.chart.states.iter().map(|s| s.name()).collect(),
    );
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
        .collect();
    let distances = |goals: &[bool], admits: &dyn Fn(usize, usize, usize) -> bool| {
        Some(
            Graph::new(runs.automaton, &minimal.graph.cells, admits)
                .ok()?
                .distances_to(goals),
        )
    };
    let surely = distances(&targets, &|state, atom, case| {
        ways.is_sure(state, atom, case)
    })?;
    let surely: Vec<bool> = surely.iter().map(Option::is_some).collect();
    let reached: Vec<bool> = minimal
        .graph
        .mealy
        .reachable_from(&[minimal.graph.mealy.start()]);
    let unsure: Vec<usize> = (0..surely.len())
        .filter(|&state| reached[state] && !surely[state])
        .collect();
    if unsure.is_empty() {
        return Some(());
    }
    let distances = distances(&surely, &|_, atom, case| ways.can_be_confirmed(atom, case))?;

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
        if minimal.graph.distances_to(&targets)[stuck].is_some() {
            message += "\nthe only way needs an input that no row names, which may not exist: name it in a row";
        }
        message
    };
    let holds = doubts.refute(
        (chart.start(), |state: usize| distances[state].is_none()),
        |state, _, edges| {
            edges.extend(
                runs.steps(state)
                    .map(|step| ((step, [inputs[step.atom], None, None]), step.to)),
            )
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
            ways.can_be_confirmed(step.atom, step.case)
                && distances[step.to].is_some()
                && distances[step.to] < distances[state]
        };
        report.confirm(ways.confirm_one_of(
            &runs.steps(state).filter(leads_back).collect::<Vec<Taken>>(),
            goal,
        ));
    }
    Some(())
}

struct Ways<'a> {
    runs: &'a Runs<'a>,
    /// Each state and case whose inputs a stronger row may all take, for all that the macro knows.
    shadowed: HashSet<(usize, usize)>,
}

impl<'a> Ways<'a> {
    fn new(runs: &'a Runs<'a>) -> Self {
        let (chart, may_overlap) = (runs.chart, runs.automaton.domain.may_overlap());
        let mut shadowed: HashSet<(usize, usize)> = HashSet::new();
        let may_shadow = may_overlap || chart.cases.iter().any(|case| case.condition.is_some());
        for state in (0..chart.states.len()).filter(|_| may_shadow) {
            let (mut follows_any, mut follows_test) = (false, false);
            for index in runs.minimal.cells().cases_of(chart, state) {
                let case = &chart.cases[index];
                if follows_test
                    || follows_any && (may_overlap || case.condition.is_some() && !case.is_keyed())
                {
                    shadowed.insert((state, index));
                }
                if chart.row_of(index).guard.is_none() && !case.test.is_empty() {
                    follows_any = true;
                    follows_test |= case.condition.is_some();
                }
            }
        }
        Self { runs, shadowed }
    }

    fn exists(&self, atom: usize) -> bool {
        self.runs
            .automaton
            .domain
            .surely_has(self.runs.atoms.keys(atom))
    }

    fn is_sure(&self, state: usize, atom: usize, case: usize) -> bool {
        !self.runs.minimal.void[atom]
            && self.exists(atom)
            && !self.shadowed.contains(&(state, case))
    }

    /// Nothing can confirm that an enum has a variant that no row names.
    fn can_be_confirmed(&self, atom: usize, case: usize) -> bool {
        let is_scalar = self.runs.automaton.domain.scalar().is_some();
        !self.runs.minimal.void[atom]
            && (self.exists(atom)
                || is_scalar
                || self.runs.chart.cases[case].reach == Reach::Opaque)
    }

    /// Confirms that some input takes one of these steps, which are from one state.
    fn confirm_one_of(&self, steps: &[Taken], goal: &Ident) -> TokenStream {
        let (
            Some(first),
            Runs {
                chart, automaton, ..
            },
        ) = (steps.first(), self.runs)
        else {
            return TokenStream::new();
        };
        let (ty, cases) = (
            &automaton.signature.input,
            self.runs.minimal.cells().cases_of(chart, first.from),
        );
        let stronger = |step: &Taken| -> Vec<&TokenStream> {
            let before = cases.iter().take_while(|&&case| case != step.case);
            before
                .filter(|&&case| chart.row_of(case).guard.is_none())
                .map(|&case| &chart.cases[case].test)
                .collect()
        };
        // A step whose input rustc can evaluate. For any other it can only lint the pattern.
        let is_taken = |step: &Taken| {
            let (case, keys) = (&chart.cases[step.case], self.runs.atoms.keys(step.atom));
            if !self.shadowed.contains(&(step.from, step.case)) {
                let scalar = automaton.domain.scalar()?;
                return Some(confirm::exists(ty, scalar, automaton.domain.simplest(keys)));
            }
            let name = automaton
                .domain
                .names()
                .get(step.atom)
                .filter(|name| name.is_evaluable(ty) && case.reach != Reach::Opaque);
            let is_shadowed = confirm::matches(
                ty,
                case.constant(ty).or(name.map(|name| &name.path))?,
                stronger(step),
            );
            Some(quote!(!(#is_shadowed)))
        };
        let conditions: Vec<Option<TokenStream>> = steps.iter().map(is_taken).collect();
        let (state, goal) = (chart.states[first.from].name(), goal);
        let message = format!(
            "no input leads from `{state}` to `{goal}`: the way there needs a row that no value of the input type takes"
        );
        if let Some(at) = conditions.iter().position(Option::is_none) {
            let case = &chart.cases[steps[at].case];
            let pattern = if case.test.is_empty() {
                &quote!(_)
            } else {
                &case.test
            };
            return confirm::reachable(
                ty,
                &stronger(&steps[at]),
                pattern,
                case.place.first,
                &message,
            );
        }
        confirm::assert(goal.span(), [(quote!(#((#conditions))||*), message)])
    }
}
