//! Each fault that the monitor knows, in a whole capture and in one that misses packets.

use fastrand::Rng;

use super::loss::{capture, seeds, sound_connection};
use super::peers::{Packet, script};
use super::scenarios::{OPEN, run};

const WRONG_ACK: &str = "wrong acknowledgement of a SYN";
const WRONG_RESET: &str = "reset out of sequence";
const AFTER_FIN: &str = "sent after its FIN";
const FLAGS: &str = "illegal flags";

#[track_caller]
fn blames(script: &str, fault: &str, packet: usize) {
    for origins in [[0, 0], [1000, 3_000_000_000], [u32::MAX, u32::MAX - 3]] {
        let run = run(script, origins);
        let note = format!("{fault} at packet {packet} ");
        let is_found = |line: &str| line.contains("VIOLATION") && line.contains(&note);
        assert!(run.out.lines().any(is_found), "{script}: {run:?}");
    }
}

#[test]
fn a_syn_ack_that_acknowledges_something_else() {
    for ack in [0, 2, 7, 5000, 900_000_000, 3_000_000_000_u32] {
        blames(&format!("c S 0; s SA 0 {ack}"), WRONG_ACK, 2);
        blames(
            &format!("c S 0; s SA 0 {ack}; c S 0; s SA 0 {ack}"),
            WRONG_ACK,
            2,
        );
        blames(
            &format!("c S 0; s SA 0 {ack}; c A 1 1; c A 1 1 9"),
            WRONG_ACK,
            2,
        );
        blames(&format!("c S 0; s S 0; c SA 0 {ack}"), WRONG_ACK, 3);
    }
    blames("c S 0; s SA 0 7; c R 7", WRONG_ACK, 2);
    blames("c S 0 0 20; s SA 0 22", WRONG_ACK, 2);
    // It looks like the answer to an old duplicate, until the client accepts it.
    blames("c S 100; s SA 0 91; c A 101 1", WRONG_ACK, 2);
}

#[test]
fn a_last_ack_that_no_loss_explains() {
    for ack in [0, u32::MAX - 50, 900_000_000] {
        blames(&format!("c S 0; s SA 0 1; c A 1 {ack}"), WRONG_ACK, 3);
        blames(
            &format!("c S 0; s SA 0 1; c A 1 {ack}; s R {ack}"),
            WRONG_ACK,
            3,
        );
        blames(
            &format!("c S 0; s SA 0 1; c A 1 {ack}; s A 1 1 5"),
            WRONG_ACK,
            3,
        );
    }
}

#[test]
fn a_last_ack_of_bytes_that_the_server_shows_it_never_sent() {
    blames("c S 0; s SA 0 1; c A 1 7; s FA 1 1", WRONG_ACK, 3);
    blames("c S 0; s SA 0 1; s FA 1 1; c A 1 7", WRONG_ACK, 4);
    blames(
        "c S 0; s SA 0 1; c A 1 7; c A 1 1 40; s A 1 41",
        WRONG_ACK,
        3,
    );
}

#[test]
fn a_refusal_of_something_else() {
    for ack in [0, 7, 900_000_000, u32::MAX - 50] {
        let run = run(&format!("c S 0; s RA 0 {ack}"), [1000, 0]);
        let line = format!("VIOLATION: SYN unanswered (2 packets, 0+0 bytes); {WRONG_RESET}");
        assert!(run.out.contains(&line), "{run:?}");
    }
    blames("c S 0; s RA 5 0", WRONG_RESET, 2);
    blames("c S 0; s RA 5 900000000", WRONG_RESET, 2);
}

#[test]
fn a_reset_far_from_its_stream() {
    for reset in ["c R 900000000", "s R 900000000", "s RA 3000000000 1"] {
        blames(&format!("{OPEN}; {reset}"), WRONG_RESET, 4);
        blames(&format!("{OPEN}; c FA 1 1; {reset}"), WRONG_RESET, 5);
        blames(&format!("c A 1 1 5; s A 1 6 5; {reset}"), WRONG_RESET, 3);
    }
    blames("c S 0; s SA 0 1; c R 900000000", WRONG_RESET, 3);
}

#[test]
fn data_or_another_fin_after_a_fin() {
    for (own, peer) in [("c", "s"), ("s", "c")] {
        let closes = [
            format!("{own} FA 1 1"),
            format!("{own} FA 1 1; {peer} FA 1 1"),
            format!("{own} FA 1 1; {peer} FA 1 2; {own} A 2 2"),
        ];
        for (close, packet) in closes.iter().zip(5..) {
            for extra in [
                "A 2 1 5",
                "A 1 1 5",
                "A 500 1 5",
                "A 900000000 1 5",
                "FA 2 1",
                "FA 9 1",
            ] {
                blames(
                    &format!("{OPEN}; {close}; {own} {extra}"),
                    AFTER_FIN,
                    packet,
                );
            }
        }
    }
}

#[test]
fn flags_that_never_go_together() {
    for flags in ["SF", "SFA", "SR", "SRA", "F", "FP", "P", "-"] {
        blames(&format!("c {flags} 0"), FLAGS, 1);
        blames(&format!("{OPEN}; s {flags} 1 1"), FLAGS, 4);
        blames(&format!("{OPEN}; c R 1; c {flags} 900000000 1"), FLAGS, 5);
    }
}

/// Cuts a sound connection after some packet, loses some of those before it, and adds a fault.
#[test]
fn faults_are_found_whatever_was_missed_before() {
    let mut found = [0; 4];
    for seed in seeds() {
        let mut rng = Rng::with_seed(seed);
        let mut sound = sound_connection(&mut rng).packets;
        // After a reset, what is still in flight is nobody's fault.
        sound.truncate(sound.iter().take_while(|each| !each.rst).count());
        let Some(at) = rng.choice(0..sound.len()) else {
            continue;
        };
        let last = sound[at];
        let mut packets = capture(&mut rng, &sound[..at]);
        let has_fin = last.fin || packets.iter().any(|each| each.fin);
        let mut fault = Packet {
            seq: last.end(),
            len: 0,
            syn: false,
            fin: false,
            ..last
        };
        let kind = if last.fin {
            fault.len = rng.u64(1..100);
            0
        } else if at == 0 && last.syn && last.ack.is_none() {
            (fault.sender, fault.syn) = (1 - last.sender, true);
            fault.ack = Some(last.end() + rng.u64(1..1 << 30));
            1
        } else if last.len > 1 && !last.syn && !has_fin {
            (fault.rst, fault.ack) = (true, None);
            fault.seq += rng.u64(1 << 25..1 << 31);
            2
        } else {
            (fault.syn, fault.fin) = (true, true);
            3
        };
        packets.extend([last, fault]);
        let script = script(&packets);
        let run = run(&script, [0, 0]);
        let name = [AFTER_FIN, WRONG_ACK, WRONG_RESET, FLAGS][kind];
        let note = format!("{name} at packet {} ", packets.len());
        assert!(run.out.contains(&note), "seed {seed}: {script}: {run:?}");
        found[kind] += 1;
    }
    assert!(found.iter().all(|&count| count > 20), "{found:?}");
}
