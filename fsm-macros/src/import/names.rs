//! Rust names for the labels of a file. Programs depend on these, so the rules must not change.
//!
//! Names are ASCII. rustc normalizes other names, and warns of many through lints that only the
//! root of a crate can allow.

use crate::lists::Listing;
use std::collections::{HashMap, HashSet};

/// Names that mean something else after `Machine::`.
pub(crate) const RESERVED: [&str; 3] = ["Self", "START", "STATES"];

/// A distinct name for each label, whatever their order. `prefix` goes before a leading digit.
pub(crate) fn names(labels: &[String], prefix: char) -> Vec<String> {
    let name = |label: &str, spelt: bool| camel_case(label, prefix, spelt);
    let mut names: Vec<String> = labels.iter().map(|label| name(label, false)).list();
    let mut uses: HashMap<String, usize> = HashMap::new();
    for name in &names {
        *uses.entry(name.clone()).or_default() += 1;
    }
    let mut order = Vec::with_capacity(labels.len());
    for (index, label) in labels.iter().enumerate() {
        let is_shared = uses[&names[index]] > 1;
        if is_shared {
            names[index] = name(label, true);
        }
        order.push((names[index] != *label, is_shared, label, index));
    }
    // A label that is its own name keeps it. Of others that still clash, the later get numbers.
    order.sort_unstable();
    let mut taken: HashSet<String> = HashSet::new();
    let mut clashes = Vec::new();
    for (.., index) in order {
        if !taken.insert(names[index].clone()) {
            clashes.push(index);
        }
    }
    let mut numbers: HashMap<String, usize> = HashMap::new();
    for index in clashes {
        let stem = names[index].trim_end_matches('_');
        let number = numbers.entry(stem.to_owned()).or_insert(2);
        while !taken.insert(format!("{stem}_{number}")) {
            *number += 1;
        }
        names[index] = format!("{stem}_{number}");
    }
    names
}

/// Joins the label's words. Punctuation is dropped, unless it is `spelt` or all there is.
fn camel_case(label: &str, prefix: char, spelt: bool) -> String {
    let is_mark = |c: char| !c.is_ascii_alphanumeric();
    let spelt = spelt || label.chars().all(|c| is_mark(c) && c.is_ascii());
    let mut name = String::new();
    for piece in label.split_inclusive(is_mark) {
        let word = piece.trim_end_matches(is_mark);
        if word.starts_with(char::is_numeric) && name.ends_with(char::is_numeric) {
            name.push('_');
        }
        let is_shouted = !word.contains(char::is_lowercase);
        for (i, c) in word.chars().enumerate() {
            name.push(match i {
                0 => c.to_ascii_uppercase(),
                _ if is_shouted => c.to_ascii_lowercase(),
                _ => c,
            });
        }
        let mark = piece[word.len()..].chars().next();
        if let Some(mark) = mark.filter(|mark| spelt || !mark.is_ascii()) {
            name.push_str(&spelling(mark));
        }
    }
    match name.chars().next() {
        None => "Empty".to_owned(),
        Some('0'..='9') => format!("{prefix}{name}"),
        Some(_) if RESERVED.contains(&&*name) => name + "_",
        Some(_) => name,
    }
}

fn spelling(mark: char) -> String {
    const MARKS: &str = "+-*/&|!?.,:;=<>#%@$^~'\"\\()[]{}";
    const WORDS: &str = "Plus Minus Star Slash And Or Not Question Dot Comma Colon Semicolon \
        Equals Less Greater Hash Percent At Dollar Caret Tilde Quote Quotes Backslash Open Close \
        OpenBracket CloseBracket OpenBrace CloseBrace";
    let known = MARKS
        .chars()
        .zip(WORDS.split(' '))
        .find(|&(c, _)| c == mark);
    match known {
        Some((_, word)) => word.to_owned(),
        None if mark.is_whitespace() || mark == '_' => String::new(),
        None => format!("U{:04X}", u32::from(mark)),
    }
}
