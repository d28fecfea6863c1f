//! Finds each segment's connection and steps that connection's machine.

use std::collections::{BTreeMap, HashMap};
use std::net::SocketAddr;

use crate::capture::Frame;
use crate::fragments::Fragments;
use crate::packet::{self, ACK, SYN, Segment, Skip};
use crate::protocol::{Finding, Tcp};
use crate::sequence::{Sequences, Side};

/// All that is known of a capture so far.
#[derive(Default)]
pub(crate) struct Monitor {
    /// In the order of their first packets.
    pub(crate) connections: Vec<Connection>,
    /// The latest connection between each pair of endpoints, lower endpoint first.
    latest: HashMap<(SocketAddr, SocketAddr), usize>,
    pub(crate) fragments: Fragments,
    pub(crate) packets: u64,
    pub(crate) not_tcp: u64,
    pub(crate) unreadable: u64,
    /// Packets skipped, by link type.
    pub(crate) unknown_links: BTreeMap<i32, u64>,
}

/// One connection and its machine.
pub(crate) struct Connection {
    pub(crate) client: SocketAddr,
    pub(crate) server: SocketAddr,
    pub(crate) state: Tcp,
    pub(crate) sequences: Sequences,
    pub(crate) established: bool,
    pub(crate) packets: u64,
    /// One for each kind of finding, in the order met.
    pub(crate) notes: Vec<Note>,
    /// The connection that had the same endpoints before this one.
    previous: Option<usize>,
}

/// The first packet that gave a finding, and how many gave it in all.
pub(crate) struct Note {
    pub(crate) finding: Finding,
    pub(crate) packet: u64,
    pub(crate) segment: Segment,
    pub(crate) count: u64,
}

impl Monitor {
    /// Takes in the capture's next frame.
    pub(crate) fn observe(&mut self, frame: Frame) {
        self.packets += 1;
        match packet::decode(&frame, self.packets, &mut self.fragments) {
            Ok(segment) => {
                let index = self.connection_of(&segment);
                self.connections[index].observe(self.packets, &segment);
            }
            Err(Skip::UnknownLink) => *self.unknown_links.entry(frame.link.0).or_default() += 1,
            Err(Skip::NotTcp) => self.not_tcp += 1,
            Err(Skip::Unreadable) => self.unreadable += 1,
            Err(Skip::Fragment) => {}
        }
    }

    fn connection_of(&mut self, segment: &Segment) -> usize {
        let endpoints = (segment.from.min(segment.to), segment.from.max(segment.to));
        let latest = self.latest.get(&endpoints).copied();
        if let Some(index) = latest {
            let connection = &self.connections[index];
            if !connection.is_replaced_by(segment) {
                return connection
                    .previous
                    .filter(|_| connection.disowns(segment))
                    .unwrap_or(index);
            }
        }
        // An attempt that nobody answered has not displaced the connection before it.
        let previous = latest.map(|index| match &self.connections[index] {
            Connection {
                state: Tcp::SynSent,
                previous: Some(previous),
                ..
            } => *previous,
            _ => index,
        });
        let index = self.connections.len();
        self.connections.push(Connection::new(segment, previous));
        self.latest.insert(endpoints, index);
        index
    }
}

impl Connection {
    fn new(first: &Segment, previous: Option<usize>) -> Self {
        // With no SYN to go by, the server is the one with the lower port.
        let from_client = if first.has(SYN) {
            !first.has(ACK)
        } else {
            first.from.port() >= first.to.port()
        };
        let (client, server) = if from_client {
            (first.from, first.to)
        } else {
            (first.to, first.from)
        };
        Self {
            client,
            server,
            state: Tcp::START,
            sequences: Sequences::default(),
            established: false,
            packets: 0,
            notes: Vec::new(),
            previous,
        }
    }

    fn observe(&mut self, packet: u64, segment: &Segment) {
        self.packets += 1;
        let side = self.sender(segment);
        let mut last_noted = None;
        self.sequences
            .classify(side, segment, |event| match self.state.step(event) {
                Finding::Fine => {}
                Finding::Opened => self.established = true,
                // Data and a FIN in one packet are one offence.
                finding if last_noted.replace(finding) == Some(finding) => {}
                finding => match self.notes.iter_mut().find(|note| note.finding == finding) {
                    Some(note) => note.count += 1,
                    None => self.notes.push(Note {
                        finding,
                        packet,
                        segment: *segment,
                        count: 1,
                    }),
                },
            });
    }

    /// Whether this segment opens another connection between the same endpoints.
    fn is_replaced_by(&self, segment: &Segment) -> bool {
        if !segment.has(SYN) || !segment.has_legal_flags() {
            return false;
        }
        let side = self.sender(segment);
        if !segment.has(ACK) && (self.state.is_over() || self.state == Tcp::Idle) {
            return !(self.state == Tcp::Refused && self.sequences.repeats_syn(side, segment));
        }
        !self.sequences.admits_syn(side, segment)
    }

    /// Whether this segment is left over from an earlier connection between the same endpoints.
    fn disowns(&self, segment: &Segment) -> bool {
        self.state == Tcp::SynSent
            && !segment.has(SYN)
            && !self.sequences.follows_syn(self.sender(segment), segment)
    }

    pub(crate) fn sender(&self, segment: &Segment) -> Side {
        if segment.from == self.client {
            Side::Client
        } else {
            Side::Server
        }
    }

    /// Whether either peer broke the protocol.
    pub(crate) fn has_violation(&self) -> bool {
        self.notes.iter().any(|note| note.finding.is_violation())
    }
}
