//! Real models, against answers that were computed elsewhere.

use std::collections::BTreeSet;
use std::path::PathBuf;

use fsm_core::dot::{Graph, Kind};
use fsm_core::{Alphabet, Mealy};

pub(crate) fn path(file: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("MINFSM_CORPUS").expect("MINFSM_CORPUS is not set")).join(file)
}

pub(crate) fn rows<const N: usize>(file: &str) -> Vec<[String; N]> {
    let text = std::fs::read_to_string(path(file)).unwrap();
    let row = |line: &str| {
        line.split('\t')
            .map(String::from)
            .collect::<Vec<_>>()
            .try_into()
            .unwrap()
    };
    let rows: Vec<_> = text.lines().skip(1).map(row).collect();
    assert!(!rows.is_empty());
    rows
}

#[test]
#[ignore = "needs the corpus"]
fn every_model_has_the_expected_counts_and_survives_export() {
    for [
        file,
        kind,
        declared,
        reachable,
        minimal,
        inputs,
        complete,
        deterministic,
    ] in rows("expected.tsv")
    {
        println!("{file}");
        let graph = Graph::read(path(&file)).unwrap();
        macro_rules! measure {
            ($kind:ident, $read:ident) => {{
                assert_eq!(graph.kind(), Kind::$kind);
                assert_eq!(
                    (graph.kind_doubt(), graph.warnings(Kind::$kind)),
                    (None, vec![])
                );
                let machine = graph.$read().unwrap();
                let again = Graph::parse(machine.to_dot().as_bytes())
                    .unwrap()
                    .$read()
                    .unwrap();
                assert_eq!(machine.counterexample(&again), Ok(None));
                assert_eq!(machine.is_total(), complete == "y");
                let [trimmed, least] =
                    [machine.trim().0, machine.minimize().0].map(|m| m.state_count());
                [
                    machine.state_count(),
                    trimmed,
                    least,
                    machine.inputs().len(),
                ]
            }};
        }
        let found = match (kind.as_str(), deterministic.as_str()) {
            ("mealy", "y") => measure!(Mealy, to_mealy),
            ("moore", "y") => measure!(Moore, to_moore),
            ("dfa", "y") => measure!(Dfa, to_dfa),
            ("dfa", "n") => {
                assert_eq!(graph.kind(), Kind::Nfa);
                assert!(
                    graph
                        .to_dfa()
                        .unwrap_err()
                        .to_string()
                        .contains("two transitions")
                );
                assert_eq!(
                    (graph.kind_doubt(), graph.warnings(Kind::Nfa)),
                    (None, vec![])
                );
                let nfa = graph.to_nfa().unwrap();
                let mut seen = BTreeSet::from_iter(nfa.starts());
                for _ in 0..nfa.state_count() {
                    for (from, _, to) in nfa.transitions() {
                        if seen.contains(&from) {
                            seen.insert(to);
                        }
                    }
                }
                [nfa.state_count(), seen.len(), 0, nfa.inputs().len()]
            }
            ("mealy", "n") => {
                assert!(
                    graph
                        .to_mealy()
                        .unwrap_err()
                        .to_string()
                        .contains("two transitions")
                );
                continue;
            }
            other => panic!("unknown kind {other:?}"),
        };
        for (found, expected) in found.iter().zip([declared, reachable, minimal, inputs]) {
            assert!(
                expected == "-" || expected == found.to_string(),
                "{found} is not {expected}"
            );
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_pair_differs_where_expected() {
    for [a, b, equivalent, shortest] in rows("pairs.tsv") {
        let machines = [&a, &b].map(|file| Graph::read(path(file)).unwrap().to_mealy().unwrap());
        let names: BTreeSet<_> = machines.iter().flat_map(|m| m.inputs().names()).collect();
        let inputs = Alphabet::new(names).unwrap();
        let [left, right] = machines.each_ref().map(|m| {
            Mealy::from_fn(
                m.state_count(),
                m.start(),
                inputs.clone(),
                m.outputs().clone(),
                |state, input| m.transition(state, m.input(&inputs.name(input.index())?).ok()?),
            )
            .unwrap()
        });
        let found = left.counterexample(&right).unwrap();
        assert_eq!(found.is_none(), equivalent == "y", "{a} {b}");
        assert_eq!(
            found.map(|found| found.word.len()),
            shortest.parse().ok(),
            "{a} {b}"
        );
    }
}
