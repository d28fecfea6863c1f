//! Real models through the macro, against answers that were computed elsewhere.

use super::messages;
use crate::scratch::Scratch;
use fsm_core::InputId;
use fsm_core::dot::Graph;
use std::path::PathBuf;

const WALKS: usize = 20;
const STEPS: usize = 25;

fn path(file: &str) -> PathBuf {
    let corpus = std::env::var_os("MINFSM_CORPUS").expect("MINFSM_CORPUS is not set");
    std::path::absolute(corpus).unwrap().join(file)
}

fn rows(file: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(path(file)).unwrap();
    let row = |line: &str| line.split('\t').map(String::from).collect();
    let rows: Vec<_> = text.lines().skip(1).map(row).collect();
    assert!(!rows.is_empty());
    rows
}

/// The labels of a random walk, and what fsm-core's reading of the file answers to each.
fn walk(graph: &Graph, kind: &str, rng: &mut fastrand::Rng) -> (Vec<String>, Vec<String>) {
    let mut word = |inputs: &fsm_core::Alphabet| -> (Vec<InputId>, Vec<String>) {
        let labels: Vec<String> = inputs.names().map(String::from).collect();
        let picks = (0..STEPS).map(|_| rng.usize(..labels.len()));
        picks.map(|i| (InputId::new(i), labels[i].clone())).unzip()
    };
    let mealy = match kind {
        "mealy" => graph.to_mealy().unwrap(),
        "moore" => graph.to_moore().unwrap().to_mealy(),
        _ => {
            let nfa = graph.to_nfa().unwrap();
            let (word, labels) = word(nfa.inputs());
            let verdict = |len| {
                nfa.accepts(word[..len].iter().copied())
                    .unwrap()
                    .to_string()
            };
            return (labels, (1..=STEPS).map(verdict).collect());
        }
    };
    let ((word, labels), mut state) = (word(mealy.inputs()), mealy.start());
    let answer = |input| match mealy.transition(state, input) {
        Some((next, output)) => {
            state = next;
            mealy.outputs().name(output.index()).unwrap().to_string()
        }
        None => "(rejected)".to_owned(),
    };
    (labels, word.into_iter().map(answer).collect())
}

#[test]
#[ignore = "needs the corpus"]
fn every_model_has_its_minimal_size_and_its_behaviour() {
    let mut rng = fastrand::Rng::with_seed(5);
    let (mut main, mut expected) = (String::new(), Vec::new());
    for row in rows("expected.tsv") {
        let (file, minimal) = (path(&row[0]), &row[4]);
        let (kind, option, answer) = match (&*row[1], &*row[6], &*row[7]) {
            // `nondeterministic_models_are_refused` has these.
            ("mealy", _, "n") => continue,
            ("dfa", _, "n") => ("nfa", "", "{ m.step(input); m.is_accepting() }"),
            ("dfa", "n", _) => ("dfa", "#[fsm(missing = sink(Dead))]", "m.step(input)"),
            (kind, "n", _) => {
                let answer = r#"m.step(input).map_or("(rejected)".into(), |o| o.to_string())"#;
                (kind, "#[fsm(missing = reject)]", answer)
            }
            (kind, ..) => (kind, "", "m.step(input)"),
        };
        let graph = Graph::read(&file).unwrap();
        let (words, answers): (Vec<_>, Vec<_>) =
            (0..WALKS).map(|_| walk(&graph, kind, &mut rng)).unzip();
        let size = match &**minimal {
            "-" => String::new(),
            count => format!("assert_eq!(M::STATES.len(), {count}, {file:?});"),
        };
        main += &format!(
            "{{ minfsm::machine! {{ {option} {kind} M = dot({file:?}); }} {size}
                for word in &{words:?} {{
                    let mut m = M::START;
                    for label in word {{
                        let input: MInput = label.parse().unwrap();
                        print!(\"{{}}\\t\", {answer});
                    }}
                    println!();
                }} }}\n"
        );
        expected.extend(
            answers
                .iter()
                .map(|walk| (row[0].clone(), walk.join("\t") + "\t")),
        );
    }
    let main = format!("#![deny(warnings)] fn main() {{ {main} }}");
    let printed = Scratch::new("import-corpus").run(&main);
    assert_eq!(printed.lines().count(), expected.len());
    for (line, (file, answers)) in printed.lines().zip(expected) {
        assert_eq!(line, answers, "{file}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn nondeterministic_models_are_refused() {
    let mut rows = rows("expected.tsv");
    rows.retain(|row| row[7] == "n");
    let call = |row: &Vec<String>| {
        format!(
            "{{ minfsm::machine! {{ {} M = dot({:?}); }} }}",
            row[1],
            path(&row[0])
        )
    };
    let main = format!(
        "fn main() {{ {} }}",
        rows.iter().map(call).collect::<String>()
    );
    let errors = messages(&Scratch::new("import-refused"), &main);
    assert_eq!(errors.len(), rows.len());
    assert!(
        errors.iter().all(|error| error.contains("two transitions")),
        "{errors:?}"
    );
}

#[test]
#[ignore = "needs the corpus"]
fn every_pair_differs_where_expected() {
    let rows = rows("pairs.tsv");
    let mut main = "fn main() {}\n".to_owned();
    for (index, row) in rows.iter().enumerate() {
        let (a, b) = (path(&row[0]), path(&row[1]));
        main += &format!(
            "minfsm::machine! {{ #[fsm(missing = reject)] mealy M{index} = dot({a:?}) {{ equivalent dot({b:?}); }} }}\n"
        );
    }
    let errors = messages(&Scratch::new("import-pairs"), &main);
    assert_eq!(
        errors.len(),
        rows.iter().filter(|row| row[2] == "n").count()
    );
    for (index, row) in rows.iter().enumerate() {
        let headline = format!("`M{index}` is not equivalent");
        let error = errors.iter().find(|error| error.starts_with(&headline));
        let length = error.map(|error| error.lines().nth(1).unwrap().split(", ").count());
        assert_eq!(length, row[3].parse().ok(), "{row:?}: {error:?}");
    }
}
