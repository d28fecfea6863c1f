//! Rust names for the labels of a file. Programs depend on these, so the rules must not change.

use proc_macro2::{Ident, Span};
use std::collections::{HashMap, HashSet};

/// A distinct name for each label, whatever their order. `prefix` goes before a leading digit.
pub(super) fn names(labels: &[String], prefix: char, span: Span) -> Vec<Ident> {
    let name = |label: &str, spelt: bool| Ident::new(&camel_case(label, prefix, spelt), span);
    let mut names: Vec<Ident> = labels.iter().map(|label| name(label, false)).collect();
    let mut uses: HashMap<String, usize> = HashMap::new();
    for name in &names {
        *uses.entry(name.to_string()).or_default() += 1;
    }
    let mut order = Vec::with_capacity(labels.len());
    for (index, label) in labels.iter().enumerate() {
        let is_shared = uses[&names[index].to_string()] > 1;
        if is_shared {
            names[index] = name(label, true);
        }
        order.push((names[index] != label, is_shared, label, index));
    }
    // A label that is its own name keeps it. Of others that still clash, the later get numbers.
    order.sort_unstable();
    let mut taken: HashSet<String> = HashSet::new();
    let mut clashes = Vec::new();
    for (.., index) in order {
        if !taken.insert(names[index].to_string()) {
            clashes.push(index);
        }
    }
    let mut numbers: HashMap<String, usize> = HashMap::new();
    for index in clashes {
        let stem = names[index].to_string();
        let number = numbers.entry(stem.clone()).or_insert(2);
        while !taken.insert(format!("{stem}_{number}")) {
            *number += 1;
        }
        names[index] = Ident::new(&format!("{stem}_{number}"), span);
    }
    names
}

/// Joins the label's words. Punctuation is dropped, unless it is `spelt` or all there is.
fn camel_case(label: &str, prefix: char, spelt: bool) -> String {
    let is_letter = |c: char| c.is_alphanumeric() && unicode_ident::is_xid_continue(c);
    let spelt = spelt || !label.contains(is_letter);
    let mut name = String::new();
    for piece in label.split_inclusive(|c| !is_letter(c)) {
        let word = piece.trim_end_matches(|c| !is_letter(c));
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
        if let Some(mark) = piece[word.len()..].chars().next().filter(|_| spelt) {
            name.push_str(&spelling(mark));
        }
    }
    match name.chars().next() {
        None => "Empty".to_owned(),
        Some(first) if !unicode_ident::is_xid_start(first) => format!("{prefix}{name}"),
        Some(_) if name == "Self" => "Self_".to_owned(),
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
