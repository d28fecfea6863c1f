//! Large machines are emitted in another form than small ones. Random ones, with groups, hooks,
//! guards and data, behave as an interpreter of their rows does.

use crate::scratch::Scratch;
use std::fmt::Write;

const INPUTS: [&str; 5] = ["A", "B", "C", "D(0)", "D(7)"];

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}

#[derive(Clone, Copy)]
struct Row {
    /// Among `A`, `B`, `C`, `D(n) if n > 0` and `_`.
    pattern: usize,
    /// `None` for `self`.
    target: Option<usize>,
    output: usize,
    /// Whether the output is code that writes to the log.
    logs: bool,
}

/// A state or a group. Group 0 is the machine.
#[derive(Default)]
struct Block {
    parent: usize,
    rows: Vec<Row>,
    entry: Option<usize>,
    exit: Option<usize>,
    has_data: bool,
}

struct Chart {
    states: Vec<Block>,
    groups: Vec<Block>,
}

fn chart(seed: u64, size: usize, with_data: bool) -> Chart {
    let (mut random, mut count) = (Random(seed), 0);
    let mut block = |ring: Option<usize>, parents: usize| {
        count += 10;
        let mut rows = Vec::new();
        for pattern in 0..5 {
            // `A` leads through all states, and tells them apart.
            let is_ring = pattern == 0 && ring.is_some();
            if is_ring || pattern > 0 && random.below(3) == 0 {
                let target = (random.below(4) > 0).then(|| random.below(size));
                let target = if is_ring { ring } else { target };
                rows.push(Row {
                    pattern,
                    target,
                    output: count + pattern,
                    logs: random.below(4) == 0,
                });
            }
        }
        Block {
            parent: random.below(parents),
            rows,
            entry: (random.below(2) == 0).then_some(count + 5),
            exit: (random.below(2) == 0).then_some(count + 6),
            has_data: with_data && ring.is_some_and(|next| next != 1) && random.below(5) == 0,
        }
    };
    let mut groups: Vec<Block> = (0..8).map(|group| block(None, group.max(1))).collect();
    (groups[0].entry, groups[0].exit) = (None, None);
    let mut states: Vec<Block> = (0..size)
        .map(|state| block(Some((state + 1) % size), 8))
        .collect();
    (0..8).for_each(|group| states[group].parent = group);
    Chart { states, groups }
}

impl Chart {
    fn rows(&self, block: &Block) -> String {
        let row = |row: &Row| {
            let target = match row.target {
                Some(target) if self.states[target].has_data => format!("S{target}(1)"),
                Some(target) => format!("S{target}"),
                None => "self".to_owned(),
            };
            let pattern = ["A", "B", "C", "D(n) if n > 0", "_"][row.pattern];
            match row.logs {
                true => format!(
                    "{pattern} => {target} / {{ ctx.push({0}); {0} }},",
                    row.output
                ),
                false => format!("{pattern} => {target} / {},", row.output),
            }
        };
        block.rows.iter().map(row).collect()
    }

    fn hooks(block: &Block) -> String {
        let hook = |(when, number): (&str, Option<usize>)| {
            Some(format!("{when} = ctx.push({}),", number?))
        };
        [("entry", block.entry), ("exit", block.exit)]
            .into_iter()
            .filter_map(hook)
            .collect()
    }

    fn inner(&self, group: usize) -> impl Iterator<Item = (usize, &Block)> {
        self.groups
            .iter()
            .enumerate()
            .skip(1)
            .filter(move |(_, inner)| inner.parent == group)
    }

    fn body(&self, group: usize) -> String {
        let mut text = format!("_ {{ {} }}\n", self.rows(&self.groups[group]));
        for (state, block) in self
            .states
            .iter()
            .enumerate()
            .filter(|(_, block)| block.parent == group)
        {
            let data = if block.has_data { "(held: u8)" } else { "" };
            writeln!(
                text,
                "#[fsm({})] S{state}{data} {{ {} }}",
                Self::hooks(block),
                self.rows(block)
            )
            .unwrap();
        }
        for (index, block) in self.inner(group) {
            writeln!(
                text,
                "#[fsm({})] group G{index} {{ {} }}",
                Self::hooks(block),
                self.body(index)
            )
            .unwrap();
        }
        text
    }

    fn options(&self, group: usize) -> String {
        let inner = self.inner(group).map(|(index, block)| {
            format!(
                "group(G{index}, on({}), {} {}),",
                self.rows(block),
                Self::hooks(block),
                self.options(index)
            )
        });
        inner.collect()
    }

    fn sources(&self) -> [String; 2] {
        let variants = self.states.iter().enumerate().map(|(state, block)| {
            let group = (block.parent > 0).then(|| format!("group = G{},", block.parent));
            let (start, data) = (
                if state == 0 { "start," } else { "" },
                if block.has_data { "(u8)" } else { "" },
            );
            format!(
                "#[fsm({start} {} {})] #[on({})] S{state}{data},\n",
                group.unwrap_or_default(),
                Self::hooks(block),
                self.rows(block)
            )
        });
        [
            format!(
                "minfsm::machine! {{ #[fsm(missing = reject)] mealy M {{
                 input enum I {{ A, B, C, D(u8) }} output usize; context ctx: Vec<usize>; start S0; {} }} }}",
                self.body(0)
            ),
            format!(
                "enum I {{ A, B, C, D(u8) }}
                 #[derive(Debug, minfsm::Mealy)]
                 #[fsm(input = I, output = usize, context = Vec<usize>, missing = reject, {})] #[on({})]
                 enum M {{ {} }}",
                self.options(0),
                self.rows(&self.groups[0]),
                variants.collect::<String>()
            ),
        ]
    }

    /// The groups around a state, from the inside out.
    fn around(&self, state: usize) -> Vec<usize> {
        let first = Some(self.states[state].parent);
        std::iter::successors(first, |&group| {
            (group > 0).then(|| self.groups[group].parent)
        })
        .collect()
    }

    /// The next state, the output and the log.
    fn step(&self, state: usize, input: usize) -> (usize, Option<usize>, Vec<usize>) {
        let around = self.around(state);
        let blocks = [&self.states[state]]
            .into_iter()
            .chain(around.iter().map(|&group| &self.groups[group]));
        let rows = blocks.flat_map(|block| &block.rows);
        let named = [Some(0), Some(1), Some(2), None, Some(3)][input];
        let found = rows.clone().find(|row| Some(row.pattern) == named);
        let Some(row) = found.or_else(|| rows.clone().find(|row| row.pattern == 4)) else {
            return (state, None, Vec::new());
        };
        let effect = row.logs.then_some(row.output);
        let Some(target) = row.target else {
            return (state, Some(row.output), Vec::from_iter(effect));
        };
        let beyond = self.around(target);
        let left = around.iter().filter(|group| !beyond.contains(group));
        let entered = beyond.iter().rev().filter(|group| !around.contains(group));
        let log = [self.states[state].exit]
            .into_iter()
            .chain(left.map(|&group| self.groups[group].exit))
            .chain([effect])
            .chain(entered.map(|&group| self.groups[group].entry))
            .chain([self.states[target].entry]);
        (target, Some(row.output), log.flatten().collect())
    }
}

#[test]
fn machines_with_hooks_agree_with_the_interpreter_at_every_size() {
    let (mut program, mut main, mut expected) = (
        String::from("#![allow(deprecated)]\n"),
        String::new(),
        Vec::new(),
    );
    for (seed, size) in [12, 33, 64, 65, 70, 140].into_iter().enumerate() {
        let chart = chart(seed as u64, size, seed % 2 == 0);
        let data = |state: usize| {
            if chart.states[state].has_data {
                "(1)"
            } else {
                ""
            }
        };
        let states: String = (0..size)
            .map(|state| format!("M::S{state}{},", data(state)))
            .collect();
        for (front, source) in chart.sources().into_iter().enumerate() {
            let inputs = INPUTS.map(|input| format!("|| I::{input}")).join(",");
            writeln!(
                program,
                r#"mod m{seed}_{front} {{ {source}
                pub fn run() {{ for input in [{inputs}] {{ for mut m in [{states}] {{
                    let mut log = Vec::new();
                    let output = m.step(input(), &mut log).ok();
                    println!("{{m:?}} {{output:?}} {{log:?}}");
                }} }} }} }}"#
            )
            .unwrap();
            write!(main, "m{seed}_{front}::run();").unwrap();
            for (input, state) in
                (0..5).flat_map(|input| (0..size).map(move |state| (input, state)))
            {
                let (next, output, log) = chart.step(state, input);
                expected.push(format!("S{next}{} {output:?} {log:?}", data(next)));
            }
        }
    }
    let program = format!("#![deny(warnings)]\n{program}fn main() {{ {main} }}");
    let printed = Scratch::new("applications-large").run(&program);
    assert_eq!(printed.lines().count(), expected.len());
    for (index, (line, expected)) in printed.lines().zip(expected).enumerate() {
        assert_eq!(line, expected, "line {index}");
    }
}

#[test]
fn a_function_named_like_a_variant_runs_after_the_exit_hook() {
    let state = |i: usize| {
        let next = (i + 1) % 70;
        format!(
            "#[fsm(exit = COUNT.store({i}, Relaxed))] S{i} {{ true => S{next} / ReadCount(), false => self / 0 }}"
        )
    };
    let program = format!(
        "#![deny(warnings)] use std::sync::atomic::{{AtomicU8, Ordering::Relaxed}};
         static COUNT: AtomicU8 = AtomicU8::new(0);
         #[allow(non_snake_case)] fn ReadCount() -> u8 {{ COUNT.load(Relaxed) }}
         minfsm::machine! {{ mealy M {{ input bool; output u8; start S0; {} }} }}
         fn main() {{ print!(\"{{}}\", M::S7.transition(true).1) }}",
        (0..70).map(state).collect::<String>()
    );
    assert_eq!(Scratch::new("applications-function").run(&program), "7");
}
