//! Reads the frames of a pcap or pcapng file as a stream, with `pcap-parser`.

use std::fmt;
use std::io::{self, BufRead, BufReader, Read};

use pcap_parser::nom::{Err::Incomplete, Needed};
use pcap_parser::traits::PcapNGPacketBlock;
use pcap_parser::{Block, LegacyPcapBlock, Linktype, PcapError, PcapHeader};

/// No packet comes near this size, so a longer record is damage, and is not read into memory.
const LONGEST_RECORD: usize = 16 << 20;

/// One captured packet.
pub(crate) struct Frame<'a> {
    pub(crate) link: Linktype,
    pub(crate) data: &'a [u8],
    /// How many bytes the snap length cut from the end of `data`.
    pub(crate) cut: usize,
}

/// Why a capture was not read to its end. An offset is that of the record at fault.
#[derive(Debug)]
pub(crate) enum Error {
    Empty,
    Compressed,
    NotACapture,
    Truncated { offset: u64 },
    Damaged { offset: u64 },
    Obsolete { offset: u64 },
    Io { offset: u64, source: io::Error },
}

/// Passes each frame to `visit`, up to the end of the input or the first error.
pub(crate) fn read(input: impl Read, mut visit: impl FnMut(Frame)) -> Result<(), Error> {
    let mut input = BufReader::with_capacity(1 << 16, input);
    let mut offset = 0;
    let mut record = Vec::new();
    let start = input.by_ref().take(4).read_to_end(&mut record);
    start.map_err(|source| Error::Io { offset, source })?;
    let mut format = Format::of(&record)?;

    // `record` grows by what the parser asks for, so it never holds a part of the next record.
    loop {
        let io_error = move |source| Error::Io { offset, source };
        match format.parse(&record, &mut visit) {
            Ok(()) => {
                offset += record.len() as u64;
                record.clear();
                if input.fill_buf().map_err(io_error)?.is_empty() {
                    return Ok(());
                }
            }
            Err(Stop::Needs(more)) if more <= LONGEST_RECORD - record.len() => {
                let read = input.by_ref().take(more as u64).read_to_end(&mut record);
                if read.map_err(io_error)? < more {
                    return Err(Error::Truncated { offset });
                }
            }
            Err(Stop::Obsolete) => return Err(Error::Obsolete { offset }),
            Err(_) => return Err(Error::Damaged { offset }),
        }
    }
}

/// What the records so far have said about those to come.
enum Format {
    Pcap(Option<PcapHeader>),
    PcapNg {
        big_endian: bool,
        links: Vec<Linktype>,
    },
}

/// Why some bytes are not a record.
enum Stop {
    Needs(usize),
    Obsolete,
    Damaged,
}

impl Format {
    /// Tells the format from a file's first four bytes.
    fn of(magic: &[u8]) -> Result<Self, Error> {
        match magic {
            [] => Err(Error::Empty),
            [0x0a, 0x0d, 0x0d, 0x0a] => Ok(Self::PcapNg {
                big_endian: false,
                links: Vec::new(),
            }),
            [0x1f, 0x8b, ..] | [0x28, 0xb5, 0x2f, 0xfd] | b"\xfd7zX" => Err(Error::Compressed),
            [_, _, _, _] if matches!(pcap_parser::parse_pcap_header(magic), Err(Incomplete(_))) => {
                Ok(Self::Pcap(None))
            }
            _ => Err(Error::NotACapture),
        }
    }

    fn parse(&mut self, record: &[u8], visit: &mut impl FnMut(Frame)) -> Result<(), Stop> {
        match self {
            Self::Pcap(header @ None) => *header = Some(pcap_parser::parse_pcap_header(record)?.1),
            Self::Pcap(Some(header)) => {
                let parse = if header.is_modified_format() {
                    pcap_parser::parse_pcap_frame_modified
                } else if header.is_bigendian() {
                    pcap_parser::parse_pcap_frame_be
                } else {
                    pcap_parser::parse_pcap_frame
                };
                let LegacyPcapBlock { data, origlen, .. } = parse(record)?.1;
                // The upper half of the field describes frame checksums.
                visit(Frame::new(
                    Linktype(header.network.0 & 0xffff),
                    data,
                    origlen,
                ));
            }
            Self::PcapNg { big_endian, links } => {
                let parse = if *big_endian {
                    pcap_parser::parse_block_be
                } else {
                    pcap_parser::parse_block_le
                };
                let block = match parse(record) {
                    // A block ends with its length. If this one has ended and the parser still
                    // wants more, a length inside it is wrong.
                    Err(Incomplete(_)) if is_whole_block(record) => return Err(Stop::Damaged),
                    result => result?.1,
                };
                let (interface, packet): (u32, &dyn PcapNGPacketBlock) = match &block {
                    Block::SectionHeader(section) => {
                        *big_endian = section.big_endian();
                        links.clear();
                        return Ok(());
                    }
                    Block::InterfaceDescription(interface) => {
                        links.push(interface.linktype);
                        return Ok(());
                    }
                    Block::EnhancedPacket(packet) => (packet.if_id, packet),
                    Block::SimplePacket(packet) => (0, packet),
                    // The first version of the format had its own packet block, number 2.
                    Block::Unknown(old) if [2, 2 << 24].contains(&old.block_type) => {
                        return Err(Stop::Obsolete);
                    }
                    _ => return Ok(()),
                };
                let link = *links.get(interface as usize).ok_or(Stop::Damaged)?;
                visit(Frame::new(link, packet.packet_data(), packet.orig_len()));
            }
        }
        Ok(())
    }
}

/// Whether `record` is as long as its pcapng block header says, in either byte order.
fn is_whole_block(record: &[u8]) -> bool {
    let len = record.len() as u32;
    record
        .get(4..8)
        .is_some_and(|field| field == len.to_le_bytes() || field == len.to_be_bytes())
}

impl<'a> Frame<'a> {
    fn new(link: Linktype, data: &'a [u8], original_len: u32) -> Self {
        let cut = (original_len as usize).saturating_sub(data.len());
        Self { link, data, cut }
    }
}

impl From<pcap_parser::nom::Err<PcapError<&[u8]>>> for Stop {
    fn from(error: pcap_parser::nom::Err<PcapError<&[u8]>>) -> Self {
        match error {
            Incomplete(Needed::Size(more)) => Self::Needs(more.get()),
            Incomplete(Needed::Unknown) => Self::Needs(1),
            _ => Self::Damaged,
        }
    }
}

impl Error {
    /// Whether the file's header was read, so that there is something to report.
    pub(crate) fn follows_header(&self) -> bool {
        match *self {
            Self::Empty | Self::Compressed | Self::NotACapture => false,
            Self::Obsolete { .. } => true,
            Self::Truncated { offset } | Self::Damaged { offset } | Self::Io { offset, .. } => {
                offset > 0
            }
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Empty => write!(f, "empty, so not a pcap or pcapng capture"),
            Self::Compressed => write!(f, "compressed; unpack it first, or pipe it in as `-`"),
            Self::NotACapture => write!(f, "not a pcap or pcapng capture"),
            Self::Truncated { offset: 0 } => write!(f, "truncated in the file header"),
            Self::Truncated { offset } => write!(f, "truncated in the record at byte {offset}"),
            Self::Damaged { offset: 0 } => write!(f, "damaged file header"),
            Self::Damaged { offset } => write!(f, "damaged record at byte {offset}"),
            Self::Obsolete { offset } => write!(
                f,
                "obsolete packet block at byte {offset} (`editcap` converts it)"
            ),
            Self::Io { offset: 0, source } => write!(f, "{source}"),
            Self::Io { offset, source } => write!(f, "{source} at byte {offset}"),
        }
    }
}
