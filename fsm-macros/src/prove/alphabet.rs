//! Matches up the inputs and outputs of two machines: by label if both come from files, else by
//! name or by value.

use super::runs::Runs;
use crate::model::{Model, Output, Symbol, Values};
use crate::scalar::Scalar;
use crate::tokens;
use std::collections::HashMap;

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
    let mut twins = vec![None; ours.names.len()];
    let mut is_matched = vec![false; theirs.names.len()];
    // One label may be spelt like the name of another, so names go first and nothing matches twice.
    let rounds = match (&ours.labels[..], &theirs.labels[..]) {
        ([], labels) => vec![(&ours.names[..], &theirs.names[..]), (&ours.names, labels)],
        (labels, []) => vec![
            (&ours.names[..], &theirs.names[..]),
            (labels, &theirs.names),
        ],
        both => vec![both],
    };
    for (own, other) in rounds {
        let keys: HashMap<&String, usize> = other.iter().zip(0..).collect();
        for (twin, text) in twins.iter_mut().zip(own).filter(|(twin, _)| twin.is_none()) {
            *twin = keys.get(text).copied();
            twin.take_if(|key| std::mem::replace(&mut is_matched[*key], true));
        }
    }
    let column = |key: usize| [Some(key), twins[key].or(others[1])];
    let mut columns: Vec<Column> = (0..twins.len()).map(column).collect();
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
    let mut spelt: Vec<u128> = keys.iter().flatten().copied().collect();
    spelt.sort_unstable();
    spelt.dedup();
    let has_more = |&atom: &usize| {
        let (first, last) = atoms.keys(atom);
        let within = spelt.partition_point(|&k| k <= last) - spelt.partition_point(|&k| k < first);
        within as u128 <= last - first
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
    // Whether the output of a written machine is the output `i`, which has this label in its file.
    let is_spelt = |i: usize, label: &String| {
        let (written, named) = ([a, b][1 - i], only([a, b][i]));
        match only(written) {
            value if value == named => value.is_some(),
            Some(Symbol::Variant(name)) => {
                let variants = || &sides[i].model.enums[1].variants;
                name == *label && variants().iter().all(|variant| variant.ident != name)
            }
            Some(Symbol::Text(text)) => text == *label,
            Some(number) => Symbol::of_label(label, written.text.ends_with('\'')) == number,
            None => false,
        }
    };
    match (label(sides[0], a), label(sides[1], b)) {
        (Some(x), Some(y)) => x == y,
        (Some(label), None) => is_spelt(0, &label),
        (None, Some(label)) => is_spelt(1, &label),
        (None, None) => only(a)
            .zip(only(b))
            .map_or(a.text == b.text, |(x, y)| x == y),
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
}
