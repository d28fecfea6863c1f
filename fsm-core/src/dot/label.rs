//! Takes labels apart into symbols.
//!
//! A character that was written as an escape or an entity is always text: it separates nothing and
//! is never trimmed. That is what lets any symbol be written.

use super::html;

/// A label as it was written, without its delimiters.
#[derive(Clone, Debug)]
pub(super) struct Label {
    pub(super) text: String,
    pub(super) html: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Glyph {
    Plain(char),
    Escaped(char),
}
use Glyph::{Escaped, Plain};

/// A table's row of cells, or else the whole label as one cell. A line break is a plain `\n`.
pub(super) type Row = Vec<Vec<Glyph>>;

/// Inputs that share an output.
pub(super) type Reaction = (Vec<String>, String);

impl Label {
    /// The transitions of a Mealy edge, if the label has one of the forms.
    pub(super) fn reactions(&self) -> Option<Vec<Reaction>> {
        let mut found = Vec::new();
        for row in self.rows() {
            match row.as_slice() {
                [input, slash, output] if text(slash) == "/" => {
                    found.push((vec![text(input)], text(output)))
                }
                [cell] if self.html => {
                    let (inputs, output) = match lines(cell)[..] {
                        [line] => cut(line, &['/']).or_else(|| cut(cell, &['\n']))?,
                        [inputs, output] => (inputs, output),
                        [] => cut(cell, &['\n'])?,
                        _ => return None,
                    };
                    found.push((split(inputs, '|').map(text).collect(), text(output)));
                }
                [cell] => {
                    for line in lines(cell) {
                        let (input, output) = cut(line, &['/'])?;
                        found.push((vec![text(input)], text(output)));
                    }
                }
                _ => return None,
            }
        }
        (!found.is_empty()).then_some(found)
    }

    /// The inputs of an edge that has no output, each with whether it is a plain `ε`.
    pub(super) fn inputs(&self) -> Vec<(String, bool)> {
        let whole = self.flat();
        let mut inputs = lines(&whole);
        if self.html {
            inputs = inputs
                .into_iter()
                .flat_map(|line| split(line, '|'))
                .collect();
        }
        if inputs.is_empty() {
            inputs.push(&[]);
        }
        let symbol = |input| (text(input), matches!(trim(input), [Plain('ε')]));
        inputs.into_iter().map(symbol).collect()
    }

    /// What follows the name in a Moore node's label, if it has both.
    pub(super) fn output(&self, record: bool) -> Option<String> {
        let whole = self.flat();
        let halves = match trim(&whole) {
            [Plain('{'), fields @ .., Plain('}')] => cut(fields, &['|']),
            fields if record => cut(fields, &['|']),
            _ => None,
        };
        let halves = halves.or_else(|| cut(&whole, &['|', '/']));
        let halves = halves.or_else(|| cut(trim(&whole), &['\n']).filter(|_| self.html));
        halves.map(|(_, output)| text(output))
    }

    /// The whole label as one symbol.
    pub(super) fn symbol(&self) -> String {
        text(&self.flat())
    }

    /// Whether this is Graphviz's default for a node, which stands for the id.
    pub(super) fn is_default(&self) -> bool {
        !self.html && self.text == "\\N"
    }

    fn rows(&self) -> Vec<Row> {
        if self.html {
            html::rows(&self.text)
        } else {
            vec![vec![unescape(&self.text)]]
        }
    }

    /// The cells run together, with a line for each row.
    fn flat(&self) -> Vec<Glyph> {
        let rows: Vec<_> = self.rows().iter().map(|row| row.concat()).collect();
        rows.join(&Plain('\n'))
    }
}

/// Takes a character or an entity off the front. An unknown entity is ordinary text.
pub(super) fn next_glyph(rest: &mut &str) -> Option<Glyph> {
    let mut chars = rest.chars();
    let c = chars.next()?;
    *rest = chars.as_str();
    if c == '&' {
        let end = rest.bytes().take(12).position(|byte| byte == b';');
        if let Some((end, glyph)) = end.and_then(|end| Some((end, entity(&rest[..end])?))) {
            *rest = &rest[end + 1..];
            return Some(glyph);
        }
    }
    Some(Plain(c))
}

fn entity(name: &str) -> Option<Glyph> {
    Some(match name {
        "amp" => Escaped('&'),
        "lt" => Escaped('<'),
        "gt" => Escaped('>'),
        "quot" => Escaped('"'),
        "apos" => Escaped('\''),
        // These two are written for what they look like: padding, and the empty word.
        "nbsp" => Plain('\u{A0}'),
        "epsilon" => Plain('ε'),
        _ => {
            let number = name
                .strip_prefix('#')
                .filter(|number| !number.contains('+'))?;
            let code = match number.strip_prefix(['x', 'X']) {
                Some(digits) => u32::from_str_radix(digits, 16),
                None => number.parse(),
            };
            Escaped(char::from_u32(code.ok()?)?)
        }
    })
}

fn unescape(mut rest: &str) -> Vec<Glyph> {
    let mut glyphs = Vec::with_capacity(rest.len());
    while let Some(mut glyph) = next_glyph(&mut rest) {
        if let Plain('\\') = glyph {
            (glyph, rest) = match rest.bytes().next() {
                Some(b'n' | b'l' | b'r') => (Plain('\n'), &rest[1..]),
                Some(byte) if byte == b' ' || byte.is_ascii_punctuation() => {
                    (Escaped(byte.into()), &rest[1..])
                }
                _ => (glyph, rest),
            };
        }
        glyphs.push(glyph);
    }
    glyphs
}

fn split(glyphs: &[Glyph], separator: char) -> impl Iterator<Item = &[Glyph]> {
    glyphs.split(move |glyph| matches!(glyph, Plain(c) if *c == separator))
}

/// The lines that are not blank.
fn lines(glyphs: &[Glyph]) -> Vec<&[Glyph]> {
    split(glyphs, '\n')
        .filter(|line| !trim(line).is_empty())
        .collect()
}

/// What stands before and after the first separator.
fn cut<'a>(glyphs: &'a [Glyph], separators: &[char]) -> Option<(&'a [Glyph], &'a [Glyph])> {
    let at = glyphs
        .iter()
        .position(|glyph| matches!(glyph, Plain(c) if separators.contains(c)))?;
    Some((&glyphs[..at], &glyphs[at + 1..]))
}

fn trim(mut glyphs: &[Glyph]) -> &[Glyph] {
    loop {
        glyphs = match glyphs {
            [Plain(c), rest @ ..] | [rest @ .., Plain(c)] if c.is_whitespace() => rest,
            _ => return glyphs,
        };
    }
}

fn text(glyphs: &[Glyph]) -> String {
    trim(glyphs)
        .iter()
        .map(|&(Plain(c) | Escaped(c))| c)
        .collect()
}
