//! Crates that a test writes and then builds with cargo, as a user of minfsm would.
//!
//! They share one target directory, so minfsm and its dependencies are built once.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const MINFSM: &str = env!("CARGO_MANIFEST_DIR");

/// A binary crate that depends on minfsm.
pub(crate) struct Scratch<'a> {
    /// The package's name, which no other test may use.
    pub(crate) name: &'a str,
    pub(crate) edition: &'a str,
    /// The features of minfsm.
    pub(crate) features: &'a [&'a str],
    pub(crate) default_features: bool,
    /// The name under which the crate knows minfsm.
    pub(crate) dependency: &'a str,
    /// More of the manifest.
    pub(crate) tables: &'a str,
}

impl<'a> Scratch<'a> {
    pub(crate) fn new(name: &'a str) -> Self {
        Self {
            name,
            edition: "2024",
            features: &[],
            default_features: true,
            dependency: "minfsm",
            tables: "",
        }
    }

    /// Builds and runs `main`, and returns what it printed. Both must succeed.
    #[track_caller]
    pub(crate) fn run(&self, main: &str) -> String {
        let output = self.cargo(&["run"], main);
        let (folder, errors) = (self.folder(), String::from_utf8_lossy(&output.stderr));
        assert!(output.status.success(), "in {folder:?}:\n{errors:.8000}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// Builds `main`, which must not compile, and returns the first line of each error.
    #[track_caller]
    pub(crate) fn errors(&self, main: &str) -> Vec<String> {
        let output = self.cargo(&["build"], main);
        assert!(!output.status.success(), "{:?} compiles", self.folder());
        let text = String::from_utf8_lossy(&output.stderr);
        let errors = text.lines().filter(|line| line.starts_with("error"));
        let errors = errors.filter(|line| !line.starts_with("error: could not compile"));
        errors.map(str::to_owned).collect()
    }

    /// Writes the crate, with `main` as its `src/main.rs`, and runs a cargo command on it.
    pub(crate) fn cargo(&self, command: &[&str], main: &str) -> Output {
        let folder = self.folder();
        fs::create_dir_all(folder.join("src")).unwrap();
        fs::write(folder.join("Cargo.toml"), self.manifest()).unwrap();
        fs::write(folder.join("src/main.rs"), main).unwrap();
        // The workspace's versions are the ones that are sure to be at hand offline.
        let lock = Path::new(MINFSM).join("Cargo.lock");
        fs::copy(lock, folder.join("Cargo.lock")).unwrap();
        Command::new(env!("CARGO"))
            .args(command)
            .args(["--offline", "--quiet", "--color=never"])
            .env("CARGO_TARGET_DIR", target())
            .env("CARGO_INCREMENTAL", "0")
            .current_dir(folder)
            .output()
            .unwrap()
    }

    /// Writes a file beside the crate's `Cargo.toml`.
    pub(crate) fn write(&self, file: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.folder()).unwrap();
        fs::write(self.folder().join(file), contents).unwrap();
    }

    fn folder(&self) -> PathBuf {
        root().join(self.name)
    }

    fn manifest(&self) -> String {
        let Self {
            name,
            edition,
            features,
            default_features,
            dependency,
            tables,
        } = self;
        format!(
            "[package]\nname = {name:?}\nedition = {edition:?}\n\n\
             [dependencies.{dependency}]\n\
             package = \"minfsm\"\npath = {MINFSM:?}\nfeatures = {features:?}\n\
             default-features = {default_features}\n\n\
             [profile.dev]\ndebug = false\n\n\
             [workspace]\n\n{tables}"
        )
    }
}

/// The target directory of every scratch crate.
pub(crate) fn target() -> PathBuf {
    root().join("target")
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch")
}
