//! TCP as a bystander sees it: one Mealy machine, one byte for each connection.
//!
//! Sequence numbers do not fit in a finite machine, so `sequence` compares them and says what
//! each segment did, as one or more events. What may follow what is decided here.

minfsm::machine! {
    /// How far a connection has come.
    pub(crate) mealy Tcp {
        input enum Event {
            /// The client's first SYN.
            ClientSyn,
            /// The server's first SYN: a SYN-ACK, or a bare SYN in a simultaneous open.
            ServerSyn,
            /// Both SYNs have now been seen and acknowledged.
            SynsAcked,
            /// New bytes from the client.
            ClientData,
            /// New bytes from the server.
            ServerData,
            /// A FIN from the client that is no repeat.
            ClientFin,
            /// A FIN from the server that is no repeat.
            ServerFin,
            /// Both FINs have now been seen and acknowledged.
            FinsAcked,
            /// A reset from the client.
            ClientRst,
            /// A reset from the server.
            ServerRst,
            /// Nothing new: a bare acknowledgement, a window update or a keep-alive.
            Ack,
            /// Sequence numbers that were seen before.
            Repeat,
            /// A segment that skips sequence numbers.
            Ahead,
            /// A segment that brings skipped sequence numbers.
            Late,
            /// The first acknowledgement of a SYN also covers bytes that were not captured.
            AckAhead,
            /// A segment that an earlier connection explains, or a reset that answers one.
            Leftover,
            /// An answer to a SYN that acknowledges something else.
            WrongAck,
            /// A reset whose numbers do not belong to this connection.
            WrongRst,
            /// SYN with FIN or RST, or none of SYN, ACK and RST.
            WrongFlags,
        }
        output enum Finding {
            Fine, Opened,
            // What networks and capture tools do to sound connections.
            Retransmission, Gap, OutOfOrder, Uncaptured, Stray,
            // What a sound peer does not send.
            BadAck, BadReset, BadFlags, AfterFin,
        }
        start Idle;

        // Opening.
        Idle {
            ClientSyn                     => SynSent / Fine,
            ServerSyn                     => SynAckFirst / Fine,
            Ack | ClientData | ServerData => Established / Fine,
        }
        SynSent {
            ServerSyn                     => SynReceived / Fine,
            Ack | ClientData | ServerData => Established / Fine,
            ClientRst                     => Aborted / Fine,
            ServerRst                     => Refused / Fine,
        }
        SynAckFirst {
            ClientSyn                     => SynReceived / OutOfOrder,
            Ack | ClientData | ServerData => Established / Fine,
            ClientRst | ServerRst         => Aborted / Fine,
        }
        // With Fast Open the server may send data, and even close, before the last ACK.
        SynReceived {
            SynsAcked             => Established / Opened,
            ClientRst | ServerRst => Aborted / Fine,
        }

        // Also reached without `Opened`, if the capture missed the handshake or has it late.
        Established { ClientData | ServerData => self / Fine }

        // Closing. Each side closes its own direction, in either order or at once.
        ClientClosed {
            ServerFin              => Closing / Fine,
            ClientData | ClientFin => self / AfterFin,
        }
        ServerClosed {
            ClientFin              => Closing / Fine,
            ServerData | ServerFin => self / AfterFin,
        }
        Closing {
            FinsAcked                                       => Closed / Fine,
            ClientData | ClientFin | ServerData | ServerFin => self / AfterFin,
        }

        // Over. Segments still in flight arrive, and are answered with resets.
        Closed {
            ClientRst | ServerRst | WrongRst                => self / Fine,
            ClientData | ClientFin | ServerData | ServerFin => self / AfterFin,
        }
        // A refused client may send the same SYN again, and be let in.
        Refused {
            ServerSyn                                     => SynReceived / Fine,
            ClientFin | ServerFin | ClientRst | ServerRst => self / Fine,
        }
        // So may one that has reset what was left of an earlier connection.
        Aborted {
            ClientSyn                                     => SynSent / Retransmission,
            ServerSyn | SynsAcked | WrongRst              => self / Fine,
            ClientFin | ServerFin | ClientRst | ServerRst => self / Fine,
        }
        ResetByClient {
            ClientSyn                                                => SynSent / Retransmission,
            ClientFin | ServerFin | ClientRst | ServerRst | WrongRst => self / Fine,
        }
        ResetByServer { ClientFin | ServerFin | ClientRst | ServerRst | WrongRst => self / Fine }

        // In every state that has no row of its own for the event.
        _ {
            ClientSyn | ServerSyn | Late              => self / OutOfOrder,
            SynsAcked                                 => self / Opened,
            Ack | ClientData | ServerData | FinsAcked => self / Fine,
            ClientFin                                 => ClientClosed / Fine,
            ServerFin                                 => ServerClosed / Fine,
            ClientRst                                 => ResetByClient / Fine,
            ServerRst                                 => ResetByServer / Fine,
            Repeat                                    => self / Retransmission,
            Ahead                                     => self / Gap,
            AckAhead                                  => self / Uncaptured,
            Leftover                                  => self / Stray,
            WrongAck                                  => self / BadAck,
            WrongRst                                  => self / BadReset,
            WrongFlags                                => self / BadFlags,
        }

        // The compiler proves these of every sequence of events.
        never wrong_segment_passes = .. [WrongAck | WrongFlags / Fine | Opened];
        never repeat_is_blamed = .. [Repeat | Ahead | Late / BadAck | BadReset | BadFlags | AfterFin];
        never loss_is_blamed = .. [AckAhead | Leftover / BadAck | BadReset | BadFlags | AfterFin];
        never blamed_before_own_fin = ![ClientFin]* [ClientData / AfterFin]
                                    | ![ServerFin]* [ServerData / AfterFin];
        never data_passes_after_own_fin =
              ![ClientRst | ServerRst]* [ClientFin] ![ClientRst | ServerRst]* [ClientData / Fine]
            | ![ClientRst | ServerRst]* [ServerFin] ![ClientRst | ServerRst]* [ServerData / Fine];
    }
}

impl Tcp {
    /// Whether the connection has ended, so that its ports are free for another.
    pub(crate) fn is_over(self) -> bool {
        use Tcp::*;
        matches!(
            self,
            Closed | Refused | Aborted | ResetByClient | ResetByServer
        )
    }
}

impl Finding {
    /// Whether a peer broke the protocol.
    pub(crate) fn is_violation(self) -> bool {
        use Finding::*;
        matches!(self, BadAck | BadReset | BadFlags | AfterFin)
    }
}
