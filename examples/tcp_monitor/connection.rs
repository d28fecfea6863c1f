//! Steps one connection's machine, and keeps what it found.

use std::collections::VecDeque;
use std::net::SocketAddr;

use crate::packet::{ACK, RST, SYN, Segment};
use crate::protocol::{Event, Finding, Tcp};
use crate::sequence::{Sequences, Side};
use crate::suspect;

/// How many findings stay open to review. An older one stands as it is.
const SUSPECTS: usize = 32;

/// One connection and its machine.
pub(crate) struct Connection {
    pub(crate) client: SocketAddr,
    pub(crate) server: SocketAddr,
    pub(crate) state: Tcp,
    pub(crate) sequences: Sequences,
    pub(crate) established: bool,
    pub(crate) packets: u64,
    /// One for each kind of finding. After `finish`, complete and in the order met.
    pub(crate) notes: Vec<Note>,
    /// Findings that a later segment may change, one for each packet.
    suspects: VecDeque<Note>,
    /// A reset leaves no trace in `sequences`, so its copies are known by this.
    last_reset: Option<Segment>,
}

/// The first packet that gave a finding, and how many gave it in all.
pub(crate) struct Note {
    pub(crate) finding: Finding,
    pub(crate) packet: u64,
    pub(crate) segment: Segment,
    pub(crate) count: u64,
}

impl Connection {
    pub(crate) fn new(first: &Segment) -> Self {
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
            suspects: VecDeque::new(),
            last_reset: None,
        }
    }

    /// Takes in one of this connection's segments.
    pub(crate) fn observe(&mut self, packet: u64, segment: &Segment) {
        self.packets += 1;
        let side = self.sender(segment);
        if self.is_retried_by(segment) {
            self.sequences = Sequences::default();
            for note in &mut self.suspects {
                if note.finding == Finding::Uncaptured {
                    note.finding = self.state.step(Event::Leftover);
                }
            }
        }
        let is_explained = self
            .has_suspect(|old| suspect::provokes(old, segment) || suspect::is_copy(old, segment));
        let mut last_noted = None;
        self.sequences.classify(side, segment, |event| {
            let event = match event {
                Event::WrongRst if is_explained => Event::Leftover,
                event => event,
            };
            let finding = self.state.step(event);
            let note = Note {
                finding,
                packet,
                segment: *segment,
                count: 1,
            };
            match finding {
                Finding::Fine => {}
                Finding::Opened => self.established = true,
                // Data and a FIN in one packet are one offence.
                _ if last_noted.replace(finding) == Some(finding) => {}
                Finding::BadAck | Finding::Stray | Finding::Uncaptured => {
                    self.suspects.push_back(note);
                }
                _ => note.add_to(&mut self.notes),
            }
        });
        self.settle(SUSPECTS);
        if segment.has(RST) {
            self.last_reset = Some(*segment);
        }
    }

    /// Reconsiders the open findings in the light of any segment between the same endpoints.
    pub(crate) fn review(&mut self, later: &Segment) {
        for note in &mut self.suspects {
            let receiver = if note.segment.to == self.client {
                Side::Client
            } else {
                Side::Server
            };
            let (stream, sender) = self.sequences.streams(receiver);
            // With no SYN from the server, what it acknowledged may be an earlier connection's.
            let may_be_leftover = receiver == Side::Client && sender.syn.is_none();
            if note.finding == Finding::Uncaptured && may_be_leftover {
                continue;
            }
            if let Some(event) = suspect::review(&note.segment, note.finding, later, stream) {
                note.finding = self.state.step(event);
            }
        }
    }

    /// Lets every finding stand.
    pub(crate) fn finish(&mut self) {
        self.settle(0);
        self.notes.sort_by_key(|note| note.packet);
    }

    /// Whether a segment with legal flags can be this connection's as it stands.
    pub(crate) fn claims(&self, segment: &Segment) -> bool {
        let side = self.sender(segment);
        if segment.has(SYN | RST) {
            self.sequences.believes(side, segment) && (segment.has(RST) || self.admits_syn(segment))
        } else {
            !self.sequences.is_foreign(side, segment)
        }
    }

    /// Whether a segment that no connection claims is noted here, rather than opening another.
    pub(crate) fn answers_for(&self, segment: &Segment) -> bool {
        if segment.has(RST) {
            true
        } else if segment.has(SYN) {
            self.admits_syn(segment)
        } else {
            // One side's leftovers are strays, but two sides that agree are a connection.
            (self.state == Tcp::SynSent || self.has_suspect(|old| suspect::is_copy(old, segment)))
                && !self.has_suspect(|old| suspect::continues(old, segment))
        }
    }

    /// Whether a segment is a SYN with the number of its sender's last one.
    pub(crate) fn repeats_syn(&self, segment: &Segment) -> bool {
        let own = self.sequences.streams(self.sender(segment)).0;
        segment.has(SYN) && own.starts_at(segment.seq)
    }

    /// Whether a segment is a copy of this connection's last reset.
    pub(crate) fn repeats_reset(&self, segment: &Segment) -> bool {
        self.last_reset
            .is_some_and(|reset| suspect::is_copy(&reset, segment))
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

    fn admits_syn(&self, segment: &Segment) -> bool {
        if !segment.has(ACK) && (self.state.is_over() || self.state == Tcp::Idle) {
            return (self.state == Tcp::Refused && self.repeats_syn(segment))
                || self.is_retried_by(segment);
        }
        self.sequences.admits_syn(self.sender(segment), segment)
    }

    /// Whether the client sends its SYN again, having sent nothing else but a reset. What it reset
    /// was then left over from an earlier connection.
    fn is_retried_by(&self, segment: &Segment) -> bool {
        let (client, server) = self.sequences.streams(Side::Client);
        matches!(self.state, Tcp::Aborted | Tcp::ResetByClient)
            && segment.from == self.client
            && !segment.has(ACK)
            && segment.has_legal_flags()
            && self.repeats_syn(segment)
            && !client.synchronized
            && server.syn.is_none()
    }

    fn has_suspect(&self, test: impl Fn(&Segment) -> bool) -> bool {
        self.suspects.iter().any(|note| test(&note.segment))
    }

    /// Lets all but the latest `open` findings stand.
    fn settle(&mut self, open: usize) {
        for note in self
            .suspects
            .drain(..self.suspects.len().saturating_sub(open))
        {
            note.add_to(&mut self.notes);
        }
    }
}

impl Note {
    fn add_to(self, notes: &mut Vec<Self>) {
        match notes.iter_mut().find(|note| note.finding == self.finding) {
            Some(note) => note.count += 1,
            None => notes.push(self),
        }
    }
}
