//! DOT exports in other tools: each loads in AALpy as the same machine, and Graphviz draws its names.
//!
//! `.ci/exports` installs the tools and runs this.

mod case;
mod random;

use std::path::PathBuf;

use case::{Case, check};
use minfsm::analysis::dot::Graph;
use minfsm::machine;

#[test]
fn random_machines_with_ordinary_names() {
    let cases = (0..25).flat_map(|seed| random::cases(seed, random::ORDINARY));
    check("ordinary", cases);
}

#[test]
fn random_machines_with_awkward_names() {
    let cases = (0..250).flat_map(|seed| random::cases(seed, random::AWKWARD));
    check("awkward", cases);
}

#[test]
fn the_models_of_compiled_machines() {
    machine! {
        #[fsm(missing = reject)]
        mealy Meter {
            input enum Event { Coin(u8), Tick }
            output &'static str;
            context gate: (bool, bool);
            start Idle;
            Idle { Coin(n) if n / 2 > 9 => Paid / "paid\n", Coin(_) => self / "more" }
            Paid { Tick if gate.0 || gate.1 => Idle / "a/b", _ => self / "" }
        }
    }
    machine! {
        moore Pump {
            input bool;
            output u8;
            start Stopped;
            Running / 100 { false => Stopped, true => self }
            Stopped / 0   { true => Running, false => self }
        }
    }
    machine! { dfa Quoted = regex(r#""([^"\\/]|\\.)*""#); }
    machine! {
        nfa EndsTrue { input bool; start Any; accept End; Any { _ => Any, true => End } End {} }
    }
    machine! { mealy Imported = dot("tests/it/view/labels.dot", separator = ""); }
    let cases = [
        Case::mealy(&Meter::model()),
        Case::moore(&Pump::model()),
        Case::dfa(&Quoted::model()),
        Case::dfa(&EndsTrue::model()),
        Case::mealy(&Imported::model()),
    ];
    check("models", cases);
}

#[test]
#[ignore = "needs the corpus"]
fn the_corpus() {
    let corpus = std::env::var_os("MINFSM_CORPUS").expect("MINFSM_CORPUS is not set");
    let corpus = PathBuf::from(corpus);
    let table = std::fs::read_to_string(corpus.join("expected.tsv")).unwrap();
    let cases = table.lines().skip(1).filter_map(|line| {
        let [file, kind, .., deterministic] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("too few columns: {line}");
        };
        let graph = Graph::read(corpus.join(file)).unwrap();
        Some(match (kind, deterministic) {
            ("mealy", "y") => Case::mealy(&graph.to_mealy().unwrap()),
            ("moore", "y") => Case::moore(&graph.to_moore().unwrap()),
            ("dfa", "y") => Case::dfa(&graph.to_dfa().unwrap()),
            ("dfa", "n") => Case::nfa(&graph.to_nfa().unwrap()),
            // The library has no such kind of machine.
            ("mealy", "n") => return None,
            other => panic!("unknown kind {other:?}"),
        })
    });
    check("corpus", cases);
}
