//! Labels as text in HTML and SVG.

/// Leaves nothing that HTML, Markdown or a lint on literals could take for more than text.
pub(super) fn text(label: &str) -> String {
    let mut text = String::new();
    for c in label.chars() {
        match c {
            'a'..='z' | 'A'..='Z' | '0'..='9' | ' ' | ',' | '.' | '/' | '_' => text.push(c),
            // XML has no way to write these.
            _ if c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}') => text.push(' '),
            _ => text.push_str(&format!("&#{};", u32::from(c))),
        }
    }
    text
}

pub(crate) fn code(label: &str) -> String {
    format!("<code>{}</code>", text(&shortened(label, 200)))
}

/// At most `most` characters, the last an ellipsis if some are left out.
pub(super) fn shortened(label: &str, most: usize) -> String {
    match label.chars().nth(most) {
        Some(_) => label.chars().take(most - 1).chain(['…']).collect(),
        None => label.to_owned(),
    }
}
