//! A reader who follows the picture by its legend does what the machine does.

use super::picture::{Arrow, Picture, docs};
use super::random::{Block, INPUTS, Machine, Missing, Row};
use std::collections::BTreeSet;

/// One effect in an arrow's label.
struct Caption<'a> {
    arrow: &'a Arrow,
    inputs: Vec<&'a str>,
    is_guarded: bool,
    output: u8,
    exceptions: Vec<&'a str>,
}

#[test]
fn pictures_are_true_and_draw_each_shared_row_once() {
    // Of machines with a merged state, a trimmed one, an exception and a loop on a box.
    let mut seen: [usize; 4] = [0; 4];
    for seed in 0..400 {
        let machine: Machine = Machine::new(seed);
        let source: String = machine.source();
        let docs: String = docs(&source);
        let picture: Picture = Picture::read(&docs);
        for (count, sign) in
            seen.iter_mut()
                .zip(["Merged:", "Trimmed as", "except in", "a loop on"])
        {
            *count += usize::from(docs.contains(sign));
        }
        let landing = |state: usize| -> String {
            let merge: String = format!("<code>S{state}</code> into <code>");
            let first = docs
                .split_once(&merge)
                .and_then(|(_, rest)| rest.split('<').next());
            first.map_or(format!("S{state}"), str::to_owned)
        };
        assert_eq!(picture.start, landing(0), "{source}");
        let captions: Vec<Caption> = picture.arrows.iter().flat_map(captions).collect();
        let has_legend: bool = docs.contains("An arrow from a box");
        let mut fired: BTreeSet<(String, String)> = BTreeSet::new();
        for shape in picture.shapes.iter().filter(|shape| !shape.is_box) {
            let (name, state): (&str, usize) = (&shape.name, shape.name[1..].parse().unwrap());
            let mut places: Vec<&str> = vec![name];
            if !docs.contains(&format!("but the sink, <code>{name}</code>")) {
                places.extend(picture.around(name));
            }
            // The enum of a derive may have a variant that no row names.
            let inputs: usize = INPUTS + usize::from(machine.is_derived);
            for (input, holds) in (0..inputs).flat_map(|input| [(input, false), (input, true)]) {
                let written: String = format!("I{input}");
                let is_unnamed: bool = machine.is_derived && !source.contains(&written);
                let label: &str = if is_unnamed { "_" } else { &written };
                let effect = |c: &Caption| {
                    let stays: bool = c.arrow.from == c.arrow.to;
                    (if stays { name } else { &c.arrow.to }.to_owned(), c.output)
                };
                let best: Vec<&Caption> = follow(&captions, &places, label, holds, has_legend);
                let read: Vec<(String, u8)> = best.iter().copied().map(effect).collect();
                let taken = step(&machine, state, input, holds);
                let expected = taken.map(|(_, to, output)| (landing(to.unwrap_or(state)), output));
                let context: String = format!("{name} on I{input}, {holds}: {source}");
                if read.len() > 1 && !has_legend && best[0].is_guarded {
                    // These are lines of the table, which alone gives the order of their guards.
                    assert!(read.contains(&expected.unwrap()), "{context}");
                } else {
                    assert_eq!(read, Vec::from_iter(expected), "{context}");
                }
                fired.extend(taken.map(|(block, to, _)| {
                    (block.name.clone(), to.map_or(block.name.clone(), landing))
                }));
            }
        }
        // Each row that fires is an arrow from its own block, and there are no other arrows. Only
        // the policy of a machine that has no boxes is left to the states.
        if has_legend {
            let drawn: Vec<(String, String)> = picture
                .arrows
                .iter()
                .map(|a| (a.from.clone(), a.to.clone()))
                .collect();
            let distinct: BTreeSet<(String, String)> = drawn.iter().cloned().collect();
            assert_eq!(distinct.len(), drawn.len(), "{source}");
            assert!(fired.is_subset(&distinct), "{source}");
            // The macro does not know that all the guards here are one, and fail together.
            for arrow in &picture.arrows {
                let is_guarded: bool = arrow.label.iter().any(|(text, _)| text.contains(" if "));
                assert!(
                    is_guarded || fired.contains(&(arrow.from.clone(), arrow.to.clone())),
                    "{source}"
                );
            }
        } else {
            let has_rows: bool = !machine.groups[0].rows.is_empty();
            let is_policy = |from: &str| from == "G0" && !has_rows;
            assert!(
                fired
                    .iter()
                    .all(|(from, _)| from.starts_with('S') || is_policy(from)),
                "{source}"
            );
        }
    }
    assert!(seen.iter().all(|&count| count >= 20), "{seen:?}");
}

/// The block whose row a state takes, with the row's target and output, if all guards go one way.
fn step(
    machine: &Machine,
    state: usize,
    input: usize,
    holds: bool,
) -> Option<(&Block, Option<usize>, u8)> {
    let own: &Block = &machine.states[state];
    let is_sink: bool = machine.sink() == Some(state);
    let mut blocks: Vec<&Block> = vec![own];
    blocks.extend(machine.around(own).into_iter().filter(|_| !is_sink));
    for pattern in [Some(input), None] {
        for &block in &blocks {
            let applies = |row: &&Row| row.input == pattern && (holds || !row.is_guarded);
            if let Some(row) = block
                .rows
                .iter()
                .filter(applies)
                .max_by_key(|row| row.is_guarded)
            {
                return Some((block, row.to, row.output));
            }
        }
    }
    match machine.missing {
        Missing::Reject => None,
        _ if is_sink => Some((own, None, 9)),
        _ => Some((&machine.groups[0], machine.sink(), 9)),
    }
}

/// The strongest captions by the legend; or, where there is none, as in the table, guards first.
/// `places` has the state and the boxes around it.
fn follow<'a>(
    captions: &'a [Caption],
    places: &[&str],
    input: &str,
    holds: bool,
    has_legend: bool,
) -> Vec<&'a Caption<'a>> {
    let rank = |caption: &Caption| {
        let depth: usize = places
            .iter()
            .position(|&place| place == caption.arrow.from)?;
        let is_rest: bool = caption.inputs == ["_"];
        let applies: bool = (is_rest || caption.inputs.contains(&input))
            && (holds || !caption.is_guarded)
            && !caption.exceptions.contains(&places[0]);
        applies.then_some((
            !has_legend && !caption.is_guarded,
            is_rest,
            depth,
            !caption.is_guarded,
        ))
    };
    let first: Option<(bool, bool, usize, bool)> = captions.iter().filter_map(rank).min();
    captions
        .iter()
        .filter(|caption| first.is_some() && rank(caption) == first)
        .collect()
}

fn captions(arrow: &Arrow) -> Vec<Caption<'_>> {
    let mut captions: Vec<Caption> = Vec::new();
    for (row, _) in &arrow.label {
        let words = |text| str::split(text, [' ', ',', '|']).filter(|word| !word.is_empty());
        let Some((pattern, output)) = row.split_once(" / ") else {
            let states = words(row.trim_start_matches("except in"));
            captions.last_mut().unwrap().exceptions.extend(states);
            continue;
        };
        captions.push(Caption {
            arrow,
            inputs: words(pattern.trim_end_matches(" if g()")).collect(),
            is_guarded: pattern.ends_with(" if g()"),
            output: output.parse().unwrap(),
            exceptions: Vec::new(),
        });
    }
    captions
}
