//! Two TCP peers after RFC 9293, section 3.10, and a network that delays, loses and duplicates.
//! It shares no code with the monitor. Numbers are `u64`, and wrap only when written out.

use fastrand::Rng;

/// A segment on the wire.
#[derive(Clone, Copy, Default)]
pub(super) struct Packet {
    /// 0 for the client, 1 for the server.
    pub(super) sender: usize,
    pub(super) seq: u64,
    pub(super) ack: Option<u64>,
    pub(super) len: u64,
    pub(super) syn: bool,
    pub(super) fin: bool,
    pub(super) rst: bool,
}

/// What a run went through, so that a test can tell that the model is not idle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Feature {
    SimultaneousOpen,
    SimultaneousClose,
    HalfClose,
    Abort,
    Refusal,
    Retransmission,
    FastOpen,
    KeepAlive,
    Wrap,
    TimeWait,
}

/// One connection: its packets as a tap saw them, and the first number that neither peer used.
pub(super) struct Trace {
    pub(super) packets: Vec<Packet>,
    pub(super) features: Vec<Feature>,
    pub(super) ends: [u64; 2],
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Closed,
    Listen,
    SynSent,
    SynReceived,
    Established,
    FinWait1,
    FinWait2,
    CloseWait,
    Closing,
    LastAck,
    TimeWait,
}
use State::*;

#[derive(Default)]
struct Peer {
    id: usize,
    state: State,
    passive: bool,
    fast_open: bool,
    iss: u64,
    snd_una: u64,
    snd_nxt: u64,
    rcv_nxt: u64,
    syn_data: u64,
    fin: Option<u64>,
    outbox: Vec<Packet>,
    features: Vec<Feature>,
}

const WINDOW: u64 = 65535;

/// Runs one connection from these initial sequence numbers, until the network is empty.
pub(super) fn converse(rng: &mut Rng, origins: [u64; 2]) -> Trace {
    let fast_open = rng.u8(..4) == 0;
    let mut peers = [0, 1].map(|id| Peer {
        id,
        iss: origins[id],
        snd_una: origins[id],
        snd_nxt: origins[id],
        fast_open: fast_open && rng.u8(..4) > 0,
        ..Peer::default()
    });
    peers[0].connect(rng);
    // A server that starts late refuses the first SYNs.
    let listens_at = if rng.u8(..8) == 0 { rng.usize(..8) } else { 0 };
    let (is_simultaneous, is_rough, taps_arrivals) = (rng.u8(..6) == 0, rng.bool(), rng.bool());
    let steps = rng.usize(5..120);
    let (mut network, mut packets) = (Vec::<Packet>::new(), Vec::new());
    for step in 0.. {
        if step == listens_at && is_simultaneous {
            peers[1].connect(rng);
        } else if step == listens_at {
            (peers[1].state, peers[1].passive) = (Listen, true);
        }
        for peer in &mut peers {
            if !taps_arrivals {
                packets.extend(&peer.outbox);
            }
            network.append(&mut peer.outbox);
        }
        if network.is_empty() && step >= steps {
            break;
        } else if network.is_empty() || (step < steps && rng.u8(..3) == 0) {
            peers[rng.usize(..2)].act(rng);
            continue;
        }
        let is_unlucky = |rng: &mut Rng| is_rough && rng.u8(..6) == 0;
        let at = if is_unlucky(rng) {
            rng.usize(..network.len())
        } else {
            0
        };
        let packet = network.remove(at);
        if taps_arrivals {
            packets.push(packet);
        }
        if step < steps && is_unlucky(rng) {
            network.push(packet);
        }
        // In the end everything is lost, which also stops peers that answer each other forever.
        if !is_unlucky(rng) && step < steps + 30 {
            peers[1 - packet.sender].receive(packet);
        }
    }
    let mut features = [&peers[0].features[..], &peers[1].features].concat();
    if peers
        .iter()
        .any(|peer| peer.snd_nxt >> 32 != peer.iss >> 32)
    {
        features.push(Feature::Wrap);
    }
    Trace {
        packets,
        features,
        ends: peers.map(|peer| peer.snd_nxt),
    }
}

impl Peer {
    fn connect(&mut self, rng: &mut Rng) {
        self.syn_data = if self.fast_open { rng.u64(1..500) } else { 0 };
        self.snd_nxt = self.iss + 1 + self.syn_data;
        self.state = SynSent;
        self.send_syn();
    }

    /// Something that the application or a timer does.
    fn act(&mut self, rng: &mut Rng) {
        let may_send = matches!(self.state, Established | CloseWait)
            || (self.state == SynReceived && self.fast_open && self.passive);
        let is_synchronized = !matches!(self.state, Closed | Listen | SynSent | SynReceived);
        match rng.u8(..40) {
            0..14 if may_send => {
                if self.state == CloseWait {
                    self.features.push(Feature::HalfClose);
                }
                let from = self.snd_nxt;
                self.snd_nxt += if rng.bool() {
                    rng.u64(1..4)
                } else {
                    rng.u64(1..1460)
                };
                if rng.u8(..8) == 0 {
                    self.close();
                }
                self.send_from(from);
            }
            14..20 if may_send => {
                self.close();
                self.send_from(self.snd_nxt - 1);
            }
            20..32 if self.snd_una < self.snd_nxt && !matches!(self.state, Closed | Listen) => {
                self.features.push(Feature::Retransmission);
                if self.snd_una == self.iss {
                    self.send_syn();
                } else {
                    self.send_from(self.snd_una);
                }
            }
            32..36 if is_synchronized && self.snd_una == self.snd_nxt => {
                self.features.push(Feature::KeepAlive);
                self.outbox.push(Packet {
                    seq: self.snd_nxt - 1,
                    len: rng.u64(..2),
                    ..self.bare_ack()
                });
            }
            36 if !matches!(self.state, Closed | Listen) => {
                self.features.push(Feature::Abort);
                // Some hosts acknowledge in a reset, and some just vanish.
                if self.state != SynSent && rng.u8(..4) > 0 {
                    self.reset(self.snd_nxt, rng.bool().then_some(self.rcv_nxt));
                }
                self.state = Closed;
            }
            37 if self.state == TimeWait => self.state = Closed,
            _ => {}
        }
    }

    fn close(&mut self) {
        self.fin = Some(self.snd_nxt);
        self.snd_nxt += 1;
        self.state = if self.state == CloseWait {
            LastAck
        } else {
            FinWait1
        };
    }

    fn receive(&mut self, packet: Packet) {
        match (self.state, packet.ack) {
            (Closed | Listen, _) if packet.rst => {}
            (Closed | Listen, Some(ack)) => self.reset(ack, None),
            (Closed, None) => {
                self.features.push(Feature::Refusal);
                self.reset(0, Some(packet.end()));
            }
            (Listen, None) => {
                self.rcv_nxt = if self.fast_open {
                    packet.end()
                } else {
                    packet.seq + 1
                };
                if self.fast_open && packet.len > 0 {
                    self.features.push(Feature::FastOpen);
                }
                (self.snd_una, self.snd_nxt) = (self.iss, self.iss + 1);
                self.state = SynReceived;
                self.send_syn();
            }
            (SynSent, _) => self.receive_in_syn_sent(packet),
            _ => self.receive_otherwise(packet),
        }
    }

    fn receive_in_syn_sent(&mut self, packet: Packet) {
        let acceptable = self.iss + 1..=self.snd_nxt;
        match packet.ack {
            Some(ack) if !acceptable.contains(&ack) && packet.rst => {}
            Some(ack) if !acceptable.contains(&ack) => {
                self.reset(ack, None);
            }
            Some(_) if packet.rst => self.state = Closed,
            Some(ack) if packet.syn => {
                (self.snd_una, self.rcv_nxt, self.state) = (ack, packet.seq + 1, Established);
                self.send_from(ack);
            }
            None if packet.syn => {
                self.features.push(Feature::SimultaneousOpen);
                (self.rcv_nxt, self.state) = (packet.seq + 1, SynReceived);
                self.send_syn();
            }
            _ => {}
        }
    }

    fn receive_otherwise(&mut self, packet: Packet) {
        let window = self.rcv_nxt..self.rcv_nxt + WINDOW;
        let is_acceptable = window.contains(&packet.seq)
            || (packet.end() > packet.seq && window.contains(&(packet.end() - 1)));
        if packet.rst {
            if packet.seq == self.rcv_nxt && self.state == SynReceived && self.passive {
                (self.state, self.iss) = (Listen, self.snd_nxt + 64000);
            } else if packet.seq == self.rcv_nxt {
                self.state = Closed;
            } else if is_acceptable {
                self.outbox.push(self.bare_ack());
            }
            return;
        }
        if !is_acceptable || packet.syn {
            return self.outbox.push(self.bare_ack());
        }
        let Some(ack) = packet.ack else { return };
        if self.state == SynReceived {
            if ack <= self.snd_una || ack > self.snd_nxt {
                return self.reset(ack, None);
            }
            self.state = Established;
        } else if ack > self.snd_nxt {
            return self.outbox.push(self.bare_ack());
        }
        self.snd_una = self.snd_una.max(ack);
        if self.snd_una == self.snd_nxt {
            self.state = match self.state {
                FinWait1 => FinWait2,
                Closing => TimeWait,
                LastAck => Closed,
                state => state,
            };
        }
        if packet.end() == packet.seq || self.state == Closed {
            return;
        }
        if packet.seq <= self.rcv_nxt && matches!(self.state, Established | FinWait1 | FinWait2) {
            self.rcv_nxt = packet.end();
            match self.state {
                Established if packet.fin => self.state = CloseWait,
                FinWait1 if packet.fin => {
                    self.features.push(Feature::SimultaneousClose);
                    self.state = Closing;
                }
                FinWait2 if packet.fin => {
                    self.features.push(Feature::TimeWait);
                    self.state = TimeWait;
                }
                _ => {}
            }
        }
        self.outbox.push(self.bare_ack());
    }

    fn bare_ack(&self) -> Packet {
        Packet {
            sender: self.id,
            seq: self.snd_nxt,
            ack: Some(self.rcv_nxt),
            ..Packet::default()
        }
    }

    fn send_syn(&mut self) {
        self.outbox.push(Packet {
            seq: self.iss,
            ack: (self.state != SynSent).then_some(self.rcv_nxt),
            len: self.syn_data,
            syn: true,
            ..self.bare_ack()
        });
    }

    /// Sends what lies from `seq` on, as far as one segment holds it.
    fn send_from(&mut self, seq: u64) {
        let len = (self.fin.unwrap_or(self.snd_nxt) - seq).min(1460);
        self.outbox.push(Packet {
            seq,
            len,
            fin: self.fin == Some(seq + len),
            ..self.bare_ack()
        });
    }

    fn reset(&mut self, seq: u64, ack: Option<u64>) {
        self.outbox.push(Packet {
            seq,
            ack,
            rst: true,
            ..self.bare_ack()
        });
    }
}

impl Packet {
    pub(super) fn end(&self) -> u64 {
        self.seq + self.len + u64::from(self.syn) + u64::from(self.fin)
    }
}

/// The packets in the notation of `build::segments`.
pub(super) fn script(packets: &[Packet]) -> String {
    let write = |packet: &Packet| {
        let flags = [
            (packet.syn, "S"),
            (packet.fin, "F"),
            (packet.rst, "R"),
            (packet.ack.is_some(), "A"),
        ];
        let flags: String = flags.iter().filter(|set| set.0).map(|set| set.1).collect();
        let (seq, ack) = (packet.seq as u32, packet.ack.unwrap_or(0) as u32);
        format!(
            "{} {flags} {seq} {ack} {}",
            ["c", "s"][packet.sender],
            packet.len
        )
    };
    packets.iter().map(write).collect::<Vec<_>>().join("; ")
}
