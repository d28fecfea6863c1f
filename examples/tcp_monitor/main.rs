//! Follows every TCP connection in a packet capture, with one `machine!` for each.
//!
//! ```text
//! cargo run --example tcp_monitor [FILE]
//! ```
//!
//! Start with `protocol.rs`, which holds the machine. The rest feeds it: `capture` reads frames,
//! `link`, `packet` and `fragments` find TCP segments in them, `monitor` finds each segment's
//! `connection`, `sequence` and `stream` turn it into events, `suspect` weighs what later segments
//! say of it, and `report` prints the result.

mod capture;
mod connection;
mod fragments;
mod link;
mod monitor;
mod packet;
mod protocol;
mod report;
mod sequence;
mod stream;
mod suspect;
#[cfg(test)]
mod tests;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;

use monitor::Monitor;

/// Six connections between a client and a server on loopback, recorded with tcpdump.
const SAMPLE: &[u8] = include_bytes!("sample.pcap");

const USAGE: &str = "\
Usage: tcp_monitor [FILE]

Prints a line for each TCP connection in a capture, then the totals.
FILE is pcap or pcapng; `-` is standard input. With no FILE, reads a built-in sample.

Link types: Ethernet, Linux cooked v1 and v2, PPP, raw IP, BSD loopback.
Read through: VLAN tags, PPPoE, MPLS and its Ethernet pseudowires, LLC/SNAP.
IP tunnels are not opened and checksums are not checked. Packets are numbered from 1.
`established` counts the connections whose whole handshake is in the capture.

Exit status: 0 if the whole capture was read, 1 if not, 2 for wrong arguments.
";

fn main() -> ExitCode {
    let args: Vec<OsString> = std::env::args_os().skip(1).collect();
    let mut out = BufWriter::new(io::stdout().lock());
    ExitCode::from(run(&args, &mut out, &mut io::stderr()))
}

/// The whole program; returns its exit status.
fn run(args: &[OsString], out: &mut impl Write, err: &mut impl Write) -> u8 {
    let is_option = |arg: &OsString| arg != "-" && arg.as_encoded_bytes().starts_with(b"-");
    let result = match args {
        _ if args.iter().any(|arg| arg == "-h" || arg == "--help") => {
            out.write_all(USAGE.as_bytes()).map(|()| 0)
        }
        [] => follow("the sample", SAMPLE, out, err),
        [dash] if dash == "-" => follow("standard input", io::stdin().lock(), out, err),
        [path] if !is_option(path) => {
            let name = path.to_string_lossy();
            match File::open(path) {
                Ok(file) => follow(&name, file, out, err),
                Err(error) => writeln!(err, "error: cannot open {name}: {error}").map(|()| 1),
            }
        }
        _ => {
            let problem = match args.iter().find(|arg| is_option(arg)) {
                Some(option) => format!("unknown option `{}`", option.to_string_lossy()),
                None => format!("expected one file, found {}", args.len()),
            };
            write!(err, "error: {problem}\n\n{USAGE}").map(|()| 2)
        }
    };
    match result.and_then(|status| out.flush().map(|()| status)) {
        Ok(status) => status,
        // The reader has seen enough, as `head` does.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => 0,
        Err(error) => {
            // If this fails too there is nowhere left to say so.
            let _ = writeln!(err, "error: cannot write the report: {error}");
            1
        }
    }
}

/// Reads one capture and reports on as much of it as could be read.
fn follow(
    name: &str,
    input: impl Read,
    out: &mut impl Write,
    err: &mut impl Write,
) -> io::Result<u8> {
    let mut monitor = Monitor::default();
    let outcome = capture::read(input, |frame| monitor.observe(frame));
    monitor.finish();
    if let Err(error) = &outcome {
        if !error.follows_header() {
            writeln!(err, "error: {name}: {error}")?;
            return Ok(1);
        }
    }

    for connection in &monitor.connections {
        report::connection(out, connection)?;
    }
    // Problems go just above the totals, where a long report does not scroll them away.
    out.flush()?;
    report::skipped(err, name, &monitor)?;
    if let Err(error) = &outcome {
        let packets = report::count(monitor.packets, "packet");
        writeln!(
            err,
            "error: {name}: {error}; the report covers the {packets} before that"
        )?;
    }
    report::totals(out, &monitor)?;
    Ok(u8::from(
        outcome.is_err() || !monitor.unknown_links.is_empty(),
    ))
}
