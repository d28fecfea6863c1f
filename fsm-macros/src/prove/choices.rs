//! Which rows two machines can take on one input.
//!
//! Tests of a payload against literals are evaluated, on a sample of each kind of value that they
//! tell apart. Any other condition may go either way, but goes the same way in both machines.

use super::runs::Runs;
use crate::lists::Listing;
use crate::meaning::code::{self, Binding};
use crate::meaning::payload::Condition;
use crate::meaning::values::Symbol;
use crate::numbering::Numbering;
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// Past this many samples, literal tests count as any other condition.
const MOST_SAMPLES: usize = 4096;

/// The variables that a case's code sees.
pub(super) fn bindings(side: &Runs, case: usize) -> Vec<Binding> {
    let mut bindings: Vec<Binding> = side
        .chart
        .row_of(case)
        .written_guard()
        .into_iter()
        .flat_map(code::let_bindings)
        .list();
    bindings.splice(
        0..0,
        side.chart.row_of(case).leaf_bindings().iter().cloned(),
    );
    let context = side.automaton.signature.context.iter();
    let context = context.map(|(name, ty)| Binding::new(name, crate::tokens::text(ty)));
    // Each of these hides the ones after it.
    let inner = bindings.len();
    for outer in side.chart.cases[case].bindings.iter().cloned() {
        if bindings[..inner]
            .iter()
            .all(|binding| binding.name != outer.name)
        {
            bindings.push(outer);
        }
    }
    let conditions = side.chart.cases[case].condition.iter();
    for outer in conditions
        .flat_map(|condition| condition.may_bind.clone())
        .chain(context)
    {
        if bindings.iter().all(|binding| binding.name != outer.name) {
            bindings.push(outer);
        }
    }
    bindings
}

/// The pairs of cases, one from each chain, that can be taken together.
pub(super) fn pairs(sides: [&Runs; 2], chains: &[Vec<usize>; 2]) -> Vec<[usize; 2]> {
    // Nothing follows the last case, so it applies whatever it says.
    let conditions: [Vec<&Condition>; 2] = [0, 1].map(|i| {
        let tested = &chains[i][..chains[i].len().saturating_sub(1)];
        tested
            .iter()
            .filter_map(|&case| sides[i].chart.cases[case].condition.as_deref())
            .list()
    });
    // Only a declared enum shows the types of its fields.
    let ty = &sides[0].automaton.signature.input;
    let mut keys = (0..2).flat_map(|i| {
        chains[i]
            .iter()
            .filter_map(move |&case| sides[i].chart.cases[case].reach.keys())
    });
    let variant = keys
        .next()
        .filter(|_| ty.is_same(&sides[1].automaton.signature.input));
    let exists = |at: &str, value: &Symbol| match (
        value,
        variant.and_then(|(key, _)| ty.field_scalar(key as usize, at)),
    ) {
        (&Symbol::Number(n), Some(scalar)) if scalar.is_integer() => {
            scalar.integer_key(n < 0, n.unsigned_abs()).is_some()
        }
        (&Symbol::Number(n), _) => n >= 0 || !at.ends_with(".len()"),
        _ => true,
    };
    let samples = Samples::new(conditions.iter().flatten().copied(), exists);
    // For each condition, a number for what remains of it once its literals pass, if anything does.
    let mut numbering: Numbering<String> = Numbering::new();
    let unknowns: [Vec<Option<usize>>; 2] = [0, 1].map(|i| {
        let unknown = |(condition, &case): (&&Condition, &usize)| {
            let guard = &sides[i].chart.row_of(case).guard;
            let literals = samples.is_none().then_some(&condition.literals);
            let is_known = guard.is_none() && condition.opaque.is_empty() && literals.is_none();
            let key = code::likeness_across(guard, &bindings(sides[i], case));
            let key = key.filter(|_| condition.opaque.iter().all(|test| !test.contains("Self")));
            (!is_known).then(|| {
                numbering.of_some(
                    key.map(|guard| format!("{literals:?} {:?} {guard}", condition.opaque)),
                )
            })
        };
        conditions[i].iter().zip(&chains[i]).map(unknown).list()
    });
    let mut pairs: BTreeSet<[usize; 2]> = BTreeSet::new();
    for sample in 0..samples.as_ref().map_or(1, Samples::len) {
        let value = |at: &str| samples.as_ref()?.value(sample, at);
        let [ours, theirs] = [0, 1].map(|i| {
            let passing =
                (0..conditions[i].len()).filter(|&at| conditions[i][at].literals_pass(value));
            Tries::new(
                passing.map(|at| (at, unknowns[i][at])),
                chains[i].len().saturating_sub(1),
            )
        });
        for (i, &(a, x)) in ours.list.iter().enumerate() {
            let agreeing = theirs
                .list
                .iter()
                .take(theirs.position(x).saturating_add(1));
            pairs.extend(
                agreeing
                    .filter(|&&(_, y)| ours.position(y) >= i)
                    .map(|&(b, _)| [a, b]),
            );
        }
    }
    pairs.into_iter().list()
}

/// An unknown, and how often the chain has asked it before: a guard may answer differently each time.
type Question = Option<(usize, usize)>;

/// The positions in a chain that are tried, up to one that surely applies.
struct Tries {
    list: Vec<(usize, Question)>,
    positions: HashMap<Question, usize>,
}

impl Tries {
    fn new(passing: impl Iterator<Item = (usize, Option<usize>)>, last: usize) -> Self {
        let mut tries = Self {
            list: Vec::new(),
            positions: HashMap::new(),
        };
        for (at, unknown) in passing.chain([(last, None)]) {
            let Some(unknown) = unknown else {
                tries.list.push((at, None));
                break;
            };
            let question = (0..)
                .map(|asked| Some((unknown, asked)))
                .find(|question| !tries.positions.contains_key(question))
                .flatten();
            tries.positions.insert(question, tries.list.len());
            tries.list.push((at, question));
        }
        tries
    }

    /// Where in `list` the question is asked. If it holds, nothing after that is taken.
    fn position(&self, question: Question) -> usize {
        self.positions.get(&question).copied().unwrap_or(usize::MAX)
    }
}

/// For each position in the payload, the values to try there.
struct Samples<'a>(BTreeMap<&'a str, Vec<Symbol>>);

impl<'a> Samples<'a> {
    fn new(
        conditions: impl Iterator<Item = &'a Condition>,
        exists: impl Fn(&str, &Symbol) -> bool,
    ) -> Option<Self> {
        let mut samples: BTreeMap<&str, Vec<Symbol>> = BTreeMap::new();
        for (at, tests) in conditions.flat_map(|condition| &condition.literals) {
            let values = samples.entry(at).or_default();
            for value in tests.iter().flat_map(|test| test.samples()) {
                if exists(at, &value) && !values.contains(&value) && values.len() <= MOST_SAMPLES {
                    values.push(value);
                }
            }
        }
        Some(Self(samples)).filter(|samples| (1..=MOST_SAMPLES).contains(&samples.len()))
    }

    fn len(&self) -> usize {
        self.0
            .values()
            .fold(1, |count, values| count.saturating_mul(values.len()))
    }

    /// What the sample with this number has at a position.
    fn value(&self, mut sample: usize, at: &str) -> Option<&Symbol> {
        for (position, values) in &self.0 {
            if *position == at {
                return values.get(sample % values.len());
            }
            sample /= values.len();
        }
        None
    }
}
