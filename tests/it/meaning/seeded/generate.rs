//! Random rows over given names.

use super::names::{Form, Names, OUTPUTS, Pattern};
use super::{Action, Block, Row, Spec};
use fastrand::Rng;

pub(super) struct Generator<'a> {
    pub(super) rng: &'a mut Rng,
    pub(super) names: &'a Names,
    pub(super) states: usize,
    /// Whether rows have guards and effects.
    pub(super) has_code: bool,
    /// Whether a row that names a value does so by all its names.
    pub(super) joins_names: bool,
}

impl Generator<'_> {
    /// A machine in which some `_` row applies in every state.
    pub(super) fn spec(&mut self) -> Spec {
        let mut any_state = match self.rng.u8(..3) {
            0 => self.block(1),
            _ => Block::default(),
        };
        any_state.wildcard = self.rng.bool().then(|| self.row(Vec::new()));
        let mut states = Vec::new();
        for _ in 0..self.states {
            let size = self.rng.usize(1..=5);
            let mut block = self.block(size);
            let has_wildcard = any_state.wildcard.is_none() || self.rng.bool();
            block.wildcard = has_wildcard.then(|| self.row(Vec::new()));
            states.push(block);
        }
        let names = self.names.clone();
        Spec {
            names,
            states,
            any_state,
        }
    }

    fn block(&mut self, size: usize) -> Block {
        let (mut named, mut taken) = (Vec::new(), Vec::<Pattern>::new());
        for _ in 0..size {
            let patterns = self.patterns();
            // Rows that visibly overlap are an error.
            let clash = |a: &Pattern, b: &Pattern| {
                let is_visible = a.form == b.form && a.form == Form::Range;
                a.name == b.name || is_visible && a.overlaps(b)
            };
            if patterns.iter().any(|a| taken.iter().any(|b| clash(a, b))) {
                continue;
            }
            let mut row = self.row(patterns);
            match self.has_code && self.rng.u8(..4) == 0 {
                true => row.action.guard = Some(self.rng.u32(..)),
                false => taken.extend(row.patterns.clone()),
            }
            named.push(row);
        }
        named.sort_by_key(|row| (!row.is_conditional()).then(|| row.patterns[0].form));
        let mut patterns = named.iter().flat_map(|row| &row.patterns);
        let has_path = patterns.any(|p| matches!(p.form, Form::InModule | Form::OnOtherType));
        let is_upside_down = !has_path && self.rng.bool();
        Block {
            named,
            wildcard: None,
            is_upside_down,
        }
    }

    fn patterns(&mut self) -> Vec<Pattern> {
        let all = &self.names.patterns;
        let mut patterns = vec![self.rng.choice(all).unwrap().clone()];
        for other in all {
            let first = &patterns[0];
            let joins = match self.joins_names {
                true => first.is_alias_of(other),
                false => first.form == other.form && self.rng.u8(..6) == 0,
            };
            let repeats = |p: &Pattern| p.name == other.name;
            if joins && other.form != Form::Range && !patterns.iter().any(repeats) {
                patterns.push(other.clone());
            }
        }
        patterns
    }

    fn row(&mut self, patterns: Vec<Pattern>) -> Row {
        let effect = (self.has_code && self.rng.u8(..3) == 0).then(|| self.rng.u32(1..3));
        // Blocks are compared as they are written, so each ends in a variant.
        let outputs = effect.map_or(self.names.outputs.len(), |_| OUTPUTS.len());
        let action = Action {
            guard: None,
            target: (self.rng.u8(..4) > 0).then(|| self.rng.usize(..self.states)),
            output: self.rng.usize(..outputs),
            effect,
        };
        Row { patterns, action }
    }
}
