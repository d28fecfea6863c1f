//! Puts the results into words.

use std::io::{self, Write};

use crate::connection::{Connection, Note};
use crate::monitor::Monitor;
use crate::packet::{ACK, FIN, RST, SYN};
use crate::protocol::{Finding, Tcp};
use crate::sequence::Side;

/// How many kinds of unknown header a warning lists.
const HEADERS_NAMED: usize = 8;

/// Writes a connection's line: endpoints, verdict, size, and the packets worth a look.
pub(crate) fn connection(out: &mut impl Write, connection: &Connection) -> io::Result<()> {
    let Connection {
        client,
        server,
        sequences,
        ..
    } = connection;
    let verdict = if connection.has_violation() {
        "VIOLATION"
    } else {
        "ok"
    };
    write!(
        out,
        "{client} -> {server} {verdict}: {}",
        outcome(connection.state)
    )?;
    if !connection.established && implies_handshake(connection.state) {
        write!(out, ", handshake not seen")?;
    }
    let (up, down) = (sequences.bytes(Side::Client), sequences.bytes(Side::Server));
    write!(
        out,
        " ({}, {up}+{down} bytes)",
        count(connection.packets, "packet")
    )?;
    for each in &connection.notes {
        note(out, connection.sender(&each.segment), each)?;
    }
    writeln!(out)
}

/// Says which packets may have held TCP but could not be used.
pub(crate) fn skipped(err: &mut impl Write, name: &str, monitor: &Monitor) -> io::Result<()> {
    for (&link, &packets) in &monitor.unknown_links {
        let packets = count(packets, "packet");
        writeln!(
            err,
            "error: {name}: skipped {packets} of unsupported link type {link}; see --help"
        )?;
    }
    if !monitor.unknown_headers.is_empty() {
        let packets = count(monitor.unknown_headers.values().sum(), "packet");
        let mut kinds: Vec<String> = (monitor.unknown_headers.iter().take(HEADERS_NAMED))
            .map(|(header, packets)| format!("{header} ({packets})"))
            .collect();
        if monitor.unknown_headers.len() > HEADERS_NAMED {
            kinds.push("and others".to_owned());
        }
        writeln!(
            err,
            "warning: {name}: skipped {packets} under headers that are not understood: {}",
            kinds.join(", ")
        )?;
    }
    if monitor.unreadable > 0 {
        let packets = count(monitor.unreadable, "packet");
        writeln!(
            err,
            "warning: {name}: skipped {packets} with cut or malformed headers"
        )?;
    }
    if monitor.fragments.incomplete() > 0 {
        let segments = count(monitor.fragments.incomplete(), "segment");
        writeln!(
            err,
            "warning: {name}: skipped {segments} with missing IP fragments"
        )?;
    }
    Ok(())
}

/// Writes the last line.
pub(crate) fn totals(out: &mut impl Write, monitor: &Monitor) -> io::Result<()> {
    let Monitor {
        connections,
        packets,
        not_tcp,
        ..
    } = monitor;
    let established = connections.iter().filter(|each| each.established).count();
    let violations = connections
        .iter()
        .filter(|each| each.has_violation())
        .count();
    writeln!(
        out,
        "connections={} established={established} violations={violations} packets={packets} not_tcp={not_tcp}",
        connections.len()
    )
}

/// "1 packet", "2 packets".
pub(crate) fn count(n: u64, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}

fn note(out: &mut impl Write, sender: Side, note: &Note) -> io::Result<()> {
    let Note {
        segment, packet, ..
    } = note;
    let sender = if sender == Side::Client {
        "client"
    } else {
        "server"
    };
    let names = [(SYN, "SYN"), (FIN, "FIN"), (RST, "RST"), (ACK, "ACK")];
    let set: Vec<_> = names
        .iter()
        .filter(|flag| segment.has(flag.0))
        .map(|flag| flag.1)
        .collect();
    let flags = if set.is_empty() {
        "no flags".to_owned()
    } else {
        set.join("-")
    };
    write!(
        out,
        "; {} at packet {packet} [{sender} {flags} seq={}",
        describe(note.finding),
        segment.seq
    )?;
    if segment.has(ACK) {
        write!(out, " ack={}", segment.ack)?;
    }
    write!(out, " len={}]", segment.len)?;
    if note.count > 1 {
        write!(out, " and {} more", note.count - 1)?;
    }
    Ok(())
}

fn outcome(state: Tcp) -> &'static str {
    match state {
        Tcp::Idle => "never opened",
        Tcp::SynSent => "SYN unanswered",
        Tcp::SynAckFirst => "SYN-ACK without a SYN",
        Tcp::SynReceived => "handshake unfinished",
        Tcp::Established => "still open",
        Tcp::ClientClosed => "half closed by the client",
        Tcp::ServerClosed => "half closed by the server",
        Tcp::Closing => "closing, a FIN unacknowledged",
        Tcp::Closed => "closed",
        Tcp::Refused => "refused",
        Tcp::Aborted => "reset during the handshake",
        Tcp::ResetByClient => "reset by the client",
        Tcp::ResetByServer => "reset by the server",
    }
}

fn implies_handshake(state: Tcp) -> bool {
    use Tcp::*;
    !matches!(
        state,
        Idle | SynSent | SynAckFirst | SynReceived | Refused | Aborted
    )
}

fn describe(finding: Finding) -> &'static str {
    match finding {
        Finding::Fine => "nothing wrong",
        Finding::Opened => "opened",
        Finding::Retransmission => "retransmission",
        Finding::Gap => "sequence gap",
        Finding::OutOfOrder => "out of order",
        Finding::Uncaptured => "acknowledgement of uncaptured data",
        Finding::Stray => "stray segment",
        Finding::BadAck => "wrong acknowledgement of a SYN",
        Finding::BadReset => "reset out of sequence",
        Finding::BadFlags => "illegal flags",
        Finding::AfterFin => "sent after its FIN",
    }
}
