//! Writes the same machines in every contender's language, and streams of events for them, for
//! `src/machines.rs`, and the same lexers.

mod acceptors;
mod dialects;
mod lexers;
mod mealy;
mod streams;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use mealy::Mealy;

/// The number of states of each machine.
const SIZES: [usize; 4] = [8, 16, 57, 500];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build");
    println!("cargo::rerun-if-env-changed=MINFSM_CORPUS");
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let save = |module: &str, name: &str, streams: [Vec<u8>; 2]| {
        let mut streams = streams.iter().enumerate();
        streams.try_for_each(|(n, bytes)| {
            fs::write(out_dir.join(format!("{module}.{name}.{n}")), bytes)
        })
    };

    let random = |n| (format!("n{n}"), format!("{n} states"), Mealy::random(n));
    let mut machines = Vec::from(SIZES.map(random));
    if let Some(corpus) = env::var_os("MINFSM_CORPUS") {
        // A build script runs in its package, but a relative path is meant from the repository.
        let path = Path::new("..")
            .join(corpus)
            .join("dot/tcp_linux_server.dot");
        println!("cargo::rerun-if-changed={}", path.display());
        machines.push(("tcp".into(), "TCP server".into(), Mealy::read(&path)?));
    }

    let (mut source, mut calls) = (String::new(), String::new());
    for (module, title, machine) in &machines {
        source += &dialects::family(module, title, machine);
        calls += &format!("$f::<$crate::machines::{module}::Machines>($($argument),*)?;\n");
        save(module, "whole", streams::walks(machine, |_, _| true))?;
        save(
            module,
            "gaps",
            streams::walks(machine, |s, i| machine.allows(s, i)),
        )?;
    }
    source += &format!(
        "macro_rules! for_each_family {{ ($f:ident($($argument:expr),*)) => {{\n{calls}}}; }}\n"
    );

    lexers::write(&out_dir)?;

    source += "pub const ACCEPTORS: &[Acceptor] = &[\n";
    for states in SIZES {
        let name = format!("n{states}");
        source += &acceptors::source(&name, states);
        save(&name, "text", acceptors::texts(states))?;
    }
    Ok(fs::write(out_dir.join("machines.rs"), source + "];\n")?)
}
