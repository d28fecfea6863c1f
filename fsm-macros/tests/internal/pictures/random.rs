//! Random machines with nested groups and shared rows, written for either macro.

use fastrand::Rng;

pub(super) const INPUTS: usize = 4;

pub(super) struct Machine {
    /// Each has its group as its parent.
    pub(super) states: Vec<Block>,
    /// The first is the machine.
    pub(super) groups: Vec<Block>,
    pub(super) missing: Missing,
    pub(super) is_derived: bool,
    pub(super) keeps: bool,
}

pub(super) struct Block {
    pub(super) name: String,
    pub(super) parent: Option<usize>,
    pub(super) rows: Vec<Row>,
}

#[derive(Clone)]
pub(super) struct Row {
    /// `None` is `_`.
    pub(super) input: Option<usize>,
    pub(super) is_guarded: bool,
    /// `None` is `self`.
    pub(super) to: Option<usize>,
    pub(super) output: u8,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Missing {
    Reject,
    Stay,
    /// The last state.
    Sink,
}

impl Machine {
    pub(super) fn new(seed: u64) -> Self {
        let mut rng: Rng = Rng::with_seed(seed);
        let (states, groups): (usize, usize) = (rng.usize(2..=12), rng.usize(1..=7));
        let missing: Missing = [Missing::Reject, Missing::Stay, Missing::Sink][rng.usize(..3)];
        let mut block = |name: String, parents: usize, most_rows: usize| {
            let mut rows: Vec<Row> = Vec::new();
            for _ in 0..rng.usize(..=most_rows) {
                let row: Row = Row {
                    input: Some(rng.usize(..=INPUTS)).filter(|&input| input < INPUTS),
                    is_guarded: rng.usize(..5) == 0,
                    to: (rng.usize(..5) != 0).then(|| rng.usize(..states)),
                    output: rng.u8(..2),
                };
                if !rows
                    .iter()
                    .any(|r| (r.input, r.is_guarded) == (row.input, row.is_guarded))
                {
                    rows.push(row);
                }
            }
            let parent: Option<usize> = (parents > 0).then(|| rng.usize(..parents));
            Block { name, parent, rows }
        };
        let mut machine: Self = Self {
            states: (0..states)
                .map(|s| block(format!("S{s}"), groups, 3))
                .collect(),
            groups: (0..groups).map(|g| block(format!("G{g}"), g, 2)).collect(),
            missing,
            is_derived: seed % 3 == 0,
            keeps: seed % 2 == 0,
        };
        if seed % 4 == 1 && states > 3 {
            // Twins that the start leads to, so that states merge.
            machine.states[2].parent = machine.states[1].parent;
            machine.states[2].rows = machine.states[1].rows.clone();
            let row = |to: usize| Row {
                input: Some(to),
                is_guarded: false,
                to: Some(to),
                output: 0,
            };
            machine.states[0].rows = vec![row(1), row(2)];
        }
        if missing == Missing::Sink {
            machine.states[states - 1]
                .rows
                .iter_mut()
                .for_each(|row| row.to = None);
        }
        machine
    }

    pub(super) fn sink(&self) -> Option<usize> {
        (self.missing == Missing::Sink).then_some(self.states.len() - 1)
    }

    /// The groups around a block, from the inside out.
    pub(super) fn around(&self, block: &Block) -> Vec<&Block> {
        let groups = std::iter::successors(block.parent, |&group| self.groups[group].parent);
        groups.map(|group| &self.groups[group]).collect()
    }

    pub(super) fn source(&self) -> String {
        let missing: String = match self.missing {
            Missing::Reject => "reject".to_owned(),
            Missing::Stay => "stay(9)".to_owned(),
            Missing::Sink => format!("sink(S{} / 9)", self.states.len() - 1),
        };
        let options: String = format!(
            "merge, missing = {missing}{}",
            if self.keeps { ", keep" } else { "" }
        );
        if !self.is_derived {
            let body: String = self.body(0);
            return format!(
                "#[fsm({options})] mealy G0 {{ input enum I {{ I0, I1, I2, I3 }} output u8; start S0; {body} }}"
            );
        }
        let on = |block: &Block| -> String {
            block
                .rows
                .iter()
                .map(|row| format!("#[on({})]", row.source()))
                .collect()
        };
        let variant = |state: &Block| {
            let start: &str = if state.name == "S0" {
                "#[fsm(start)]"
            } else {
                ""
            };
            let group = state
                .parent
                .filter(|&g| g != 0)
                .map(|g| format!("#[fsm(group = G{g})]"));
            format!(
                "{start} {} {} {},",
                group.unwrap_or_default(),
                on(state),
                state.name
            )
        };
        let variants: String = self.states.iter().map(variant).collect();
        let (groups, shared): (String, String) = (self.options(0), on(&self.groups[0]));
        format!(
            "#[fsm(input = I, output = u8, {options} {groups})] {shared} enum G0 {{ {variants} }}"
        )
    }

    fn inner(&self, group: usize) -> impl Iterator<Item = usize> {
        (0..self.groups.len()).filter(move |&inner| self.groups[inner].parent == Some(group))
    }

    fn body(&self, group: usize) -> String {
        let rows =
            |block: &Block| -> String { block.rows.iter().map(|row| row.source() + ",").collect() };
        let mut body: String = format!("_ {{ {} }}", rows(&self.groups[group]));
        for state in self.states.iter().filter(|s| s.parent == Some(group)) {
            body += &format!(" {} {{ {} }}", state.name, rows(state));
        }
        body.extend(
            self.inner(group)
                .map(|g| format!(" group G{g} {{ {} }}", self.body(g))),
        );
        body
    }

    fn options(&self, group: usize) -> String {
        let option = |inner: usize| {
            let rows = self.groups[inner].rows.iter();
            let rows: String = rows.map(|row| format!(", on({})", row.source())).collect();
            format!(", group(G{inner} {rows} {})", self.options(inner))
        };
        self.inner(group).map(option).collect()
    }
}

impl Row {
    fn source(&self) -> String {
        let input: String = self
            .input
            .map_or("_".to_owned(), |input| format!("I{input}"));
        let to: String = self.to.map_or("self".to_owned(), |to| format!("S{to}"));
        let guard: &str = if self.is_guarded { " if g()" } else { "" };
        format!("{input}{guard} => {to} / {}", self.output)
    }
}
