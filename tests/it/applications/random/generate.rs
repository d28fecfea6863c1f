//! Makes a valid random chart.

use super::chart::{Block, Chart, Code, Features, Leaf, Outcome, Row, Target, Trigger};
use super::world::World;

const GROUPS: usize = 5;

struct Generator {
    random: World,
    codes: usize,
    chart: Chart,
}

pub(super) fn chart(seed: u64, features: Features) -> Chart {
    let random = World::new(seed);
    let mut groups: Vec<Block> = (0..GROUPS)
        .map(|group| Block {
            parent: random.below(group.max(1)),
            ..Block::default()
        })
        .collect();
    // Each group has a state of its own, which is its start unless an inner group is.
    let states: Vec<Block> = (0..features.size)
        .map(|state| Block {
            parent: if (1..GROUPS).contains(&state) {
                state
            } else {
                random.below(GROUPS)
            },
            has_data: random.below(2) < features.data,
            ..Block::default()
        })
        .collect();
    for group in 1..GROUPS {
        let inner = (group + 1..GROUPS).find(|&inner| groups[inner].parent == group);
        groups[group].start = Some(inner.map_or(Target::State(group), Target::Group));
    }
    let joint = ([1, features.size - 1], Vec::new());
    let chart = Chart {
        features,
        states,
        groups,
        joint,
    };
    let mut generator = Generator {
        random,
        codes: 0,
        chart,
    };
    for state in 0..features.size {
        generator.chart.states[state] = generator.block(Target::State(state));
    }
    for group in 0..GROUPS {
        generator.chart.groups[group] = generator.block(Target::Group(group));
    }
    generator.chart.joint.1 = generator.rows(&[Trigger::Input(3)], features.data == 2);
    generator.chart
}

impl Generator {
    fn one_in(&self, odds: usize) -> bool {
        self.random.below(odds) == 0
    }

    fn code(&mut self, has_data: bool, may_fail: bool) -> Code {
        self.codes += 1;
        Code {
            number: self.codes,
            sees_data: has_data && self.one_in(2),
            waits: self.chart.features.is_async && self.one_in(2),
            may_fail: may_fail && self.chart.features.has_error && self.one_in(2),
        }
    }

    fn block(&mut self, owner: Target) -> Block {
        let (
            features,
            &Block {
                parent,
                has_data,
                start,
                ..
            },
        ) = (self.chart.features, self.chart.block(owner));
        let sees_data: bool = has_data || features.data == 2;
        let [entry, exit] = [(); 2].map(|()| {
            (owner != Target::Group(0) && self.one_in(2)).then(|| self.code(has_data, false))
        });
        let mut rows: Vec<Row> = Vec::new();
        let onward: Vec<Target> = self.onward(owner);
        if features.has_automatic_rows && !onward.is_empty() && self.one_in(3) {
            rows.push(Row {
                trigger: Trigger::Automatic,
                guard: Some(self.code(sees_data, false)),
                outcome: self.outcome(
                    &onward.into_iter().map(Some).collect::<Vec<_>>(),
                    Trigger::Automatic,
                    sees_data,
                ),
            });
        }
        let mut triggers: Vec<Trigger> =
            vec![Trigger::Input(1), Trigger::Input(2), Trigger::Wildcard];
        if let Target::State(state) = owner {
            // This row leads through all states, so that none is trimmed.
            let is_transient: bool = features.has_automatic_rows
                && !self.chart.joint.0.contains(&state)
                && self.one_in(4);
            let trigger = if is_transient {
                Trigger::Automatic
            } else {
                Trigger::Input(0)
            };
            let next = Some(Target::State((state + 1) % features.size));
            let outcome: Outcome = self.outcome(&[next], trigger, sees_data);
            rows.push(Row {
                trigger,
                guard: None,
                outcome,
            });
            if is_transient {
                return Block {
                    parent,
                    rows,
                    entry,
                    exit,
                    has_data,
                    start,
                };
            }
        } else {
            triggers.push(Trigger::Input(3));
        }
        triggers.retain(|_| self.one_in(2));
        rows.extend(self.rows(&triggers, sees_data));
        Block {
            parent,
            rows,
            entry,
            exit,
            has_data,
            start,
        }
    }

    /// The targets of a row with no pattern that lead to later states only, and so to no cycle.
    fn onward(&self, owner: Target) -> Vec<Target> {
        let chart: &Chart = &self.chart;
        let is_onward = |&target: &Target| {
            let mut sources =
                (0..chart.states.len()).filter(|&state| chart.is_within(state, owner));
            let is_shared: bool = matches!(owner, Target::Group(_));
            sources.all(|state| {
                state < chart.landing(target) || is_shared && chart.is_within(state, target)
            })
        };
        self.targets().into_iter().filter(is_onward).collect()
    }

    fn targets(&self) -> Vec<Target> {
        let states = (0..self.chart.states.len()).map(Target::State);
        states.chain((1..GROUPS).map(Target::Group)).collect()
    }

    /// Rows for the triggers, and timeouts.
    fn rows(&mut self, triggers: &[Trigger], has_data: bool) -> Vec<Row> {
        let targets: Vec<Option<Target>> = self
            .targets()
            .into_iter()
            .map(Some)
            .chain([None; 3])
            .collect();
        let mut heads: Vec<(Trigger, Option<Code>)> = Vec::new();
        for &trigger in triggers {
            let guards: &[bool] = [&[true][..], &[false], &[true, false]][self.random.below(3)];
            heads.extend(
                guards
                    .iter()
                    .map(|guarded| (trigger, guarded.then(|| self.code(has_data, true)))),
            );
        }
        for _ in 0..self.random.below(3) * usize::from(self.chart.features.has_timeouts) {
            // The duration of a group sees no state.
            let sees_data: bool = has_data && self.chart.features.data < 2;
            heads.push((
                Trigger::After(Code {
                    waits: false,
                    ..self.code(sees_data, false)
                }),
                None,
            ));
        }
        let row = |(trigger, guard)| Row {
            trigger,
            guard,
            outcome: self.outcome(&targets, trigger, has_data),
        };
        heads.into_iter().map(row).collect()
    }

    fn outcome(&mut self, targets: &[Option<Target>], trigger: Trigger, has_data: bool) -> Outcome {
        let is_prompted: bool = trigger != Trigger::Automatic;
        if self.one_in(4) {
            let code: Code = self.code(has_data, is_prompted);
            let ways = Box::new([(); 2].map(|()| self.outcome(targets, trigger, has_data)));
            return if self.one_in(2) {
                Outcome::If(code, ways)
            } else {
                Outcome::Match(code, ways)
            };
        }
        Outcome::Leaf(Leaf {
            target: targets[self.random.below(targets.len())],
            data: (!has_data || self.one_in(2)).then(|| self.code(has_data, is_prompted)),
            output: (is_prompted && !self.chart.features.is_moore)
                .then(|| self.code(has_data, true)),
        })
    }
}
