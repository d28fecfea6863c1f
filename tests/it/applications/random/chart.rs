//! A machine as plain data.

/// The features that a machine uses.
#[derive(Clone, Copy, Debug)]
pub(super) struct Features {
    pub(super) size: usize,
    pub(super) is_moore: bool,
    pub(super) is_async: bool,
    pub(super) has_error: bool,
    pub(super) has_observer: bool,
    pub(super) has_timeouts: bool,
    pub(super) has_automatic_rows: bool,
    /// `missing = reject`, or else `stay`.
    pub(super) rejects: bool,
    /// Whether the program calls `enter`.
    pub(super) is_entered: bool,
    /// How many states in two have data.
    pub(super) data: usize,
}

pub(super) struct Chart {
    pub(super) features: Features,
    pub(super) states: Vec<Block>,
    /// The first is the machine.
    pub(super) groups: Vec<Block>,
    /// Two states, and the rows of their `A | B` block.
    pub(super) joint: ([usize; 2], Vec<Row>),
}

/// A state or a group.
#[derive(Default)]
pub(super) struct Block {
    pub(super) parent: usize,
    pub(super) rows: Vec<Row>,
    pub(super) entry: Option<Code>,
    pub(super) exit: Option<Code>,
    pub(super) has_data: bool,
    pub(super) start: Option<Target>,
}

pub(super) struct Row {
    pub(super) trigger: Trigger,
    pub(super) guard: Option<Code>,
    pub(super) outcome: Outcome,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Trigger {
    Input(usize),
    Wildcard,
    Automatic,
    After(Code),
}

pub(super) enum Outcome {
    Leaf(Leaf),
    If(Code, Box<[Outcome; 2]>),
    Match(Code, Box<[Outcome; 2]>),
}

pub(super) struct Leaf {
    /// `None` for `self`.
    pub(super) target: Option<Target>,
    /// For a target that has data: code for it, or `None` to pass on the source's.
    pub(super) data: Option<Code>,
    pub(super) output: Option<Code>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    State(usize),
    Group(usize),
}

/// An expression of type `u8` that logs its number.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Code {
    pub(super) number: usize,
    pub(super) sees_data: bool,
    pub(super) waits: bool,
    pub(super) may_fail: bool,
}

impl Chart {
    /// The groups around a state, from the inside out.
    pub(super) fn around(&self, state: usize) -> Vec<usize> {
        let outer = |&group: &usize| (group > 0).then(|| self.groups[group].parent);
        std::iter::successors(Some(self.states[state].parent), outer).collect()
    }

    pub(super) fn landing(&self, target: Target) -> usize {
        match target {
            Target::State(state) => state,
            Target::Group(group) => self.landing(self.groups[group].start.unwrap()),
        }
    }

    pub(super) fn is_within(&self, state: usize, target: Target) -> bool {
        match target {
            Target::State(other) => state == other,
            Target::Group(group) => self.around(state).contains(&group),
        }
    }

    /// The rows of a state or a group, with those that it has from the `A | B` block.
    pub(super) fn rows(&self, owner: Target) -> Vec<&Row> {
        let is_joint: bool = self.joint.0.map(Target::State).contains(&owner);
        let joint = self.joint.1.iter().filter(|_| is_joint);
        self.block(owner).rows.iter().chain(joint).collect()
    }

    pub(super) fn block(&self, owner: Target) -> &Block {
        match owner {
            Target::State(state) => &self.states[state],
            Target::Group(group) => &self.groups[group],
        }
    }
}

impl Target {
    pub(super) fn name(self) -> String {
        match self {
            Self::State(state) => format!("S{state}"),
            Self::Group(0) => "_".to_owned(),
            Self::Group(group) => format!("G{group}"),
        }
    }
}

impl Row {
    /// Whether it leaves its state at once.
    pub(super) fn is_immediate(&self) -> bool {
        self.trigger == Trigger::Automatic && self.guard.is_none()
    }
}

impl Outcome {
    pub(super) fn targets(&self) -> Vec<Target> {
        match self {
            Self::Leaf(leaf) => Vec::from_iter(leaf.target),
            Self::If(_, ways) | Self::Match(_, ways) => {
                ways.iter().flat_map(Self::targets).collect()
            }
        }
    }
}
