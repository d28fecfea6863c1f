//! Each machine is compiled beside a `match` on the same patterns, and compared with it.

use super::generate::Generator;
use super::names::{Form, Input, Names};
use super::source::{Outputs, head};
use super::{Row, Spec};
use crate::meaning::batch::{Expect, report, verdicts};
use fastrand::Rng;

/// Needs `M`, `VALUES`, `KEPT`, `reference` and `answer`.
const DRIVER: &str = r#"
thread_local!(static LOG: std::cell::RefCell<Vec<u32>> = Default::default());
fn note(number: u32) { LOG.with_borrow_mut(|log| log.push(number)) }
fn holds(guard: u32) -> bool { (guard as usize + LOG.with_borrow(Vec::len)) % 2 == 0 }

fn assert_in(m: M, state: usize, what: &str) {
    if !KEPT.is_empty() { assert_eq!(format!("{m:?}"), format!("S{state}"), "{what}") }
}

pub fn main() {
    for (state, &m) in KEPT.iter().enumerate() {
        for &input in VALUES {
            let what = format!("transition of {m:?} on {input:?}");
            let (next, output) = m.transition(input);
            let ours = (answer(output), LOG.take());
            let (target, output) = reference(state, input);
            assert_eq!(ours, (output, LOG.take()), "{what}");
            assert_in(next, target, &what);
        }
    }

    let word: Vec<In> = WORD.bytes().map(|digit| VALUES[usize::from(digit - b'0')]).collect();
    let (mut states, mut outputs) = (vec![0], Vec::new());
    for (position, &input) in word.iter().enumerate() {
        let (target, output) = reference(states[position], input);
        states.push(target);
        outputs.push(output);
    }
    let log = LOG.take();

    let mut m = M::START;
    for (position, &input) in word.iter().enumerate() {
        assert_eq!(answer(m.step(input)), outputs[position], "step {position}");
        assert_in(m, states[position + 1], "step");
    }
    assert_eq!(LOG.take(), log, "effects of step");
    let mut m = M::START;
    for (output, expected) in m.run(word.iter().copied()).zip(&outputs) {
        assert_eq!(&answer(output), expected, "run");
    }
    assert_eq!(LOG.take(), log, "effects of run");
    for length in 0..word.len() {
        let mut m = M::START;
        m.feed(&word[..length]);
        assert_in(m, states[length], "feed");
        assert_eq!(answer(m.step(word[length])), outputs[length], "step after feed");
        m.feed(&word[length + 1..]);
        assert_eq!(LOG.take(), log, "effects of feed");
        /*accepts*/
    }

    // A rejected input moves nothing and has no effect, so the word is sound without them.
    let mut steps = Vec::new();
    for position in 0..word.len() {
        if let Some(output) = outputs[position].clone() { steps.push((word[position], output)) }
    }
    let mut monitor = minfsm::Monitor::<M>::new();
    assert!(monitor.scan(&steps).is_ok(), "scan");
    assert_in(*monitor.state(), states[word.len()], "scan");
    assert_eq!(LOG.take(), log, "effects of scan");
    /*scan_inputs*/
}
"#;

const ACCEPTS: &str =
    r#"assert_eq!(Some(M::accepts(&word[..=length])), outputs[length], "accepts");"#;

const SCAN_INPUTS: &str = r#"
    let found = minfsm::Monitor::<M>::new().scan_inputs(&word).err().map(|v| v.position as usize);
    let effects = LOG.take();
    assert_eq!(found, outputs.iter().position(Option::is_none), "scan_inputs");
    for position in 0..found.unwrap_or(word.len()) { reference(states[position], word[position]); }
    assert_eq!(effects, LOG.take(), "effects of scan_inputs");
"#;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Mealy(Outputs),
    Moore,
    Dfa,
}

struct Case {
    spec: Spec,
    kind: Kind,
    is_derived: bool,
    is_small: bool,
    /// `merge` in place of `keep`.
    merges: bool,
    /// Whether some `_` rows give way to `reject`, or in a `dfa` to a sink.
    has_gaps: bool,
    /// For each state of a Moore machine or a `dfa`, an index into `Names::outputs`.
    state_outputs: Vec<usize>,
    /// A digit for each input.
    word: String,
}

impl Case {
    /// With no `has_aliases`, each value has one name and the machine is a table.
    fn new(seed: u64, has_aliases: bool) -> Self {
        use Input::{Enum, Integer, Newtype, Payload};
        let rng = &mut Rng::with_seed(seed);
        let [named, formatted] = [Outputs::Named, Outputs::Formatted].map(Kind::Mealy);
        let kinds = [named, Kind::Moore, Kind::Dfa, named, formatted];
        let kind = kinds[seed as usize % if has_aliases { 5 } else { 3 }];
        let inputs = [
            Enum,
            Payload,
            Integer("u8"),
            Enum,
            Integer("i16"),
            Payload,
            Newtype,
        ];
        let input = inputs[seed as usize % if has_aliases { 7 } else { 5 }];
        let has_code = has_aliases && kind != Kind::Dfa && (kind == formatted || rng.u8(..3) == 0);

        let mut names = Names::new(input);
        // An acceptor cannot have a constant among ranges.
        if has_aliases && !(kind == Kind::Dfa && matches!(input, Integer(_))) {
            names.add_input_aliases(rng, kind != Kind::Dfa);
            names.add_output_aliases(rng);
        }
        if has_code {
            names.add_payload_tests();
        }
        let states = rng.usize(1..=5);
        let (names, joins_names) = (&names, false);
        let mut spec = Generator {
            rng,
            names,
            states,
            has_code,
            joins_names,
        }
        .spec();

        let has_gaps = rng.u8(..3) == 0;
        if has_gaps {
            spec.any_state.wildcard = None;
            spec.states[states - 1].wildcard = None;
        } else if has_aliases {
            drop_needless_wildcards(&mut spec);
        }
        let digit = |_| char::from(b'0' + rng.u8(..names.values.len() as u8));
        Self {
            word: (0..130).map(digit).collect(),
            state_outputs: (0..states)
                .map(|_| rng.usize(..names.outputs.len()))
                .collect(),
            is_derived: kind != Kind::Dfa && rng.bool(),
            is_small: rng.bool(),
            merges: rng.u8(..4) == 0,
            spec,
            kind,
            has_gaps,
        }
    }

    fn outputs(&self) -> Outputs {
        match self.kind {
            Kind::Mealy(outputs) => outputs,
            Kind::Moore | Kind::Dfa => Outputs::Absent,
        }
    }

    fn output_type(&self) -> &str {
        match self.kind {
            Kind::Mealy(Outputs::Formatted) => "String",
            Kind::Dfa => "bool",
            _ => "Out",
        }
    }

    fn is_accepting(&self, state: usize) -> bool {
        state == 0 || self.state_outputs[state] & 1 == 1
    }

    fn state_output(&self, state: usize) -> String {
        self.spec.output_path(self.state_outputs[state])
    }

    fn options(&self) -> String {
        let mut options = if self.merges { "merge" } else { "keep" }.to_owned();
        options.extend(self.is_small.then_some(", optimize = size"));
        options.extend(self.has_gaps.then(|| match self.kind {
            Kind::Dfa => format!(", missing = sink(S{})", self.spec.states.len()),
            _ => ", missing = reject".to_owned(),
        }));
        options
    }

    fn as_machine(&self) -> String {
        let output = format!("output {};", self.output_type());
        let accepting = (0..self.spec.states.len()).filter(|&state| self.is_accepting(state));
        let accepting: Vec<String> = accepting.map(|state| format!("S{state}")).collect();
        let (kind, header) = match self.kind {
            Kind::Mealy(_) => ("mealy", output),
            Kind::Moore => ("moore", output),
            Kind::Dfa => ("dfa", format!("accept {};", accepting.join(", "))),
        };
        let blocks = self.spec.blocks(self.outputs(), |state| match self.kind {
            Kind::Moore => format!(" / {}", self.state_output(state)),
            _ => String::new(),
        });
        let options = self.options();
        format!(
            "minfsm::machine! {{ #[fsm({options})] {kind} M {{\n    \
             input In; start S0; {header}\n{blocks}}} }}"
        )
    }

    fn as_derive(&self) -> String {
        let is_moore = self.kind == Kind::Moore;
        let mut variants = String::new();
        for (state, block) in self.spec.states.iter().enumerate() {
            variants.extend((state == 0).then_some("#[fsm(start)] "));
            variants.extend(
                is_moore.then(|| format!("#[fsm(output = {})] ", self.state_output(state))),
            );
            variants += &format!(
                "#[on({})] S{state},\n",
                self.spec.block(block, self.outputs())
            );
        }
        let derive = if is_moore { "Moore" } else { "Mealy" };
        let (options, output) = (self.options(), self.output_type());
        let any = self.spec.block(&self.spec.any_state, self.outputs());
        format!(
            "#[derive(Clone, Copy, Debug, minfsm::{derive})]\n\
             #[fsm(input = In, output = {output}, {options})]\n\
             #[on({any})]\nenum M {{\n{variants}}}"
        )
    }

    /// The next state and the output, which is `None` for a rejected input.
    fn as_match(&self) -> String {
        let (sink, mut body) = (self.spec.states.len(), String::new());
        let gap = match self.kind {
            Kind::Dfa => format!("_ => ({sink}, Some(false))"),
            _ => "_ => (state, None)".to_owned(),
        };
        for state in 0..sink {
            let arm = |row: &Row| {
                let target = row.action.target.unwrap_or(state);
                let output = match self.kind {
                    Kind::Mealy(outputs) => self.spec.output(row, outputs),
                    Kind::Moore => self.state_output(target),
                    Kind::Dfa => self.is_accepting(target).to_string(),
                };
                let head = head(row, self.outputs(), |pattern| &pattern.arm);
                format!("{head} => ({target}, Some({output})), ")
            };
            let mut arms: String = self.spec.rows(state).map(arm).collect();
            arms.extend(self.has_gaps.then_some(&*gap));
            body += &format!("    {state} => match input {{ {arms} }},\n");
        }
        format!(
            "fn reference(state: usize, input: In) -> (usize, Option<{}>) {{ match state {{\n\
             {body}    {gap},\n}} }}",
            self.output_type()
        )
    }

    /// The types and the machine.
    fn definitions(&self) -> String {
        let machine = if self.is_derived {
            self.as_derive()
        } else {
            self.as_machine()
        };
        format!("{}{machine}", self.spec.names.items)
    }

    fn program(&self) -> String {
        let (output, mut driver) = (self.output_type(), DRIVER.to_owned());
        let mut answer =
            format!("fn answer(output: {output}) -> Option<{output}> {{ Some(output) }}");
        if self.kind == Kind::Dfa {
            driver = driver.replace("/*accepts*/", ACCEPTS);
        } else if self.has_gaps {
            driver = driver.replace("/*scan_inputs*/", SCAN_INPUTS);
            answer =
                "fn answer<T, E>(output: Result<T, E>) -> Option<T> { output.ok() }".to_owned();
        }
        let kept = if self.merges {
            0
        } else {
            self.spec.states.len()
        };
        let kept: String = (0..kept).map(|state| format!("M::S{state}, ")).collect();
        let (values, word) = (self.spec.names.values.join(", "), &self.word);
        format!(
            "#![allow(warnings)]\n{}\n{}\n{answer}\nconst VALUES: &[In] = &[{values}];\n\
             const KEPT: &[M] = &[{kept}];\nconst WORD: &str = {word:?};\n{driver}",
            self.definitions(),
            self.as_match()
        )
    }
}

/// Removes the `_` row of each state that names every value.
fn drop_needless_wildcards(spec: &mut Spec) {
    // A constant in CamelCase looks like one more variant, which such a state would lack.
    if spec.patterns().any(|pattern| pattern.name == "Twin") || spec.names.input == Input::Newtype {
        return;
    }
    for block in &mut spec.states {
        let rows = block.named.iter().filter(|row| !row.is_conditional());
        let patterns = rows
            .flat_map(|row| &row.patterns)
            .filter(|p| p.form >= Form::OnInputType);
        let covered: Vec<usize> = patterns
            .flat_map(|pattern| pattern.values.clone())
            .collect();
        if (0..spec.names.values.len()).all(|value| covered.contains(&value)) {
            block.wildcard = None;
        }
    }
}

fn agree(seeds: std::ops::Range<u64>, has_aliases: bool) {
    let cases: Vec<Case> = seeds
        .clone()
        .map(|seed| Case::new(seed, has_aliases))
        .collect();
    let verdicts = verdicts(&cases.iter().map(Case::program).collect::<Vec<_>>());
    let mut faults = Vec::new();
    for ((seed, case), verdict) in seeds.zip(&cases).zip(verdicts) {
        let patterns: Vec<_> = case.spec.patterns().collect();
        let may_be_refused = case.merges && case.spec.tells_names_apart(&patterns);
        let expect = match may_be_refused && !verdict.builds() {
            true => Expect::Says("one value"),
            false => Expect::Builds,
        };
        let describe = |fault| format!("seed {seed}: {fault}\n{}", case.definitions());
        faults.extend(verdict.fault(expect).map(describe));
    }
    report(&faults);
}

#[test]
fn machines_with_one_name_for_each_value_do_what_a_match_does() {
    agree(0..15, false);
}

#[test]
#[ignore = "slow"]
fn machines_with_aliases_paths_and_effects_do_what_a_match_does() {
    agree(0..70, true);
}
