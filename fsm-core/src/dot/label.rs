//! Takes labels apart into symbols.
//!
//! A character that was written as an escape or an entity is always text: it separates nothing and
//! is never trimmed. That is what lets any symbol be written.

use super::{html, list};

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
    pub(super) fn reactions(&self, separator: &str) -> Option<Vec<Reaction>> {
        let mut found = Vec::new();
        for row in self.rows() {
            match row.as_slice() {
                [input, slash, output] if text(slash) == "/" => {
                    found.push((items(input, separator).map(text).collect(), text(output)))
                }
                [cell] if self.html => {
                    let (inputs, output) = match lines(cell)[..] {
                        [line] if has_slash(line) => {
                            found.extend(listed(line, separator, true)?);
                            continue;
                        }
                        [_] => cut(cell, &['\n'])?,
                        [inputs, output] => match (trim(inputs), trim(output)) {
                            (inputs, [Plain('/'), Plain(' '), output @ ..])
                            | ([inputs @ .., Plain(' '), Plain('/')], output) => (inputs, output),
                            _ => (inputs, output),
                        },
                        [] => cut(cell, &['\n'])?,
                        _ => return None,
                    };
                    let inputs = split(inputs, '|').flat_map(|input| items(input, separator));
                    found.push((inputs.map(text).collect(), text(output)));
                }
                [cell] => {
                    for line in unwrapped(cell) {
                        found.extend(listed(&line, separator, false)?);
                    }
                }
                _ => return None,
            }
        }
        (!found.is_empty()).then_some(found)
    }

    /// The inputs of an edge that has no output, each with whether it is a plain `ε`.
    pub(super) fn inputs(&self, separator: &str) -> Vec<(String, bool)> {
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
        let inputs = inputs.into_iter().flat_map(|line| items(line, separator));
        inputs.map(symbol).collect()
    }

    /// Whether its first `/` stands as in a path, `GET /a` or `/a`, and so hardly marks an output.
    pub(super) fn has_path(&self) -> bool {
        let whole: Vec<Glyph> = self.flat();
        !self.html
            && matches!(
                cut(&whole, &['/']),
                Some(([] | [.., Plain(' ')], [Plain(next), ..])) if !next.is_whitespace()
            )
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

fn has_slash(glyphs: &[Glyph]) -> bool {
    cut(glyphs, &['/']).is_some()
}

/// The lines of a Mealy label, with a transition that is broken at its `/` made one line.
fn unwrapped(cell: &[Glyph]) -> Vec<Vec<Glyph>> {
    let opens = |line: &[Glyph]| matches!(trim(line), [Plain('/'), ..]);
    let mut found: Vec<Vec<Glyph>> = Vec::new();
    let all: Vec<&[Glyph]> = lines(cell);
    let mut rest = all.iter().copied().peekable();
    while let Some(first) = rest.next() {
        let mut line: Vec<Glyph> = first.to_vec();
        if !has_slash(first) {
            line.extend(rest.next_if(|next| opens(next)).unwrap_or_default());
        }
        let lacks_output: bool = cut(&line, &['/']).is_some_and(|(_, end)| trim(end).is_empty());
        let mut ahead = rest.clone().skip(1);
        if lacks_output && !ahead.next().is_some_and(opens) {
            line.extend(rest.next_if(|next| !has_slash(next)).unwrap_or_default());
        }
        found.push(line);
    }
    found
}

/// The items of a list, or all of it as one.
fn items<'a>(glyphs: &'a [Glyph], separator: &str) -> impl Iterator<Item = &'a [Glyph]> + use<'a> {
    item_ranges(glyphs, separator)
        .into_iter()
        .map(|range| &glyphs[range])
}

fn item_ranges(glyphs: &[Glyph], separator: &str) -> Vec<std::ops::Range<usize>> {
    let plain = |glyph: &Glyph| match *glyph {
        Plain(c) => Some(c),
        Escaped(_) => None,
    };
    list::items(
        &glyphs.iter().map(plain).collect::<Vec<Option<char>>>(),
        separator,
    )
}

/// The transitions of a line such as `a, b / x, c / y, z`. An item with no `/` is an input of the
/// next that has one. After the last of those, it is more of the output.
fn listed(line: &[Glyph], separator: &str, html: bool) -> Option<Vec<Reaction>> {
    let mut found: Vec<Reaction> = Vec::new();
    let mut rest: &[Glyph] = line;
    let ranges: Vec<std::ops::Range<usize>> = item_ranges(line, separator);
    let last: usize = ranges
        .iter()
        .rposition(|range| has_slash(&line[range.clone()]))?;
    let mut ends: Vec<(usize, usize)> = Vec::new();
    // Where the separator is a blank, the `/` of `a / x` is an item: such a line is one transition.
    if !separator.trim().is_empty() {
        let closing = (0..last).filter(|&item| has_slash(&line[ranges[item].clone()]));
        ends.extend(closing.map(|item| (ranges[item].end, ranges[item + 1].start)));
    }
    ends.push((line.len(), line.len()));
    for (end, next) in ends {
        let (inputs, output) = cut(&line[line.len() - rest.len()..end], &['/'])?;
        let inputs: Vec<&[Glyph]> = match html {
            true => split(inputs, '|').collect(),
            false => vec![inputs],
        };
        let inputs = inputs.into_iter().flat_map(|input| items(input, separator));
        found.push((inputs.map(text).collect(), text(output)));
        rest = &line[next..];
    }
    Some(found)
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
