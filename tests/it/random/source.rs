//! Writes machines as a program that prints what they do.

use super::{Block, Effect, Front, Input, Policy, Spec};
use std::ops::RangeInclusive;

const PRELUDE: &str = r#"
#![allow(deprecated)]
#![forbid(unsafe_code)]

macro_rules! transcript {
    ($probes:expr, $word:expr, $canonical:expr) => {
        pub fn print() {
            let probes = $probes;
            let word = $word.map(|probe: usize| probes[probe]);
            println!("{} states, wide: {}", M::STATES.len(), size_of::<M>() > 1);
            for &state in M::STATES {
                println!("state {state:?} {:?}", $canonical(state));
                for input in probes {
                    let (next, output) = state.transition(input);
                    println!("transition {next:?} {output:?}");
                }
            }
            let mut m = M::START;
            for i in 0..word.len() {
                let output = m.step(word[i]);
                println!("step {m:?} {output:?}");
                let mut fed = M::START;
                fed.feed(&word[..i / 2]);
                fed.feed(&word[i / 2..=i]);
                println!("feed {fed:?}");
            }
            let (mut m, mut outputs) = (M::START, Vec::new());
            outputs.extend(m.run(word).take(7));
            m.run(word[7..].iter().copied()).for_each(|output| outputs.push(output));
            println!("run {m:?} {outputs:?}");
        }
    };
}
"#;

pub(super) fn program<'a>(cases: impl Iterator<Item = (&'a Spec, Front)>) -> String {
    let (mut modules, mut calls) = (String::new(), String::new());
    for (index, (spec, front)) in cases.enumerate() {
        let (machine, canonical) = match front {
            Front::Machine => (spec.as_machine(), "core::convert::identity"),
            Front::Derive => (spec.as_derive(), "M::canonical"),
        };
        let import = if let Input::Enum = spec.input {
            "use In::*;"
        } else {
            ""
        };
        let (probes, word) = (spec.probe_list(), &spec.word);
        modules += &format!(
            "mod m{index} {{\n{import}\n{machine}\ntranscript!([{probes}], {word:?}, {canonical});\n}}\n"
        );
        calls += &format!("m{index}::print();\n");
    }
    format!("{PRELUDE}{modules}fn main() {{\n{calls}}}")
}

impl Input {
    pub(super) fn literal(self, value: i64) -> String {
        match self {
            Self::Enum => format!("V{value}"),
            Self::Integer(_) => value.to_string(),
        }
    }

    fn pattern(self, range: &RangeInclusive<i64>) -> String {
        match range.start() == range.end() {
            true => self.literal(*range.start()),
            false => format!("{range:?}"),
        }
    }
}

impl Spec {
    fn as_machine(&self) -> String {
        let input = match self.input {
            Input::Enum => format!("input enum In {{ {} }}", self.probe_list()),
            Input::Integer(name) => format!("input {name};"),
        };
        let output = if self.has_output { "output u8;" } else { "" };
        let (options, start) = (self.options(), self.start);
        let mut text =
            format!("minfsm::machine! {{ {options} mealy M {{ {input} {output} start S{start};\n");
        for (state, block) in self.states.iter().enumerate() {
            text += &format!("S{state} {{ {} }}\n", self.rows(block));
        }
        text + &format!("_ {{ {} }} }} }}", self.rows(&self.any_state))
    }

    fn as_derive(&self) -> String {
        let on = |block: &Block| match self.rows(block) {
            rows if rows.is_empty() => rows,
            rows => format!("#[on({rows})]"),
        };
        let (mut text, input) = match self.input {
            Input::Enum => (
                format!(
                    "#[derive(Clone, Copy, Debug)] enum In {{ {} }}\n",
                    self.probe_list()
                ),
                "In",
            ),
            Input::Integer(name) => (String::new(), name),
        };
        let output = if self.has_output { ", output = u8" } else { "" };
        text += "#[derive(Clone, Copy, Debug, minfsm::Mealy)]\n";
        text += &format!("#[fsm(input = {input}{output})] {}\n", self.options());
        text += &format!("{} enum M {{\n", on(&self.any_state));
        for (state, block) in self.states.iter().enumerate() {
            let start = if state == self.start {
                "#[fsm(start)]"
            } else {
                ""
            };
            text += &format!("{start} {} S{state},\n", on(block));
        }
        if let Policy::Sink(_) = self.policy {
            text += &format!("S{},\n", self.states.len());
        }
        text + "}"
    }

    fn probe_list(&self) -> String {
        let probes: Vec<String> = self.probes.iter().map(|&v| self.input.literal(v)).collect();
        probes.join(", ")
    }

    fn options(&self) -> String {
        let missing = |policy: String| format!("#[fsm(missing = {policy})]");
        let missing = match self.policy {
            Policy::Total => String::new(),
            Policy::Sink(output) => missing(format!(
                "sink(S{}{})",
                self.states.len(),
                self.output(output)
            )),
            Policy::Stay(output) if self.has_output => missing(format!("stay({output})")),
            Policy::Stay(_) => missing("stay".to_owned()),
            Policy::Reject => missing("reject".to_owned()),
        };
        let goal = if self.is_small { "size" } else { "speed" };
        let merge = if self.merge { "#[fsm(merge)]" } else { "" };
        format!("{missing} {merge} #[fsm(optimize = {goal})]")
    }

    fn rows(&self, block: &Block) -> String {
        let row = |pattern: &str, effect: &Effect| {
            let target = effect
                .target
                .map_or("self".to_owned(), |state| format!("S{state}"));
            format!("{pattern} => {target}{}", self.output(effect.output))
        };
        let named = block.named.iter().map(|(ranges, effect)| {
            let patterns: Vec<String> = ranges.iter().map(|r| self.input.pattern(r)).collect();
            row(&patterns.join(" | "), effect)
        });
        let mut rows: Vec<String> = named.collect();
        // The order of rows never matters, so `_` need not come last.
        if let Some(effect) = &block.wildcard {
            rows.insert(rows.len() / 2, row("_", effect));
        }
        rows.join(", ")
    }

    fn output(&self, output: u8) -> String {
        match self.has_output {
            true => format!(" / {output}"),
            false => String::new(),
        }
    }
}
