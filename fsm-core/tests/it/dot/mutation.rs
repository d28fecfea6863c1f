//! Damaged files give a machine or a placed error, and never a panic.

use fastrand::Rng;
use fsm_core::Error;
use fsm_core::dot::Graph;

const SAMPLES: [&str; 5] = [
    include_str!("syntax.dot"),
    r#"digraph { i [shape=point] i -> a a -> b [xlabel="(i, j), ',' / x, k\n/ y,"] b -> a [style=invis] }"#,
    r#"digraph { a [label="{ a | x }" shape=record] b [label=<b<br/>y>] a -> b -> a [label="i\nj"] }"#,
    r#"digraph { __start0 -> {a b} a -> b [label="ε"] b -> a [label=0] b [shape=doublecircle] }"#,
    "digraph { a -> b [label=<<table><tr><td>i</td><td>/</td><td>&#111;</td></tr></table>>] }",
];
const PIECES: &str = "{~}~[~]~\"~\\~<~>~->~-~/~|~&~&#~;~,~:~+~=~\n~\r~ ~é~😀~/*~#~<br/>~<td>~</tr>~<!--~subgraph ~node~__start0~\\n";

fn mutate(rng: &mut Rng, pieces: &[&str]) -> Vec<u8> {
    let sample = SAMPLES[rng.usize(..SAMPLES.len())];
    let mut bytes: Vec<u8> = match rng.u8(..16) {
        0 => sample.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => sample.into(),
    };
    for _ in 0..rng.usize(1..4) {
        let at = rng.usize(..=bytes.len());
        let end = bytes.len().min(at + rng.usize(..12));
        let (range, new) = match rng.u8(..12) {
            0 => (at..bytes.len(), Vec::new()),
            1 => (at..at, vec![rng.u8(..)]),
            2 | 3 => (at..end, Vec::new()),
            4 | 5 => (at..at, bytes[rng.usize(..=at)..end].to_vec()),
            _ => (at..at, pieces[rng.usize(..pieces.len())].into()),
        };
        bytes.splice(range, new);
    }
    bytes
}

#[test]
fn damaged_files_never_panic() {
    let pieces: Vec<_> = PIECES.split('~').collect();
    let (mut read, mut refused) = (0, 0);
    for seed in 0..10_000 {
        let bytes = mutate(&mut Rng::with_seed(seed), &pieces);
        let lines = 1 + bytes.iter().filter(|byte| b"\r\n".contains(byte)).count();
        let mut refuse = |error| {
            let placed = matches!(error, Error::Dot { line, column: 1.., .. } if (1..=lines).contains(&line));
            assert!(placed, "seed {seed}: {error}");
            refused += 1;
        };
        let Ok(graph) = Graph::parse(&bytes).map_err(&mut refuse) else {
            continue;
        };
        let graph: Graph = graph.with_separator(["", ",", " ", "/"][seed as usize % 4]);
        for warning in graph.warnings(graph.kind()) {
            assert!(
                (1..=lines).contains(&warning.line),
                "seed {seed}: {warning}"
            );
        }
        macro_rules! survives_export {
            ($($read:ident),*) => {$(
                if let Ok(machine) = graph.$read().map_err(&mut refuse) {
                    let again = Graph::parse(machine.to_dot().as_bytes()).unwrap().$read().unwrap();
                    assert_eq!(machine.counterexample(&again), Ok(None), "seed {seed}");
                    read += 1;
                }
            )*};
        }
        survives_export!(to_mealy, to_moore, to_dfa);
        graph.to_nfa().map(drop).unwrap_or_else(refuse);
    }
    assert!(
        read > 1000 && refused > 1000,
        "{read} read, {refused} refused"
    );
}
