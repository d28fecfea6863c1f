//! The macros in rust-analyzer. One server answers all the cases, about edits to `fixture.rs`.

mod server;

use serde_json::{Value, json};
use server::Server;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const FIXTURE: &str = include_str!("fixture.rs");

/// Each kind of case but `Name` types over the only place in the fixture that has its first string.
/// `$` is the cursor.
#[derive(Debug)]
enum Case<'a> {
    /// Definition, hover, references and rename, from everywhere that this name stands.
    Name(&'a str),
    /// This is offered, and no `__` name is.
    Offers(&'a str, &'a str, &'a str),
    /// A diagnostic says this, or there is none at all.
    Reports(&'a str, &'a str, Option<&'a str>),
    /// The name is not the user's to change.
    RefusesRename(&'a str, &'a str),
}
use Case::{Name, Offers, RefusesRename, Reports};

const ROW: &str = "Coin(cents) => self / { till.note(cents); Refund(cents) },";
const ROW_ABOVE: &str = "/// A row may have a comment.";
const ON: &str = "Play => Playing(track + 1) / Hush";
const LEAF: &str = "Online / Sent(lag)";
const ARM: &str = "Ok(_) => { Ready / Sent(net.dial(1).await?) }";
const PLAIN: &str = "Ping => Waiting / Nothing";
const TIMEOUT: &str = "after net.patience() => Ready / Sent(0),";
const ABOVE_AUTOMATIC: &str = "// Above a row with no pattern.";
const ABOVE_TIMEOUT: &str = "// Above a timeout.";
const TIMED: &str = "let _: Reply";
const MAIN: &str = "let action";

#[rustfmt::skip]
const CASES: &[Case] = &[
    Reports(MAIN, MAIN, None),
    Reports("=> Second }\n        Second", "=> Secnod }\n        Second", Some("unknown state `Secnod`")),
    Reports("Play => Ringing", "Play => Ringing, Play => Resting", Some("two transitions on `Play`")),
    Reports("[Answer], capacity = 2", "[Answer], lossy; never stuck = { asker: Curious }", Some("`stuck` can happen")),
    // A derive's groups, an added sink and a context have no comments.
    Name("Awake"), Name("Busy"), Name("Added"), Name("tally"), Name("Working"),
    // Nor have the bindings of a computed target, or that of an observer.
    Name("lag"), Name("more"), Name("taken"),
    // Nor have the parts of a system.
    Name("asker"), Name("oracle"),
    RefusesRename("LinkTimed", "$LinkTimed"),
    RefusesRename("Word::Dead", "Word::$Dead"),
    RefusesRename("DoorInput::Pull", "DoorInput::$Pull"),
    RefusesRename("GateGroup::", "$GateGroup::"),
    RefusesRename("gate.step", "gate.$step"),
    RefusesRename("Token::lex", "Token::$lex"),
    RefusesRename("_0.max", "$_0.max"),
    RefusesRename("turns < 2", "$turns < 2"),
    RefusesRename("turns: u32", "$turns: u32"),
    RefusesRename("ctx.note(3)", "$ctx.note(3)"),

    Offers(ROW, "$", "Push"),
    Offers(ROW, "Pu$", "Push"),
    Offers(ROW, "Kick | $", "Push"),
    Offers(ROW, "Coin(cents) if $", "cents"),
    Offers(ROW, "Coin(cents) if till.$", "is_full"),
    Offers(ROW, "Coin(cents) if cents.$ => self / Alarm", "pow"),
    Offers(ROW, "Push => $", "Open"),
    Offers(ROW, "Push => Lo$", "Locked"),
    Offers(ROW, "Push => Lo$cked / Alarm", "Broken"),
    Offers(ROW, "Push => Open { $ }", "turns"),
    Offers(ROW, "Push => Jammed(till.$)", "funds"),
    Offers(ROW, "Push => self / $", "Alarm"),
    Offers(ROW, "Push => self / ti$", "till"),
    Offers(ROW, "Push => self / Al$", "Alarm"),
    Offers(ROW, "Push => self / Refund(till.fu$)", "funds"),
    Offers(ROW, "Push => self / { till.$ Alarm }", "note"),
    Offers(ROW, "Push => self / if true { Alarm } else { $ }", "Unlock"),
    Offers(ROW, "Push => self / (Ti$)", "Till"),
    Offers(ROW_ABOVE, "Pu$", "Push"),
    Offers(ROW_ABOVE, "Push => $", "Broken"),
    Offers(ROW_ABOVE, "Push => self / $", "Alarm"),
    Offers(ROW_ABOVE, "Push => self / till.$", "funds"),
    Offers("Broken {}", "Broken { $ }", "Kick"),
    Offers("till.note(2)", "till.$", "note"),
    Offers("till.note(*turns)", "$", "turns"),
    Offers("start Locked;", "start $;", "Locked"),
    Offers("sink(Broken / Alarm)", "sink(Broken / $)", "Alarm"),
    Offers("[Push / Unlock]", "[$]", "Push"),
    Offers("[Push / Unlock]", "[Push / $]", "Unlock"),
    Offers("always_reaches First", "always_reaches $", "Second"),
    Offers("Second / Dark", "Second / $", "Dark"),
    Offers("Tick => Trimmed", "Tick => Tr$immed", "Second"),
    Offers("accept Finish", "accept Finish, $", "Middle"),
    Offers("[Lit, Dark]", "[Lit, $]", "Dark"),
    Offers("total + item.into()", "to$", "total"),
    Offers("Result::<u32, _>::Ok(1)", "Ok(total.$)", "pow"),
    Offers("Bytes(_) => Lost { total } / Result::<u32, _>::Ok(1)", "Bytes(_) => Lost { total } / Ok(1), _ => Re$ading { total } / Ok(2)", "Lost"),
    Offers("true => Far", "true => $", "Far"),
    Offers("High { _ => Low }", "High { _ => $ }", "Low"),

    Offers(ON, "$", "Play"),
    Offers(ON, "Play => $", "Stopped"),
    Offers(ON, "Play => self / $", "Beep"),
    Offers(ON, "Play if ctx.fu$", "funds"),
    Offers(ON, "Play if track.$", "pow"),
    Offers("Power => Asleep", "Power => As$", "Asleep"),
    Offers("ctx.note(3)", "ctx.$", "note"),
    Offers("ctx.note(*track)", "ctx.$", "note"),
    Offers("group = Awake", "group = $", "Busy"),
    Offers("output = Beep", "output = $", "Beep"),
    Offers("lex.slice().parse()", "lex.$", "slice"),
    Offers("skip(\"#\", comment", "skip(\"#\", com$", "comment"),
    Offers("digit.context().funds", "digit.context().$", "funds"),
    Offers("bytes.slice().len()", "bytes.slice().$", "first"),

    Offers("net.dial(n).await? > 0", "net.dial(n).await?.$", "pow"),
    Offers("net.dial(n).await?.into()", "net.dial(n).await?.$", "pow"),
    Offers("wire.dial(after).await? + 1", "wire.dial(after).await?.$", "pow"),
    Offers("net.rest().await > 9", "net.rest().await.$", "pow"),
    Offers("entry = ctx.rest().await", "entry = ctx.rest().await.$", "pow"),
    Offers("error Fault", "error Fa$", "Fault"),
    Offers("error = Fault", "error = Fa$", "Fault"),
    Offers("net.trace(t.to)", "t.$", "from"),
    Offers("net.trace(t.to)", "net.$", "trace"),
    Offers("ctx.trace(taken.from)", "ctx.trace(taken.$)", "row"),
    Offers(PLAIN, "Ping => if $", "net"),
    Offers(PLAIN, "Ping => if net.$", "hops"),
    Offers(PLAIN, "Ping => if net.$ { Idle / Nothing } else { self / Nothing }", "hops"),
    Offers(PLAIN, "Ping => if true { $ }", "Idle"),
    Offers(PLAIN, "Ping => if let Ok(x) = net.dial(1).await { self / Sent(x.$) }", "pow"),
    Offers(PLAIN, "Ping => match net.$", "hops"),
    Offers(PLAIN, "Ping => match net.dial(1).await { $ }", "Ok"),
    Offers(LEAF, "$", "Parsed"),
    Offers(LEAF, "Online / $", "Nothing"),
    Offers(LEAF, "Online / Sent(lag.$)", "pow"),
    Offers(ARM, "Ok(_) => $,", "Idle"),
    Offers(ARM, "Ok(x) if x.$", "pow"),
    Offers("Warming(more)", "Pa$", "Parked"),
    Offers("if port == 7 => Idle", "if port.$ => Idle", "pow"),
    Offers("if port == 7 => Idle", "=> $", "Idle"),
    Offers(ABOVE_AUTOMATIC, "Hangup => $", "Idle"),
    Offers(ABOVE_AUTOMATIC, "Hangup => self / No$", "Nothing"),
    Offers(TIMEOUT, "after $", "net"),
    Offers(TIMEOUT, "after net.$ => Ready / Nothing", "patience"),
    Offers(TIMEOUT, "after net.patience() => $", "Ready"),
    Offers(ABOVE_TIMEOUT, "$", "Ping"),
    Offers(ABOVE_TIMEOUT, "Ping => Id$", "Idle"),
    Offers("after ctx.patience()", "after ctx.$", "patience"),
    Offers("[after] [Hangup]", "[after] [$]", "Ping"),
    Offers(PLAIN, "Ping => $", "Online"),
    Offers(PLAIN, "Ping => On$", "Online"),
    Offers(LEAF, "On$line / Sent(lag)", "Idle"),
    Offers("{ Working }", "{ Wo$ }", "Working"),
    Offers("start Ready;", "start $;", "Waiting"),
    Offers("start = Warming(2)", "start = $", "Warming"),
    Offers("Ready | Waiting", "Ready | Wa$", "Waiting"),
    Offers("Ready | Waiting", "Waiting | Re$ady", "Idle"),
    Offers("Hangup => Idle / Sent(net.hops)", "Hangup => Idle / Sent(net.$)", "hops"),
    Offers(TIMED, "link.$; let _: Reply", "poll"),
    Offers(TIMED, "link.state().$; let _: Reply", "is_in"),
    Offers(TIMED, "Link::$; let _: Reply", "ROWS"),

    Offers("asker: Asker", "asker: As$", "Asker"),
    Offers("-> oracle", "-> or$", "oracle"),
    Offers("[Question]", "[Qu$]", "Question"),
    Offers("asker: Content", "asker: Cu$", "Curious"),

    Offers(MAIN, "gate.$; let action", "step"),
    Offers(MAIN, "Gate::$; let action", "is_in"),
    Offers(MAIN, "use minfsm::{Machine, Step, monitor::*}; Blink::$; let action", "STATES"),
    Offers(MAIN, "Player::$; let action", "START"),
    Offers(MAIN, "Local::START.$; let action", "run"),
    Offers(MAIN, "use minfsm::Lexer; Token::$; let action", "lex"),
];

#[test]
fn rust_analyzer_understands_machines() {
    let project = Project::new("editor", FIXTURE);
    let mut server = Server::start(&project.folder, &project.target);
    let documented = FIXTURE
        .lines()
        .filter_map(|line| line.trim().strip_prefix("/// About ")?.strip_suffix('.'));
    let names: Vec<Case> = documented.map(Name).collect();
    let (mut failures, mut renames) = (Vec::<String>::new(), Vec::<Edit>::new());
    for case in names.iter().chain(CASES) {
        if let Err(failure) = check(&mut server, case, &mut renames) {
            failures.push(format!("{case:?}: {failure}"));
        }
    }
    drop(server);
    assert!(failures.is_empty(), "{}", failures.join("\n"));

    // The renamed program passes its own assertions, also when the editor starts the build.
    let mut renamed: String = FIXTURE.to_owned();
    renames.sort_unstable();
    for ((start, end), name) in renames.into_iter().rev() {
        renamed.replace_range(start..end, &name);
    }
    fs::write(project.folder.join("src/main.rs"), renamed).unwrap();
    let mut run: Command = project.cargo("run");
    run.env("RUSTC_WRAPPER", "rust-analyzer")
        .env("RA_RUSTC_WRAPPER", "1");
    let output: Output = run.output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
}

/// A compiler that the macros take for an editor must not build a machine that does nothing.
#[test]
#[cfg(target_os = "linux")]
fn a_compiler_refuses_what_is_meant_for_an_editor() {
    let project = Project::new(
        "editor-mistaken",
        "minfsm::machine! { mealy M { input (); start A; A { _ => A } } } fn main() {}",
    );
    let sysroot: Output = Command::new("rustc")
        .args(["--print", "sysroot"])
        .output()
        .unwrap();
    let sysroot = PathBuf::from(String::from_utf8(sysroot.stdout).unwrap().trim());
    let (compiler, wrapper) = (
        project.folder.join("not-rust-analyzer"),
        project.folder.join("wrapper"),
    );
    fs::copy(sysroot.join("bin/rustc"), &compiler).unwrap();
    // The copy of rustc lends the script its permissions.
    fs::copy(&compiler, &wrapper).unwrap();
    let libraries: PathBuf = sysroot.join("lib");
    fs::write(
        &wrapper,
        format!("#!/bin/sh\nshift\nLD_LIBRARY_PATH={libraries:?} exec {compiler:?} \"$@\"\n"),
    )
    .unwrap();
    let output: Output = project
        .cargo("build")
        .env("RUSTC_WORKSPACE_WRAPPER", wrapper)
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(
        errors.contains("error: minfsm took this compiler for an editor"),
        "{errors}"
    );
}

/// A range of the fixture, and its new text.
type Edit = ((usize, usize), String);

fn check(server: &mut Server, case: &Case, renames: &mut Vec<Edit>) -> Result<(), String> {
    match *case {
        Name(name) => renames.extend(navigate(server, name)?),
        Offers(old, new, wanted) => {
            let cursor: usize = type_over(server, old, new);
            let list: Value = server.ask("completion", cursor, json!({}))?;
            let labels: Vec<&str> = strings(&list["items"], "label");
            let is_wanted = |label: &&str| {
                words(label, wanted)
                    .first()
                    .is_some_and(|(start, _)| *start == 0)
            };
            let is_right: bool =
                labels.iter().any(is_wanted) && !labels.iter().any(|label| label.starts_with("__"));
            require(is_right, || format!("offers {:.400}", labels.join(" ")))?;
        }
        Reports(old, new, wanted) => {
            type_over(server, old, new);
            let report: Value = server.ask("diagnostic", 0, json!({}))?;
            let messages: Vec<&str> = strings(&report["items"], "message");
            let is_right: bool = wanted.map_or(messages.is_empty(), |part| {
                messages.iter().any(|message| message.contains(part))
            });
            require(is_right, || format!("reports {}", report["items"]))?;
        }
        RefusesRename(old, new) => {
            let cursor: usize = type_over(server, old, new);
            let edits = server.ask("rename", cursor, json!({ "newName": "other" }));
            require(edits.is_err(), || format!("edits {edits:?}"))?;
        }
    }
    Ok(())
}

/// Checks a [`Name`], and returns the edits that rename it.
fn navigate(server: &mut Server, name: &str) -> Result<Vec<Edit>, String> {
    server.edit(FIXTURE);
    let doc: String = format!("About {name}.");
    let comment: Option<usize> = FIXTURE.find(&doc);
    let mut places: Vec<(usize, usize)> = words(FIXTURE, name);
    places.retain(|&(start, _)| !FIXTURE[..start].rsplit('\n').next().unwrap().contains("//"));
    // The declaration is the first place after the comment that is not in an attribute.
    let is_declaration = |&&(start, _): &&(usize, usize)| {
        let before: &str = FIXTURE[..start].rsplit('\n').next().unwrap();
        comment.is_none_or(|comment| start > comment && !before.contains('#'))
    };
    let declaration: (usize, usize) = *places.iter().find(is_declaration).unwrap();
    let new: String = format!("{name}2");
    for &(start, _) in &places {
        let line: usize = FIXTURE[..start].lines().count();
        let definition: Value = server.ask("definition", start, json!({}))?;
        let found: Vec<(usize, usize)> = server.ranges(&definition);
        require(
            !found.is_empty() && found.iter().all(|range| *range == declaration),
            || format!("line {line} is defined at {definition}"),
        )?;

        let hover: String = server.ask("hover", start, json!({}))?.to_string();
        require(
            hover.contains(if comment.is_some() { &doc } else { name }),
            || format!("line {line} shows {hover}"),
        )?;

        let references: Value = server.ask(
            "references",
            start,
            json!({ "context": { "includeDeclaration": true } }),
        )?;
        let mut found: Vec<(usize, usize)> = server.ranges(&references);
        found.dedup();
        require(found == places, || {
            format!("line {line} finds {found:?}, not {places:?}")
        })?;

        let renamed: Value = server.ask("rename", start, json!({ "newName": new }))?;
        let edits: &Value = &renamed["documentChanges"][0]["edits"];
        let is_right: bool = renamed["documentChanges"][1].is_null()
            && server.ranges(edits) == places
            && strings(edits, "newText").iter().all(|text| *text == new);
        require(is_right, || format!("line {line} renames {renamed}"))?;
    }
    Ok(places
        .into_iter()
        .map(|place| (place, new.clone()))
        .collect())
}

/// Shows the server the fixture with `new` for `old`, and returns the cursor's offset.
fn type_over(server: &mut Server, old: &str, new: &str) -> usize {
    assert_eq!(FIXTURE.matches(old).count(), 1, "{old}");
    server.edit(&FIXTURE.replace(old, &new.replace('$', "")));
    FIXTURE.find(old).unwrap() + new.find('$').unwrap_or(0)
}

/// Where `word` stands whole in `text`.
fn words(text: &str, word: &str) -> Vec<(usize, usize)> {
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    let ranges = text
        .match_indices(word)
        .map(|(start, _)| (start, start + word.len()));
    ranges
        .filter(|&(start, end)| {
            !text[..start].ends_with(is_letter) && !text[end..].starts_with(is_letter)
        })
        .collect()
}

/// One field of each object in a list.
fn strings<'a>(list: &'a Value, key: &str) -> Vec<&'a str> {
    list.as_array()
        .into_iter()
        .flatten()
        .filter_map(|item| item[key].as_str())
        .collect()
}

fn require(holds: bool, failure: impl FnOnce() -> String) -> Result<(), String> {
    holds.then_some(()).ok_or_else(failure)
}

/// A program that builds and runs. It shares the target directory and the profile of the other tests' crates.
struct Project {
    folder: PathBuf,
    target: PathBuf,
}

impl Project {
    fn new(name: &str, main: &str) -> Self {
        let minfsm: &Path = Path::new(env!("CARGO_MANIFEST_DIR"));
        let root: PathBuf = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch");
        let (folder, target) = (root.join(name), root.join("target"));
        let manifest: String = format!(
            "[package]\nname = {name:?}\nedition = \"2024\"\n\n[dependencies]\nminfsm.path = {minfsm:?}\n\n\
             [profile.dev]\ndebug = false\n\n[workspace]\n"
        );
        fs::create_dir_all(folder.join("src")).unwrap();
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::write(folder.join("src/main.rs"), main).unwrap();
        fs::copy(minfsm.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        fs::copy(
            minfsm.join("tests/models/door.dot"),
            folder.join("door.dot"),
        )
        .unwrap();
        let project = Self { folder, target };
        let output: Output = project.cargo("run").output().unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        project
    }

    fn cargo(&self, command: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args([command, "--offline", "--quiet"])
            .current_dir(&self.folder);
        cargo
            .env("CARGO_TARGET_DIR", &self.target)
            .env("CARGO_INCREMENTAL", "0");
        cargo
    }
}
