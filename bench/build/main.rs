//! Writes the same random Mealy machines in every contender's language, for `src/machines.rs`, and
//! the same lexers.

mod dialects;
mod lexers;
mod mealy;

use std::path::PathBuf;
use std::{env, fs, io};

use mealy::{INPUTS, Mealy, OUTPUTS};

/// The number of states of each machine.
const SIZES: [usize; 3] = [8, 16, 57];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build");

    let mut source = format!(
        "pub const INPUTS: usize = {INPUTS};\n{}{}",
        dialects::plain_enum("Input", 'I', INPUTS),
        dialects::plain_enum("Output", 'O', OUTPUTS),
    );
    source += &format!(
        "macro_rules! every_input {{ ($input:ty) => {{ [{}] }}; }}\n",
        dialects::each(INPUTS, |i| format!("<$input>::I{i}, ")),
    );
    let mut calls = String::new();
    for states in SIZES {
        source += &dialects::family(&Mealy::random(states));
        calls += &format!("$f::<$crate::machines::n{states}::Machines>($($argument),*)?;\n");
    }
    source += &format!(
        "macro_rules! for_each_family {{ ($f:ident($($argument:expr),*)) => {{\n{calls}}}; }}\n"
    );

    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    lexers::write(&out_dir)?;
    fs::write(out_dir.join("machines.rs"), source)
}
