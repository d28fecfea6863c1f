//! Wraps and measures the text of a picture.

use crate::emit::view::html::shortened;
use crate::lists::Listing;

/// The characters in a row of a label, and the rows in a label.
pub(super) const COLUMNS: usize = 36;
const ROWS: usize = 6;

/// In pixels. A character of a 13-pixel monospace font is 0.6 of that wide.
const CHARACTER: f64 = 7.9;
const LEADING: f64 = 16.;

/// What an arrow says of inputs that have one effect.
pub(super) struct Caption {
    pub(super) inputs: Vec<String>,
    pub(super) output: Option<String>,
    /// The states of a box in which stronger rows take these inputs.
    pub(super) exceptions: Vec<String>,
}

pub(super) struct Label {
    pub(super) rows: Vec<Row>,
}

pub(super) struct Row {
    pub(super) text: String,
    /// Whether it lists exceptions to the rows above.
    pub(super) is_aside: bool,
}

impl Label {
    pub(super) fn new<'a>(captions: impl Iterator<Item = &'a Caption>) -> Self {
        let mut rows: Vec<Row> = captions.flat_map(Caption::rows).take(ROWS + 1).list();
        if rows.len() > ROWS {
            rows.truncate(ROWS - 1);
            rows.push(Row {
                text: "…".to_owned(),
                is_aside: false,
            });
        }
        Self { rows }
    }

    pub(super) fn width(&self) -> f64 {
        let widths = self.rows.iter().map(|row| width(&row.text));
        widths.fold(0., f64::max)
    }

    pub(super) fn height(&self) -> f64 {
        LEADING * self.rows.len() as f64
    }

    /// How far the middle of a row is below that of the label.
    pub(super) fn offset(&self, row: usize) -> f64 {
        LEADING * (row as f64 + 0.5) - self.height() / 2.
    }
}

impl Caption {
    fn rows(&self) -> Vec<Row> {
        let mut effect: Vec<String> = listed(&self.inputs);
        effect.extend(self.output.iter().map(|output| format!("/ {output}")));
        let mut aside: Vec<String> = listed(&self.exceptions);
        if let Some(first) = aside.first_mut() {
            first.insert_str(0, "except in ");
        }
        let rows = |words: &[String], is_aside: bool| {
            let texts = wrapped(words).into_iter();
            texts.map(move |text| Row { text, is_aside })
        };
        rows(&effect, false).chain(rows(&aside, true)).list()
    }
}

/// Allows two columns for the scripts that may need them.
pub(super) fn width(text: &str) -> f64 {
    let columns: u32 = text.chars().map(|c| 1 + u32::from(c >= '\u{2E80}')).sum();
    (CHARACTER * f64::from(columns)).ceil()
}

fn listed(items: &[String]) -> Vec<String> {
    let mut words: Vec<String> = items.iter().map(|item| format!("{item},")).list();
    words.last_mut().and_then(String::pop);
    words
}

fn wrapped(words: &[String]) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    for word in words.iter().map(|word| shortened(word, COLUMNS)) {
        match rows.last_mut() {
            Some(row) if row.chars().count() + word.chars().count() < COLUMNS => {
                *row += &format!(" {word}");
            }
            // Alone in a row, it would be overlooked.
            Some(row) if row == "_" => *row = shortened(&format!("_ {word}"), COLUMNS),
            _ => rows.push(word),
        }
    }
    rows
}
