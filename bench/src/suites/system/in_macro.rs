//! What a `system` adds to `cargo check`, where the search runs unoptimized.

use std::collections::BTreeSet;

use super::classics::{philosophers, pipeline};
use super::spec::{Machine, Row, Spec};
use super::{count, seconds, without_properties};
use crate::harness::Result;
use crate::scratch::{CHECK, Scratch};
use crate::suites::build::{judge, large_source, race};
use crate::usage::{Usage, compare_memory};

/// The most seconds that a refusal may take.
const PATIENCE: f64 = 10.0;

pub fn suite() -> Result {
    let specs: [Spec; 4] = [
        pipeline(&[1, 1, 1, 1]),
        pipeline(&[2, 3, 4, 4]),
        pipeline(&[1, 2, 2, 3, 3, 4]),
        without_properties(philosophers(6, true)),
    ];
    let counts: [usize; 4] = specs
        .each_ref()
        .map(|it| count(it).expect("it has no fault"));
    let mut crates: Vec<(String, Scratch)> = vec![("500 states".into(), scratch(large_source())?)];
    for ((spec, count), name) in specs
        .iter()
        .zip(counts)
        .zip(["pipeline", "pipeline", "pipeline", "dining"])
    {
        let claim: String = format!("const _: () = assert!(Whole::CONFIGURATIONS == {count});");
        crates.push((format!("{name}, {count}"), scratch(source(spec) + &claim)?));
    }
    let crates: [(&str, &Scratch); 5] = std::array::from_fn(|at| (&*crates[at].0, &crates[at].1));
    let title: &str = "systems of so many configurations";
    let [machine, times @ ..] = race(title, CHECK, Scratch::rebuild, crates)?.map(seconds);
    // The seconds that 100,000 configurations add to the smallest system's.
    let [tenth, whole, dining] =
        [1, 2, 3].map(|at| (times[at] - times[0]) * 1e5 / counts[at] as f64);
    at_most("100,000 of a pipeline vs 500 states", tenth / machine, 1.0);
    at_most("100,000 of dining vs 500 states", dining / machine, 1.0);
    at_most("a million vs 100,000", 10.0 * whole / tenth, 15.0);

    refusal("a channel that grows", &pipeline(&[2, 1000, 2]))?;
    refusal("twelve philosophers", &philosophers(12, true))
}

fn refusal(name: &str, spec: &Spec) -> Result {
    let usage: Usage = scratch(source(spec))?.refusal(CHECK, "too many configurations")?;
    println!("  {name:<20}{usage}");
    at_most("its refusal vs ten seconds", seconds(usage) / PATIENCE, 1.0);
    compare_memory("peak of its refusal", usage.peak, Some(1000.0));
    Ok(())
}

fn at_most(pair: &str, ratio: f64, bound: f64) {
    judge(pair, ratio, "at most", bound, ratio <= bound);
}

/// All have one folder, so that minfsm is built once. Each writes its own source before it builds.
fn scratch(source: String) -> Result<Scratch> {
    Scratch::new("system-minfsm", &Scratch::minfsm(), source)
}

/// The parts and channels of a system, as a call of `machine!`. Parts that are alike share a machine.
fn source(spec: &Spec) -> String {
    let rows = spec.parts.iter().flat_map(|machine| &machine.rows);
    let events: BTreeSet<&String> = rows
        .flat_map(|it| it.output.iter().chain([&it.input]))
        .collect();
    let events: String = events.iter().map(|event| format!("{event}, ")).collect();
    let (mut bodies, mut lines): (Vec<String>, String) = Default::default();
    for (part, machine) in spec.parts.iter().enumerate() {
        let body: String = body(machine);
        let number: usize = bodies
            .iter()
            .position(|it| *it == body)
            .unwrap_or(bodies.len());
        bodies.extend((number == bodies.len()).then_some(body));
        lines += &format!("p{part}: M{number};\n");
    }
    for link in &spec.links {
        let (from, to, capacity) = (link.from, link.to, link.capacity);
        let (messages, deferred) = (
            link.messages.join(", "),
            if link.is_deferred { ", deferred" } else { "" },
        );
        lines +=
            &format!("channel p{from} -> p{to} [{messages}], capacity = {capacity}{deferred};\n");
    }
    let machine =
        |(number, body)| format!("#[fsm(missing = reject)] pub mealy M{number} {{ {body} }}\n");
    let machines: String = bodies.iter().enumerate().map(machine).collect();
    format!(
        "#[derive(Clone, Copy, Debug)] pub enum Event {{ {events} }}
        minfsm::machine! {{ {machines} pub system Whole {{ {lines} }} }}"
    )
}

fn body(machine: &Machine) -> String {
    let row = |row: &Row| {
        let output = row.output.as_ref().map(|it| format!("Some(Event::{it})"));
        let output: String = output.unwrap_or("None".into());
        format!("{} => {} / {output}, ", row.input, machine.states[row.to])
    };
    let mut text: String = format!(
        "input Event; output Option<Event>; start {};\n",
        machine.states[0]
    );
    for (state, name) in machine.states.iter().enumerate() {
        let rows: String = machine
            .rows
            .iter()
            .filter(|it| it.from == state)
            .map(row)
            .collect();
        text += &format!("{name} {{ {rows} }}\n");
    }
    text
}
