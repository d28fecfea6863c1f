//! What the monitor makes of each thing that a connection can do.

use super::build::{File, RAW, SESSION, segments};
use super::{Run, monitor};

pub(super) const OPEN: &str = "c S 0; s SA 0 1; c A 1 1";

pub(super) fn run(script: &str, origins: [u32; 2]) -> Run {
    let packets: Vec<_> = segments(script, origins)
        .iter()
        .map(|tcp| tcp.ip(false))
        .collect();
    monitor(&File::plain(RAW, &packets).bytes[..])
}

/// Compares each connection's line, less what is in brackets, wherever the numbers wrap around.
#[track_caller]
pub(super) fn check(script: &str, established: usize, expected: &[&str]) {
    for origin in [
        0,
        1000,
        (1 << 31) - 3,
        u32::MAX - 15,
        u32::MAX - 1,
        u32::MAX,
    ] {
        let run = run(script, [origin, origin.wrapping_sub(4)]);
        let lines: Vec<String> = (run.out.lines())
            .filter_map(|line| line.strip_prefix("192.0.2.1:40000 -> 192.0.2.2:80 "))
            .map(|line| {
                line.split(['(', ')', '[', ']'])
                    .step_by(2)
                    .map(str::trim_end)
                    .collect()
            })
            .collect();
        assert_eq!(lines, expected, "from {origin}");
        let violations = expected
            .iter()
            .filter(|line| line.starts_with("VIOLATION"))
            .count();
        let totals = format!(
            "connections={} established={established} violations={violations} ",
            expected.len()
        );
        assert!(run.totals().starts_with(&totals), "{run:?}");
        assert_eq!((run.status, run.err.as_str()), (0, ""));
    }
}

/// Checks what follows a plain handshake, which is packets 1 to 3.
#[track_caller]
fn check_open(script: &str, expected: &str) {
    check(&format!("{OPEN}; {script}"), 1, &[expected]);
}

#[test]
fn handshakes_that_fail() {
    check("c S 0", 0, &["ok: SYN unanswered"]);
    check(
        "c S 0; c S 0; c S 0",
        0,
        &["ok: SYN unanswered; retransmission at packet 2 and 1 more"],
    );
    check("c S 0; s RA 0 1", 0, &["ok: refused"]);
    check("c S 0; c R 0", 0, &["ok: reset during the handshake"]);
    check("c S 0; s SA 0 1", 0, &["ok: handshake unfinished"]);
    check(
        "c S 0; s SA 0 1; c R 1",
        0,
        &["ok: reset during the handshake"],
    );
    check("s SA 0 1", 0, &["ok: SYN-ACK without a SYN"]);
}

#[test]
fn handshakes_that_need_a_second_try() {
    let again = ["ok: still open; retransmission at packet 3"];
    check(&format!("c S 0; s RA 0 1; {OPEN}"), 1, &again);
    check("c S 0; s SA 0 1; s SA 0 1; c A 1 1", 1, &again);
    check(
        "c S 0; s SA 0 1; s SA 900 1; c A 1 901; s A 901 1 5",
        1,
        &again,
    );
    check("c S 0; s SA 0 1; s SA 900 1; c A 1 1; s A 1 1 5", 1, &again);
}

#[test]
fn handshakes_captured_in_any_order() {
    check(
        "s SA 0 1; c S 0; c A 1 1",
        1,
        &["ok: still open; out of order at packet 2"],
    );
    check(
        "c S 0; c A 1 1; s SA 0 1",
        1,
        &["ok: still open; out of order at packet 3"],
    );
    check(
        "s SA 0 1; c A 1 1; c S 0",
        1,
        &["ok: still open; out of order at packet 3"],
    );
    let both = ["ok: still open; out of order at packet 2 and 1 more"];
    check("c A 1 1; c S 0; s SA 0 1", 1, &both);
    check("c A 1 1; s SA 0 1; c S 0", 1, &both);
}

#[test]
fn simultaneous_open() {
    check("c S 0; s S 0; c SA 0 1", 0, &["ok: handshake unfinished"]);
    check("c S 0; s S 0; c SA 0 1; s SA 0 1", 1, &["ok: still open"]);
}

#[test]
fn fast_open() {
    check(
        "c S 0 0 20; s SA 0 21; s A 1 21 9; c A 21 10",
        1,
        &["ok: still open"],
    );
    check(
        "c S 0 0 20; s SA 0 21; s FA 1 21 9; c FA 21 11; s A 11 22",
        1,
        &["ok: closed"],
    );
    let declined = "c S 0 0 20; s SA 0 1; c A 1 1 20";
    check(declined, 1, &["ok: still open; retransmission at packet 3"]);
    assert!(run(declined, [0, 0]).out.contains("20+0 bytes"));
}

#[test]
fn closes() {
    check(SESSION, 1, &["ok: closed"]);
    check_open("c FA 1 1; s A 1 2 50", "ok: half closed by the client");
    check_open("s FA 1 1; c A 1 2 50", "ok: half closed by the server");
    check_open("s FA 1 1; c FA 1 2; s A 2 2; c R 2", "ok: closed");
    check_open(
        "c FA 1 1; s FA 1 1; c A 2 2",
        "ok: closing, a FIN unacknowledged",
    );
    check_open("c FA 1 1; s FA 1 1; c A 2 2; s A 2 2", "ok: closed");
    check_open(
        "c FA 1 1; s FA 1 2; c A 2 2; s FA 1 2",
        "ok: closed; retransmission at packet 7",
    );
}

#[test]
fn resets() {
    check_open("c RA 1 1; s A 1 1 50; c R 1", "ok: reset by the client");
    check_open("c FA 1 1; s R 1", "ok: reset by the server");
}

#[test]
fn retransmission_loss_and_reordering() {
    check_open(
        "c A 1 1 10; c A 1 1 10",
        "ok: still open; retransmission at packet 5",
    );
    check_open(
        "c A 1 1 10; c A 1 1 20; c A 21 1 5",
        "ok: still open; retransmission at packet 5",
    );
    check_open(
        "c A 11 1 10; s A 1 21",
        "ok: still open; sequence gap at packet 4",
    );
    check_open(
        "c FA 21 1; c A 11 1 10; c A 1 1 10; c A 11 1 10",
        "ok: half closed by the client; sequence gap at packet 4; \
         out of order at packet 5 and 1 more; retransmission at packet 7",
    );
}

#[test]
fn keep_alives_are_not_retransmissions() {
    check_open(
        "c A 1 1 10; s A 1 11; c A 10 1; s A 1 11; c A 10 1 1",
        "ok: still open",
    );
    check_open(
        "c A 1 1 1; c A 1 1 1",
        "ok: still open; retransmission at packet 5",
    );
    check(
        "c A 9 1; s A 1 10; c A 10 1 5",
        0,
        &["ok: still open, handshake not seen"],
    );
}

#[test]
fn captures_that_miss_the_handshake() {
    check(
        "s A 70 30 10; c FA 30 80; s FA 80 31; c A 31 81",
        0,
        &["ok: closed, handshake not seen"],
    );
    check(
        "c S 0; c A 1 1; c A 1 1 10",
        0,
        &["ok: still open, handshake not seen"],
    );
    check("s R 5", 0, &["ok: reset by the server, handshake not seen"]);
}

#[test]
fn ports_are_reused() {
    let next = "c S 900000; s SA 700000 900001; c A 900001 700001";
    check(
        &format!("{SESSION}; {next}"),
        2,
        &["ok: closed", "ok: still open"],
    );
    check(&format!("{SESSION}; {SESSION}"), 2, &["ok: closed"; 2]);
    check(&format!("{OPEN}; {next}"), 2, &["ok: still open"; 2]);
    check(
        &format!("c S 0; s RA 0 1; {next}"),
        1,
        &["ok: refused", "ok: still open"],
    );
    check(
        &format!("c A 5 5 5; {next}"),
        1,
        &["ok: still open, handshake not seen", "ok: still open"],
    );
}

#[test]
fn stray_syns_do_not_capture_an_open_connection() {
    check(
        &format!("{OPEN}; c S 900000; c S 800000; s A 1 1; c FA 1 1; s FA 1 2; c A 2 2"),
        1,
        &["ok: closed", "ok: SYN unanswered", "ok: SYN unanswered"],
    );
}

#[test]
fn violations() {
    let wrong_ack = "wrong acknowledgement of a SYN at packet";
    check(
        "c S 0; s SA 0 7",
        0,
        &[&format!("VIOLATION: SYN unanswered; {wrong_ack} 2")],
    );
    check(
        "c S 0; s SA 0 1; c A 1 0",
        0,
        &[&format!("VIOLATION: handshake unfinished; {wrong_ack} 3")],
    );
    check(
        "c S 0; s RA 0 0",
        0,
        &["VIOLATION: SYN unanswered; reset out of sequence at packet 2"],
    );
    check_open(
        "s R 900000000",
        "VIOLATION: still open; reset out of sequence at packet 4",
    );
    check_open(
        "c FA 1 1; c FA 2 1 5",
        "VIOLATION: half closed by the client; sent after its FIN at packet 5",
    );
    for flags in ["SF", "SR", "F", "-"] {
        check(
            &format!("c {flags} 0"),
            0,
            &["VIOLATION: never opened; illegal flags at packet 1"],
        );
    }
}

#[test]
fn the_offending_packet_is_shown() {
    let run = run(&format!("{OPEN}; s FA 1 1; s A 2 1 5"), [100, 500]);
    assert!(
        run.out
            .contains("at packet 5 [server ACK seq=502 ack=101 len=5]\n"),
        "{run:?}"
    );
}

#[test]
fn a_stream_longer_than_the_sequence_space() {
    let hops: String = (1..=9_u32)
        .map(|hop| {
            let seq = hop.wrapping_mul(1 << 30);
            format!("c A {seq} 1 10; s A 1 {}; ", seq + 10)
        })
        .collect();
    let (fin, ack) = ((1 << 30) + 10, (1 << 30) + 11);
    check_open(
        &format!("{hops}c FA {fin} 1; s FA 1 {ack}; c A {ack} 2"),
        "ok: closed; sequence gap at packet 4 and 8 more",
    );
}

#[test]
fn each_byte_is_counted_once() {
    for seed in 0..200 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut seen = [false; 130];
        let mut script = OPEN.to_owned();
        for _ in 0..rng.usize(1..20) {
            let (start, len) = (rng.usize(1..100), rng.usize(1..30));
            seen[start..start + len].fill(true);
            script += &format!("; c A {start} 1 {len}");
        }
        let bytes = seen.iter().filter(|&&seen| seen).count();
        let run = run(&script, [u32::MAX - 50, 0]);
        assert!(
            run.out.contains(&format!(" {bytes}+0 bytes")),
            "{script}: {run:?}"
        );
    }
}
