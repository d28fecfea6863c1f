//! Turns segments into the machine's events, by comparing their numbers with both streams.
//!
//! A capture misses packets, so a number that runs ahead of what was seen is loss, not a fault.
//! It is wrong only if no missing packet of the connection would explain it.

use crate::packet::{ACK, RST, SYN, Segment};
use crate::protocol::Event;
use crate::stream::{REACH, Stream};

/// How much can be sent ahead of a SYN that the capture has out of order: an unscaled window.
const FIRST_WINDOW: u32 = 1 << 16;

/// One end of a connection.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Client,
    Server,
}

/// The sequence numbers of both directions.
#[derive(Default)]
pub(crate) struct Sequences {
    client: Stream,
    server: Stream,
}

impl Sequences {
    /// Records a segment, and emits what it did, in protocol order.
    pub(crate) fn classify(&mut self, side: Side, segment: &Segment, mut emit: impl FnMut(Event)) {
        use Event::*;
        if !segment.has_legal_flags() {
            return emit(WrongFlags);
        }
        if !segment.has(SYN | RST) && self.is_foreign(side, segment) {
            return emit(Leftover);
        }
        let (own, peer, [syn, data, fin, rst]) = match side {
            Side::Client => (
                &mut self.client,
                &mut self.server,
                [ClientSyn, ClientData, ClientFin, ClientRst],
            ),
            Side::Server => (
                &mut self.server,
                &mut self.client,
                [ServerSyn, ServerData, ServerFin, ServerRst],
            ),
        };
        if let Some(event) = doubt(own, peer, segment) {
            emit(event);
            if event != AckAhead {
                return;
            }
        }
        if segment.has(RST) {
            return emit(rst);
        }

        let was_open = own.syn_is_acked() && peer.syn_is_acked();
        let was_closed = own.fin_is_acked() && peer.fin_is_acked();
        let peer_was_acked = peer.syn_is_acked();
        if segment.has(ACK) {
            peer.acknowledge(segment.ack);
        }

        if segment.has(SYN) {
            if own.syn.is_none() {
                emit(syn);
            } else if peer_was_acked == peer.syn_is_acked() {
                // Otherwise this is a simultaneous open, which sends each SYN again with an ACK.
                emit(Repeat);
            }
            own.open(segment);
        }
        if !was_open && own.syn_is_acked() && peer.syn_is_acked() {
            emit(SynsAcked);
        }
        if !segment.has(SYN) {
            own.advance(segment, data, fin, &mut emit);
        }
        if !was_closed && own.fin_is_acked() && peer.fin_is_acked() {
            emit(FinsAcked);
        }
    }

    /// Whether a SYN's own number can be part of this connection's handshake.
    pub(crate) fn admits_syn(&self, side: Side, segment: &Segment) -> bool {
        let (own, peer) = self.streams(side);
        if own.syn.is_some() {
            // A server that keeps no state answers a repeated SYN with a new number.
            let may_restart = own.is_opening() && !own.synchronized;
            let answers_again = may_restart && segment.has(ACK) && peer.awaits(segment.ack);
            return own.starts_at(segment.seq) || answers_again;
        }
        (own.first()).is_none_or(|seq| (1..=FIRST_WINDOW).contains(&seq.wrapping_sub(segment.seq)))
    }

    /// Whether a segment with no SYN or RST is of another connection between the same endpoints.
    pub(crate) fn is_foreign(&self, side: Side, segment: &Segment) -> bool {
        let (own, peer) = self.streams(side);
        let Segment { seq, ack, .. } = *segment;
        if peer.returns_to_earlier_syn(ack) {
            return false;
        }
        let (seq_fits, ack_fits) = (own.holds(seq), peer.holds(segment.last_acked()));
        if own.predates(seq) || (own.is_opening() && !seq_fits) {
            return true;
        }
        // The peer may have settled on a SYN that was not captured.
        let has_settled = peer.is_opening() && peer.synchronized && own.syn.is_none();
        if !ack_fits && (has_settled || are_unrelated(own, peer)) {
            return true;
        }
        // One number that is surely this connection's makes the other this connection's fault.
        if own.has_reached(seq) || (ack_fits && peer.has_reached(ack)) {
            return false;
        }
        let neither_fits = !seq_fits && !ack_fits && (own.is_known() || peer.is_known());
        neither_fits
            || own.ends_before(seq)
            || peer.ends_before(ack)
            || (peer.is_opening() && !ack_fits)
    }

    /// How far a segment's numbers are from this connection's, if either is within reach.
    pub(crate) fn distance(&self, side: Side, segment: &Segment) -> Option<u32> {
        let (own, peer) = self.streams(side);
        let seq = own.distance(segment.seq);
        let ack = peer.distance(segment.ack).filter(|_| segment.has(ACK));
        seq.or(ack)?;
        Some(seq.unwrap_or(REACH) + ack.unwrap_or(REACH))
    }

    /// Whether a SYN or a reset would be taken as it stands.
    pub(crate) fn believes(&self, side: Side, segment: &Segment) -> bool {
        let (own, peer) = self.streams(side);
        matches!(doubt(own, peer, segment), None | Some(Event::AckAhead))
    }

    /// Bytes of data that `side` has sent, not counting repeats.
    pub(crate) fn bytes(&self, side: Side) -> u64 {
        self.streams(side).0.bytes
    }

    /// The stream that `side` sends, and the one that it receives.
    pub(crate) fn streams(&self, side: Side) -> (&Stream, &Stream) {
        match side {
            Side::Client => (&self.client, &self.server),
            Side::Server => (&self.server, &self.client),
        }
    }
}

/// Whether each side sent a bare SYN and neither was answered. That may be a simultaneous open,
/// or two attempts that have nothing to do with each other.
fn are_unrelated(own: &Stream, peer: &Stream) -> bool {
    [own, peer]
        .iter()
        .all(|stream| stream.syn.is_some() && stream.acked.is_none())
}

/// The event for a segment whose numbers do not follow from what was captured.
fn doubt(own: &Stream, peer: &Stream, segment: &Segment) -> Option<Event> {
    if segment.has(RST) {
        doubt_reset(own, peer, segment)
    } else {
        doubt_ack(peer, segment)
    }
}

/// What is amiss with the first acknowledgement of the peer's SYN. Later ones are not checked.
fn doubt_ack(peer: &Stream, segment: &Segment) -> Option<Event> {
    let ack = segment.ack;
    let is_first = segment.has(ACK) && peer.is_opening();
    if !is_first || peer.awaits(ack) || peer.returns_to_earlier_syn(ack) {
        None
    } else if segment.has(SYN) {
        // A SYN-ACK covers a SYN and no more, but that may be an old duplicate.
        Some(if peer.predates(ack) {
            Event::Leftover
        } else {
            Event::WrongAck
        })
    } else if peer.holds(segment.last_acked()) && !peer.ends_before(ack) {
        Some(Event::AckAhead)
    } else {
        Some(Event::WrongAck)
    }
}

/// What is amiss with a reset. It is true if it answers a SYN or lies near its sender's last byte,
/// and is believed if there is nothing to compare it with.
fn doubt_reset(own: &Stream, peer: &Stream, reset: &Segment) -> Option<Event> {
    // A host with no connection refuses a SYN from sequence number zero.
    let is_refusal = reset.has(ACK) && reset.seq == 0;
    if reset.has(ACK) && peer.syn.is_some() && !own.syn_is_acked() {
        if peer.awaits(reset.ack) {
            return None;
        } else if peer.is_opening() && !are_unrelated(own, peer) {
            let had_opened = own.holds(reset.seq) || !(is_refusal || own.is_known());
            return Some(if had_opened && peer.holds(reset.last_acked()) {
                Event::AckAhead
            } else {
                Event::WrongRst
            });
        }
    }
    // Until its SYN is answered, a host resets any segment with that segment's own number.
    let is_unanswered = own.is_opening() && !own.synchronized && peer.acked.is_none();
    if own.sent.is_none() || own.holds(reset.seq) {
        None
    } else if is_refusal || is_unanswered || own.predates(reset.seq) {
        Some(Event::Leftover)
    } else {
        Some(Event::WrongRst)
    }
}
