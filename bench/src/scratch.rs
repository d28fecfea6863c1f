//! Times the builds of throwaway crates. Knows nothing of what is in them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::harness::{Entry, Result};
use crate::usage::Usage;

/// The folder of the `minfsm` package.
pub const WORKSPACE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// The arguments to cargo for a kind of build.
pub type Mode = &'static [&'static str];

pub const CHECK: Mode = &["check"];
pub const DEBUG: Mode = &["build"];
pub const RELEASE: Mode = &["build", "--release"];

/// A library with a target folder of its own, under `bench/target`.
pub struct Scratch {
    folder: PathBuf,
    source: String,
}

impl Scratch {
    /// `dependencies` are lines of a manifest. Their versions are those of the benchmarks' lock file.
    pub fn new(name: &str, dependencies: &str, source: String) -> Result<Self> {
        let bench = Path::new(env!("CARGO_MANIFEST_DIR"));
        let folder = bench.join("target/scratch").join(name);
        let manifest = format!(
            "[package]\nname = \"scratch\"\nedition = \"2024\"\n\
             [lib]\npath = \"lib.rs\"\n[workspace]\n[dependencies]\n{dependencies}\n"
        );
        fs::create_dir_all(&folder)
            .and_then(|()| fs::copy(bench.join("Cargo.lock"), folder.join("Cargo.lock")))
            .and_then(|_| fs::write(folder.join("Cargo.toml"), manifest))
            .map_err(|error| format!("{}: {error}", folder.display()))?;
        Ok(Self { folder, source })
    }

    /// The manifest line for this workspace's `minfsm`, with its default features.
    pub fn minfsm() -> String {
        format!("minfsm = {{ path = {WORKSPACE:?} }}")
    }

    /// Puts a file beside the manifest.
    pub fn add_file(&self, name: &str, text: &str) -> Result {
        let file = self.folder.join(name);
        fs::write(&file, text).map_err(|error| format!("{}: {error}", file.display()))
    }

    /// Builds the dependencies now, and returns an entry that builds the crate alone, from nothing.
    pub fn alone(&self, name: &'static str, mode: Mode) -> Result<Entry<'_, ()>> {
        self.rebuild(mode)?;
        Ok(Entry::new(name, move || {
            ((), self.rebuild(mode).expect("it has built before").wall)
        }))
    }

    /// Builds the crate with all its dependencies.
    pub fn cold(&self, mode: Mode) -> Result<Usage> {
        self.add_file("lib.rs", &self.source)?;
        self.cargo(&["clean"], None)?;
        self.rebuild(mode)
    }

    /// Builds the crate, and any dependency that is not built yet.
    pub fn rebuild(&self, mode: Mode) -> Result<Usage> {
        // Writing the source anew makes cargo build it.
        self.add_file("lib.rs", &self.source)?;
        self.cargo(mode, None)
    }

    /// Like [`rebuild`](Self::rebuild), for a crate that must fail to build with `complaint`.
    pub fn refusal(&self, mode: Mode, complaint: &str) -> Result<Usage> {
        self.add_file("lib.rs", &self.source)?;
        self.cargo(mode, Some(complaint))
    }

    fn cargo(&self, arguments: &[&str], complaint: Option<&str>) -> Result<Usage> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(&self.folder).args(arguments);
        // No cache may answer for the compiler.
        cargo.env("CARGO_INCREMENTAL", "0").env("RUSTC_WRAPPER", "");
        cargo.args(["--offline", "--target-dir", "target"]);
        Usage::expecting(&mut cargo, complaint)
    }
}

/// What a command prints, or its complaint if it fails.
pub fn output_of(command: &mut Command) -> Result<String> {
    let output = command.output().map_err(|e| format!("{command:?}: {e}"))?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{command:?} failed:\n{complaint}"));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
