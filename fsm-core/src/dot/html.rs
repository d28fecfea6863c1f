//! Reduces an HTML label to its rows, cells and line breaks. Other markup is dropped.

use super::label::{Glyph, Row, next_glyph};

/// The rows of a table, or one row of one cell for a label that is no table.
pub(super) fn rows(mut rest: &str) -> Vec<Row> {
    let (mut rows, mut row, mut cell) = (Vec::new(), Vec::new(), Vec::new());
    loop {
        if let Some(tag) = rest.strip_prefix('<') {
            let close = if tag.starts_with("!--") { "-->" } else { ">" };
            let (tag, after) = tag.split_once(close).unwrap_or((tag, ""));
            rest = after;
            let name = tag.split_whitespace().next().unwrap_or("");
            match name.to_ascii_lowercase().as_str() {
                "br" | "br/" => cell.push(Glyph::Plain('\n')),
                "td" => cell.clear(),
                "td/" => row.push(Vec::new()),
                "/td" => row.push(std::mem::take(&mut cell)),
                "/tr" if !row.is_empty() => rows.push(std::mem::take(&mut row)),
                _ => {}
            }
            continue;
        }
        match next_glyph(&mut rest) {
            Some(Glyph::Plain('\n')) => cell.push(Glyph::Plain(' ')),
            Some(glyph) => cell.push(glyph),
            None => break,
        }
    }
    if !row.is_empty() {
        rows.push(row);
    } else if rows.is_empty() {
        rows.push(vec![cell]);
    }
    rows
}
