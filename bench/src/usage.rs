//! What a process costs: wall time, and with GNU `time` installed, processor time and memory.

use std::fmt;
use std::process::Command;
use std::time::Duration;

use crate::harness::{Result, timed};

const TIME: &str = "/usr/bin/time";

#[derive(Clone, Copy)]
pub struct Usage {
    pub wall: Duration,
    /// The seconds that the process and its children spent on a processor.
    pub cpu: Option<f64>,
    /// The most megabytes that any one of them held.
    pub peak: Option<f64>,
}

impl Usage {
    /// Runs `command`, which must succeed.
    pub fn of(command: &mut Command) -> Result<Self> {
        Self::expecting(command, None)
    }

    /// Runs `command`, which must fail with `complaint` if there is one, and succeed otherwise.
    pub fn expecting(command: &mut Command, complaint: Option<&str>) -> Result<Self> {
        let mut wrapper = under_time(command);
        let wrapped = wrapper.is_some();
        let command = wrapper.as_mut().unwrap_or(command);
        let (output, wall) = timed(|| command.output());
        let output = output.map_err(|error| format!("{command:?}: {error}"))?;
        let messages = String::from_utf8_lossy(&output.stderr);
        match (complaint, output.status.success()) {
            (None, true) => {}
            (None, false) => return Err(format!("{command:?} failed:\n{messages}")),
            (Some(text), false) if messages.contains(text) => {}
            (Some(text), _) => {
                return Err(format!(
                    "{command:?} did not fail with `{text}`:\n{messages}"
                ));
            }
        }
        let report = messages.lines().last().filter(|_| wrapped).unwrap_or("");
        let figure = |index| report.split(' ').nth(index)?.parse::<f64>().ok();
        Ok(Self {
            wall,
            cpu: figure(0).zip(figure(1)).map(|(user, system)| user + system),
            peak: figure(2).map(|kibibytes| kibibytes * 1024.0 / 1e6),
        })
    }

    /// The lesser times and the greater memory.
    pub fn best(self, other: Self) -> Self {
        Self {
            wall: self.wall.min(other.wall),
            cpu: self.cpu.zip(other.cpu).map(|(a, b)| a.min(b)),
            peak: self.peak.zip(other.peak).map(|(a, b)| a.max(b)),
        }
    }
}

impl fmt::Display for Usage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:>7.2} s", self.wall.as_secs_f64())?;
        match self.cpu.zip(self.peak) {
            Some((cpu, peak)) => write!(f, "{cpu:>8.2} s of CPU{peak:>7.0} MB"),
            None => Ok(()),
        }
    }
}

/// Prints whether a peak is under a limit, both in megabytes.
pub fn compare_memory(what: &str, peak: Option<f64>, limit: Option<f64>) {
    match peak.zip(limit) {
        Some((peak, limit)) => {
            if peak >= limit {
                crate::harness::note_miss(&format!("{what} {peak:.0} MB, not under {limit:.0}"));
            }
            let verdict = if peak < limit { "met" } else { "missed" };
            println!("  {what:<38}{peak:>4.0} MB  under {limit:.0} MB  {verdict}");
        }
        None => println!("  {what}: skipped, as GNU time is not at {TIME}"),
    }
}

/// The same command under GNU `time`, if that is installed.
fn under_time(command: &Command) -> Option<Command> {
    let probe = Command::new(TIME).arg("--version").output();
    probe.ok().filter(|probe| probe.status.success())?;
    let mut time = Command::new(TIME);
    time.args(["--format", "\n%U %S %M"]);
    time.arg(command.get_program()).args(command.get_args());
    for (name, value) in command.get_envs() {
        match value {
            Some(value) => time.env(name, value),
            None => time.env_remove(name),
        };
    }
    if let Some(folder) = command.get_current_dir() {
        time.current_dir(folder);
    }
    Some(time)
}
