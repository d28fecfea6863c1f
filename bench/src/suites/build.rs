//! What a machine costs to compile: a large one, a first build, and a learned model's size.

use fastrand::Rng;

use crate::harness::{Result, note_miss, note_race};
use crate::scratch::{CHECK, Mode, RELEASE, Scratch, WORKSPACE};
use crate::usage::{Usage, compare_memory};

const REPETITIONS: usize = 3;
const OUTPUTS: usize = 8;
const RUST_FSM: &str = "rust-fsm = \"0.8\"";

pub fn suite() -> Result {
    large_machine()?;
    dot_model()?;
    first_build()
}

fn large_machine() -> Result {
    let machine = Machine::random(500, 16);
    let ours = Scratch::new("large-minfsm", &Scratch::minfsm(), machine.for_minfsm())?;
    let theirs = Scratch::new("large-rust-fsm", RUST_FSM, machine.for_rust_fsm())?;
    for (mode, target) in [(CHECK, 1.0), (RELEASE, 2.0)] {
        let crates = [("minfsm", &ours), ("rust-fsm", &theirs)];
        let [ours, theirs] = race("500 states by 16 inputs", mode, Scratch::rebuild, crates)?;
        let ratio = theirs.wall.div_duration_f64(ours.wall);
        judge(
            "minfsm vs rust-fsm",
            ratio,
            "target",
            target,
            ratio >= target,
        );
    }
    Ok(())
}

/// The source of the machine that [`large_machine`] builds.
pub(super) fn large_source() -> String {
    Machine::random(500, 16).for_minfsm()
}

fn dot_model() -> Result {
    let scratch = |states| {
        let source = "minfsm::machine! { pub mealy Model = dot(\"model.dot\"); }
            pub fn step(model: &mut Model, input: <Model as minfsm::Machine>::Input)
                -> impl Sized { model.step(input) }";
        let scratch = Scratch::new(&format!("dot-{states}"), &Scratch::minfsm(), source.into())?;
        scratch.add_file("model.dot", &Machine::random(states, 78).as_dot())?;
        Result::Ok(scratch)
    };
    let crates = [
        ("3,400 states", &scratch(3400)?),
        ("340 states", &scratch(340)?),
    ];
    let [whole, tenth] = race("a DOT model of 78 inputs", CHECK, Scratch::rebuild, crates)?;
    let ratio = whole.wall.div_duration_f64(tenth.wall);
    judge(
        "3,400 states vs 340 states",
        ratio,
        "at most",
        15.0,
        ratio <= 15.0,
    );
    compare_memory("peak of 3,400 states", whole.peak, Some(1000.0));
    Ok(())
}

fn first_build() -> Result {
    let machine = Machine::random(4, 4);
    let bare = format!("minfsm = {{ path = {WORKSPACE:?}, default-features = false }}");
    let ours = Scratch::new("small-minfsm", &Scratch::minfsm(), machine.for_minfsm())?;
    let bare = Scratch::new("small-bare", &bare, machine.for_minfsm())?;
    let source =
        "smlang::statemachine! { transitions: { *Shut + Push = Open, Open + Pull = Shut } }";
    let theirs = Scratch::new("small-smlang", "smlang = \"0.8\"", source.into())?;
    let crates = [
        ("minfsm", &ours),
        ("no default features", &bare),
        ("smlang", &theirs),
    ];
    let title = "a small machine and its dependencies";
    let [ours, _, theirs] = race(title, CHECK, Scratch::cold, crates)?;
    let ratio = ours.wall.div_duration_f64(theirs.wall);
    judge(
        "minfsm's time vs smlang's",
        ratio,
        "at most",
        2.0,
        ratio <= 2.0,
    );
    Ok(())
}

/// Builds the crates by turns, and prints the best of each.
pub(super) fn race<const N: usize>(
    title: &str,
    mode: Mode,
    build: fn(&Scratch, Mode) -> Result<Usage>,
    crates: [(&str, &Scratch); N],
) -> Result<[Usage; N]> {
    let turn = || -> Result<Vec<Usage>> {
        crates
            .iter()
            .map(|(_, scratch)| build(scratch, mode))
            .collect()
    };
    // The first turn does not count, as it may build dependencies that the others find ready.
    turn()?;
    let first: Vec<Usage> = turn()?;
    let mut best: [Usage; N] = std::array::from_fn(|index: usize| first[index]);
    for _ in 1..REPETITIONS {
        for (best, usage) in best.iter_mut().zip(turn()?) {
            *best = best.best(usage);
        }
    }
    let title = format!("cargo {}, {title}", mode.join(" "));
    note_race(&title);
    println!("\n{title}");
    for ((name, _), usage) in crates.iter().zip(best) {
        println!("  {name:<20}{usage}");
    }
    Ok(best)
}

pub(super) fn judge(pair: &str, ratio: f64, kind: &str, bound: f64, met: bool) {
    if !met {
        note_miss(&format!("{pair} {ratio:.2}x, {kind} {bound:.1}x"));
    }
    let verdict = if met { "met" } else { "missed" };
    println!("  {pair:<38}{ratio:>6.2}x  {kind} {bound:.1}x  {verdict}");
}

/// A target and an output for each state and input.
struct Machine(Vec<Vec<(usize, usize)>>);

impl Machine {
    /// The first input leads round all the states, so that none is unreachable.
    fn random(states: usize, inputs: usize) -> Self {
        let mut rng = Rng::with_seed(states as u64);
        let rows = (0..states).map(|state| {
            let cell = |_| (rng.usize(..states), rng.usize(..OUTPUTS));
            let mut row: Vec<_> = (0..inputs).map(cell).collect();
            row[0].0 = (state + 1) % states;
            row
        });
        Self(rows.collect())
    }

    /// Denied warnings show that no state was merged, so both crates compile the whole machine.
    fn for_minfsm(&self) -> String {
        let names = |prefix, count| (0..count).map(|n| format!("{prefix}{n}, ")).collect();
        let (inputs, outputs): (String, String) =
            (names('I', self.0[0].len()), names('O', OUTPUTS));
        let blocks = self.text(
            |_, input, target, output| format!("I{input} => S{target} / O{output}, "),
            |state, row| format!("S{state} {{ {row} }}\n"),
        );
        format!(
            "#![deny(deprecated)]
            minfsm::machine! {{ pub mealy Machine {{
                input enum Input {{ {inputs} }} output enum Output {{ {outputs} }} start S0;
                {blocks}
            }} }}
            #[inline(never)]
            pub fn step(machine: &mut Machine, input: Input) -> Output {{ machine.step(input) }}"
        )
    }

    fn for_rust_fsm(&self) -> String {
        let blocks = self.text(
            |_, input, target, output| format!("I{input} => S{target} [O{output}], "),
            |state, row| format!("S{state} => {{ {row} }},\n"),
        );
        format!(
            "rust_fsm::state_machine! {{ pub machine(S0) {blocks} }}
            #[inline(never)]
            pub fn step(machine: &mut machine::StateMachine, input: machine::Input)
                -> Option<machine::Output> {{ machine.consume(&input).ok().flatten() }}"
        )
    }

    /// In the form that LearnLib writes.
    fn as_dot(&self) -> String {
        let body = self.text(
            |state, input, target, output| {
                format!("s{state} -> s{target} [label=\"input{input} / output{output}\"];\n")
            },
            |state, row| format!("s{state} [shape=\"circle\" label=\"s{state}\"];\n{row}"),
        );
        format!("digraph g {{\n{body}__start0 [label=\"\" shape=\"none\"];\n__start0 -> s0;\n}}\n")
    }

    /// Joins each state's `block`, which is given the joined text of its cells.
    fn text(
        &self,
        cell: fn(usize, usize, usize, usize) -> String,
        block: fn(usize, String) -> String,
    ) -> String {
        let blocks = self.0.iter().enumerate().map(|(state, row)| {
            let cells = row.iter().enumerate();
            let cells = cells.map(|(input, &(target, output))| cell(state, input, target, output));
            block(state, cells.collect())
        });
        blocks.collect()
    }
}
