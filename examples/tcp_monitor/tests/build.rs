//! Writes captures byte by byte, sharing no code with the readers.

pub(super) const ETHERNET: u32 = 1;
pub(super) const RAW: u32 = 101;

/// A whole connection, from handshake to close.
pub(super) const SESSION: &str =
    "c S 0; s SA 0 1; c A 1 1; c A 1 1 40; s A 1 41 300; c FA 41 301; s FA 301 42; c A 42 302";

/// A TCP segment with its direction.
pub(super) struct Tcp {
    from_client: bool,
    pub(super) bytes: Vec<u8>,
}

/// Reads segments written as `SENDER FLAGS SEQ [ACK [LEN]]; ..`. The sender is `c` or `s`, and
/// numbers count from the client's and the server's `origins`.
pub(super) fn segments(script: &str, origins: [u32; 2]) -> Vec<Tcp> {
    let segment = |text: &str| {
        let words: Vec<_> = text.split_whitespace().collect();
        let number = |at: usize| words.get(at).map_or(0, |word| word.parse::<u32>().unwrap());
        let own = usize::from(words[0] == "s");
        let ports = [40000_u16, 80];
        let flags = words[1]
            .chars()
            .filter_map(|flag| "FSRPA".find(flag))
            .map(|bit| 1_u8 << bit);
        let bytes = [
            &ports[own].to_be_bytes()[..],
            &ports[1 - own].to_be_bytes(),
            &origins[own].wrapping_add(number(2)).to_be_bytes(),
            &origins[1 - own].wrapping_add(number(3)).to_be_bytes(),
            &[6 << 4, flags.sum(), 0xff, 0xff, 0, 0, 0, 0],
            &[1; 4], // no-op options
            &vec![b'x'; number(4) as usize],
        ];
        Tcp {
            from_client: own == 0,
            bytes: bytes.concat(),
        }
    };
    script.split(';').map(segment).collect()
}

impl Tcp {
    pub(super) fn ip(&self, v6: bool) -> Vec<u8> {
        self.wrap(v6, None, &self.bytes)
    }

    /// The segment as IP fragments of `size` bytes.
    pub(super) fn fragments(&self, v6: bool, id: u8, size: usize) -> Vec<Vec<u8>> {
        let fragment = |(index, chunk)| {
            let more = (index + 1) * size < self.bytes.len();
            self.wrap(v6, Some((id, (index * size) as u16, more)), chunk)
        };
        self.bytes.chunks(size).enumerate().map(fragment).collect()
    }

    fn wrap(&self, v6: bool, fragment: Option<(u8, u16, bool)>, payload: &[u8]) -> Vec<u8> {
        let (from, to) = if self.from_client { (1, 2) } else { (2, 1) };
        let (id, offset, more) = fragment.unwrap_or_default();
        if !v6 {
            let len = (20 + payload.len() as u16).to_be_bytes();
            let place = ((offset / 8) | (u16::from(more) << 13)).to_be_bytes();
            let rest = [64, 6, 0, 0, 192, 0, 2, from, 192, 0, 2, to];
            return [&[0x45, 0][..], &len, &[0, id], &place, &rest, payload].concat();
        }
        // Hop-by-hop options that hold only padding, then any fragment header.
        let mut extensions = vec![if fragment.is_some() { 44 } else { 6 }, 0, 1, 4, 0, 0, 0, 0];
        if fragment.is_some() {
            let [high, low] = (offset | u16::from(more)).to_be_bytes();
            extensions.extend([6, 0, high, low, 0, 0, 0, id]);
        }
        let len = ((extensions.len() + payload.len()) as u16).to_be_bytes();
        let host = |last: u8| ((0x2001_0db8_u128 << 96) | u128::from(last)).to_be_bytes();
        [
            &[0x60, 0, 0, 0][..],
            &len,
            &[0, 64],
            &host(from),
            &host(to),
            &extensions,
            payload,
        ]
        .concat()
    }
}

/// The IP packets of `SESSION`.
pub(super) fn session(v6: bool) -> Vec<Vec<u8>> {
    segments(SESSION, [0, 0])
        .iter()
        .map(|tcp| tcp.ip(v6))
        .collect()
}

/// An Ethernet frame, padded to the shortest length that the wire allows.
pub(super) fn ethernet(tags: &[u16], ip: &[u8]) -> Vec<u8> {
    let mut frame = vec![2; 12];
    for tag in tags {
        frame.extend(tag.to_be_bytes());
        frame.extend([0, 7]);
    }
    frame.extend(ether_type(ip));
    frame.extend(ip);
    frame.resize(frame.len().max(60), 0);
    frame
}

pub(super) fn ether_type(ip: &[u8]) -> [u8; 2] {
    if ip[0] >> 4 == 4 {
        [0x08, 0x00]
    } else {
        [0x86, 0xdd]
    }
}

/// A capture file under construction.
#[derive(Default)]
pub(super) struct File {
    pub(super) bytes: Vec<u8>,
    /// Where each record ends, and whether it holds a packet.
    pub(super) records: Vec<(usize, bool)>,
    big_endian: bool,
}

impl File {
    /// A little-endian pcap file of whole frames.
    pub(super) fn plain(link: u32, frames: &[Vec<u8>]) -> Self {
        Self::pcap(false, 0xa1b2_c3d4, link, 65535, frames)
    }

    pub(super) fn pcap(
        big_endian: bool,
        magic: u32,
        link: u32,
        snap: usize,
        frames: &[Vec<u8>],
    ) -> Self {
        let mut file = Self {
            big_endian,
            ..Self::default()
        };
        file.record(
            &[magic, file.halves(2, 4), 0, 0, snap as u32, link],
            &[],
            false,
        );
        for frame in frames {
            let kept = &frame[..frame.len().min(snap)];
            file.record(&[1, 2, kept.len() as u32, frame.len() as u32], kept, true);
        }
        file
    }

    /// Starts a pcapng section with an interface for each link type.
    pub(super) fn section(&mut self, big_endian: bool, links: &[u32]) {
        self.big_endian = big_endian;
        self.block(0x0a0d_0d0a, &[0x1a2b_3c4d, self.halves(1, 0), !0, !0], &[]);
        for &link in links {
            self.block(1, &[self.halves(link, 0), 0], &[]);
        }
    }

    pub(super) fn enhanced(&mut self, interface: u32, frame: &[u8]) {
        self.block(
            6,
            &[interface, 1, 2, frame.len() as u32, frame.len() as u32],
            frame,
        );
    }

    pub(super) fn block(&mut self, kind: u32, words: &[u32], data: &[u8]) {
        let mut tail = data.to_vec();
        tail.resize(data.len().next_multiple_of(4), 0);
        let len = (12 + 4 * words.len() + tail.len()) as u32;
        tail.extend(self.word(len));
        self.record(
            &[&[kind, len], words].concat(),
            &tail,
            kind == 3 || kind == 6,
        );
    }

    fn record(&mut self, words: &[u32], data: &[u8], is_packet: bool) {
        for &word in words {
            self.bytes.extend(self.word(word));
        }
        self.bytes.extend(data);
        self.records.push((self.bytes.len(), is_packet));
    }

    fn word(&self, word: u32) -> [u8; 4] {
        if self.big_endian {
            word.to_be_bytes()
        } else {
            word.to_le_bytes()
        }
    }

    /// The word that is written as two 16-bit fields.
    fn halves(&self, first: u32, second: u32) -> u32 {
        if self.big_endian {
            (first << 16) | second
        } else {
            (second << 16) | first
        }
    }
}
