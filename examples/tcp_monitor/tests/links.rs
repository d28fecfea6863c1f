//! TCP is found under PPPoE, MPLS and LLC, and what hides it is counted.

use super::build::{ETHERNET, File, ether_type, ethernet, session};
use super::formats::{check, framed};
use super::monitor;

/// Puts headers on an IP packet. The result begins with its EtherType, or an 802.3 length.
type Wrap = fn(&[u8]) -> Vec<u8>;

const WRAPS: [Wrap; 14] = [
    |ip| pppoe(&[0, ppp_protocol(ip)], ip),
    |ip| pppoe(&[ppp_protocol(ip)], ip),
    |ip| pppoe(&[0x02, 0x81], &mpls(1, ip)[2..]),
    |ip| mpls(1, ip),
    |ip| mpls(5, ip),
    |ip| [&[0x88, 0x48], &mpls(2, ip)[2..]].concat(),
    |ip| mpls(2, &[&[0; 4], &ethernet(&[0x8100], ip)[..]].concat()),
    |ip| pseudowire(0x00, ip),
    |ip| pseudowire(0x45, ip),
    |ip| pseudowire(0x60, ip),
    |ip| llc(&[&[0xaa, 0xaa, 3, 0, 0, 0][..], &ether_type(ip), ip].concat()),
    |ip| {
        llc(&[
            &[0xaa, 0xaa, 3, 0, 0, 0xf8, 0x81, 0, 0, 7][..],
            &ether_type(ip),
            ip,
        ]
        .concat())
    },
    |ip| llc(&[&[0xaa, 0xaa, 3, 0, 0, 0][..], &mpls(1, ip)].concat()),
    |ip| {
        llc(&[
            &[0xaa, 0xaa, 3, 0, 0x80, 0xc2, 0, 7, 0, 0][..],
            &ethernet(&[], ip),
        ]
        .concat())
    },
];

fn ppp_protocol(ip: &[u8]) -> u8 {
    if ip[0] >> 4 == 4 { 0x21 } else { 0x57 }
}

fn pppoe(protocol: &[u8], payload: &[u8]) -> Vec<u8> {
    let len = ((protocol.len() + payload.len()) as u16).to_be_bytes();
    [&[0x88, 0x64, 0x11, 0, 0, 9][..], &len, protocol, payload].concat()
}

fn mpls(labels: usize, payload: &[u8]) -> Vec<u8> {
    let upper = [0, 2, 0, 64].repeat(labels - 1);
    [&[0x88, 0x47][..], &upper, &[0, 3, 1, 64], payload].concat()
}

/// An Ethernet frame with no control word, whose first byte may look like something else's.
fn pseudowire(first_byte: u8, ip: &[u8]) -> Vec<u8> {
    mpls(2, &[&[first_byte], &ethernet(&[], ip)[1..]].concat())
}

fn llc(payload: &[u8]) -> Vec<u8> {
    [&(payload.len() as u16).to_be_bytes(), payload].concat()
}

fn frame(tags: usize, typed: &[u8]) -> Vec<u8> {
    let mut frame = [&[2; 12][..], &[0x81, 0, 0, 7].repeat(tags), typed].concat();
    frame.resize(frame.len().max(60), 0);
    frame
}

#[test]
fn every_wrapping_under_any_tags() {
    for wrap in WRAPS {
        for v6 in [false, true] {
            for tags in [0, 1, 2, 5] {
                let frames = framed(v6, |ip| frame(tags, &wrap(ip)));
                check(&File::plain(ETHERNET, &frames), v6);
                check(&File::pcap(false, 0xa1b2_c3d4, ETHERNET, 150, &frames), v6);
            }
            let cooked = framed(v6, |ip| [vec![0; 14], wrap(ip)].concat());
            check(&File::plain(113, &cooked), v6);
        }
    }
}

#[test]
fn ppp_as_the_link() {
    let links: [(u32, Wrap); 3] = [
        (9, |ip| [&[0, ppp_protocol(ip)], ip].concat()),
        (50, |ip| [&[0xff, 3, 0, ppp_protocol(ip)], ip].concat()),
        (51, |ip| WRAPS[0](ip).split_off(2)),
    ];
    for (link, wrap) in links {
        for v6 in [false, true] {
            check(&File::plain(link, &framed(v6, wrap)), v6);
        }
    }
}

#[test]
fn packets_under_unknown_headers_are_counted() {
    let mut gre = session(false).remove(0);
    gre[9] = 47;
    let frames = [
        frame(0, &[0x88, 0xb5]),
        frame(1, &[0x88, 0xb5]),
        frame(0, &pppoe(&[0, 0xfd], b"compressed")),
        frame(0, &llc(&[0xe0, 0xe0, 3])),
        frame(0, &llc(&[0xaa, 0xaa, 3, 8, 0, 7, 0x80, 0x9b])),
        frame(0, &mpls(1, &[0x99; 40])),
        ethernet(&[], &gre),
    ];
    let run = monitor(&File::plain(ETHERNET, &frames).bytes[..]);
    assert_eq!(
        run.err,
        "warning: test: skipped 7 packets under headers that are not understood: \
         EtherType 0x88b5 (2), PPP protocol 0x00fd (1), LLC service 0xe0 (1), \
         SNAP organization 0x080007 (1), MPLS payload (1), IP protocol 47 (1)\n"
    );
    assert_eq!(run.status, 0);
    assert!(run.totals().ends_with(" packets=7 not_tcp=7"));
}

#[test]
fn protocols_that_hold_no_tcp_get_no_warning() {
    let frames = [
        frame(0, &[0x08, 0x06]),
        frame(0, &[0x88, 0x63]),
        frame(0, &pppoe(&[0xc0, 0x21], &[9, 1, 0, 4])),
        frame(1, &llc(&[0x42, 0x42, 3])),
    ];
    let run = monitor(&File::plain(ETHERNET, &frames).bytes[..]);
    assert_eq!(run.err, "");
    assert!(run.totals().ends_with(" packets=4 not_tcp=4"));
}

#[test]
fn a_cut_frame_is_read_or_warned_of() {
    for wrap in WRAPS {
        for v6 in [false, true] {
            let frames = [frame(1, &wrap(&session(v6)[0]))];
            for snap in 0..frames[0].len() {
                let run =
                    monitor(&File::pcap(false, 0xa1b2_c3d4, ETHERNET, snap, &frames).bytes[..]);
                let is_read = run.totals().starts_with("connections=1 ");
                assert_ne!(is_read, run.err.contains("skipped 1 packet"), "{run:?}");
            }
        }
    }
}

#[test]
fn damaged_headers_and_numbers_spoil_only_their_packets() {
    for seed in 0..4000 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let wrap = WRAPS[rng.usize(..WRAPS.len())];
        let mut frames = framed(rng.bool(), |ip| frame(0, &wrap(ip)));
        for _ in 0..rng.usize(1..30) {
            let frame = &mut frames[rng.usize(..8)];
            let at = rng.usize(12..frame.len().min(110));
            frame[at] = [0, 0xff, rng.u8(..)][rng.usize(..3)];
        }
        let run = monitor(&File::plain(ETHERNET, &frames).bytes[..]);
        assert_eq!(run.status, 0, "seed {seed}");
        assert!(run.totals().contains(" packets=8 "), "seed {seed}");
    }
}
