//! Inspects and compares machines in DOT files.
//!
//! ```text
//! cargo run --example model -- info FILE
//! cargo run --example model -- diff A B
//! ```

use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use fsm_core::dot::{Concern, Graph, Kind};
use fsm_core::{
    Alphabet, Counterexample, Dfa, Error, InputId, Mealy, Moore, Nfa, OutputId, StateId, StateMap,
};

const USAGE: &str = "\
usage: model info FILE   count the states, and list those that behave alike
       model diff A B    print `equivalent`, or the shortest input that tells them apart

  --kind KIND       mealy, moore, dfa or nfa, instead of the guess
  --start NODE      the start state; give it twice for a different one in A and in B
  --separator TEXT  what separates the transitions of one label, such as `,`
  --epsilon LABEL   the label of an edge that reads no input, such as `λ`

Guesses and warnings go to standard error.
The exit status is 0, or 1 if the machines differ, or 2 for bad input.";

/// How many states the subset construction may add.
const SUBSET_LIMIT: usize = 100_000;

fn main() -> ExitCode {
    let args: Vec<_> = std::env::args_os().skip(1).collect();
    run(&args, &mut io::stdout(), &mut io::stderr()).into()
}

fn run(args: &[OsString], out: &mut dyn Write, err: &mut dyn Write) -> u8 {
    let mut notes: Vec<String> = Vec::new();
    let result: Result<(u8, String), String> = command(args, &mut notes);
    for note in notes {
        // The result matters more than a note that cannot be written.
        let _ = writeln!(err, "{note}");
    }
    let printed = result.and_then(|(status, text)| match writeln!(out, "{text}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.to_string()),
        _ => Ok(status),
    });
    printed.unwrap_or_else(|message| {
        // There is nowhere left to report a failure to write this.
        let _ = writeln!(err, "error: {message}");
        2
    })
}

/// The exit status and the text to print. Guesses and warnings are added to `notes`.
fn command(args: &[OsString], notes: &mut Vec<String>) -> Result<(u8, String), String> {
    let (mut options, mut starts, mut words) = (Options::default(), Vec::new(), Vec::new());
    let mut args = args.iter();
    while let Some(arg) = args.next() {
        let text = arg.to_string_lossy();
        let (option, attached) = text
            .split_once('=')
            .map_or((&*text, None), |(option, value)| (option, Some(value)));
        let mut value = || {
            let value = attached
                .map(String::from)
                .or_else(|| Some(args.next()?.to_string_lossy().into()));
            value.ok_or(format!("`{option}` needs a value"))
        };
        match option {
            "-h" | "--help" => return Ok((0, USAGE.into())),
            "--kind" => options.kind = Some(parse_kind(&value()?)?),
            "--separator" => options.separator = Some(value()?),
            "--epsilon" => options.epsilon = Some(value()?),
            "--start" => starts.push(value()?),
            _ if option.starts_with('-') => {
                return Err(format!("unknown option `{option}`\n{USAGE}"));
            }
            _ => words.push(arg),
        }
    }
    match words[..] {
        [verb, file] if verb == "info" && starts.len() <= 1 => Ok((
            0,
            info(&Model::open(file, &options, starts.first(), notes)?)?,
        )),
        [verb, a, b] if verb == "diff" && starts.len() <= 2 => {
            let (a, b) = (
                Model::open(a, &options, starts.first(), notes)?,
                Model::open(b, &options, starts.last(), notes)?,
            );
            Ok(diff(&a, &b)?.map_or((0, "equivalent".into()), |text| (1, text)))
        }
        _ => Err(format!(
            "expected `info FILE` or `diff A B`, and at most one start for each file\n{USAGE}"
        )),
    }
}

fn parse_kind(name: &str) -> Result<Kind, String> {
    match name.to_ascii_lowercase().as_str() {
        "mealy" => Ok(Kind::Mealy),
        "moore" => Ok(Kind::Moore),
        "dfa" => Ok(Kind::Dfa),
        "nfa" => Ok(Kind::Nfa),
        _ => Err(format!(
            "unknown kind `{name}`; expected mealy, moore, dfa or nfa"
        )),
    }
}

/// How both files are read.
#[derive(Default)]
struct Options {
    kind: Option<Kind>,
    separator: Option<String>,
    epsilon: Option<String>,
}

struct Model {
    path: PathBuf,
    kind: Kind,
    machine: Machine,
}

enum Machine {
    Mealy(Mealy),
    Moore(Moore),
    Dfa(Dfa),
    Nfa(Nfa),
}

impl Model {
    fn open(
        path: &OsString,
        options: &Options,
        start: Option<&String>,
        notes: &mut Vec<String>,
    ) -> Result<Self, String> {
        let path = PathBuf::from(path);
        let file: String = path.display().to_string();
        let explain = |error: Error| match error {
            Error::Dot {
                line,
                column,
                message,
            } => format!("{file}:{line}:{column}: {message}"),
            error => format!("{file}: {error}"),
        };
        let mut graph: Graph = Graph::read(&path).map_err(explain)?;
        if let Some(start) = start {
            graph = graph.with_start(start).map_err(explain)?;
        }
        if let Some(separator) = &options.separator {
            graph = graph.with_separator(separator);
        }
        if let Some(epsilon) = &options.epsilon {
            graph = graph.with_epsilon(epsilon);
        }
        let kind: Kind = options.kind.unwrap_or_else(|| graph.kind());
        for warning in graph.warnings(kind) {
            let flag: &str = match warning.concern {
                Concern::Start(_) => " (`--start`)",
                Concern::Separator => " (`--separator`)",
                Concern::Epsilon => " (`--epsilon`)",
                _ => "",
            };
            notes.push(format!("warning: {file}:{warning}{flag}"));
        }
        let machine: Result<Machine, Error> = match kind {
            Kind::Mealy => graph.to_mealy().map(Machine::Mealy),
            Kind::Moore => graph.to_moore().map(Machine::Moore),
            Kind::Dfa => graph.to_dfa().map(Machine::Dfa),
            Kind::Nfa => graph.to_nfa().map(Machine::Nfa),
        };
        let machine: Result<Machine, String> = machine.map_err(explain);
        if options.kind.is_none() {
            if let Some(doubt) = graph.kind_doubt() {
                let fault: String = machine.err().map(|fault| fault + "\n").unwrap_or_default();
                return Err(format!(
                    "{fault}{file}: the kind is unclear: {doubt}; give `--kind` with mealy, moore, dfa or nfa"
                ));
            }
            notes.push(format!(
                "note: {file} is read as {kind}; `--kind` overrides the guess"
            ));
        }
        Ok(Self {
            path,
            kind,
            machine: machine?,
        })
    }

    fn acceptor(&self) -> Option<Nfa> {
        match &self.machine {
            Machine::Dfa(dfa) => Some(dfa.to_nfa()),
            Machine::Nfa(nfa) => Some(nfa.clone()),
            Machine::Mealy(_) | Machine::Moore(_) => None,
        }
    }
}

fn info(model: &Model) -> Result<String, String> {
    macro_rules! summarize {
        ($machine:ident) => {{
            let (minimal, map) = $machine.minimize();
            let reachable = $machine.trim().0.state_count();
            counts($machine.state_count(), reachable, minimal.state_count())
                + &merged($machine.states(), minimal.state_count(), &map)
        }};
    }
    Ok(match &model.machine {
        Machine::Mealy(mealy) => summarize!(mealy),
        Machine::Moore(moore) => summarize!(moore),
        Machine::Dfa(dfa) => summarize!(dfa),
        Machine::Nfa(nfa) => {
            let failed = |error| format!("{}: as a DFA, {error}", model.path.display());
            let (dfa, subsets) = nfa
                .determinize(nfa.state_count() + SUBSET_LIMIT)
                .map_err(failed)?;
            let mut reached = vec![false; nfa.state_count()];
            for state in (0..dfa.state_count())
                .flat_map(|subset| subsets.get(StateId::new(subset)))
                .flatten()
            {
                reached[state.index()] = true;
            }
            let reachable = reached.into_iter().filter(|&reached| reached).count();
            counts(nfa.state_count(), reachable, dfa.minimize().0.state_count())
                + "\nthis is an NFA: `minimal` counts the states of its minimal DFA"
        }
    })
}

fn counts(declared: usize, reachable: usize, minimal: usize) -> String {
    format!("declared={declared} reachable={reachable} minimal={minimal}")
}

/// A line for each class of two or more states.
fn merged(states: &Alphabet, minimal: usize, map: &StateMap) -> String {
    let mut classes = vec![Vec::new(); minimal];
    for (state, name) in states.names().enumerate() {
        if let Some(class) = map.get(StateId::new(state)) {
            classes[class.index()].push(show(&name));
        }
    }
    classes.retain(|class| class.len() > 1);
    classes
        .iter()
        .map(|class| format!("\nmerged: {}", class.join(" ")))
        .collect()
}

/// The shortest input on which the models differ, and what each does at its end.
fn diff(a: &Model, b: &Model) -> Result<Option<String>, String> {
    let found = match (&a.machine, &b.machine, a.acceptor().zip(b.acceptor())) {
        (Machine::Mealy(a), Machine::Mealy(b), _) => diff_mealy(a, b),
        (Machine::Moore(a), Machine::Moore(b), _) => diff_moore(a, b),
        (_, _, Some((a, b))) => diff_acceptors(&a, &b),
        _ => {
            let [a, b] =
                [a, b].map(|model| format!("{} looks like {}", model.path.display(), model.kind));
            return Err(format!("{a}, but {b}; if a guess is wrong, give `--kind`"));
        }
    };
    let report = |Difference { input, left, right }| {
        format!(
            "input: {input}\n{}: {left}\n{}: {right}",
            a.path.display(),
            b.path.display()
        )
    };
    Ok(found.map_err(|error| error.to_string())?.map(report))
}

struct Difference {
    input: String,
    left: String,
    right: String,
}

impl Difference {
    fn new(inputs: &Alphabet, word: &[InputId], [left, right]: [String; 2]) -> Self {
        let names = word.iter().flat_map(|input| inputs.name(input.index()));
        let names: Vec<_> = names.map(|name| show(&name)).collect();
        let input = if word.is_empty() {
            "(the empty word)".into()
        } else {
            names.join(" ")
        };
        Self { input, left, right }
    }

    fn of_outputs(
        inputs: &Alphabet,
        found: &Counterexample,
        left: &Alphabet,
        right: &Alphabet,
    ) -> Self {
        let name = |(output, names): (Option<OutputId>, &Alphabet)| {
            let name = output.and_then(|output| names.name(output.index()));
            name.map_or("(no transition)".into(), |name| show(&name))
        };
        Self::new(
            inputs,
            &found.word,
            [(found.left, left), (found.right, right)].map(name),
        )
    }
}

fn diff_mealy(a: &Mealy, b: &Mealy) -> Result<Option<Difference>, Error> {
    let inputs = union(a.inputs(), b.inputs())?;
    let widen = |m: &Mealy| {
        let own = translate(&inputs, m.inputs());
        let step = |state, input: InputId| m.transition(state, own[input.index()]?);
        Mealy::from_fn(
            m.state_count(),
            m.start(),
            inputs.clone(),
            m.outputs().clone(),
            step,
        )
    };
    let found = widen(a)?.counterexample(&widen(b)?)?;
    Ok(found.map(|found| Difference::of_outputs(&inputs, &found, a.outputs(), b.outputs())))
}

fn diff_moore(a: &Moore, b: &Moore) -> Result<Option<Difference>, Error> {
    let inputs = union(a.inputs(), b.inputs())?;
    let widen = |m: &Moore| {
        let own = translate(&inputs, m.inputs());
        let output = |state| m.state_output(state).expect("every state has an output");
        let step = |state, input: InputId| m.transition(state, own[input.index()]?);
        Moore::from_fn(
            m.state_count(),
            m.start(),
            inputs.clone(),
            m.outputs().clone(),
            output,
            step,
        )
    };
    let found = widen(a)?.counterexample(&widen(b)?)?;
    Ok(found.map(|found| Difference::of_outputs(&inputs, &found, a.outputs(), b.outputs())))
}

fn diff_acceptors(a: &Nfa, b: &Nfa) -> Result<Option<Difference>, Error> {
    let inputs = union(a.inputs(), b.inputs())?;
    let widen = |nfa: &Nfa| {
        let (dfa, _) = nfa.determinize(nfa.state_count() + SUBSET_LIMIT)?;
        let own = translate(&inputs, dfa.inputs());
        let step = |state, input: InputId| dfa.transition(state, own[input.index()]?);
        Dfa::from_fn(
            dfa.state_count(),
            dfa.start(),
            inputs.clone(),
            |state| dfa.is_accepting(state),
            step,
        )
    };
    let (a, b) = (widen(a)?, widen(b)?);
    let Some(word) = a.counterexample(&b)? else {
        return Ok(None);
    };
    let accepts = a.accepts(word.iter().copied())?;
    let verdicts =
        [accepts, !accepts].map(|accepts| if accepts { "accepts" } else { "rejects" }.into());
    Ok(Some(Difference::new(&inputs, &word, verdicts)))
}

/// The inputs of both. A machine has no transition on one that only the other knows.
fn union(a: &Alphabet, b: &Alphabet) -> Result<Alphabet, Error> {
    Alphabet::new(
        a.names()
            .chain(b.names().filter(|name| a.index_of(name).is_none())),
    )
}

fn translate(from: &Alphabet, to: &Alphabet) -> Vec<Option<InputId>> {
    from.names()
        .map(|name| to.index_of(&name).map(InputId::new))
        .collect()
}

/// A name, in quotes if it could not be told from its neighbours.
fn show(name: &str) -> String {
    if name.is_empty() || name.contains(|c: char| c.is_whitespace() || c.is_control() || c == '"') {
        format!("{name:?}")
    } else {
        name.into()
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    /// The status, and the result or the error.
    fn model(line: &str, bodies: &[&str]) -> (u8, String) {
        let (status, out, err) = streams(line, bodies);
        assert_eq!(
            (out.is_empty(), !err.contains("error: ")),
            (status == 2, status != 2)
        );
        (status, if status == 2 { err } else { out })
    }

    /// Runs a command line in which `A` and `B` stand for files with these statements.
    fn streams(line: &str, bodies: &[&str]) -> (u8, String, String) {
        static RUNS: AtomicUsize = AtomicUsize::new(0);
        let number = RUNS.fetch_add(1, Ordering::Relaxed);
        let folder =
            std::env::temp_dir().join(format!("minfsm-model-{}-{number}", std::process::id()));
        std::fs::create_dir_all(&folder).unwrap();
        for (name, body) in ["A", "B"].iter().zip(bodies) {
            std::fs::write(folder.join(name), format!("digraph {{\n{body}\n}}")).unwrap();
        }
        let arg = |word: &str| match word {
            "A" | "B" => folder.join(word).into(),
            _ => OsString::from(word),
        };
        let args: Vec<_> = line.split_whitespace().map(arg).collect();
        let (mut out, mut err) = (Vec::new(), Vec::new());
        let status = run(&args, &mut out, &mut err);
        std::fs::remove_dir_all(&folder).unwrap();
        let prefix = format!("{}{}", folder.display(), std::path::MAIN_SEPARATOR);
        let text = |bytes: Vec<u8>| {
            String::from_utf8(bytes)
                .unwrap()
                .replace(&prefix, "")
                .trim_end()
                .into()
        };
        (status, text(out), text(err))
    }

    const ONE: &str = r#"p -> p [label="a/x"]"#;
    const TWO: &str = r#"p -> q -> p [label="a/x"] lost -> p [label="a/not x"]"#;
    const DFA: &str = "p -> q -> q [label=a] q [shape=doublecircle]";
    const NFA: &str = "p -> {p q} [label=a] q [shape=doublecircle] lost";

    #[test]
    fn info_counts_and_lists_classes() {
        let expected = "declared=3 reachable=2 minimal=1\nmerged: p q";
        assert_eq!(model("info A", &[TWO]), (0, expected.into()));
        let expected = "declared=3 reachable=3 minimal=2\nmerged: p q";
        assert_eq!(model("info A --start lost", &[TWO]), (0, expected.into()));
        assert!(
            model("info A", &[NFA])
                .1
                .starts_with("declared=3 reachable=2 minimal=2\n")
        );
        let outputs_alone = "p [label=0] q [label=1] p -> q -> p [label=a]";
        let expected = "declared=2 reachable=2 minimal=2";
        assert_eq!(
            model("info --kind=moore A", &[outputs_alone]),
            (0, expected.into())
        );
    }

    #[test]
    fn guesses_and_warnings_go_to_standard_error() {
        let note = "note: A is read as a Mealy machine; `--kind` overrides the guess";
        assert_eq!(streams("info A", &[ONE]).2, note);
        assert_eq!(streams("info A --kind mealy", &[ONE]).2, "");
        assert!(streams("info A", &[TWO]).2.contains("`--start`"));
        let list = r#"p -> q [label="a, λ"] q [shape=doublecircle]"#;
        let spelt = r#"p -> q [label="a\nε"] q [shape=doublecircle]"#;
        assert!(streams("info A", &[list]).2.contains("`--separator`"));
        assert!(
            streams("info A --separator ,", &[list])
                .2
                .contains("`--epsilon`")
        );
        assert_eq!(
            streams(
                "diff A B --separator , --epsilon λ --kind nfa",
                &[list, spelt]
            ),
            (0, "equivalent".into(), String::new())
        );
    }

    #[test]
    fn a_doubtful_kind_is_asked_for() {
        let lamp = |on: &str| format!("p [label=off] q [label={on}] p -> q -> p [label=t]");
        let (status, text) = model("diff A B", &[&lamp("on"), &lamp("dim")]);
        assert!(status == 2 && text.contains("give `--kind`"), "{text}");
        assert_eq!(
            model("diff A B --kind moore", &[&lamp("on"), &lamp("dim")]).0,
            1
        );
    }

    #[test]
    fn equivalent_models_exit_0() {
        assert_eq!(model("diff A B", &[ONE, TWO]), (0, "equivalent".into()));
        assert_eq!(model("diff A B", &[DFA, NFA]), (0, "equivalent".into()));
    }

    #[test]
    fn different_models_exit_1() {
        let moore = |out| format!(r#"p [label="p|0"] q [label="q|{out}"] p -> q [label=a]"#);
        for (options, bodies, expected) in [
            (
                "--start p --start lost",
                [ONE, TWO],
                "input: a\nA: x\nB: \"not x\"",
            ),
            (
                "",
                [ONE, r#"p -> p [label="a/x\nb/y"]"#],
                "input: b\nA: (no transition)\nB: y",
            ),
            ("", [&moore(1), &moore(2)], "input: a\nA: 1\nB: 2"),
            (
                "--start p --start q",
                [DFA, DFA],
                "input: (the empty word)\nA: rejects\nB: accepts",
            ),
        ] {
            assert_eq!(
                model(&format!("diff A B {options}"), &bodies),
                (1, expected.into())
            );
        }
    }

    #[test]
    fn bad_input_exits_2() {
        for (line, bodies, expected) in [
            ("", &[][..], "usage:"),
            ("diff A", &[ONE], "usage:"),
            ("info A --fast", &[ONE], "unknown option `--fast`"),
            ("info A --kind", &[ONE], "`--kind` needs a value"),
            ("info A --kind petri", &[ONE], "unknown kind `petri`"),
            ("info A", &[], "A: cannot read the file"),
            ("info A", &["p -> ;"], "A:2:6: expected a node"),
            (
                "info A --start z",
                &[ONE],
                "A: the machine has no state `z`",
            ),
            ("info A --kind dfa", &[ONE], "looks like a Mealy machine"),
            ("diff A B", &[ONE, DFA], "but B looks like a DFA"),
        ] {
            let (status, text) = model(line, bodies);
            assert!(
                status == 2 && text.contains(expected),
                "{line}: {status} {text}"
            );
        }
    }
}
