//! Weighs what a later segment says of one whose numbers did not fit.
//!
//! A wrong number often looks like a right one whose cause the capture missed. What the peers do
//! next can tell the two apart.

use crate::packet::{ACK, FIN, RST, SYN, Segment};
use crate::protocol::{Event, Finding};
use crate::stream::{REACH, Stream};

/// The event that `suspect` turns out to have been, if `later` changes the `finding` on it.
/// `stream` is what the receiver of `suspect` had sent before `later`.
pub(crate) fn review(
    suspect: &Segment,
    finding: Finding,
    later: &Segment,
    stream: &Stream,
) -> Option<Event> {
    let is_reply = later.from == suspect.to;
    match finding {
        Finding::BadAck if is_reply && bears_out(suspect, later, stream) => Some(Event::Leftover),
        Finding::BadAck if !is_reply && starts_afresh(suspect, later, stream) => {
            Some(Event::Leftover)
        }
        Finding::Stray if is_reply && accepts(suspect, later, stream) => Some(Event::WrongAck),
        Finding::Uncaptured if is_reply && disproves(suspect, later) => Some(Event::WrongAck),
        _ => None,
    }
}

/// Whether `later` has the sender, flags and numbers of `suspect`.
pub(crate) fn is_copy(suspect: &Segment, later: &Segment) -> bool {
    let key = |segment: &Segment| (segment.from, segment.flags, segment.seq, segment.ack);
    key(suspect) == key(later)
}

/// Whether `reset` is what a host must send when it cannot accept `cause`.
pub(crate) fn provokes(cause: &Segment, reset: &Segment) -> bool {
    reset.has(RST)
        && reset.from == cause.to
        && cause.has(ACK)
        && !cause.has(RST)
        && reset.seq == cause.ack
}

/// Whether `reply` goes on from the number that `suspect` acknowledged.
pub(crate) fn continues(suspect: &Segment, reply: &Segment) -> bool {
    let seq = if reply.has(SYN) {
        reply.end()
    } else {
        reply.seq
    };
    reply.from == suspect.to && seq.wrapping_sub(suspect.ack) <= REACH
}

/// The acknowledged number was real: it is another connection's, or follows Fast Open data.
fn bears_out(suspect: &Segment, reply: &Segment, stream: &Stream) -> bool {
    if reply.has(RST) {
        // An old duplicate SYN was answered, and its sender disowns it.
        return suspect.has(SYN)
            && provokes(suspect, reply)
            && stream.distance(reply.seq).is_none();
    }
    let is_consistent = if stream.holds(suspect.last_acked()) {
        !stream.synchronized
    } else {
        !stream.holds(reply.seq)
    };
    is_consistent && continues(suspect, reply)
}

/// The server answers the right SYN from a new number, so it had answered an old duplicate.
fn starts_afresh(suspect: &Segment, later: &Segment, stream: &Stream) -> bool {
    let is_syn_ack = |segment: &Segment| segment.has(SYN) && segment.has(ACK);
    is_syn_ack(suspect) && is_syn_ack(later) && later.seq != suspect.seq && stream.awaits(later.ack)
}

/// The client completes its handshake with a SYN-ACK, so that answered no old duplicate.
fn accepts(suspect: &Segment, reply: &Segment, stream: &Stream) -> bool {
    suspect.has(SYN)
        && !reply.has(SYN | RST)
        && stream.is_opening()
        && stream.predates(suspect.ack)
        && stream.starts_at(reply.seq.wrapping_sub(1))
        && reply.ack == suspect.end()
}

/// The receiver shows that it had not sent what `suspect` acknowledged.
fn disproves(suspect: &Segment, reply: &Segment) -> bool {
    // A keep-alive is numbered one short, so a difference of one shows nothing.
    let exceeds = |a: u32, b: u32, by: u32| (by..=REACH).contains(&a.wrapping_sub(b));
    let is_bare = |segment: &Segment| segment.len == 0 && !segment.has(SYN | FIN | RST);
    if reply.has(FIN) {
        return exceeds(suspect.ack, reply.end(), 1) && exceeds(reply.ack, suspect.seq, 0);
    }
    // A bare ACK carries its sender's next number. If it covers bytes that followed `suspect`,
    // it was sent after it, whatever the order of the capture.
    is_bare(suspect)
        && is_bare(reply)
        && exceeds(reply.ack, suspect.seq, 2)
        && exceeds(suspect.ack, reply.seq, 2)
}
