//! Runs the rows as they are written, by the rules of the manual.

use super::{Field, Input, PARENTS, Row, Spec};

struct Run<'a> {
    spec: &'a Spec,
    state: usize,
    data: u32,
    clock: u32,
    log: Vec<(char, u32, u32)>,
}

/// For `enter` and then each step: the output, what was logged, and the state's groups.
pub(super) fn transcript(spec: &Spec) -> Vec<String> {
    let mut run = Run {
        spec,
        state: 0,
        data: 0,
        clock: 0,
        log: Vec::new(),
    };
    run.enter(&[]);
    let mut lines = vec![run.line(None)];
    for &input in &spec.word {
        let output = run.step(input);
        lines.push(run.line(output));
    }
    lines
}

impl Run<'_> {
    fn line(&mut self, output: Option<u32>) -> String {
        let groups = [0, 1, 2].map(|group| self.groups(self.state).contains(&group));
        format!("{output:?} {:?} {groups:?}", std::mem::take(&mut self.log))
    }

    /// From the inside out.
    fn groups(&self, state: usize) -> Vec<usize> {
        std::iter::successors(self.spec.states[state].group, |&group| PARENTS[group]).collect()
    }

    fn step(&mut self, input: Input) -> Option<u32> {
        let (target, output, x, is_own) = match input {
            Input::Go(state) => (Some(state), 0, 0, false),
            Input::Pair(variant, values) => {
                let (row, x, is_own) = self.choose(variant, values)?;
                (row.target, row.output, x, is_own)
            }
        };
        let (spec, left) = (self.spec, self.groups(self.state));
        let state = &spec.states[self.state];
        if let Some(target) = target {
            self.hook('-', state.block.exit, self.data);
            for &group in &left {
                if !self.groups(target).contains(&group) {
                    self.hook('-', spec.groups[group].exit, 0);
                }
            }
        }
        self.log.push(('o', output, x));
        self.clock += 1;
        let mut result = output + x;
        if is_own && state.has_data {
            self.data += 1;
            result += self.data;
        }
        if let Some(target) = target {
            self.state = target;
            self.data = if spec.states[target].has_data { x } else { 0 };
            self.enter(&left);
        }
        Some(result)
    }

    /// The row that fires, the value that it binds, and whether it is the state's own.
    fn choose(&mut self, variant: usize, values: [u32; 2]) -> Option<(Row, u32, bool)> {
        let spec = self.spec;
        let mut blocks = vec![&spec.states[self.state].block.rows];
        blocks.extend(
            self.groups(self.state)
                .iter()
                .map(|&g| &spec.groups[g].rows),
        );
        blocks.push(&spec.any_state);
        let mut rows = Vec::new();
        for (depth, block) in blocks.into_iter().enumerate() {
            rows.extend(block.iter().map(|row| (depth, row)));
        }
        rows.sort_by_key(|(depth, row)| {
            let mut fields = row.pattern.iter().flat_map(|pattern| pattern.1);
            let tests = row.guard.is_some() || fields.any(|f| matches!(f, Field::Literal(_)));
            (row.pattern.is_none(), *depth, !tests)
        });
        for (depth, row) in rows {
            let (named, fields) = row.pattern.unwrap_or((variant, [Field::Ignored; 2]));
            let (mut matches, mut x) = (named == variant, 0);
            for (field, value) in fields.into_iter().zip(values) {
                match field {
                    Field::Ignored => {}
                    Field::Bound => x = value,
                    Field::Literal(literal) => matches &= literal == value,
                }
            }
            if matches && row.guard.is_none_or(|guard| self.holds(guard, x)) {
                return Some((*row, x, depth == 0));
            }
        }
        None
    }

    fn holds(&mut self, guard: u32, x: u32) -> bool {
        self.log.push(('?', guard, x));
        (guard + x + self.clock) % 3 == 0
    }

    fn enter(&mut self, already_in: &[usize]) {
        for group in self.groups(self.state).into_iter().rev() {
            if !already_in.contains(&group) {
                self.hook('+', self.spec.groups[group].entry, 0);
            }
        }
        self.hook('+', self.spec.states[self.state].block.entry, self.data);
    }

    fn hook(&mut self, sign: char, hook: Option<u32>, data: u32) {
        self.log.extend(hook.map(|hook| (sign, hook, data)));
    }
}
