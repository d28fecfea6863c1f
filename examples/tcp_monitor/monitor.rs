//! Finds each segment's connection.

use std::collections::{BTreeMap, HashMap};
use std::net::SocketAddr;

use crate::capture::Frame;
use crate::connection::Connection;
use crate::fragments::Fragments;
use crate::link::{Header, Skip};
use crate::packet::{self, SYN, Segment};
use crate::protocol::Tcp;

/// How many connections between the same endpoints may still get a segment.
const RECENT: usize = 8;

/// All that is known of a capture so far.
#[derive(Default)]
pub(crate) struct Monitor {
    /// In the order of their first packets.
    pub(crate) connections: Vec<Connection>,
    /// The recent connections between each pair of endpoints, lower endpoint first. Oldest first.
    recent: HashMap<(SocketAddr, SocketAddr), Vec<usize>>,
    pub(crate) fragments: Fragments,
    pub(crate) packets: u64,
    /// Packets in which no TCP was found, including those under unknown headers.
    pub(crate) not_tcp: u64,
    pub(crate) unreadable: u64,
    /// Packets skipped, by link type.
    pub(crate) unknown_links: BTreeMap<i32, u64>,
    /// Packets skipped, by the header that hid their contents.
    pub(crate) unknown_headers: BTreeMap<Header, u64>,
}

impl Monitor {
    /// Takes in the capture's next frame.
    pub(crate) fn observe(&mut self, frame: Frame) {
        self.packets += 1;
        match packet::decode(&frame, self.packets, &mut self.fragments) {
            Ok(segment) => self.deliver(&segment),
            Err(Skip::UnknownLink) => *self.unknown_links.entry(frame.link.0).or_default() += 1,
            Err(Skip::UnknownHeader(header)) => {
                self.not_tcp += 1;
                *self.unknown_headers.entry(header).or_default() += 1;
            }
            Err(Skip::NotTcp) => self.not_tcp += 1,
            Err(Skip::Unreadable) => self.unreadable += 1,
            Err(Skip::Fragment) => {}
        }
    }

    /// Ends the capture, which makes each connection's notes final.
    pub(crate) fn finish(&mut self) {
        self.connections.iter_mut().for_each(Connection::finish);
    }

    fn deliver(&mut self, segment: &Segment) {
        let connections = &mut self.connections;
        let endpoints = (segment.from.min(segment.to), segment.from.max(segment.to));
        let recent = self.recent.entry(endpoints).or_default();
        if segment.has_legal_flags() {
            for &index in recent.iter() {
                connections[index].review(segment);
            }
        }
        let index = owner(connections, recent, segment).unwrap_or_else(|| {
            // Numbers cannot tell apart two connections that start from the same one.
            recent.retain(|&index| !connections[index].repeats_syn(segment));
            if recent.len() == RECENT {
                // Attempts that nobody answered do not displace a connection.
                let is_attempt = |&index: &usize| connections[index].state == Tcp::SynSent;
                recent.remove(recent.iter().position(is_attempt).unwrap_or(0));
            }
            recent.push(connections.len());
            connections.push(Connection::new(segment));
            connections.len() - 1
        });
        connections[index].observe(self.packets, segment);
    }
}

/// The recent connection whose numbers are nearest to the segment's, or else the latest, unless
/// the segment opens another.
fn owner(connections: &[Connection], recent: &[usize], segment: &Segment) -> Option<usize> {
    let latest = *recent.last()?;
    if !segment.has_legal_flags() {
        return Some(latest);
    }
    let distance = |index: usize| {
        let connection = &connections[index];
        let side = connection.sender(segment);
        // A SYN that the latest connection claims is its own, even if an older one is nearer.
        let distance = match connection.sequences.distance(side, segment) {
            _ if index == latest && segment.has(SYN) => 0,
            None if index == latest => u32::MAX,
            None if connection.repeats_reset(segment) => 0,
            distance => distance?,
        };
        connection.claims(segment).then_some((distance, index))
    };
    let claims = recent.iter().rev().filter_map(|&index| distance(index));
    match claims.min_by_key(|&(distance, _)| distance) {
        Some((_, index)) => Some(index),
        None => connections[latest].answers_for(segment).then_some(latest),
    }
}
