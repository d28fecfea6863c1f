//! The exchanges drawn in RFC 9293, figures 6 to 13. Its other figures show no segments.

use super::scenarios::run;

/// The whole exchange is one connection with this outcome, and no part of it is a violation.
#[track_caller]
fn check(script: &str, outcome: &str) {
    for origins in [[0, 0], [u32::MAX - 100, u32::MAX - 300]] {
        let whole = run(script, origins);
        assert!(whole.totals().starts_with("connections=1 "), "{whole:?}");
        assert!(
            whole.out.contains(&format!(" ok: {outcome} (")),
            "{whole:?}"
        );
        check_subsets(script, origins);
    }
}

#[track_caller]
fn check_subsets(script: &str, origins: [u32; 2]) {
    check_subsets_with(script, origins, 0);
}

/// Tries each subset, once and twice over, that has the lines in the bit set `always`.
#[track_caller]
fn check_subsets_with(script: &str, origins: [u32; 2], always: u32) {
    let lines: Vec<&str> = script.split(';').collect();
    for subset in (1..1_u32 << lines.len()).filter(|subset| subset & always == always) {
        let kept = (0..lines.len()).filter(|at| (subset >> at) & 1 == 1);
        let kept: Vec<&str> = kept.map(|at| lines[at]).collect();
        for script in [kept.join(";"), kept.repeat(2).join(";")] {
            let run = run(&script, origins);
            assert!(run.totals().contains(" violations=0 "), "{script}: {run:?}");
        }
    }
}

#[test]
fn figure_6_three_way_handshake() {
    check(
        "c S 100; s SA 300 101; c A 101 301; c A 101 301 10",
        "still open",
    );
}

#[test]
fn figure_7_simultaneous_open() {
    check("c S 100; s S 300; c SA 100 301; s SA 300 101", "still open");
    check("s S 300; c S 100; s SA 300 101; c SA 100 301", "still open");
}

#[test]
fn figure_8_old_duplicate_syn() {
    let at_a = "c S 100; s SA 300 91; c R 91; s SA 400 101; c A 101 401";
    check(at_a, "still open");
    // Where the duplicate is captured too, it is an attempt of its own.
    let at_b = "c S 90; s SA 300 91; c R 91; c S 100; s SA 400 101; c A 101 401";
    let as_drawn = format!("c S 100; {at_b}");
    // With SYN 90 but not SYN 100, the second SYN-ACK is a fault that `faults` expects to be found.
    for (script, syn_100) in [(at_b, 1 << 3), (&as_drawn, 1 << 0)] {
        let run = run(script, [0, 0]);
        assert!(
            run.totals().starts_with("connections=2 established=1 "),
            "{run:?}"
        );
        assert!(
            run.out
                .contains("ok: reset during the handshake (3 packets"),
            "{run:?}"
        );
        check_subsets_with(script, [0, 0], syn_100);
    }
}

#[test]
fn figure_9_half_open_discovery() {
    check("c S 400; s A 300 100; c R 100; c S 400", "SYN unanswered");
    // The old connection's numbers may lie anywhere, and its segment may hold anything.
    for old in [100, 400, 500, 900_000_000, 3_000_000_000_u32] {
        for (flags, len) in [("A", 0), ("A", 10), ("FA", 0)] {
            let discovery = format!("c S 400; s {flags} 300 {old} {len}; c R {old}; c S 400");
            check(
                &format!("{discovery}; s SA 900 401; c A 401 901"),
                "still open",
            );
        }
    }
}

#[test]
fn figure_9_after_the_old_connection() {
    let script = "c A 90 300 10; c S 400; s A 300 100; c R 100; c S 400; s SA 900 401; c A 401 901";
    let run = run(script, [0, 0]);
    assert!(
        run.totals().starts_with("connections=2 established=1 "),
        "{run:?}"
    );
    assert!(run.out.contains("ok: reset by the client"), "{run:?}");
    check_subsets(script, [0, 0]);
}

#[test]
fn figure_10_data_for_a_rebooted_peer() {
    check(
        "s A 300 100 10; c R 100",
        "reset by the client, handshake not seen",
    );
}

#[test]
fn figure_11_old_duplicate_syn_between_listeners() {
    check(
        "c S 700; s SA 300 701; c R 701",
        "reset during the handshake",
    );
}

#[test]
fn figure_12_normal_close() {
    let close = "c FA 100 300; s A 300 101; s FA 300 101; c A 101 301";
    check(close, "closed, handshake not seen");
    check(
        &format!("c S 99; s SA 299 100; c A 100 300; {close}"),
        "closed",
    );
}

#[test]
fn figure_13_simultaneous_close() {
    let close = "c FA 100 300; s FA 300 100; c A 101 301; s A 301 101";
    check(close, "closed, handshake not seen");
    check(
        &format!("c S 99; s SA 299 100; c A 100 300; {close}"),
        "closed",
    );
}
