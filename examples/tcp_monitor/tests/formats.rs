//! One connection must read the same however it is wrapped, and a broken file must say so.

use std::io::Read;

use super::build::{ETHERNET, File, RAW, SESSION, ether_type, ethernet, segments, session};
use super::{Run, monitor};

fn line(v6: bool) -> String {
    let endpoints = if v6 {
        "[2001:db8::1]:40000 -> [2001:db8::2]:80"
    } else {
        "192.0.2.1:40000 -> 192.0.2.2:80"
    };
    format!("{endpoints} ok: closed (8 packets, 40+300 bytes)\n")
}

#[track_caller]
pub(super) fn check(file: &File, v6: bool) {
    let packets = file.records.iter().filter(|record| record.1).count();
    let out = format!(
        "{}connections=1 established=1 violations=0 packets={packets} not_tcp=0\n",
        line(v6)
    );
    assert_eq!(
        monitor(&file.bytes[..]),
        Run {
            out,
            err: String::new(),
            status: 0
        }
    );
}

pub(super) fn framed(v6: bool, frame: impl Fn(&[u8]) -> Vec<u8>) -> Vec<Vec<u8>> {
    session(v6).iter().map(|ip| frame(ip)).collect()
}

/// Two sections of opposite byte order and different interfaces, with every kind of block.
fn mixed_pcapng() -> File {
    let mut file = File::default();
    for (half, big_endian) in session(false).chunks(4).zip([false, true]) {
        let raw = u32::from(big_endian);
        file.section(
            big_endian,
            &if big_endian {
                [ETHERNET, RAW]
            } else {
                [RAW, ETHERNET]
            },
        );
        file.enhanced(raw, &half[0]);
        file.block(5, &[0, 1, 2], &[]);
        file.enhanced(1 - raw, &ethernet(&[], &half[1]));
        file.block(0x7777, &[], b"from a later version");
        let first = if big_endian {
            ethernet(&[], &half[2])
        } else {
            half[2].clone()
        };
        file.block(3, &[first.len() as u32], &first);
        file.enhanced(raw, &half[3]);
    }
    file
}

#[test]
fn link_types_in_every_container() {
    type Wrap = fn(&[u8]) -> Vec<u8>;
    let links: [(u32, Wrap); 9] = [
        (ETHERNET, |ip| ethernet(&[], ip)),
        (ETHERNET, |ip| ethernet(&[0x8100], ip)),
        (ETHERNET, |ip| ethernet(&[0x88a8, 0x8100], ip)),
        (113, |ip| [&[0; 14][..], &ether_type(ip), ip].concat()),
        (276, |ip| [&ether_type(ip)[..], &[0; 18], ip].concat()),
        (0, |ip| {
            [&[if ip[0] == 0x45 { 2 } else { 30 }, 0, 0, 0], ip].concat()
        }),
        (108, |ip| {
            [&[0, 0, 0, if ip[0] == 0x45 { 2 } else { 24 }], ip].concat()
        }),
        (RAW, <[u8]>::to_vec),
        (12, <[u8]>::to_vec),
    ];
    for (link, wrap) in links {
        for (v6, big_endian) in [(false, false), (false, true), (true, false), (true, true)] {
            let frames = framed(v6, wrap);
            for microseconds_or_nanoseconds in [0xa1b2_c3d4, 0xa1b2_3c4d] {
                check(
                    &File::pcap(
                        big_endian,
                        microseconds_or_nanoseconds,
                        link,
                        65535,
                        &frames,
                    ),
                    v6,
                );
            }
            let mut file = File::default();
            file.section(big_endian, &[link]);
            frames.iter().for_each(|frame| file.enhanced(0, frame));
            check(&file, v6);
        }
    }
}

#[test]
fn frames_that_keep_their_checksum() {
    let frames = framed(false, |ip| [ethernet(&[], ip), vec![0xcc; 4]].concat());
    check(&File::plain(0x2400_0000 | ETHERNET, &frames), false);
}

#[test]
fn pcapng_with_several_sections_and_interfaces() {
    check(&mixed_pcapng(), false);
}

#[test]
fn every_snap_length() {
    for (v6, needed) in [(false, 14 + 20 + 14), (true, 14 + 48 + 14)] {
        let frames = framed(v6, |ip| ethernet(&[], ip));
        for snap in 0..120 {
            let file = File::pcap(false, 0xa1b2_c3d4, ETHERNET, snap, &frames);
            if snap >= needed {
                check(&file, v6);
            } else {
                let warning = "warning: test: skipped 8 packets with cut or malformed headers\n";
                assert_eq!(monitor(&file.bytes[..]).err, warning, "cut to {snap}");
            }
        }
    }
}

#[test]
fn offloaded_segments_with_no_ip_length() {
    for (v6, field) in [(false, 2), (true, 4)] {
        let mut packets = session(v6);
        packets[4][field..field + 2].fill(0);
        check(&File::pcap(false, 0xa1b2_c3d4, RAW, 96, &packets), v6);
    }
}

#[test]
fn fragments_in_any_order() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (v6, size) in [(false, 8), (false, 48), (true, 8), (true, 48)] {
        let mut packets = Vec::new();
        for (tcp, id) in segments(SESSION, [0, 0]).iter().zip(0..) {
            let mut fragments = tcp.fragments(v6, id, size);
            rng.shuffle(&mut fragments);
            packets.extend(fragments);
        }
        check(&File::plain(RAW, &packets), v6);
    }
}

#[test]
fn a_lost_fragment_is_reported_and_forgotten() {
    let tcp = &segments("c A 1 1 100", [0, 0])[0];
    let mut packets = tcp.fragments(false, 1, 48);
    let middle = packets.remove(1);
    let run = monitor(&File::plain(RAW, &packets).bytes[..]);
    assert_eq!(
        run.err,
        "warning: test: skipped 1 segment with missing IP fragments\n"
    );

    packets.extend(vec![session(false).remove(0); 5000]);
    packets.push(middle);
    let run = monitor(&File::plain(RAW, &packets).bytes[..]);
    assert_eq!(
        run.err,
        "warning: test: skipped 2 segments with missing IP fragments\n"
    );
}

#[test]
fn other_protocols_are_counted() {
    let mut frames = framed(false, |ip| ethernet(&[], ip));
    let (mut udp, mut lldp) = (frames[0].clone(), frames[0].clone());
    udp[14 + 9] = 17;
    lldp[12..14].copy_from_slice(&[0x88, 0xcc]);
    frames.extend([udp, lldp]);
    let run = monitor(&File::plain(ETHERNET, &frames).bytes[..]);
    assert_eq!(
        run.totals(),
        "connections=1 established=1 violations=0 packets=10 not_tcp=2"
    );
}

#[test]
fn an_unknown_link_type_spoils_only_its_own_interface() {
    let mut file = File::default();
    file.section(false, &[127, RAW]);
    file.enhanced(0, b"radio");
    session(false).iter().for_each(|ip| file.enhanced(1, ip));
    let run = monitor(&file.bytes[..]);
    assert!(run.out.starts_with(&line(false)), "{run:?}");
    assert_eq!(
        run.err,
        "error: test: skipped 1 packet of unsupported link type 127; see --help\n"
    );
    assert_eq!(run.status, 1);
}

#[test]
fn truncation_at_every_length() {
    for file in [File::plain(RAW, &session(false)), mixed_pcapng()] {
        for len in 4..=file.bytes.len() {
            let run = monitor(&file.bytes[..len]);
            let whole = &file.records[..file.records.partition_point(|record| record.0 <= len)];
            let Some(&(end, _)) = whole.last() else {
                let err = "error: test: truncated in the file header\n".to_owned();
                assert_eq!(
                    run,
                    Run {
                        out: String::new(),
                        err,
                        status: 1
                    }
                );
                continue;
            };
            let packets = whole.iter().filter(|record| record.1).count();
            assert!(
                run.totals().contains(&format!(" packets={packets} ")),
                "{run:?}"
            );
            assert_eq!(run.out, monitor(&file.bytes[..end]).out);
            assert_eq!(run.status, u8::from(len > end));
            let message = format!("error: test: truncated in the record at byte {end};");
            assert_eq!(run.err.starts_with(&message), len > end, "{run:?}");
        }
    }
}

#[test]
fn damaged_records() {
    let mut huge = File::plain(RAW, &session(false));
    let at = huge.records[3].0;
    huge.bytes[at + 8..at + 12].fill(0xff);
    let mut no_interface = mixed_pcapng();
    no_interface.enhanced(9, b"lost");
    let mut overlong = mixed_pcapng();
    overlong.block(6, &[0, 1, 2, 400, 400], b"short");

    let end = mixed_pcapng().bytes.len();
    for (file, at, packets) in [(huge, at, 3), (no_interface, end, 8), (overlong, end, 8)] {
        let run = monitor(&file.bytes[..]);
        let message =
            format!("damaged record at byte {at}; the report covers the {packets} packets");
        assert!(run.err.contains(&message), "{run:?}");
        assert!(run.totals().starts_with("connections=1 established=1"));
        assert_eq!(run.status, 1);
    }
}

#[test]
fn obsolete_packet_blocks_are_not_skipped_in_silence() {
    for big_endian in [false, true] {
        let mut file = File::default();
        file.section(big_endian, &[RAW]);
        file.block(2, &[0, 1, 2, 44, 44], &session(false)[0]);
        let run = monitor(&file.bytes[..]);
        assert!(
            run.err.contains("obsolete packet block at byte 48"),
            "{run:?}"
        );
        assert_eq!(run.status, 1);
    }
}

#[test]
fn files_that_are_no_captures() {
    let cases: [(&[u8], &str); 5] = [
        (b"", "empty, so not a pcap or pcapng capture"),
        (b"\n", "not a pcap or pcapng capture"),
        (
            b"12:00:01 IP 192.0.2.1.40000 > 192.0.2.2.80",
            "not a pcap or pcapng capture",
        ),
        (
            b"\n\r\r\ntext that starts as pcapng happens to",
            "damaged file header",
        ),
        (
            b"\x1f\x8b\x08\0\0\0\0\0",
            "compressed; unpack it first, or pipe it in as `-`",
        ),
    ];
    for (bytes, message) in cases {
        let err = format!("error: test: {message}\n");
        assert_eq!(
            monitor(bytes),
            Run {
                out: String::new(),
                err,
                status: 1
            }
        );
    }
}

#[test]
fn input_that_arrives_in_pieces() {
    let bytes = mixed_pcapng().bytes;
    let whole = monitor(&bytes[..]);
    for at in 0..bytes.len() {
        assert_eq!(monitor(bytes[..at].chain(&bytes[at..])), whole);
    }
}

#[test]
fn random_damage_gives_a_report_or_an_error() {
    let fragments = segments(SESSION, [0, 0])[4].fragments(true, 1, 48);
    let files = [
        crate::SAMPLE.to_vec(),
        mixed_pcapng().bytes,
        File::plain(RAW, &fragments).bytes,
    ];
    for seed in 0..3000 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut bytes = files[seed as usize % files.len()].clone();
        for _ in 0..rng.usize(1..12) {
            let at = rng.usize(..bytes.len());
            bytes[at] = rng.u8(..);
        }
        let run = monitor(&bytes[..]);
        assert_eq!(run.status == 1, run.err.contains("error: "), "seed {seed}");
        assert!(
            run.status == 1 || run.totals().starts_with("connections="),
            "seed {seed}"
        );
    }
}
