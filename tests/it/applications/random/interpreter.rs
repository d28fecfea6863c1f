//! What a chart means, by the rules in the manual and with none of the macro's code.

use super::chart::{Chart, Code, Leaf, Outcome, Row, Target, Trigger};
use super::world::{Call, Fault, Held, World, calls, check, delay};
use std::time::Duration;

/// Why a call ends early.
enum Stop {
    Fault(Fault),
    Dropped,
}

struct Timer<'a> {
    owner: Target,
    row: &'a Row,
    deadline: Duration,
}

struct Interpreter<'a> {
    chart: &'a Chart,
    world: World,
    state: usize,
    held: Held,
    patience: usize,
    now: Duration,
    timers: Vec<Timer<'a>>,
    /// What has been entered, from the outside in, and has not started its timers.
    untimed: Vec<Target>,
}

/// The line that the program must print for each call.
pub(super) fn lines(chart: &Chart, seed: u64) -> Vec<String> {
    let mut machine = Interpreter {
        chart,
        world: World::new(seed),
        state: 0,
        held: Held(0),
        patience: usize::MAX,
        now: Duration::ZERO,
        timers: Vec::new(),
        untimed: Vec::new(),
    };
    if chart.features.is_entered {
        assert!(machine.enter().is_ok());
    }
    machine.untimed = machine.owners().into_iter().rev().collect();
    machine.start_timers();
    let calls: Vec<Call> = calls(seed, chart.features.has_timeouts);
    calls.iter().map(|call| machine.line(call)).collect()
}

impl<'a> Interpreter<'a> {
    fn line(&mut self, call: &Call) -> String {
        self.patience = call.patience;
        let result: Option<Option<Result<u8, Fault>>> = match self.call(call) {
            Ok(output) => Some(output.map(Ok)),
            Err(Stop::Fault(fault)) => Some(Some(Err(fault))),
            Err(Stop::Dropped) => None,
        };
        let mut state: String = format!("S{}", self.state);
        if self.chart.states[self.state].has_data {
            state += &format!("({:?})", self.held);
        }
        let deadline: Option<Duration> = match self.untimed.is_empty() && !self.is_transient() {
            true => self.timers.iter().map(|timer| timer.deadline).min(),
            false => self.chart.features.has_timeouts.then_some(self.now),
        };
        format!("{result:?} ({state}, {deadline:?}) {}", self.world.report())
    }

    /// `enter` comes before `timed`, so it starts no timer.
    fn enter(&mut self) -> Result<(), Stop> {
        for owner in self.owners().into_iter().rev() {
            self.hook(self.chart.block(owner).entry)?;
        }
        while self.move_on()? {}
        Ok(())
    }

    fn call(&mut self, call: &Call) -> Result<Option<u8>, Stop> {
        self.start_timers();
        self.now = call.input.map_or(self.now, |_| call.now);
        if self.is_transient() {
            self.settle()?;
        }
        let output: Option<u8> = match call.input {
            Some(input) => self.step(input)?,
            None => match self.due(call.now) {
                Some(timer) => self.take(timer.owner, &timer.row.outcome)?,
                None => return Ok(None),
            },
        };
        self.start_timers();
        self.settle()?;
        Ok(Some(if self.chart.features.is_moore {
            self.state as u8
        } else {
            output.unwrap()
        }))
    }

    fn step(&mut self, input: usize) -> Result<Option<u8>, Stop> {
        for trigger in [Trigger::Input(input), Trigger::Wildcard] {
            for (owner, row) in self.rows() {
                if row.trigger == trigger && self.holds(row.guard)? {
                    return self.take(owner, &row.outcome);
                }
            }
        }
        if self.chart.features.rejects {
            return Err(Stop::Fault(Fault::Rejected));
        }
        self.observe(self.state, "missing = stay");
        Ok(Some(255))
    }

    fn settle(&mut self) -> Result<(), Stop> {
        while self.move_on()? {
            self.start_timers();
        }
        Ok(())
    }

    /// Takes a row with no pattern, if one applies.
    fn move_on(&mut self) -> Result<bool, Stop> {
        for (owner, row) in self.rows() {
            let is_inside = |&target: &Target| self.chart.is_within(self.state, target);
            let is_excused: bool =
                matches!(owner, Target::Group(_)) && row.outcome.targets().iter().any(is_inside);
            if row.trigger == Trigger::Automatic && !is_excused && self.holds(row.guard)? {
                return self.take(owner, &row.outcome).map(|_| true);
            }
        }
        Ok(false)
    }

    fn take(&mut self, owner: Target, outcome: &Outcome) -> Result<Option<u8>, Stop> {
        match outcome {
            Outcome::If(test, ways) | Outcome::Match(test, ways) => {
                let way: usize = usize::from(!self.holds(Some(*test))?);
                self.take(owner, &ways[way])
            }
            Outcome::Leaf(leaf) => self.transition(owner, leaf),
        }
    }

    fn transition(&mut self, owner: Target, leaf: &Leaf) -> Result<Option<u8>, Stop> {
        let (chart, from) = (self.chart, self.state);
        let Some(target) = leaf.target else {
            let output: Option<u8> = self.value(leaf.output)?;
            self.observe(from, &format!("{}: self", owner.name()));
            return Ok(output);
        };
        let to: usize = chart.landing(target);
        let crossed = |inside: usize, outside: usize| -> Vec<Target> {
            let groups = chart.around(inside).into_iter().map(Target::Group);
            let groups = groups.filter(|&group| !chart.is_within(outside, group));
            [Target::State(inside)].into_iter().chain(groups).collect()
        };
        let left: Vec<Target> = crossed(from, to);
        let exit = |this: &mut Self| {
            left.iter()
                .try_for_each(|&owner| this.hook(chart.block(owner).exit))
        };
        if !chart.features.has_error {
            exit(self)?;
        }
        let output: Option<u8> = self.value(leaf.output)?;
        let data: Option<u8> = match target {
            Target::Group(_) => Some(250),
            Target::State(_) => self.value(leaf.data.filter(|_| chart.states[to].has_data))?,
        };
        if chart.features.has_error {
            exit(self)?;
        }
        (self.state, self.held) = (to, Held(data.unwrap_or(self.held.0)));
        self.observe(from, &format!("{}: {}", owner.name(), target.name()));
        self.timers.retain(|timer| !left.contains(&timer.owner));
        self.untimed = crossed(to, from).into_iter().rev().collect();
        for owner in self.untimed.clone() {
            self.hook(chart.block(owner).entry)?;
        }
        Ok(output)
    }

    fn start_timers(&mut self) {
        for owner in std::mem::take(&mut self.untimed) {
            for row in self.chart.rows(owner) {
                if let Trigger::After(code) = row.trigger {
                    let deadline: Duration = self.now + delay(self.run(code));
                    self.timers.push(Timer {
                        owner,
                        row,
                        deadline,
                    });
                }
            }
        }
    }

    /// Spends the earliest timer that is due: on a tie the innermost, and then the first written.
    fn due(&mut self, now: Duration) -> Option<Timer<'a>> {
        let owners: Vec<Target> = self.owners();
        let rank = |timer: &Timer| {
            (
                timer.deadline,
                owners.iter().position(|&owner| owner == timer.owner),
            )
        };
        let due = (0..self.timers.len()).filter(|&index| self.timers[index].deadline <= now);
        let timer: Timer = self
            .timers
            .remove(due.min_by_key(|&index| rank(&self.timers[index]))?);
        self.now = timer.deadline;
        Some(timer)
    }

    /// The state and its groups, from the inside out.
    fn owners(&self) -> Vec<Target> {
        let groups = self.chart.around(self.state).into_iter().map(Target::Group);
        [Target::State(self.state)]
            .into_iter()
            .chain(groups)
            .collect()
    }

    fn rows(&self) -> Vec<(Target, &'a Row)> {
        let rows = |owner: Target| {
            self.chart
                .rows(owner)
                .into_iter()
                .map(move |row| (owner, row))
        };
        self.owners().into_iter().flat_map(rows).collect()
    }

    fn is_transient(&self) -> bool {
        self.chart.states[self.state]
            .rows
            .iter()
            .any(Row::is_immediate)
    }

    fn observe(&self, from: usize, row: &str) {
        if self.chart.features.has_observer {
            self.world
                .observe(&format!("S{from}"), &format!("S{}", self.state), row);
        }
    }

    fn holds(&mut self, guard: Option<Code>) -> Result<bool, Stop> {
        Ok(self.value(guard)?.is_none_or(|value| value < 120))
    }

    fn value(&mut self, code: Option<Code>) -> Result<Option<u8>, Stop> {
        let Some(code) = code else { return Ok(None) };
        let value: u8 = self.run(code);
        self.wait(code)?;
        match code.may_fail {
            true => check(value).map(Some).map_err(Stop::Fault),
            false => Ok(Some(value)),
        }
    }

    fn hook(&mut self, code: Option<Code>) -> Result<(), Stop> {
        let Some(code) = code else { return Ok(()) };
        match code.sees_data {
            true => self.world.change(code.number, &mut self.held),
            false => _ = self.world.run(code.number),
        }
        self.wait(code)
    }

    fn run(&self, code: Code) -> u8 {
        match code.sees_data {
            true => self.world.see(code.number, &self.held),
            false => self.world.run(code.number),
        }
    }

    fn wait(&mut self, code: Code) -> Result<(), Stop> {
        self.patience = self
            .patience
            .checked_sub(usize::from(code.waits))
            .ok_or(Stop::Dropped)?;
        Ok(())
    }
}
