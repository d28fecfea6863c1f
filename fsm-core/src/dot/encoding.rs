//! Turns the bytes of a file into text with `\n` for each line end.

use super::fault;
use crate::Error;

pub(super) fn decode(bytes: &[u8]) -> Result<String, Error> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [1..=0xFF, 0, 0, 0, ..]
        | [0, 0, 0, 1..=0xFF, ..] => {
            return Err(fault_after("", "the file looks like UTF-32"));
        }
        // DOT begins with an ASCII character and has no NUL, so a zero byte gives UTF-16 away.
        [0xFF, 0xFE, ..] | [1..0x80, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] | [0, 1..0x80, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => tidy(utf8(bytes)?),
    };
    match text.split_once('\0') {
        Some((before, _)) => Err(fault_after(
            before,
            "a NUL character: the file is binary, or mixes encodings",
        )),
        None => Ok(text),
    }
}

fn utf8(bytes: &[u8]) -> Result<&str, Error> {
    std::str::from_utf8(bytes).map_err(|error| {
        let (before, rest) = bytes.split_at(error.valid_up_to());
        let cause = format!(
            "the byte 0x{:02X} is not UTF-8: the file may be in a legacy code page, such as Windows-1252",
            rest[0]
        );
        fault_after(&String::from_utf8_lossy(before), &cause)
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Error> {
    let mut text = String::with_capacity(bytes.len() / 2);
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    for c in char::decode_utf16(units) {
        text.push(c.map_err(|_| fault_after(&text, "this UTF-16 has half of a surrogate pair"))?);
    }
    if bytes.len() % 2 == 1 {
        return Err(fault_after(&text, "this UTF-16 ends within a character"));
    }
    Ok(tidy(&text))
}

fn tidy(text: &str) -> String {
    let text = text.trim_start_matches('\u{FEFF}');
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.into()
    }
}

fn fault_after(decoded: &str, cause: &str) -> Error {
    let decoded = tidy(decoded);
    fault(
        &decoded,
        decoded.len(),
        format!("{cause}; save it as UTF-8"),
    )
}
