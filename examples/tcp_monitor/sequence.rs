//! Turns segments into the machine's events, by keeping track of sequence numbers.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::packet::{ACK, FIN, RST, SYN, Segment};
use crate::protocol::Event;

/// How far a reset may lie from its sender's last byte. The true window depends on options that
/// the capture may have missed, so this is generous.
const RESET_WINDOW: u64 = 1 << 24;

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

/// What one side has sent. Positions are sequence numbers widened so that they never wrap.
#[derive(Default)]
struct Stream {
    /// From the first position seen to just past the highest.
    sent: Option<Range<i64>>,
    /// The parts of `sent` that were skipped: start to end.
    gaps: BTreeMap<i64, i64>,
    syn: Option<i64>,
    /// The SYN that `syn` replaced, which the peer may yet accept instead.
    earlier_syn: Option<u32>,
    fin: Option<i64>,
    /// The peer's highest acknowledgement.
    acked: Option<u32>,
    /// Bytes of data, not counting repeats.
    bytes: u64,
}

impl Sequences {
    /// Records a segment, and emits what it did, in protocol order.
    pub(crate) fn classify(&mut self, side: Side, segment: &Segment, mut emit: impl FnMut(Event)) {
        use Event::*;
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
        if !segment.has_legal_flags() {
            return emit(WrongFlags);
        }
        if segment.has(RST) {
            return emit(if is_true_reset(own, peer, segment) {
                rst
            } else {
                WrongRst
            });
        }

        let was_open = own.syn_is_acked() && peer.syn_is_acked();
        let was_closed = own.fin_is_acked() && peer.fin_is_acked();
        let peer_was_acked = peer.syn_is_acked();
        if segment.has(ACK) && !peer.acknowledge(segment.ack) {
            return emit(WrongAck);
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

    /// Whether a SYN can be part of this connection's handshake.
    pub(crate) fn admits_syn(&self, side: Side, segment: &Segment) -> bool {
        let (own, peer) = self.streams(side);
        if own.syn.is_some() {
            // A server that keeps no state answers a repeated SYN with a new number.
            let answers_again = !own.syn_is_acked() && segment.has(ACK) && peer.awaits(segment.ack);
            return self.repeats_syn(side, segment) || answers_again;
        }
        let first_known = own
            .sent
            .as_ref()
            .map(|sent| sent.start as u32)
            .or(own.acked);
        first_known.is_none_or(|seq| (1..=FIRST_WINDOW).contains(&seq.wrapping_sub(segment.seq)))
    }

    /// Whether a SYN has the number of its sender's last one.
    pub(crate) fn repeats_syn(&self, side: Side, segment: &Segment) -> bool {
        self.streams(side)
            .0
            .syn
            .is_some_and(|syn| syn as u32 == segment.seq)
    }

    /// Whether a segment continues or acknowledges the client's SYN.
    pub(crate) fn follows_syn(&self, side: Side, segment: &Segment) -> bool {
        match side {
            Side::Client => self.repeats_syn(side, segment) || self.client.awaits(segment.seq),
            Side::Server => segment.has(ACK) && self.client.awaits(segment.ack),
        }
    }

    /// Bytes of data that `side` has sent, not counting repeats.
    pub(crate) fn bytes(&self, side: Side) -> u64 {
        self.streams(side).0.bytes
    }

    fn streams(&self, side: Side) -> (&Stream, &Stream) {
        match side {
            Side::Client => (&self.client, &self.server),
            Side::Server => (&self.server, &self.client),
        }
    }
}

/// A reset is true if it answers a SYN or lies near its sender's last byte, and is believed if
/// there is nothing to compare it with.
fn is_true_reset(own: &Stream, peer: &Stream, reset: &Segment) -> bool {
    if reset.has(ACK) && peer.syn.is_some() && !own.syn_is_acked() {
        if peer.awaits(reset.ack) {
            return true;
        } else if !peer.syn_is_acked() {
            return false;
        }
    }
    own.sent
        .as_ref()
        .is_none_or(|sent| own.position(reset.seq).abs_diff(sent.end) <= RESET_WINDOW)
}

impl Stream {
    /// The position nearest to the end of the stream that has this sequence number.
    fn position(&self, seq: u32) -> i64 {
        match &self.sent {
            Some(sent) => sent.end + i64::from(seq.wrapping_sub(sent.end as u32) as i32),
            None => i64::from(seq),
        }
    }

    /// Whether `ack` covers the SYN, and nothing that was not sent.
    fn awaits(&self, ack: u32) -> bool {
        let (Some(syn), Some(sent)) = (self.syn, &self.sent) else {
            return false;
        };
        (syn + 1..=sent.end).contains(&self.position(ack))
    }

    fn is_acked(&self, position: i64) -> bool {
        self.acked.is_some_and(|ack| self.position(ack) > position)
    }

    fn syn_is_acked(&self) -> bool {
        self.syn.is_some_and(|syn| self.is_acked(syn))
    }

    fn fin_is_acked(&self) -> bool {
        self.fin.is_some_and(|fin| self.is_acked(fin))
    }

    /// Records the peer's acknowledgement, unless it is a wrong answer to this side's SYN.
    /// Later ones are not checked: they may cover bytes that the capture missed.
    fn acknowledge(&mut self, ack: u32) -> bool {
        if self.syn.is_some() && !self.syn_is_acked() && !self.awaits(ack) {
            match self.earlier_syn {
                Some(seq) if seq.wrapping_add(1) == ack => self.restart(seq),
                _ => return false,
            }
        }
        if self
            .acked
            .is_none_or(|acked| ack.wrapping_sub(acked) as i32 > 0)
        {
            self.acked = Some(ack);
        }
        true
    }

    /// Records a SYN, and the data that Fast Open sends with it.
    fn open(&mut self, segment: &Segment) {
        if self.syn.is_some_and(|syn| syn as u32 != segment.seq) {
            self.restart(segment.seq);
        }
        let syn = self.position(segment.seq);
        self.syn = Some(syn);
        let end = syn + 1 + i64::from(segment.len);
        let sent = self.sent.get_or_insert(syn..syn + 1);
        self.bytes += (end - sent.end).max(0) as u64;
        sent.end = sent.end.max(end);
    }

    /// Starts over from another SYN.
    fn restart(&mut self, seq: u32) {
        let syn = i64::from(seq);
        *self = Self {
            sent: Some(syn..syn + 1),
            syn: Some(syn),
            earlier_syn: self.syn.map(|earlier| earlier as u32),
            ..Self::default()
        };
    }

    /// Records a segment that has no SYN or RST. `data` and `fin` are this side's events.
    fn advance(
        &mut self,
        segment: &Segment,
        data: Event,
        fin: Event,
        emit: &mut impl FnMut(Event),
    ) {
        let start = self.position(segment.seq);
        let data_end = start + i64::from(segment.len);
        let end = data_end + i64::from(segment.has(FIN));
        let Range {
            start: first,
            end: next,
        } = self.sent.clone().unwrap_or(start..start);

        // Some systems put one byte, already acknowledged, in a keep-alive.
        let keep_alive =
            segment.len == 1 && !segment.has(FIN) && end == next && self.is_acked(start);
        if start == end || keep_alive {
            return emit(Event::Ack);
        }

        self.sent = Some(first..next.max(end));
        if start > next {
            self.gaps.insert(next, start);
            if self.fin.is_none() {
                emit(Event::Ahead);
            }
        } else if start < next {
            let filled = self.fill(start..data_end);
            self.bytes += filled;
            emit(if filled > 0 {
                Event::Late
            } else {
                Event::Repeat
            });
        }
        if segment.len > 0 && data_end > next {
            self.bytes += (data_end - start.max(next)) as u64;
            emit(data);
        }
        if segment.has(FIN) && self.fin != Some(data_end) {
            self.fin.get_or_insert(data_end);
            emit(fin);
        }
    }

    /// Takes `range` out of the gaps, and returns how many positions that was.
    fn fill(&mut self, range: Range<i64>) -> u64 {
        let mut filled = 0;
        while let Some((&start, &end)) = self.gaps.range(..range.end).next_back() {
            let overlap = end.min(range.end) - start.max(range.start);
            if overlap <= 0 {
                break;
            }
            filled += overlap as u64;
            self.gaps.remove(&start);
            if start < range.start {
                self.gaps.insert(start, range.start);
            }
            if range.end < end {
                self.gaps.insert(range.end, end);
            }
        }
        filled
    }
}
