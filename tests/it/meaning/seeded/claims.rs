//! No false claim builds, and a true one does unless it turns on two names for one value.

use super::checker::{self, Step};
use super::generate::Generator;
use super::names::{Form, Input, Names, OUTPUTS, Pattern};
use super::source::Outputs;
use super::{Row, Spec};
use crate::meaning::batch::{Expect, report, verdicts};
use fastrand::Rng;

const SEEDS: u64 = 105;

const PRELUDE: &str =
    "#![allow(warnings)]\nfn note(_: u32) {}\nfn holds(_: u32) -> bool { true }\n";

struct Claim {
    text: String,
    /// The machine that `equivalent` names.
    other: Option<Spec>,
    is_true: bool,
    /// Whether the manual lets it be refused although it is true.
    is_excused: bool,
}

fn spec(seed: u64, rng: &mut Rng) -> Spec {
    use Input::{Enum, Integer, Payload};
    let inputs = [
        Enum,
        Integer("u8"),
        Enum,
        Payload,
        Integer("u16"),
        Enum,
        Integer("i16"),
    ];
    let mut names = Names::new(inputs[seed as usize % inputs.len()]);
    // Among ranges a constant is a guard, which a proof lets go either way.
    if !matches!(names.input, Integer(_)) && rng.u8(..4) > 0 {
        names.add_input_aliases(rng, true);
    }
    if rng.bool() {
        names.add_output_aliases(rng);
    }
    let (states, has_code) = (rng.usize(2..=4), rng.bool());
    let (names, joins_names) = (&names, names.input == Enum && rng.bool());
    Generator {
        rng,
        names,
        states,
        has_code,
        joins_names,
    }
    .spec()
}

fn random_steps(inputs: &[Pattern], rng: &mut Rng) -> Vec<Step> {
    (0..rng.usize(1..=3))
        .map(|position| Step {
            follows_any: rng.u8(..4) < if position == 0 { 3 } else { 1 },
            is_negated: rng.u8(..6) == 0,
            input: rng.choice(inputs).cloned().filter(|_| rng.bool()),
            output: (rng.u8(..6) > 0).then(|| rng.usize(..OUTPUTS.len())),
        })
        .collect()
}

fn never(spec: &Spec, rng: &mut Rng) -> Claim {
    // The variants or ranges, and the constants on the input type that rows name.
    let mut inputs = Names::new(spec.names.input).patterns;
    let is_bare = |p: &&Pattern| p.form == Form::OnInputType && p.text == p.name;
    inputs.extend(spec.patterns().filter(is_bare).cloned());
    // Few random claims are false only because of a second name, so look for one that is.
    let mut steps = random_steps(&inputs, rng);
    if rng.bool() {
        let mut candidates = (0..50).map(|_| random_steps(&inputs, rng));
        let deceives = |steps: &Vec<Step>| {
            checker::never_by_spelling(spec, steps) && !checker::never(spec, steps)
        };
        steps = candidates.find(deceives).unwrap_or(steps);
    }

    let mut text = "never bad =".to_owned();
    for step in &steps {
        let any = if step.follows_any { " .." } else { "" };
        let not = if step.is_negated { "!" } else { "" };
        let input = step.input.as_ref().map_or("_", |input| &input.text);
        let output = step.output.map_or("_", |output| OUTPUTS[output]);
        text += &format!("{any} {not}[{input} / {output}]");
    }
    let claimed = || steps.iter().filter_map(|step| step.input.as_ref());
    let all: Vec<&Pattern> = spec.patterns().chain(claimed()).collect();
    let has_other_name = claimed().any(|a| all.iter().any(|b| a.is_alias_of(b)));
    Claim {
        text: text + ";",
        other: None,
        is_true: checker::never(spec, &steps),
        is_excused: has_other_name || spec.tells_names_apart(&all),
    }
}

fn always_reaches(spec: &Spec, rng: &mut Rng) -> Claim {
    let goal = rng.usize(..spec.states.len());
    let all: Vec<&Pattern> = spec.patterns().collect();
    // The way back must use inputs that some row names, since `_` may stand for none.
    let is_named = |value| all.iter().any(|pattern| pattern.values.contains(&value));
    Claim {
        text: format!("always_reaches S{goal};"),
        other: None,
        is_true: checker::always_reaches(spec, goal, |_| true),
        is_excused: spec.tells_names_apart(&all) || !checker::always_reaches(spec, goal, is_named),
    }
}

fn equivalent(spec: &Spec, rng: &mut Rng) -> Claim {
    let mut other = spec.clone();
    for _ in 0..rng.usize(..=3) {
        let block = &mut other.states[rng.usize(..spec.states.len())];
        let rows: Vec<&mut Row> = block.named.iter_mut().chain(&mut block.wildcard).collect();
        edit(rng.choice(rows).unwrap(), spec, rng);
    }
    // The order of these rows matters only between two names for one value.
    for block in &mut other.states {
        let is_alike = |a: &Row, b: &Row| {
            !a.is_conditional() && !b.is_conditional() && a.patterns[0].form == b.patterns[0].form
        };
        block
            .named
            .chunk_by_mut(is_alike)
            .for_each(<[Row]>::reverse);
    }
    let all: Vec<&Pattern> = spec.patterns().chain(other.patterns()).collect();
    Claim {
        text: "equivalent Other;".to_owned(),
        is_true: checker::equivalent(spec, &other),
        is_excused: spec.tells_names_apart(&all) || other.tells_names_apart(&all),
        other: Some(other),
    }
}

/// Changes what a row does, or only how it is spelt.
fn edit(row: &mut Row, spec: &Spec, rng: &mut Rng) {
    let (action, outputs) = (&mut row.action, &spec.names.outputs);
    let variant = outputs[action.output].1;
    match rng.u8(..6) {
        0 => action.target = Some(rng.usize(..spec.states.len())),
        1 => action.output = rng.usize(..OUTPUTS.len()),
        2 => (action.output, action.effect) = (variant, action.effect.xor(Some(1))),
        3 => {
            // The same range only if the type ends at 255, or starts at 0.
            for pattern in &mut row.patterns {
                let closed = match &*pattern.text {
                    "100.." => "100..=255",
                    "200.." => "200..=255",
                    "..=9" => "0..=9",
                    "..=99" => "0..=99",
                    _ => continue,
                };
                *pattern = spec
                    .names
                    .patterns
                    .iter()
                    .find(|p| p.text == closed)
                    .unwrap()
                    .clone();
            }
        }
        _ if action.effect.is_none() => {
            let spellings = (0..outputs.len()).filter(|&output| outputs[output].1 == variant);
            action.output = rng.choice(spellings.collect::<Vec<_>>()).unwrap();
        }
        _ => {}
    }
}

fn program(spec: &Spec, other: Option<&Spec>, claim: &str) -> String {
    let machine = |name: &str, spec: &Spec, claim: &str| {
        let blocks = spec.blocks(Outputs::Named, |_| String::new());
        format!(
            "#[fsm(keep)] mealy {name} {{\n    input In; output Out; start S0;\n\
             {blocks}    {claim}\n}}\n"
        )
    };
    let other = other.map_or(String::new(), |other| machine("Other", other, ""));
    let (items, machine) = (&spec.names.items, machine("M", spec, claim));
    format!("{PRELUDE}{items}minfsm::machine! {{\n{other}{machine}}}")
}

/// `refusal` is what must become of a false claim.
fn agree(make: fn(&Spec, &mut Rng) -> Claim, refusal: Expect) {
    let (mut claims, mut programs, mut controls) = (Vec::new(), Vec::new(), Vec::new());
    for seed in 0..SEEDS {
        let rng = &mut Rng::with_seed(seed);
        let spec = spec(seed, rng);
        let claim = make(&spec, rng);
        programs.push(program(&spec, claim.other.as_ref(), &claim.text));
        controls.push(program(&spec, claim.other.as_ref(), ""));
        claims.push(claim);
    }
    let must_build = claims.iter().filter(|c| c.is_true && !c.is_excused).count();
    let must_fail = claims.iter().filter(|claim| !claim.is_true).count();
    assert!(
        must_build >= 12 && must_fail >= 12,
        "{must_build} true, {must_fail} false"
    );

    let (mut faults, mut refused) = (Vec::new(), Vec::new());
    for (seed, (claim, verdict)) in claims.iter().zip(verdicts(&programs)).enumerate() {
        let expect = match (claim.is_true, claim.is_excused) {
            (true, false) => Expect::Builds,
            (true, true) if verdict.builds() => Expect::Builds,
            (_, true) if verdict.errors.contains("one value") => Expect::Refused,
            _ => refusal,
        };
        let describe = |fault| format!("seed {seed}: {fault}\n{}", programs[seed]);
        faults.extend(verdict.fault(expect).map(describe));
        refused.extend((!verdict.builds()).then(|| controls[seed].clone()));
    }
    for (control, verdict) in refused.iter().zip(verdicts(&refused)) {
        let describe = |fault| format!("with no claim: {fault}\n{control}");
        faults.extend(verdict.fault(Expect::Builds).map(describe));
    }
    report(&faults);
}

#[test]
#[ignore = "slow"]
fn never_agrees_with_the_checker() {
    agree(never, Expect::Says("can happen"));
}

#[test]
#[ignore = "slow"]
fn always_reaches_agrees_with_the_checker() {
    agree(always_reaches, Expect::Refused);
}

#[test]
#[ignore = "slow"]
fn equivalent_agrees_with_the_checker() {
    agree(equivalent, Expect::Refused);
}
