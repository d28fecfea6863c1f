//! Matches up the inputs and outputs of two machines: by label if both come from files, else by
//! name or by value.

use super::runs::Runs;
use crate::model::{Model, Output, Symbol, Values};
use crate::scalar::Scalar;
use crate::tokens;

/// An input, as an atom of each machine that has it.
pub(super) type Column = [Option<usize>; 2];

/// Every input of either machine, unless their input types have nothing in common.
pub(super) fn columns(sides: [&Runs; 2]) -> Option<Vec<Column>> {
    let mut columns = match sides.map(|side| &side.model.domain.values) {
        [Values::Variants(_), Values::Variants(_)] => of_variants(sides),
        [Values::Scalars(a), Values::Scalars(b)] => {
            if (a.zero(), a.last()) != (b.zero(), b.last()) {
                return None;
            }
            let atoms = sides[0].plan.atoms.refined_by(&sides[1].plan.atoms);
            let column = |atom| sides.map(|side| Some(side.plan.atoms.of(atoms.keys(atom).0)));
            (0..atoms.len()).map(column).collect()
        }
        [Values::Scalars(scalar), Values::Variants(_)] => of_labels(sides[0], *scalar, sides[1])?,
        [Values::Variants(_), Values::Scalars(scalar)] => {
            let columns = of_labels(sides[1], *scalar, sides[0])?;
            columns.into_iter().map(|[a, b]| [b, a]).collect()
        }
    };
    for column in &mut columns {
        for (atom, side) in column.iter_mut().zip(sides) {
            atom.take_if(|atom| side.plan.void[*atom]);
        }
    }
    // An atom that no row names may hold no value, so by itself it shows no difference.
    let is_named =
        |column: &Column, i: usize| column[i].is_some_and(|a| sides[i].plan.atoms.is_named(a));
    columns.retain(|c| is_named(c, 0) || is_named(c, 1) || c.iter().all(Option::is_some));
    Some(columns)
}

fn of_variants(sides: [&Runs; 2]) -> Vec<Column> {
    let [ours, theirs] = sides.map(|side| Spellings::of_inputs(side.model));
    let other = |i: usize, len: usize| (!sides[i].model.domain.closed).then_some(len);
    let others = [other(0, ours.names.len()), other(1, theirs.names.len())];
    let mut is_matched = vec![false; theirs.names.len()];
    let mut columns = Vec::new();
    for key in 0..ours.names.len() {
        let twin = ours.twin(key, &theirs);
        twin.into_iter().for_each(|twin| is_matched[twin] = true);
        columns.push([Some(key), twin.or(others[1])]);
    }
    let unmatched = (0..is_matched.len()).filter(|&key| !is_matched[key]);
    columns.extend(unmatched.map(|key| [others[0], Some(key)]));
    columns.push(others);
    columns
}

/// A machine over numbers against a file whose labels spell some.
fn of_labels(numbers: &Runs, scalar: Scalar, file: &Runs) -> Option<Vec<Column>> {
    let labels = Spellings::of_inputs(file.model).labels;
    let atoms = &numbers.plan.atoms;
    let key = |label: &String| match Symbol::of_label(
        label,
        matches!(scalar, Scalar::Char | Scalar::Byte),
    ) {
        Symbol::Number(number) if scalar == Scalar::Char => {
            char::from_u32(number.try_into().ok()?).map(Scalar::char_key)
        }
        Symbol::Number(number) => scalar.integer_key(number < 0, number.unsigned_abs()),
        _ => None,
    };
    let keys: Vec<Option<u128>> = labels.iter().map(key).collect();
    let own = keys
        .iter()
        .enumerate()
        .map(|(i, key)| [key.map(|key| atoms.of(key)), Some(i)]);
    let has_more = |&atom: &usize| {
        let (first, last) = atoms.keys(atom);
        let within = keys
            .iter()
            .flatten()
            .filter(|key| (first..=last).contains(key));
        within.count() as u128 <= last - first
    };
    let more = (0..atoms.len())
        .filter(has_more)
        .map(|atom| [Some(atom), None]);
    (!labels.is_empty()).then(|| own.chain(more).collect())
}

/// Whether two outputs are sure to be the same.
pub(super) fn same_output(sides: [&Runs; 2], outputs: [Option<&Output>; 2]) -> bool {
    let [Some(a), Some(b)] = outputs else {
        return outputs.iter().all(Option::is_none);
    };
    let only = |output: &Output| match output.values.as_deref() {
        Some([Symbol::Variant(name)]) if !output.text.ends_with(name.as_str()) => None,
        Some([value]) => Some(value.clone()),
        _ => None,
    };
    let label = |side: &Runs, output: &Output| {
        let labels = side.model.enums.get(1).map(|declared| &declared.labels)?;
        labels.get(output.rank?).cloned()
    };
    let spells = |label: &String, value: &Symbol| match value {
        Symbol::Variant(text) | Symbol::Text(text) => label == text,
        Symbol::Number(_) => [true, false]
            .iter()
            .any(|&c| Symbol::of_label(label, c) == *value),
    };
    match (only(a), only(b), label(sides[0], a), label(sides[1], b)) {
        (_, _, Some(x), Some(y)) => x == y,
        (Some(x), Some(y), None, Some(label)) | (Some(y), Some(x), Some(label), None) => {
            x == y || spells(&label, &x)
        }
        (Some(x), Some(y), None, None) => x == y,
        _ => a.text == b.text,
    }
}

/// The names of an input enum's variants, and their labels if it comes from a file.
struct Spellings {
    names: Vec<String>,
    labels: Vec<String>,
}

impl Spellings {
    fn of_inputs(model: &Model) -> Self {
        let names = match &model.domain.values {
            Values::Variants(variants) => variants.iter().map(|v| tokens::name(&v.name)).collect(),
            Values::Scalars(_) => Vec::new(),
        };
        let labels = model.enums.first().map(|declared| declared.labels.clone());
        let labels = labels.unwrap_or_default();
        Self { names, labels }
    }

    fn twin(&self, key: usize, other: &Self) -> Option<usize> {
        let find = |list: &[String], text: &String| list.iter().position(|known| known == text);
        let name = &self.names[key];
        match (self.labels.get(key), other.labels.is_empty()) {
            (Some(label), false) => find(&other.labels, label),
            (Some(label), true) => find(&other.names, label).or_else(|| find(&other.names, name)),
            (None, _) => find(&other.labels, name).or_else(|| find(&other.names, name)),
        }
    }
}
