//! Gives each of many small programs its own verdict, in a few calls of rustc.
//!
//! The programs are modules of one crate. An error can hide others, since rustc may then skip
//! constants and lints. So the modules with errors are taken out, until the rest builds.

use crate::scratch::Scratch;
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{env, fs};

/// What must become of a program. If it builds and has a `pub fn main()`, that must not panic.
#[derive(Clone, Copy, Debug)]
pub(super) enum Expect {
    Builds,
    /// It builds with no warning, unused items aside.
    Quiet,
    /// It builds, with a warning that contains this.
    Warns(&'static str),
    /// It fails, with an error that contains this.
    Says(&'static str),
    /// It fails, in whatever words.
    Refused,
    /// It fails, or else its `main` passes.
    RefusedOrRight,
}

/// What became of a program. The messages do not quote its source.
#[derive(Default)]
pub(super) struct Verdict {
    pub(super) errors: String,
    warnings: String,
    panic: Option<String>,
}

impl Verdict {
    pub(super) fn builds(&self) -> bool {
        self.errors.is_empty()
    }

    /// How this falls short of `expect`, if it does.
    pub(super) fn fault(&self, expect: Expect) -> Option<String> {
        let works = self.builds() && self.panic.is_none();
        let is_met = match expect {
            Expect::Builds => works,
            Expect::Quiet => works && self.warnings.is_empty(),
            Expect::Warns(text) => works && self.warnings.contains(text),
            Expect::Says(text) => self.errors.contains(text),
            Expect::Refused => !self.builds(),
            Expect::RefusedOrRight => self.panic.is_none(),
        };
        let outcome = match &self.panic {
            Some(panic) => format!("panics: {}", panic.trim()),
            None if self.builds() => format!("builds. {}", self.warnings),
            None => format!("is refused: {}", self.errors),
        };
        (!is_met).then(|| format!("expected {expect:?}, but it {}", outcome.trim()))
    }
}

/// Checks `template` once for each case, whose texts stand for `$0`, `$1` and so on.
///
/// Some case must build, which shows that the others are refused for what they fill in.
#[track_caller]
pub(super) fn check<const N: usize>(template: &str, cases: &[([&str; N], Expect)]) {
    use Expect::{Builds, Quiet, Warns};
    let mut expectations = cases.iter().map(|case| case.1);
    let has_control = expectations.any(|expect| matches!(expect, Builds | Quiet | Warns(_)));
    assert!(has_control, "no case shows that the template builds");

    let fill = |texts: &[&str; N]| {
        let put = |text: String, hole| text.replace(&format!("${hole}"), texts[hole]);
        (0..N).fold(template.to_owned(), put)
    };
    let programs: Vec<String> = cases.iter().map(|(texts, _)| fill(texts)).collect();
    let verdicts = verdicts(&programs);
    let faults = (cases.iter().zip(verdicts)).filter_map(|((texts, expect), verdict)| {
        Some(format!("{texts:?}: {}", verdict.fault(*expect)?))
    });
    report(&faults.collect::<Vec<_>>());
}

#[track_caller]
pub(super) fn report(faults: &[String]) {
    let (count, list) = (faults.len(), faults.join("\n\n"));
    assert!(faults.is_empty(), "{count} went wrong:\n\n{list}\n");
}

/// Builds each program, and runs those that have a `pub fn main()`.
pub(super) fn verdicts(programs: &[String]) -> Vec<Verdict> {
    static BATCHES: AtomicUsize = AtomicUsize::new(0);
    let name = format!(
        "meaning/{}-{}",
        process::id(),
        BATCHES.fetch_add(1, Relaxed)
    );
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    for (index, program) in programs.iter().enumerate() {
        fs::write(folder.join(format!("case{index}.rs")), program).unwrap();
    }

    let mut verdicts: Vec<Verdict> = programs.iter().map(|_| Verdict::default()).collect();
    let runnable = loop {
        let left: Vec<usize> = (0..programs.len())
            .filter(|&i| verdicts[i].builds())
            .collect();
        let mut runnable = left.clone();
        runnable.retain(|&index| programs[index].contains("pub fn main()"));
        if build(&folder, &left, &runnable, &mut verdicts) {
            break runnable;
        }
    };
    for index in runnable {
        let mut command = Command::new(folder.join("cases"));
        command.arg(index.to_string()).env("RUST_BACKTRACE", "0");
        let output = command.output().unwrap();
        let panic = || String::from_utf8_lossy(&output.stderr).into_owned();
        verdicts[index].panic = (!output.status.success()).then(panic);
    }
    fs::remove_dir_all(folder).unwrap();
    verdicts
}

/// Whether the modules build together. If not, at least one of them has been given its errors.
fn build(folder: &Path, modules: &[usize], runnable: &[usize], verdicts: &mut [Verdict]) -> bool {
    let mut root = "#![allow(dead_code)]\n".to_owned();
    root.extend(modules.iter().map(|i| format!("mod case{i};\n")));
    root += "fn main() { match &*std::env::args().nth(1).unwrap() {\n";
    root.extend(
        runnable
            .iter()
            .map(|i| format!("\"{i}\" => case{i}::main(),\n")),
    );
    root += "_ => unreachable!() } }\n";
    fs::write(folder.join("cases.rs"), root).unwrap();

    let emit = if runnable.is_empty() { "obj" } else { "link" };
    let output = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()))
        .args(["cases.rs", "--edition=2024", "--error-format=json"])
        .arg(format!("--emit={emit}"))
        .arg(format!("--extern=minfsm={}", LIBRARY.display()))
        .arg(format!(
            "-Ldependency={}",
            LIBRARY.parent().unwrap().display()
        ))
        .current_dir(folder)
        .output()
        .unwrap();

    let stderr = String::from_utf8_lossy(&output.stderr);
    for diagnostic in json_lines(&stderr) {
        let Some(index) = case_of(&diagnostic) else {
            continue;
        };
        let text = words(&diagnostic);
        let is_crash = text.contains("proc macro panicked") || text.contains("derive panicked");
        assert!(!is_crash, "case{index}.rs in {folder:?}: {text}");
        match diagnostic["level"].as_str() {
            Some("error") => verdicts[index].errors += &text,
            Some("warning") if output.status.success() => verdicts[index].warnings += &text,
            _ => {}
        }
    }
    let is_explained = output.status.success() || modules.iter().any(|&i| !verdicts[i].builds());
    assert!(
        is_explained,
        "no case to blame in {folder:?}:\n{stderr:.8000}"
    );
    output.status.success()
}

/// The first case whose file the diagnostic points into.
fn case_of(diagnostic: &Value) -> Option<usize> {
    let rest = diagnostic["rendered"].as_str()?.split(" case").skip(1);
    rest.filter_map(|text| text.split_once(".rs:")?.0.parse().ok())
        .next()
}

/// The message, labels and notes of a diagnostic.
fn words(diagnostic: &Value) -> String {
    let list = |key: &str| diagnostic[key].as_array().into_iter().flatten();
    let labels = list("spans").map(|span| &span["label"]);
    let notes = list("children").map(|child| &child["message"]);
    let parts = [&diagnostic["message"]]
        .into_iter()
        .chain(labels)
        .chain(notes);
    parts
        .filter_map(Value::as_str)
        .collect::<Vec<_>>()
        .join("\n")
        + "\n"
}

fn json_lines(text: &str) -> impl Iterator<Item = Value> {
    text.lines()
        .filter_map(|line| serde_json::from_str(line).ok())
}

/// minfsm, as cargo builds it for a user.
static LIBRARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let command = ["build", "--message-format=json"];
    let output = Scratch::new("meaning").cargo(&command, "fn main() {}");
    let messages = String::from_utf8_lossy(&output.stdout);
    let is_minfsm = |message: &Value| {
        message["reason"] == "compiler-artifact" && message["target"]["name"] == "minfsm"
    };
    let Some(artifact) = json_lines(&messages).find(is_minfsm) else {
        panic!("{}", String::from_utf8_lossy(&output.stderr));
    };
    let files = artifact["filenames"].as_array().unwrap();
    let mut files = files.iter().filter_map(Value::as_str);
    files.find(|file| file.ends_with(".rlib")).unwrap().into()
});

#[test]
fn one_case_does_not_hide_the_verdict_of_another() {
    use Expect::*;
    let cases = [
        ("compile_error!(\"early\");", Says("early")),
        ("const _: u8 = true;", Says("mismatched types")),
        ("const _: () = panic!(\"constant\");", Says("constant")),
        ("pub fn main() { const { panic!(\"late\") } }", Says("late")),
        ("const _: u8 = 256;", Says("out of range")),
        ("fn f(unread: u8) {}", Warns("unread")),
        ("pub fn main() {}", Quiet),
    ];
    check("$0", &cases.map(|(text, expect)| ([text], expect)));
    let panics = verdicts(&["pub fn main() { panic!() }".to_owned()]);
    assert!(panics[0].builds() && panics[0].fault(Builds).is_some());
}
