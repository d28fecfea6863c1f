//! Takes off the headers between the start of a frame and its IP packet.

use std::fmt;

use etherparse::{EtherType, LaxSlicedPacket};
use pcap_parser::Linktype;

use crate::capture::Frame;

const IPV4: u16 = 0x0800;
const IPV6: u16 = 0x86dd;
pub(crate) const MACSEC: u16 = 0x88e5;
const MPLS: u16 = 0x8847;
const MPLS_MULTICAST: u16 = 0x8848;
const PPPOE: u16 = 0x8864;
const VLAN: [u16; 4] = [0x8100, 0x88a8, 0x9100, 0x9200];
/// An Ethernet frame inside another.
const BRIDGED: u16 = 0x6558;
/// Up to this value the type field is a length, and an LLC header follows.
const LONGEST_LLC: u16 = 1500;
const JUMBO_LLC: u16 = 0x8870;

/// ARP, Wake-on-LAN, RARP, pause frames, LACP, PPPoE discovery, EAPOL, LLDP, PTP, CFM, loop tests.
const NEVER_TCP: [u16; 11] = [
    0x0806, 0x0842, 0x8035, 0x8808, 0x8809, 0x8863, 0x888e, 0x88cc, 0x88f7, 0x8902, 0x9000,
];

/// Why a frame gave no segment.
pub(crate) enum Skip {
    UnknownLink,
    /// There may be TCP under this header.
    UnknownHeader(Header),
    NotTcp,
    /// Its headers are cut short or malformed.
    Unreadable,
    /// It is a fragment, and others are still to come.
    Fragment,
}

/// A header that the monitor cannot see through.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Header {
    EtherType(u16),
    Ppp(u16),
    Llc(u8),
    Snap(u32),
    MplsPayload,
    Tunnel(u8),
}

/// What a header says comes next, and the bytes after that header.
type Next<'a> = Result<(u16, &'a [u8]), Skip>;

/// Finds the frame's IP packet, under any number of headers in any order.
pub(crate) fn strip<'a>(frame: &Frame<'a>) -> Result<LaxSlicedPacket<'a>, Skip> {
    let data = frame.data;
    let bare = |len: usize| LaxSlicedPacket::from_ip(after(data, len)?).or(Err(Skip::Unreadable));
    let (mut kind, mut rest) = match frame.link {
        Linktype::ETHERNET => (BRIDGED, data),
        Linktype::LINUX_SLL => typed(data, 14)?,
        Linktype::LINUX_SLL2 => (word(data, 0)?, after(data, 20)?),
        // The address family differs from one BSD to the next; the IP version says the same.
        Linktype::NULL | Linktype::LOOP => return bare(4),
        // Older files give raw IP as 12 or, from OpenBSD, as 14.
        Linktype::RAW | Linktype::IPV4 | Linktype::IPV6 | Linktype(12 | 14) => return bare(0),
        // PPP, bare or in HDLC framing, and PPPoE with no Ethernet header.
        Linktype(9 | 50) => ppp(data)?,
        Linktype(51) => (PPPOE, data),
        _ => return Err(Skip::UnknownLink),
    };
    // Each turn consumes bytes, so the loop ends.
    loop {
        (kind, rest) = match kind {
            IPV4 | IPV6 | MACSEC => {
                return Ok(LaxSlicedPacket::from_ether_type(EtherType(kind), rest));
            }
            BRIDGED => typed(rest, 12)?,
            PPPOE => ppp(after(rest, 6)?)?,
            MPLS | MPLS_MULTICAST => mpls(rest, frame.cut)?,
            ..=LONGEST_LLC | JUMBO_LLC => llc(rest)?,
            _ if VLAN.contains(&kind) => typed(rest, 2)?,
            _ if NEVER_TCP.contains(&kind) => return Err(Skip::NotTcp),
            _ => return Err(Skip::UnknownHeader(Header::EtherType(kind))),
        };
    }
}

fn ppp(data: &[u8]) -> Next<'_> {
    let data = data.strip_prefix(&[0xff, 0x03]).unwrap_or(data);
    // A protocol number ends with its first odd byte, so a leading zero may be left out.
    let (protocol, rest) = match data {
        [short, rest @ ..] if short % 2 == 1 => (u16::from(*short), rest),
        _ => typed(data, 0)?,
    };
    match protocol {
        0x0021 => Ok((IPV4, rest)),
        0x0057 => Ok((IPV6, rest)),
        0x0281 | 0x0283 => Ok((MPLS, rest)),
        // These set the link up.
        0x8000.. => Err(Skip::NotTcp),
        _ => Err(Skip::UnknownHeader(Header::Ppp(protocol))),
    }
}

/// A label stack does not name its payload, so that is told by its looks: an IP packet, or the
/// Ethernet frame of a pseudowire, with or without a control word.
fn mpls(mut data: &[u8], cut: usize) -> Next<'_> {
    loop {
        let is_bottom = word(data, 2)? & 0x0100 != 0;
        data = after(data, 4)?;
        if is_bottom {
            break;
        }
    }
    let has_type_at = |at: usize| {
        word(data, at).is_ok_and(|kind| {
            [IPV4, IPV6, MPLS, PPPOE].contains(&kind)
                || VLAN.contains(&kind)
                || NEVER_TCP.contains(&kind)
        })
    };
    // An Ethernet address may begin like an IP header, but then hardly gives the right length.
    let is_ip = |len: usize| {
        let spare = (data.len().saturating_add(cut)).checked_sub(len);
        !has_type_at(12) || (len >= 40 && spare.is_some_and(|padding| padding <= 10))
    };
    match word(data, 0)? >> 12 {
        4 if is_ip(word(data, 2)?.into()) => Ok((IPV4, data)),
        6 if is_ip(usize::from(word(data, 4)?) + 40) => Ok((IPV6, data)),
        0 if has_type_at(16) => typed(data, 16),
        _ if has_type_at(12) => typed(data, 12),
        _ => Err(Skip::UnknownHeader(Header::MplsPayload)),
    }
}

fn llc(data: &[u8]) -> Next<'_> {
    match *data {
        // SNAP. Under these two organization codes its protocol number is an EtherType.
        [0xaa, 0xaa, 0x03, 0, 0, 0 | 0xf8, ..] => typed(data, 6),
        // A bridged frame, after two bytes of padding.
        [0xaa, 0xaa, 0x03, 0, 0x80, 0xc2, 0, 1 | 7, ..] => Ok((BRIDGED, after(data, 10)?)),
        // Cisco's switch protocols, spanning tree and IS-IS.
        [0xaa, 0xaa, 0x03, 0, 0, 0x0c, ..] | [0x42 | 0xfe, _, _, ..] => Err(Skip::NotTcp),
        [0xaa, 0xaa, 0x03, a, b, c, ..] => {
            let organization = u32::from_be_bytes([0, a, b, c]);
            Err(Skip::UnknownHeader(Header::Snap(organization)))
        }
        [0x06, 0x06, 0x03, ..] => Ok((IPV4, after(data, 3)?)),
        [0xaa, 0xaa, 0x03, ..] | [] | [_] | [_, _] => Err(Skip::Unreadable),
        [service, ..] => Err(Skip::UnknownHeader(Header::Llc(service))),
    }
}

/// Reads a header that ends with a type field at `at`.
fn typed(data: &[u8], at: usize) -> Next<'_> {
    Ok((word(data, at)?, after(data, at + 2)?))
}

fn word(data: &[u8], at: usize) -> Result<u16, Skip> {
    let bytes = after(data, at)?.first_chunk().ok_or(Skip::Unreadable)?;
    Ok(u16::from_be_bytes(*bytes))
}

fn after(data: &[u8], len: usize) -> Result<&[u8], Skip> {
    data.get(len..).ok_or(Skip::Unreadable)
}

impl fmt::Display for Header {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::EtherType(kind) => write!(f, "EtherType {kind:#06x}"),
            Self::Ppp(protocol) => write!(f, "PPP protocol {protocol:#06x}"),
            Self::Llc(service) => write!(f, "LLC service {service:#04x}"),
            Self::Snap(organization) => write!(f, "SNAP organization {organization:#08x}"),
            Self::MplsPayload => write!(f, "MPLS payload"),
            Self::Tunnel(protocol) => write!(f, "IP protocol {protocol}"),
        }
    }
}
