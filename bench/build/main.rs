//! Writes the same machines in every contender's language, and streams of events for them, for
//! `src/machines.rs`, and the same lexers.

mod acceptors;
mod dialects;
mod lexers;
mod mealy;
mod patterns;
mod streams;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use mealy::Mealy;

/// The number of states of each machine.
const SIZES: [usize; 4] = [8, 16, 57, 500];
/// The same for further machines, which no peer builds.
const FURTHER_SIZES: [usize; 5] = [5, 12, 23, 200, 3400];
/// The name, title and file of each further model from the corpus.
const LEARNED: [(&str, &str, &str); 4] = [
    ("mqtt", "MQTT, 18", "mqtt_mosquitto_will_retain"),
    ("windows", "TCP, 38", "tcp_windows_server"),
    ("ssh", "SSH, 66", "ssh_bitvise"),
    ("dtls", "DTLS, 171", "dtls_jsse_12.0.2_client_ecdhe"),
];

/// The name of a machine's module, its title, and the machine.
type Named = (String, String, Mealy);

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build");
    println!("cargo::rerun-if-env-changed=MINFSM_CORPUS");
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let random = |n| (format!("n{n}"), format!("{n} states"), Mealy::random(n));
    let mut families: Vec<Named> = Vec::from(SIZES.map(random));
    let mut further: Vec<Named> = Vec::from(FURTHER_SIZES.map(random));
    further.push((
        "apart".into(),
        "57 unmerging".into(),
        Mealy::permutation(57),
    ));
    if let Some(corpus) = env::var_os("MINFSM_CORPUS") {
        let read = |(module, title, file): (&str, &str, &str)| {
            // A build script runs in its package, but a relative path is meant from the repository.
            let path: PathBuf = Path::new("..")
                .join(&corpus)
                .join(format!("dot/{file}.dot"));
            println!("cargo::rerun-if-changed={}", path.display());
            Mealy::read(&path).map(|machine| (module.into(), title.into(), machine))
        };
        families.push(read(("tcp", "TCP server", "tcp_linux_server"))?);
        for model in LEARNED {
            further.push(read(model)?);
        }
    }
    let mut source: String = modules(&out_dir, "for_each_family", &families, dialects::family)?;
    source += &modules(&out_dir, "for_each_further", &further, dialects::further)?;

    lexers::write(&out_dir)?;

    source += "pub const ACCEPTORS: &[Acceptor] = &[\n";
    let rings = SIZES.map(acceptors::ring);
    for (number, acceptor) in rings.into_iter().chain(patterns::all()).enumerate() {
        let name: String = format!("a{number}");
        source += &acceptor.source(&name);
        save(&out_dir, &name, "text", &acceptor.texts)?;
    }
    Ok(fs::write(out_dir.join("machines.rs"), source + "];\n")?)
}

/// A module for each machine, and a macro that calls a function on each. Saves their streams.
fn modules(
    out_dir: &Path,
    for_each: &str,
    machines: &[Named],
    write: fn(&str, &str, &Mealy) -> String,
) -> io::Result<String> {
    let (mut source, mut calls) = (String::new(), String::new());
    for (module, title, machine) in machines {
        source += &write(module, title, machine);
        calls += &format!("$f::<$crate::machines::{module}::Machines>($($argument),*)?;\n");
        save(
            out_dir,
            module,
            "whole",
            &streams::walks(machine, |_, _| true),
        )?;
        let gaps: [Vec<u8>; 2] = streams::walks(machine, |s, i| machine.allows(s, i));
        save(out_dir, module, "gaps", &gaps)?;
    }
    let rule: String = format!("($f:ident($($argument:expr),*)) => {{\n{calls}}};");
    Ok(format!("{source}macro_rules! {for_each} {{ {rule} }}\n"))
}

fn save(out_dir: &Path, module: &str, name: &str, streams: &[Vec<u8>]) -> io::Result<()> {
    let mut streams = streams.iter().enumerate();
    streams
        .try_for_each(|(n, bytes)| fs::write(out_dir.join(format!("{module}.{name}.{n}")), bytes))
}
