//! The attributes of nodes and edges that mean something in a machine.

/// How a node or an edge is drawn.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Style {
    pub(super) label: Option<u32>,
    pub(super) xlabel: Option<u32>,
    pub(super) state_name: Option<u32>,
    pub(super) double_circle: bool,
    pub(super) record: bool,
    pub(super) red: bool,
    pub(super) two_peripheries: bool,
    pub(super) bold: bool,
    pub(super) invisible: bool,
    no_head: bool,
    no_direction: bool,
    /// An edge with its head at its source.
    pub(super) backward: bool,
    pub(super) point: bool,
    plain_text: bool,
    no_peripheries: bool,
    no_pen: bool,
    no_colour: bool,
    filled: bool,
    black_fill: bool,
    two_heads: bool,
    from_cluster: bool,
    to_cluster: bool,
}

/// A way in which an edge is drawn as something other than a transition between its two nodes.
#[derive(Clone, Copy, Debug)]
pub(super) enum Oddity {
    Invisible,
    Backward,
    Cluster,
}

impl Style {
    /// A point, or a black disc as in a statechart.
    pub(super) fn is_dot(&self) -> bool {
        self.point || self.filled && self.black_fill && !self.double_circle
    }

    /// Text with no outline.
    pub(super) fn is_bare(&self) -> bool {
        self.plain_text || !self.filled && (self.no_peripheries || self.no_pen || self.no_colour)
    }

    /// An edge that is not drawn as an arrow, such as the line to a note.
    pub(super) fn is_no_arrow(&self) -> bool {
        self.invisible || self.no_head || self.no_direction
    }

    pub(super) fn oddity(&self) -> Option<Oddity> {
        (self.invisible.then_some(Oddity::Invisible))
            .or((self.backward || self.two_heads).then_some(Oddity::Backward))
            .or((self.from_cluster || self.to_cluster).then_some(Oddity::Cluster))
    }
}

/// One of the flags of a style.
type Flag = fn(&mut Style) -> &mut bool;

/// What the lists in brackets after a statement set.
#[derive(Default)]
pub(super) struct Attributes {
    pub(super) label: Option<u32>,
    pub(super) xlabel: Option<u32>,
    pub(super) state_name: Option<u32>,
    /// The last value of each flag, by its row in `FLAGS`.
    flags: [Option<bool>; FLAGS.len()],
}

/// Each flag, after the attribute that decides it and the values that raise it. No values stand
/// for any but the empty one.
const FLAGS: [(&str, &[&str], Flag); 19] = [
    ("shape", &["doublecircle"], |s| &mut s.double_circle),
    ("shape", &["record", "Mrecord"], |s| &mut s.record),
    ("shape", &["point"], |s| &mut s.point),
    ("shape", &["none", "plain", "plaintext"], |s| {
        &mut s.plain_text
    }),
    ("color", &["red"], |s| &mut s.red),
    ("color", &["white", "transparent", "none", "invis"], |s| {
        &mut s.no_colour
    }),
    ("fillcolor", &["black", "#000000"], |s| &mut s.black_fill),
    ("peripheries", &["2"], |s| &mut s.two_peripheries),
    ("peripheries", &["0"], |s| &mut s.no_peripheries),
    ("penwidth", &["0", "0.0"], |s| &mut s.no_pen),
    ("style", &["invis", "invisible"], |s| &mut s.invisible),
    ("style", &["bold"], |s| &mut s.bold),
    ("style", &["filled"], |s| &mut s.filled),
    ("arrowhead", &["none"], |s| &mut s.no_head),
    ("dir", &["none"], |s| &mut s.no_direction),
    ("dir", &["back"], |s| &mut s.backward),
    ("dir", &["both"], |s| &mut s.two_heads),
    ("ltail", &[], |s| &mut s.from_cluster),
    ("lhead", &[], |s| &mut s.to_cluster),
];

impl Attributes {
    pub(super) fn set(&mut self, key: &str, value: &str) {
        for (flag, (name, words, _)) in self.flags.iter_mut().zip(&FLAGS) {
            if *name == key {
                let is_word = |part: &str| {
                    words
                        .iter()
                        .any(|word| part.trim().eq_ignore_ascii_case(word))
                };
                *flag =
                    Some(value.split(',').any(is_word) || words.is_empty() && !value.is_empty());
            }
        }
    }

    pub(super) fn apply(&self, style: &mut Style) {
        style.label = self.label.or(style.label);
        style.xlabel = self.xlabel.or(style.xlabel);
        style.state_name = self.state_name.or(style.state_name);
        for (value, (.., flag)) in self.flags.iter().zip(&FLAGS) {
            if let Some(value) = *value {
                *flag(style) = value;
            }
        }
    }
}
