//! Finds the TCP segment in a frame, with `etherparse`.

use std::net::{IpAddr, SocketAddr};

use etherparse::{IpNumber, Ipv6ExtensionSlice, LaxNetSlice};

use crate::capture::Frame;
use crate::fragments::{Fragment, Fragments};
use crate::link::{self, Header, Skip};

pub(crate) const FIN: u8 = 0x01;
pub(crate) const SYN: u8 = 0x02;
pub(crate) const RST: u8 = 0x04;
pub(crate) const ACK: u8 = 0x10;

/// A TCP header up to its flags. Nothing after them is needed, so a short snap length will do.
pub(crate) const HEAD_LEN: usize = 14;

/// IP in IP, IPv6 in IP, GRE, ESP, EtherIP, L2TP and MPLS in IP.
const TUNNELS: [u8; 7] = [4, 41, 47, 50, 97, 115, 137];

/// What the monitor needs of a TCP segment.
#[derive(Clone, Copy)]
pub(crate) struct Segment {
    pub(crate) from: SocketAddr,
    pub(crate) to: SocketAddr,
    pub(crate) seq: u32,
    pub(crate) ack: u32,
    pub(crate) flags: u8,
    /// Bytes of data on the wire, captured or not.
    pub(crate) len: u32,
}

/// Decodes packet `number`. A fragmented segment comes out with the fragment that completes it.
pub(crate) fn decode(
    frame: &Frame,
    number: u64,
    fragments: &mut Fragments,
) -> Result<Segment, Skip> {
    let packet = link::strip(frame)?;
    let tcp = packet
        .ip_payload()
        .filter(|payload| payload.ip_number == IpNumber::TCP);
    let (Some(net), Some(payload)) = (&packet.net, tcp) else {
        let is_damaged = packet.stop_err.is_some();
        return Err(match packet.ip_payload().map(|payload| payload.ip_number) {
            Some(IpNumber(number)) if TUNNELS.contains(&number) => {
                Skip::UnknownHeader(Header::Tunnel(number))
            }
            // A fault above the IP headers is some other protocol's.
            Some(number) if is_damaged && number.is_ipv6_ext_header_value() => Skip::Unreadable,
            None if is_damaged => Skip::Unreadable,
            // Only MACsec, which may be encrypted, stops short of IP without a fault.
            None if packet.net.is_none() => Skip::UnknownHeader(Header::EtherType(link::MACSEC)),
            _ => Skip::NotTcp,
        });
    };

    let (from, to, header, total_len, place): (IpAddr, IpAddr, _, _, _) = match net {
        LaxNetSlice::Ipv4(ip) => {
            let ip = ip.header();
            let place = (
                ip.identification().into(),
                ip.fragments_offset(),
                ip.more_fragments(),
            );
            let total_len = Some(usize::from(ip.total_len())).filter(|&len| len > 0);
            let (from, to) = (ip.source_addr().into(), ip.destination_addr().into());
            (from, to, ip.slice().as_ptr(), total_len, Some(place))
        }
        LaxNetSlice::Ipv6(ip) => {
            let place = ip
                .extensions()
                .clone()
                .into_iter()
                .find_map(|header| match header {
                    Ipv6ExtensionSlice::Fragment(header) => Some((
                        header.identification(),
                        header.fragment_offset(),
                        header.more_fragments(),
                    )),
                    _ => None,
                });
            let ip = ip.header();
            let len = usize::from(ip.payload_length());
            let total_len = (len > 0).then_some(ip.slice().len() + len);
            let (from, to) = (ip.source_addr().into(), ip.destination_addr().into());
            (from, to, ip.slice().as_ptr(), total_len, place)
        }
        LaxNetSlice::Arp(_) => return Err(Skip::NotTcp),
    };

    // The IP header gives the length, as a frame may be padded or cut. Under segmentation
    // offload that field can be zero, and then only the frame knows.
    let data = payload.payload;
    let headers_len = data.as_ptr().addr() - header.addr();
    let len = match total_len {
        Some(total_len) => total_len.checked_sub(headers_len).ok_or(Skip::Unreadable)?,
        None => data.len().saturating_add(frame.cut),
    };

    match place.filter(|_| payload.fragmented) {
        None => Segment::new(from, to, data, len),
        Some((id, offset, more)) => {
            let start = usize::from(offset.value()) * 8;
            let fragment = Fragment {
                range: start..start.saturating_add(len),
                data,
                last: !more,
            };
            let (head, len) = fragments
                .add((from, to, id), number, fragment)
                .ok_or(Skip::Fragment)?;
            Segment::new(from, to, &head, len)
        }
    }
}

impl Segment {
    /// Reads the captured `head` of a segment that is `len` bytes long with its header.
    ///
    /// `etherparse` would want the whole header, and snap lengths often cut its options.
    fn new(from: IpAddr, to: IpAddr, head: &[u8], len: usize) -> Result<Self, Skip> {
        let head: &[u8; HEAD_LEN] = head.first_chunk().ok_or(Skip::Unreadable)?;
        let port = |at: usize| u16::from_be_bytes([head[at], head[at + 1]]);
        let word = |at: usize| u32::from_be_bytes(std::array::from_fn(|i| head[at + i]));
        let header_len = usize::from(head[12] >> 4) * 4;
        if header_len < etherparse::TcpHeader::MIN_LEN || header_len > len {
            return Err(Skip::Unreadable);
        }
        Ok(Self {
            from: SocketAddr::new(from, port(0)),
            to: SocketAddr::new(to, port(2)),
            seq: word(4),
            ack: word(8),
            flags: head[13],
            len: u32::try_from(len - header_len).map_err(|_| Skip::Unreadable)?,
        })
    }

    /// Whether any of `flags` is set.
    pub(crate) fn has(&self, flags: u8) -> bool {
        self.flags & flags != 0
    }

    /// The sequence number that follows this segment.
    pub(crate) fn end(&self) -> u32 {
        let flags = u32::from(self.has(SYN)) + u32::from(self.has(FIN));
        self.seq.wrapping_add(self.len).wrapping_add(flags)
    }

    /// The last sequence number that this segment acknowledges.
    pub(crate) fn last_acked(&self) -> u32 {
        self.ack.wrapping_sub(1)
    }

    /// Whether TCP ever sends these flags together.
    pub(crate) fn has_legal_flags(&self) -> bool {
        self.has(SYN | ACK | RST) && !(self.has(SYN) && self.has(FIN | RST))
    }
}
