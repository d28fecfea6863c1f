//! Exports of the first release are stored data: each still reads as the machine that it came from.
//!
//! The files beside this one are what that release's `to_dot` wrote. Never write them again.

mod machines;

use fsm_core::dot::{Graph, Kind};
use fsm_core::{Alphabet, Nfa};
use machines::{ESCAPED, PLAIN, QUOTED, Sample};

fn stored(sample: &Sample, kind: &str) -> Graph {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/it/dot/released");
    Graph::read(format!("{folder}/{}_{kind}.dot", sample.stem)).unwrap()
}

/// Each sample, with the names that its states read back under.
fn samples() -> [(Sample, Alphabet); 3] {
    [
        (PLAIN, PLAIN.states),
        (QUOTED, QUOTED.states),
        (ESCAPED, ["s0", "s1", "s2", "s3"]),
    ]
    .map(|(sample, names)| (sample, Alphabet::new(names).unwrap()))
}

macro_rules! reads_back {
    ($($test:ident: $kind:ident, $build:ident, $read:ident;)*) => {$(
        #[test]
        fn $test() {
            for (sample, names) in samples() {
                let graph = stored(&sample, stringify!($build));
                assert_eq!(graph.kind(), Kind::$kind, "{}", sample.stem);
                let (read, built) = (graph.$read().unwrap(), sample.$build());
                assert_eq!(read.states(), &names, "{}", sample.stem);
                assert_eq!(read.start(), built.start(), "{}", sample.stem);
                assert_eq!(read.counterexample(&built), Ok(None), "{}", sample.stem);
            }
        }
    )*};
}

reads_back! {
    mealy_machines_read_back: Mealy, mealy, to_mealy;
    moore_machines_read_back: Moore, moore, to_moore;
    dfas_read_back: Dfa, dfa, to_dfa;
}

#[test]
fn nfas_read_back() {
    let dfa = |nfa: &Nfa| nfa.determinize(100).unwrap().0;
    for (sample, names) in samples() {
        let graph = stored(&sample, "nfa");
        assert_eq!(graph.kind(), Kind::Nfa, "{}", sample.stem);
        let (read, built) = (graph.to_nfa().unwrap(), sample.nfa());
        assert_eq!(read.states(), &names, "{}", sample.stem);
        assert_eq!(read.starts(), built.starts(), "{}", sample.stem);
        let difference = dfa(&read).counterexample(&dfa(&built));
        assert_eq!(difference, Ok(None), "{}", sample.stem);
    }
}
