//! The sequence numbers of one direction of a connection.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::packet::{FIN, Segment};
use crate::protocol::Event;

/// How far a number may lie from the last one known and still be of the same stream. It stands for
/// both the window and what the capture missed, and neither can be known, so it is generous.
pub(crate) const REACH: u32 = 1 << 24;

/// What one side has sent. Positions are sequence numbers widened so that they never wrap.
#[derive(Default)]
pub(crate) struct Stream {
    /// From the first position captured to just past the highest.
    pub(crate) sent: Option<Range<i64>>,
    /// How far the stream has come by all accounts. Bare ACKs and the peer's acknowledgements
    /// take this past `sent` when the capture missed something.
    top: Option<i64>,
    /// The parts of `sent` that were skipped: start to end.
    gaps: BTreeMap<i64, i64>,
    pub(crate) syn: Option<i64>,
    /// The SYN that `syn` replaced, which the peer may yet accept instead.
    earlier_syn: Option<u32>,
    pub(crate) fin: Option<i64>,
    /// The peer's highest acknowledgement.
    pub(crate) acked: Option<u32>,
    /// Whether this side was seen to get past its SYN.
    pub(crate) synchronized: bool,
    /// Bytes of data, not counting repeats.
    pub(crate) bytes: u64,
}

impl Stream {
    /// The position nearest to the end of the stream that has this sequence number.
    fn position(&self, seq: u32) -> i64 {
        match self.sent.as_ref().map(|sent| sent.end).or(self.top) {
            Some(end) => end + i64::from(seq.wrapping_sub(end as u32) as i32),
            None => i64::from(seq),
        }
    }

    /// How far `seq` is from the end of the stream, as captured or as reported, if within reach.
    pub(crate) fn distance(&self, seq: u32) -> Option<u32> {
        let ends = [self.top, self.sent.as_ref().map(|sent| sent.end)];
        (ends.into_iter().flatten())
            .map(|end| (seq.wrapping_sub(end as u32) as i32).unsigned_abs())
            .filter(|&distance| distance <= REACH)
            .min()
    }

    /// Whether anything is known of this stream's numbers.
    pub(crate) fn is_known(&self) -> bool {
        self.top.is_some()
    }

    /// Whether `seq` can be a number of this stream, allowing for loss.
    pub(crate) fn holds(&self, seq: u32) -> bool {
        self.distance(seq).is_some() && !self.predates(seq)
    }

    /// Whether `seq` lies a little before the SYN, where an earlier connection's numbers do.
    pub(crate) fn predates(&self, seq: u32) -> bool {
        self.syn
            .is_some_and(|syn| (1..=i64::from(REACH)).contains(&(syn - self.position(seq))))
    }

    /// Whether the stream is known to have come as far as `seq`.
    pub(crate) fn has_reached(&self, seq: u32) -> bool {
        self.holds(seq) && Some(self.position(seq)) <= self.top
    }

    /// Whether `seq` lies beyond the number that follows the FIN.
    pub(crate) fn ends_before(&self, seq: u32) -> bool {
        self.fin.is_some_and(|fin| self.position(seq) > fin + 1)
    }

    /// The earliest number known.
    pub(crate) fn first(&self) -> Option<u32> {
        let captured = self.sent.as_ref().map(|sent| sent.start as u32);
        captured.or(self.acked).or(self.top.map(|top| top as u32))
    }

    pub(crate) fn starts_at(&self, seq: u32) -> bool {
        self.syn.is_some_and(|syn| syn as u32 == seq)
    }

    /// Whether `ack` covers the SYN, and nothing that is not known to have been sent.
    pub(crate) fn awaits(&self, ack: u32) -> bool {
        self.syn.is_some() && !self.starts_at(ack) && self.has_reached(ack)
    }

    /// Whether the SYN was captured, and no acknowledgement of it.
    pub(crate) fn is_opening(&self) -> bool {
        self.syn.is_some() && !self.syn_is_acked()
    }

    fn is_acked(&self, position: i64) -> bool {
        self.acked.is_some_and(|ack| self.position(ack) > position)
    }

    pub(crate) fn syn_is_acked(&self) -> bool {
        self.syn.is_some_and(|syn| self.is_acked(syn))
    }

    pub(crate) fn fin_is_acked(&self) -> bool {
        self.fin.is_some_and(|fin| self.is_acked(fin))
    }

    /// Whether `ack` accepts the SYN that a later one replaced.
    pub(crate) fn returns_to_earlier_syn(&self, ack: u32) -> bool {
        self.is_opening() && !self.awaits(ack) && self.earlier_syn == Some(ack.wrapping_sub(1))
    }

    /// Records the peer's acknowledgement.
    pub(crate) fn acknowledge(&mut self, ack: u32) {
        if self.returns_to_earlier_syn(ack) {
            self.restart(ack.wrapping_sub(1));
        }
        if (self.acked).is_none_or(|acked| ack.wrapping_sub(acked) as i32 > 0) {
            self.acked = Some(ack);
        }
        self.top = self.top.max(Some(self.position(ack)));
    }

    /// Records a SYN, and the data that Fast Open sends with it.
    pub(crate) fn open(&mut self, segment: &Segment) {
        if self.syn.is_some_and(|syn| syn as u32 != segment.seq) {
            self.restart(segment.seq);
        }
        let syn = self.position(segment.seq);
        self.syn = Some(syn);
        let end = syn + 1 + i64::from(segment.len);
        let sent = self.sent.get_or_insert(syn..syn + 1);
        self.bytes += (end - sent.end).max(0) as u64;
        sent.end = sent.end.max(end);
        self.top = self.top.max(Some(end));
    }

    /// Starts over from another SYN.
    fn restart(&mut self, seq: u32) {
        let syn = i64::from(seq);
        *self = Self {
            sent: Some(syn..syn + 1),
            top: Some(syn + 1),
            syn: Some(syn),
            earlier_syn: self.syn.map(|earlier| earlier as u32),
            ..Self::default()
        };
    }

    /// Records a segment that has no SYN or RST. `data` and `fin` are this side's events.
    pub(crate) fn advance(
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
        self.top = self.top.max(Some(end));
        self.synchronized = true;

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
