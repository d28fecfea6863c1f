//! Finds the items of a list in a label.

use std::ops::Range;

/// Where each item is: at least one. `None` in `text` is a character that was escaped.
///
/// A separator is text within a pair of brackets, as in `ACK(1,0)`, within single quotes of its own,
/// and where it is all there is. Blanks and a separator at the end make no item.
pub(super) fn items(text: &[Option<char>], separator: &str) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    if !separator.is_empty() {
        let separator: Vec<Option<char>> = separator.chars().map(Some).collect();
        let closers: Vec<Option<usize>> = closers(text, &separator);
        let (mut start, mut at): (usize, usize) = (0, 0);
        while at < text.len() {
            if text[at..].starts_with(&separator) {
                found.push(start..at);
                at += separator.len();
                start = at;
            } else {
                at = closers[at].unwrap_or(at) + 1;
            }
        }
        found.push(start..text.len());
        let is_empty = |item: &Range<usize>| is_blank(&text[item.clone()]);
        if is_blank(&separator) || found.iter().all(is_empty) {
            found.retain(|item| !is_empty(item));
        } else if found.last().is_some_and(is_empty) {
            found.pop();
        }
    }
    if found.is_empty() {
        found.push(0..text.len());
    }
    found
}

fn is_blank(text: &[Option<char>]) -> bool {
    text.iter().all(|c| c.is_some_and(char::is_whitespace))
}

/// For each bracket or quote that opens, where it closes. In `(, )` the brackets are items.
fn closers(text: &[Option<char>], separator: &[Option<char>]) -> Vec<Option<usize>> {
    let mut closers: Vec<Option<usize>> = vec![None; text.len()];
    let mut open: Vec<(usize, char)> = Vec::new();
    let mut at: usize = 0;
    while at < text.len() {
        let is_item: bool = text[at + 1..].starts_with(separator)
            && (at == 0 || !text[at - 1].is_some_and(char::is_alphanumeric));
        match text[at..] {
            [Some('\''), _, Some('\''), ..] => {
                closers[at] = Some(at + 2);
                at += 2;
            }
            [Some('('), ..] if !is_item => open.push((at, ')')),
            [Some('['), ..] if !is_item => open.push((at, ']')),
            [Some('{'), ..] if !is_item => open.push((at, '}')),
            _ => {
                if let Some(&(start, _)) = open.last().filter(|last| Some(last.1) == text[at]) {
                    closers[start] = Some(at);
                    open.pop();
                }
            }
        }
        at += 1;
    }
    closers
}
