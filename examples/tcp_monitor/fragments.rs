//! Joins IP fragments, far enough to learn a segment's header and length.

use std::collections::HashMap;
use std::net::IpAddr;
use std::ops::Range;

use crate::packet::HEAD_LEN;

/// Fragments travel together. After this many packets the rest is lost, and the id may be reused.
const PATIENCE: u64 = 4096;

/// Source, destination and IP identification.
type Key = (IpAddr, IpAddr, u32);

/// One part of a datagram's payload.
pub(crate) struct Fragment<'a> {
    pub(crate) range: Range<usize>,
    /// The captured bytes, from the start of `range`.
    pub(crate) data: &'a [u8],
    pub(crate) last: bool,
}

/// The datagrams that still lack a fragment.
#[derive(Default)]
pub(crate) struct Fragments {
    pending: HashMap<Key, Datagram>,
    next_sweep: u64,
    expired: u64,
}

#[derive(Default)]
struct Datagram {
    first_packet: u64,
    head: [Option<u8>; HEAD_LEN],
    /// Sorted by start.
    ranges: Vec<Range<usize>>,
    len: Option<usize>,
}

impl Fragments {
    /// Adds the fragment in packet `number`. If that completes its datagram, returns the
    /// payload's first bytes and its length.
    pub(crate) fn add(
        &mut self,
        key: Key,
        number: u64,
        fragment: Fragment,
    ) -> Option<(Vec<u8>, usize)> {
        if number >= self.next_sweep {
            let before = self.pending.len();
            self.pending
                .retain(|_, datagram| number - datagram.first_packet < PATIENCE);
            self.expired += (before - self.pending.len()) as u64;
            self.next_sweep = number + PATIENCE;
        }

        let Fragment { range, data, last } = fragment;
        let fresh = || Datagram {
            first_packet: number,
            ..Datagram::default()
        };
        let datagram = self.pending.entry(key).or_insert_with(fresh);
        for (slot, &byte) in datagram.head.iter_mut().skip(range.start).zip(data) {
            *slot = Some(byte);
        }
        if last {
            datagram.len = Some(range.end);
        }
        let at = datagram
            .ranges
            .partition_point(|other| other.start < range.start);
        datagram.ranges.insert(at, range);

        let len = datagram.len?;
        let covered = datagram.ranges.iter().try_fold(0, |end, range| {
            (range.start <= end).then_some(range.end.max(end))
        })?;
        let head = datagram.head.iter().map_while(|&byte| byte).collect();
        self.pending.remove(&key);
        Some((head, len.min(covered)))
    }

    /// How many datagrams were never completed.
    pub(crate) fn incomplete(&self) -> u64 {
        self.expired + self.pending.len() as u64
    }
}
