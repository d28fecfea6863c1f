//! What guards, hooks, groups and shared rows cost to compile: as a machine grows, and beside a
//! handwritten `match`.
//!
//! The sources stay in `bench/target/scratch/rows-SHAPE-STATES-AUTHOR/lib.rs`.

use std::ops::Range;

use super::build::{judge, race};
use crate::harness::Result;
use crate::scratch::{CHECK, DEBUG, Scratch};
use crate::usage::{Usage, compare_memory};

const SHARED_ROWS: usize = 300;
/// The states of a group, apart from those of its subgroups.
const GROUP_STATES: usize = 10;
const SUBGROUPS: usize = 3;

const TENFOLD_BOUND: f64 = 15.0;
const HANDWRITTEN_BOUND: f64 = 3.0;
const MEGABYTES: f64 = 500.0;

const INPUTS: &str = "Next, Jump, Reset, Code(u32)";
/// What `machine!` gives its enums.
const DERIVES: &str = "#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]";
const CONTEXT: &str = "\
pub struct Context { pub key: u32, pub history: u32 }
impl Context {
    pub fn note(&mut self, hook: u32) { self.history = self.history.wrapping_mul(31) ^ hook; }
}";
const STEP: &str = "\
#[inline(never)]
pub fn step(machine: &mut Machine, input: Input, ctx: &mut Context) -> u32";

pub fn suite() -> Result {
    for shape in [Shape::Guards, Shape::Hooks, Shape::Groups, Shape::Shared] {
        growth(shape)?;
    }
    beside_handwritten(Machine::new(Shape::Shared, 200))?;
    beside_handwritten(Machine::new(Shape::Hooks, 1000))
}

fn growth(shape: Shape) -> Result {
    let scratch = |states: usize| -> Result<Scratch> { Machine::new(shape, states).minfsm_crate() };
    let crates: [(&str, &Scratch); 3] = [
        ("100 states", &scratch(100)?),
        ("1,000 states", &scratch(1000)?),
        ("10,000 states", &scratch(10_000)?),
    ];
    let usages: [Usage; 3] = race(&shape.title(), CHECK, Scratch::rebuild, crates)?;
    for (smaller, larger) in [(0, 1), (1, 2)] {
        let pair: String = format!("{} vs {}", crates[larger].0, crates[smaller].0);
        at_most(&pair, usages[larger], usages[smaller], TENFOLD_BOUND);
    }
    Ok(())
}

fn beside_handwritten(machine: Machine) -> Result {
    let title: String = format!("{} states with {}", machine.states, machine.shape.title());
    let crates: [(&str, &Scratch); 2] = [
        ("minfsm", &machine.minfsm_crate()?),
        ("handwritten", &machine.handwritten_crate()?),
    ];
    for mode in [CHECK, DEBUG] {
        let [ours, theirs]: [Usage; 2] = race(&title, mode, Scratch::rebuild, crates)?;
        at_most(
            "minfsm's time vs handwritten",
            ours,
            theirs,
            HANDWRITTEN_BOUND,
        );
        compare_memory("peak of minfsm", ours.peak, Some(MEGABYTES));
    }
    Ok(())
}

fn at_most(pair: &str, usage: Usage, base: Usage, bound: f64) {
    let ratio: f64 = usage.wall.div_duration_f64(base.wall);
    judge(pair, ratio, "at most", bound, ratio <= bound);
}

/// What a machine has besides two plain rows in each state.
#[derive(Clone, Copy)]
enum Shape {
    Guards,
    Hooks,
    Groups,
    Shared,
}

impl Shape {
    fn name(self) -> &'static str {
        match self {
            Self::Guards => "guards",
            Self::Hooks => "hooks",
            Self::Groups => "groups",
            Self::Shared => "shared",
        }
    }

    fn title(self) -> String {
        match self {
            Self::Guards => "guards on each state's rows".into(),
            Self::Hooks => "hooks on every state".into(),
            Self::Groups => "nested groups with hooks and rows".into(),
            Self::Shared => format!("{SHARED_ROWS} guarded any-state rows"),
        }
    }
}

/// `Next` leads round all the states, with another output in each, so none is trimmed or merged.
/// An input that no row takes leaves the state alone and gives 0.
#[derive(Clone, Copy)]
struct Machine {
    shape: Shape,
    states: usize,
}

impl Machine {
    fn new(shape: Shape, states: usize) -> Self {
        Self { shape, states }
    }

    fn minfsm_crate(self) -> Result<Scratch> {
        Scratch::new(
            &self.folder("minfsm"),
            &Scratch::minfsm(),
            self.for_minfsm(),
        )
    }

    fn handwritten_crate(self) -> Result<Scratch> {
        Scratch::new(&self.folder("handwritten"), "", self.handwritten())
    }

    fn folder(self, author: &str) -> String {
        format!("rows-{}-{}-{author}", self.shape.name(), self.states)
    }

    /// The target and output of `Next`.
    fn next(self, state: usize) -> (usize, usize) {
        ((state + 1) % self.states, state + 1)
    }

    /// The target and output of `Jump`, and of guarded rows, scattered by a number.
    fn scatter(self, number: usize) -> (usize, usize) {
        ((number * 37 + 2) % self.states, number + 2)
    }

    /// The denied warning and the count of `STATES` show that the whole machine is compiled.
    fn for_minfsm(self) -> String {
        let states: usize = self.states;
        let blocks: String = match self.shape {
            Shape::Groups => self.group(0),
            _ => self.blocks(0..states),
        };
        let shared: String = lines(self.shared_rows(), |row: usize| self.guarded_row(row));
        format!(
            "#![deny(deprecated)]\n{CONTEXT}\n\
             minfsm::machine! {{ pub mealy Machine {{\n\
             input enum Input {{ {INPUTS} }}\noutput u32;\ncontext ctx: Context;\nstart S0;\n\
             _ {{\n{shared}_ => self / 0,\n}}\n{blocks}}} }}\n\
             const _: () = assert!(Machine::STATES.len() == {states});\n\
             {STEP} {{ machine.step(input, ctx) }}\n"
        )
    }

    fn shared_rows(self) -> Range<usize> {
        match self.shape {
            Shape::Shared => 0..SHARED_ROWS,
            _ => 0..0,
        }
    }

    fn guarded_row(self, number: usize) -> String {
        let (target, output): (usize, usize) = self.scatter(number);
        format!("Code(code) if {} => S{target} / {output},", guard(number))
    }

    fn blocks(self, states: Range<usize>) -> String {
        let row = |input: &str, (target, output): (usize, usize)| -> String {
            format!("{input} => S{target} / {output},")
        };
        lines(states, |state: usize| {
            let rows: String = [
                row("Next", self.next(state)),
                row("Jump", self.scatter(state)),
            ]
            .join(" ");
            match self.shape {
                Shape::Guards => {
                    let guarded: [String; 2] =
                        [2 * state, 2 * state + 1].map(|n: usize| self.guarded_row(n));
                    format!("S{state} {{ {rows} {} }}", guarded.join(" "))
                }
                Shape::Hooks => format!("{} S{state} {{ {rows} }}", hooks(state)),
                Shape::Groups | Shape::Shared => format!("S{state} {{ {rows} }}"),
            }
        })
    }

    /// A group and all within it. They form a balanced tree, seven deep at 10,000 states. Each has
    /// a row that overrides its parent's, and a guarded one that falls back on its parent's.
    fn group(self, group: usize) -> String {
        let first: usize = group * GROUP_STATES;
        if first >= self.states {
            return String::new();
        }
        let blocks: String = self.blocks(first..self.states.min(first + GROUP_STATES));
        let subgroups: String = (1..=SUBGROUPS)
            .map(|n: usize| self.group(group * SUBGROUPS + n))
            .collect();
        format!(
            "{} group G{group} {{\n_ {{ Reset => S{first} / {group}, {} }}\n{blocks}{subgroups}}}\n",
            hooks(group),
            self.guarded_row(group),
        )
    }

    /// The same machine as a `match` that has each shared arm and each hook once.
    fn handwritten(self) -> String {
        assert!(matches!(self.shape, Shape::Hooks | Shape::Shared));
        let pair = |(target, output): (usize, usize)| -> String {
            format!("(Machine::S{target}, {output})")
        };
        let variants: String = lines(0..self.states, |state: usize| format!("S{state},"));
        let next: String = self.by_state(|state: usize| pair(self.next(state)));
        let jump: String = self.by_state(|state: usize| pair(self.scatter(state)));
        let shared: String = lines(self.shared_rows(), |row: usize| {
            format!(
                "Input::Code(code) if {} => {},",
                guard(row),
                pair(self.scatter(row))
            )
        });
        let [exit, entry]: [String; 2] = match self.shape {
            Shape::Hooks => [self.by_state(exit_hook), self.by_state(entry_hook)],
            _ => Default::default(),
        };
        format!(
            "{CONTEXT}\n{DERIVES}\npub enum Input {{ {INPUTS} }}\n\
             {DERIVES}\npub enum Machine {{\n{variants}}}\n\
             {STEP} {{\nlet (target, output): (Machine, u32) = match input {{\n\
             Input::Next => {next},\nInput::Jump => {jump},\n{shared}_ => return 0,\n}};\n\
             {exit}\n*machine = target;\n{entry}\noutput\n}}\n"
        )
    }

    /// A `match` with an arm for each state.
    fn by_state(self, arm: impl Fn(usize) -> String) -> String {
        let arms: String = lines(0..self.states, |state: usize| {
            format!("Machine::S{state} => {},", arm(state))
        });
        format!("match *machine {{\n{arms}}}")
    }
}

fn guard(number: usize) -> String {
    format!("code ^ ctx.key == {number}")
}

fn entry_hook(number: usize) -> String {
    format!("ctx.note({})", 2 * number + 1)
}

fn exit_hook(number: usize) -> String {
    format!("ctx.note({})", 2 * number + 2)
}

fn hooks(number: usize) -> String {
    format!(
        "#[fsm(entry = {}, exit = {})]",
        entry_hook(number),
        exit_hook(number)
    )
}

fn lines(numbers: Range<usize>, line: impl Fn(usize) -> String) -> String {
    numbers.map(|number: usize| line(number) + "\n").collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Tries every input in every state, with codes that meet each guard and codes that meet none.
    const COMPARISON: &str = r#"
        macro_rules! behaviour { ($module:ident) => {{
            use $module::{Context, Input, Machine, step};
            fn derives<T: Copy + std::fmt::Debug + Eq + std::hash::Hash>(_: T) {}
            derives((Machine::S0, Input::Next));
            let mut ctx: Context = Context { key: 5, history: 0 };
            let mut state: Machine = Machine::S0;
            let mut trace: Vec<String> = Vec::new();
            while trace.is_empty() || state != Machine::S0 {
                let plain: [Input; 3] = [Input::Next, Input::Jump, Input::Reset];
                for input in plain.into_iter().chain((0..512).map(Input::Code)) {
                    let mut after: Machine = state;
                    let output: u32 = step(&mut after, input, &mut ctx);
                    trace.push(format!("{state:?} {input:?} {after:?} {output} {}", ctx.history));
                }
                step(&mut state, Input::Next, &mut ctx);
            }
            trace
        }} }

        #[test]
        fn agree() {
            assert_eq!(behaviour!(hooks), behaviour!(hooks_handwritten));
            assert_eq!(behaviour!(shared), behaviour!(shared_handwritten));
        }
    "#;

    /// All in one crate, so that minfsm is built once.
    #[test]
    fn small_machines_build_and_agree_with_the_handwritten() -> Result {
        let machines: [Machine; 4] = [
            Machine::new(Shape::Guards, 12),
            Machine::new(Shape::Hooks, 13),
            Machine::new(Shape::Groups, 45),
            Machine::new(Shape::Shared, 4),
        ];
        let mut source: String = COMPARISON.into();
        for machine in machines {
            let name: &str = machine.shape.name();
            source += &format!("pub mod {name} {{\n{}}}\n", machine.for_minfsm());
            if matches!(machine.shape, Shape::Hooks | Shape::Shared) {
                source += &format!(
                    "pub mod {name}_handwritten {{\n{}}}\n",
                    machine.handwritten()
                );
            }
        }
        let scratch: Scratch = Scratch::new("rows-agreement-test", &Scratch::minfsm(), source)?;
        scratch.rebuild(&["test", "--lib"]).map(drop)
    }
}
