//! Writes the machines of `src/bin/flash.rs` and `src/bin/bulk.rs`, with the results to expect.

mod contenders;
mod machine;

use contenders::each;
use machine::{Machine, mix};
use std::path::PathBuf;
use std::{env, fs, io};

const STEPS: usize = 2048;

fn main() -> io::Result<()> {
    let folder = |name| PathBuf::from(env::var_os(name).expect("cargo sets it"));
    let (out, script) = (
        folder("OUT_DIR"),
        folder("CARGO_MANIFEST_DIR").join("link.x"),
    );
    println!("cargo::rerun-if-changed=build");
    println!("cargo::rerun-if-changed=link.x");
    println!("cargo::rustc-check-cfg=cfg(size)");
    println!("cargo::rustc-link-arg-bins=-T{}", script.display());

    let write = |case: &str, source: &str, inputs: &[usize], sum: u32| {
        let inputs = list(inputs);
        let data = format!("static INPUTS: [Input; {STEPS}] = {inputs}; static SUM: u32 = {sum};");
        fs::write(out.join(format!("{case}.rs")), format!("{source}{data}"))
    };
    write("nothing", &contenders::nothing(), &[1; STEPS], 0)?;
    for (name, machine) in [
        ("debouncer", Machine::debouncer()),
        ("full-8x8", Machine::random(8, 8, 8)),
        ("full-57x8", Machine::random(57, 8, 8)),
        ("sparse-11x10", Machine::random(11, 10, 2)),
        ("sparse-40x24", Machine::random(40, 24, 2)),
    ] {
        let walk = machine.walk(STEPS);
        for (contender, source) in contenders::all(&machine) {
            write(
                &format!("{name}.{contender}"),
                &source,
                &walk.inputs,
                walk.sum,
            )?;
        }
    }

    let sizes = [8, 16, 57, 300];
    let modules = sizes.map(bulk).concat();
    let checks = sizes
        .map(|states| format!("n{states}::check()"))
        .join(" && ");
    let items = format!("{modules} pub fn check() -> bool {{ {checks} }}");
    let source = format!("macro_rules! bulk {{ ($goal:ident) => {{ {items} }}; }}");
    fs::write(out.join("bulk.rs"), source)
}

/// A module with a Mealy machine and an acceptor of this many states.
fn bulk(states: usize) -> String {
    let mealy = Machine::random(states, 8, 7);
    let walk = mealy.walk(STEPS);

    // Each input is 16 bytes, and every third state accepts.
    let dfa = Machine::random(states, 16, 16);
    let next = |state: usize, input: usize| dfa.rows[state][input].map_or(state, |cell| cell.0);
    let blocks = each(states, |s| {
        let row = each(16, |i| {
            format!("{}..={} => S{}, ", 16 * i, 16 * i + 15, next(s, i))
        });
        format!("S{s} {{ {row} }}\n")
    });
    let accepting: Vec<String> = (0..states).step_by(3).map(|s| format!("S{s}")).collect();
    let mut rng = fastrand::Rng::with_seed(2);
    let bytes: Vec<u8> = (0..300).map(|_| rng.u8(..)).collect();
    let (mut state, mut accepted) = (0, 0);
    for &byte in &bytes {
        accepted = mix(accepted, (state % 3 == 0).into());
        state = next(state, usize::from(byte / 16));
    }
    format!(
        "mod n{states} {{
            {}
            minfsm::machine! {{
                #[fsm(keep, optimize = $goal)]
                dfa A {{ input u8; start S0; accept {}; {blocks} }}
            }}
            check!(inputs: {}, sum: {}, end: M::S{}, fault: {:?}, bytes: {bytes:?}, accepted: {accepted});
        }}\n",
        contenders::minfsm(&mealy, "$goal"),
        accepting.join(", "),
        list(&walk.inputs),
        walk.sum,
        walk.end,
        walk.fault,
    )
}

fn list(inputs: &[usize]) -> String {
    format!(
        "[{}]",
        each(inputs.len(), |n| format!("Input::I{}, ", inputs[n]))
    )
}
