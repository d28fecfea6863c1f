//! Matches up the inputs and outputs of two machines: by label if both come from files, else by
//! name or by value.

use super::runs::Runs;
use crate::automaton::Automaton;
use crate::automaton::atoms::Atoms;
use crate::lists::Listing;
use crate::meaning::confirm;
use crate::meaning::domain::{Name, Standing};
use crate::meaning::outputs::{Doubt, Odds, Output, Possible};
use crate::meaning::scalar::Scalar;
use crate::meaning::types::KnownType;
use crate::meaning::values::Symbol;
use crate::report::Report;
use proc_macro2::Span;
use quote::quote;
use std::collections::HashMap;

/// An input of either machine.
pub(super) struct Column {
    /// Its atom in each machine that has it.
    pub(super) atoms: [Option<usize>; 2],
    /// Where both read numbers, one of its values, for a message.
    pub(super) sample: Option<String>,
    /// Whether there is such an input at all.
    pub(super) exists: Possible,
}

/// Every input of either machine, unless their input types have nothing in common.
pub(super) fn columns(sides: [&Runs; 2], span: Span, report: &mut Report) -> Option<Vec<Column>> {
    let names_nothing =
        |side: &Runs| !side.automaton.domain.closed && side.automaton.domain.names().is_empty();
    let mut columns: Vec<Column> = match sides.map(|side| side.automaton.domain.scalar()) {
        [None, None] => of_names(sides, span, report),
        [Some(scalar), None] if !names_nothing(sides[1]) => {
            of_labels(sides[0], scalar, sides[1], span, report)?
        }
        [None, Some(scalar)] if !names_nothing(sides[0]) => {
            let mut columns = of_labels(sides[1], scalar, sides[0], span, report)?;
            columns.iter_mut().for_each(|column| column.atoms.reverse());
            columns
        }
        _ => of_numbers(sides, span, report)?,
    };
    for column in &mut columns {
        for (atom, side) in column.atoms.iter_mut().zip(sides) {
            atom.take_if(|atom| side.minimal.void[*atom]);
        }
    }
    // An atom that no row names may hold no value, so by itself it shows no difference.
    let is_named = |column: &Column, i: usize| {
        column.atoms[i].is_some_and(|atom| sides[i].atoms.is_named(atom))
    };
    columns.retain(|column| {
        is_named(column, 0) || is_named(column, 1) || !column.atoms.contains(&None)
    });
    Some(columns)
}

/// One of the machines may know the type only as an alias, or name none of its values.
fn of_numbers(sides: [&Runs; 2], span: Span, report: &mut Report) -> Option<Vec<Column>> {
    let domains = sides.map(|side| &*side.automaton.domain);
    let types = sides.map(|side| &side.automaton.signature.input);
    let best =
        usize::from(domains[0].scalar().is_none() || !domains[0].closed && domains[1].closed);
    let (joint, other) = (domains[best].scalar()?, domains[1 - best]);
    match other.scalar() {
        Some(scalar)
            if other.closed && (scalar.zero(), scalar.last()) != (joint.zero(), joint.last()) =>
        {
            return None;
        }
        Some(scalar) if scalar.is_integer() != joint.is_integer() => return None,
        _ if !other.closed && !types[0].is_same(types[1]) => {
            report.confirm(confirm::same_type(types, span))
        }
        _ => {}
    }
    let cuts = other.scalar().map_or_else(
        || Atoms::whole(domains[best]),
        |from| sides[1 - best].atoms.converted(from, joint),
    );
    let atoms = sides[best].atoms.refined_by(&cuts);
    let column = |atom: usize| {
        let keys = atoms.keys(atom);
        let own = |i: usize| {
            domains[i].scalar().map_or((0, 0), |own| {
                (own.convert(joint, keys.0), own.convert(joint, keys.1))
            })
        };
        let is_sure = other.scalar().is_some() && other.surely_has(own(1 - best));
        Column {
            atoms: [0, 1].map(|i| Some(sides[i].atoms.of(own(i).0))),
            sample: Some(domains[best].sample(keys)),
            exists: if is_sure {
                Possible::Yes
            } else {
                sides[best].may_exist(keys, &[], span)
            },
        }
    };
    Some((0..atoms.len()).map(column).list())
}

fn of_names(sides: [&Runs; 2], span: Span, report: &mut Report) -> Vec<Column> {
    let [ours, theirs]: [&Automaton; 2] = sides.map(|side| side.automaton);
    let names = [ours, theirs].map(|side| side.domain.names());
    let spellings: [Vec<&String>; 2] =
        names.map(|names| names.iter().map(|name| &name.label).list());
    let labels: [Vec<&String>; 2] =
        [ours, theirs].map(|side| side.signature.input_labels().iter().list());
    // One label may be spelt like the name of another, so names go first and nothing matches twice.
    let rounds = match labels.each_ref().map(Vec::is_empty) {
        [true, _] => vec![(&spellings[0], &spellings[1]), (&spellings[0], &labels[1])],
        [_, true] => vec![(&spellings[0], &spellings[1]), (&labels[0], &spellings[1])],
        _ => vec![(&labels[0], &labels[1])],
    };
    let mut twins: Vec<Option<usize>> = vec![None; names[0].len()];
    let mut is_matched = vec![false; names[1].len()];
    for (own, other) in rounds {
        let keys: HashMap<&String, usize> = other.iter().copied().zip(0..).collect();
        for (twin, text) in twins.iter_mut().zip(own).filter(|(twin, _)| twin.is_none()) {
            *twin = keys.get(text).copied();
            twin.take_if(|key| std::mem::replace(&mut is_matched[*key], true));
        }
    }
    let types = [ours, theirs].map(|side| &side.signature.input);
    let mut is_one_type = types[0].is_same(types[1]);
    // Across two types, only variants can be matched by name. A file's labels have no type.
    if !is_one_type && labels.iter().all(Vec::is_empty) {
        is_one_type = names.iter().copied().flatten().any(Name::has_other_owner);
        report.confirm(match is_one_type {
            true => confirm::same_type(types, span),
            false => (0..2)
                .map(|i| confirm::variants(types[i], names[i]))
                .collect(),
        });
    }
    for (own, twin) in names[0].iter().zip(&twins).filter(|_| is_one_type) {
        report.confirm(
            twin.iter()
                .map(|&key| confirm::same_name(&ours.signature.input, own, &names[1][key]))
                .collect(),
        );
    }
    let rests = [0, 1].map(|i| (!sides[i].automaton.domain.closed).then_some(names[i].len()));
    let unmatched: Vec<usize> = (0..is_matched.len()).filter(|&key| !is_matched[key]).list();
    let own = twins
        .iter()
        .enumerate()
        .map(|(key, twin)| [Some(key), twin.or(rests[1])]);
    let mut named: Vec<[Option<usize>; 2]> = own
        .chain(unmatched.iter().map(|&key| [rests[0], Some(key)]))
        .list();
    // What only one machine names may be what only the other names.
    for own in (0..twins.len()).filter(|&key| is_one_type && twins[key].is_none()) {
        let may_be_one = |&&other: &&usize| {
            [&names[0][own], &names[1][other]]
                .iter()
                .any(|name| name.standing != Standing::Variant)
        };
        named.extend(
            unmatched
                .iter()
                .filter(may_be_one)
                .map(|&other| [Some(own), Some(other)]),
        );
    }
    let column_exists = |atoms: [Option<usize>; 2]| match [0, 1].map(|i| names[i].get(atoms[i]?)) {
        _ if !is_one_type => Possible::Yes,
        [Some(_), Some(_)] if atoms[0].is_some_and(|key| twins[key].is_some()) => Possible::Yes,
        [Some(a), Some(b)] if a.has_payload => are_one([types[1], types[0]], b, a),
        [Some(a), Some(b)] => are_one(types, a, b),
        [Some(name), _] => is_unnamed(types, name, names[1]),
        [_, Some(name)] => is_unnamed([types[1], types[0]], name, names[0]),
        _ => Possible::Yes,
    };
    let more: Vec<Name> = unmatched.iter().map(|&key| names[1][key].clone()).list();
    let rest = (names[0].len() as u128, names[0].len() as u128);
    let exists = if is_one_type {
        sides[0].may_exist(rest, &more, span)
    } else {
        Possible::Yes
    };
    let named = named.into_iter().map(|atoms| Column {
        atoms,
        sample: None,
        exists: column_exists(atoms),
    });
    named
        .chain([Column {
            atoms: rests,
            sample: None,
            exists,
        }])
        .list()
}

/// Whether a name without a payload matches one of the other machine. Each has one of the `types`.
fn are_one(types: [&KnownType; 2], name: &Name, other: &Name) -> Possible {
    let matches = confirm::matches(types[0], &name.path, [types[1].outside(&other.pattern())]);
    Possible::Doubtful(Doubt {
        conditions: vec![quote!(!(#matches))],
        note: format!("`{}` and `{}` are one value", name.label, other.label),
        ..Doubt::default()
    })
}

/// Whether a name is none of the other machine's, which is doubted only if constants are likely.
fn is_unnamed(types: [&KnownType; 2], name: &Name, others: &[Name]) -> Possible {
    let is_constant = |name: &Name| name.standing == Standing::LikelyConstant;
    if !name.is_evaluable(types[0])
        || others.is_empty()
        || !others.iter().chain([name]).any(is_constant)
    {
        return Possible::Yes;
    }
    let patterns = others
        .iter()
        .map(|other| types[1].outside(&other.pattern()));
    Possible::Doubtful(Doubt {
        conditions: vec![confirm::matches(types[0], &name.path, patterns)],
        odds: Odds::Unlikely,
        note: format!("only one of the machines names `{}`", name.label),
        ..Doubt::default()
    })
}

/// A machine over numbers against a file whose labels spell some.
fn of_labels(
    numbers: &Runs,
    scalar: Scalar,
    file: &Runs,
    span: Span,
    report: &mut Report,
) -> Option<Vec<Column>> {
    let (labels, atoms) = (file.automaton.signature.input_labels(), &numbers.atoms);
    let key = |label: &String| match Symbol::number_of_label(
        label,
        matches!(scalar, Scalar::Char | Scalar::Byte),
    )? {
        number if scalar == Scalar::Char => {
            char::from_u32(number.try_into().ok()?).map(Scalar::char_key)
        }
        number => scalar.integer_key(number < 0, number.unsigned_abs()),
    };
    let keys: Vec<Option<u128>> = labels.iter().map(key).list();
    let mut spelt: Vec<u128> = keys.iter().flatten().copied().list();
    spelt.sort_unstable();
    spelt.dedup();
    let Automaton {
        signature, domain, ..
    } = numbers.automaton;
    for &key in [spelt.first(), spelt.last()]
        .into_iter()
        .flatten()
        .filter(|&&key| !domain.surely_has((key, key)))
    {
        let message = format!(
            "the file has the input {}, which is no value of the input type",
            domain.show(key, key)
        );
        report.confirm(confirm::assert(
            span,
            [(confirm::exists(&signature.input, scalar, key), message)],
        ));
    }
    let column = |atoms: [Option<usize>; 2], exists: Possible| Column {
        atoms,
        sample: None,
        exists,
    };
    let own = keys
        .iter()
        .enumerate()
        .map(|(i, key)| column([key.map(|key| atoms.of(key)), Some(i)], Possible::Yes));
    // The values that no label spells.
    let finer = atoms.cut_around(spelt.iter().map(|&key| (key, key)));
    let others = (0..finer.len())
        .map(|atom| finer.keys(atom))
        .filter(|keys| spelt.binary_search(&keys.0).is_err());
    let others = others.map(|keys| Column {
        sample: Some(domain.sample(keys)),
        ..column(
            [Some(atoms.of(keys.0)), None],
            numbers.may_exist(keys, &[], span),
        )
    });
    (!labels.is_empty()).then(|| own.chain(others).list())
}

/// Whether two outputs are the same, if at least one of them is a file's.
pub(super) fn same_label(sides: [&Runs; 2], outputs: [&Output; 2]) -> Option<bool> {
    let label = |i: usize| {
        sides[i]
            .automaton
            .signature
            .output_labels()
            .get(outputs[i].rank?)
    };
    // Whether the output of a written machine is the output `i`, which has this label in its file.
    let is_spelt = |i: usize, label: &String| match outputs[1 - i].spelling() {
        None => false,
        value if value == outputs[i].spelling() => true,
        Some(Symbol::Variant(name)) => {
            name == label
                && sides[i].automaton.signature.enums[1]
                    .variants
                    .iter()
                    .all(|variant| variant.ident != name)
        }
        Some(Symbol::Text(text)) => text == label,
        Some(number) => {
            Symbol::number_of_label(label, outputs[1 - i].text.ends_with('\'')) == number.number()
        }
    };
    match (label(0), label(1)) {
        (Some(ours), Some(theirs)) => Some(ours == theirs),
        (Some(label), None) => Some(is_spelt(0, label)),
        (None, Some(label)) => Some(is_spelt(1, label)),
        (None, None) => None,
    }
}
