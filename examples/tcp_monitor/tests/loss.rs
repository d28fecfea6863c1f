//! A capture that misses or repeats packets never makes sound peers look guilty.

use std::collections::BTreeSet;
use std::path::PathBuf;

use fastrand::Rng;

use super::build::File;
use super::peers::{Packet, Trace, converse, script};
use super::scenarios::{check, run};
use super::{Run, monitor};

/// `MINFSM_SEEDS` asks for a longer search.
pub(super) fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("MINFSM_SEEDS").map_or(2000, |count| count.parse().unwrap())
}

pub(super) fn sound_connection(rng: &mut Rng) -> Trace {
    let origins = [(); 2].map(|()| match rng.u8(..4) {
        0 => (2 << 32) - rng.u64(..2000),
        1 => (3 << 31) - rng.u64(..2000),
        _ => rng.u64(1 << 32..2 << 32),
    });
    converse(rng, origins)
}

/// Some of the packets, in order, with copies of some of those at any later point.
pub(super) fn capture(rng: &mut Rng, packets: &[Packet]) -> Vec<Packet> {
    let share = [0.1, 0.3, 0.6, 0.9, 1.0][rng.usize(..5)];
    let mut kept = packets.to_vec();
    kept.retain(|_| rng.f64() < share);
    for _ in 0..rng.usize(..4).min(kept.len()) {
        let at = rng.usize(..kept.len());
        kept.insert(rng.usize(at..=kept.len()), kept[at]);
    }
    kept
}

/// Counts the captures that get a violation, and keeps the shortest.
#[derive(Default)]
struct Tally {
    captures: usize,
    blamed: Vec<String>,
}

impl Tally {
    fn add(&mut self, run: &Run, name: impl FnOnce() -> String) {
        assert_eq!((run.status, run.err.as_str()), (0, ""));
        self.captures += 1;
        if !run.totals().contains(" violations=0 ") {
            self.blamed.push(format!("{}\n{}", name(), run.out));
        }
    }

    fn add_packets(&mut self, packets: &[Packet]) {
        if !packets.is_empty() {
            let script = script(packets);
            self.add(&run(&script, [0, 0]), || script.clone());
        }
    }

    #[track_caller]
    fn assert_none_blamed(mut self) {
        assert!(self.captures > 0);
        let summary = format!("{} of {} blamed", self.blamed.len(), self.captures);
        println!("{summary}");
        self.blamed.sort_by_key(String::len);
        self.blamed.truncate(5);
        assert!(
            self.blamed.is_empty(),
            "{summary}:\n{}",
            self.blamed.join("\n")
        );
    }
}

#[test]
fn any_subset_of_a_sound_connection() {
    let (mut tally, mut features) = (Tally::default(), BTreeSet::new());
    for seed in seeds() {
        let mut rng = Rng::with_seed(seed);
        let trace = sound_connection(&mut rng);
        features.extend(trace.features);
        for _ in 0..5 {
            tally.add_packets(&capture(&mut rng, &trace.packets));
        }
    }
    assert_eq!(features.len(), 10, "the model only did {features:?}");
    tally.assert_none_blamed();
}

/// The later connection's first SYN is always captured. Without it, a lone reset or SYN-ACK of
/// that connection is the very packet that `faults` expects to be blamed on the earlier one.
#[test]
fn any_subset_of_two_connections_on_the_same_ports() {
    let mut tally = Tally::default();
    for seed in seeds() {
        let mut rng = Rng::with_seed(seed);
        let first = sound_connection(&mut rng);
        let origins = first.ends.map(|end| {
            let is_by_clock = rng.bool();
            end + rng.u64(100_000..if is_by_clock { 1 << 20 } else { 1 << 31 })
        });
        let second = converse(&mut rng, origins);
        let Some(syn) = (second.packets.iter()).position(|each| each.syn && each.sender == 0)
        else {
            continue;
        };
        for _ in 0..3 {
            let mut packets = capture(&mut rng, &first.packets);
            packets.push(second.packets[syn]);
            packets.extend(capture(&mut rng, &second.packets[syn + 1..]));
            tally.add_packets(&packets);
        }
    }
    tally.assert_none_blamed();
}

#[test]
fn a_missed_banner() {
    let uncaptured = "acknowledgement of uncaptured data at packet";
    check(
        "c S 0; s SA 0 1; c A 1 21 10; s A 21 11; c FA 11 21; s FA 21 12; c A 12 22",
        1,
        &[&format!(
            "ok: closed; {uncaptured} 3; sequence gap at packet 6"
        )],
    );
    // What is left of `c S 0; s SA 0 1; c A 1 1; s A 1 1 6; c A 1 7`.
    check(
        "c S 0; s SA 0 1; c A 1 7",
        1,
        &[&format!("ok: still open; {uncaptured} 3")],
    );
    // What is left of `c S 0; s SA 0 1; c A 1 1 6; s RA 1 7`.
    check(
        "c S 0; s RA 1 7",
        0,
        &[&format!("ok: refused; {uncaptured} 2")],
    );
}

#[test]
fn a_missed_syn_that_later_packets_make_up_for() {
    for script in [
        // Fast Open, whose SYN is sent again without its data.
        "c S 0; s SA 0 21; c A 21 1",
        "c S 0; s SA 0 21; c S 0 0 20",
        // Another connection's SYN.
        "c S 0; s SA 0 900000001; c A 900000001 1",
        "c S 0; s SA 0 900000001; c R 900000001",
        // A second SYN-ACK, from a server that keeps no state.
        "c S 0; s SA 0 1; c A 1 900000001; s A 900000001 1 5; c A 1 900000006",
        // Both SYNs of a connection that starts just past a closed one.
        "c S 0; s SA 0 1; c FA 1 1; s FA 1 2; c A 2 2; c A 90001 70001 5; s A 70001 90006 5",
    ] {
        let run = run(script, [1000, 5000]);
        assert!(run.totals().contains(" violations=0 "), "{script}: {run:?}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn corpus_captures_less_up_to_four_of_their_first_eight_packets() {
    let corpus = PathBuf::from(std::env::var_os("MINFSM_CORPUS").expect("MINFSM_CORPUS is unset"));
    let mut tally = Tally::default();
    for entry in std::fs::read_dir(corpus.join("pcap")).unwrap() {
        let path = entry.unwrap().path();
        let (mut link, mut frames) = (0, Vec::new());
        crate::capture::read(std::fs::File::open(&path).unwrap(), |frame| {
            link = frame.link.0 as u32;
            frames.push(frame.data.to_vec());
        })
        .unwrap();
        for removed in (0..1_u32 << frames.len().min(8)).filter(|set| set.count_ones() <= 4) {
            let kept: Vec<_> = (frames.iter().enumerate())
                .filter(|&(at, _)| at >= 8 || (removed >> at) & 1 == 0)
                .map(|(_, frame)| frame.clone())
                .collect();
            let run = monitor(&File::plain(link, &kept).bytes[..]);
            tally.add(&run, || format!("{} less {removed:08b}", path.display()));
        }
    }
    tally.assert_none_blamed();
}
