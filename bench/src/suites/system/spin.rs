//! A system in SPIN: a process for each part, a label for each state, and a `d_step` for each move.
//!
//! Only the verifier's run is timed, and not its generation or its compilation. It is told the size of the
//! hash table and the depth of the stack, which fsm-core has to find out.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::Case;
use super::rules::{Rule, rules};
use super::spec::Spec;
use crate::harness::Result;
use crate::scratch::output_of;
use crate::usage::Usage;

const FLAGS: &str = "-O2 -w -DNOREDUCE -DSAFETY -DNOBOUNDCHECK -DNOFAIR";
/// Neither order is the better on every system.
const SETTINGS: [(&str, &str); 2] = [("SPIN, depth first", ""), ("SPIN, breadth first", "-DBFS")];

/// Prints and gives the cost of each setting, or of none if SPIN is not installed.
pub(super) fn usages(case: &Case) -> Result<Vec<Usage>> {
    if Command::new("spin").arg("-V").output().is_err() {
        println!("  SPIN: skipped, as spin is not installed");
        return Ok(Vec::new());
    }
    let folder: PathBuf = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/spin");
    let complain = |error| format!("{}: {error}", folder.display());
    let shell = |line: &str| {
        let mut command = Command::new("sh");
        command.current_dir(&folder).args(["-c", line]);
        command
    };
    fs::create_dir_all(&folder).map_err(complain)?;
    fs::write(folder.join("model.pml"), model(&(case.make)())).map_err(complain)?;
    output_of(&mut shell("spin -a model.pml"))?;
    let (slots, depth) = (case.configurations.next_power_of_two().ilog2(), case.depth);
    let stored: String = format!(" {} states, stored", case.configurations);
    let mut usages: Vec<Usage> = Vec::new();
    for (name, flags) in SETTINGS {
        output_of(&mut shell(&format!("gcc {FLAGS} {flags} -o pan pan.c")))?;
        let usage = Usage::of(&mut shell(&format!(
            "exec ./pan -n -w{slots} -m{depth} >report"
        )))?;
        let report: String = fs::read_to_string(folder.join("report")).map_err(complain)?;
        if !report.contains(&stored)
            || !report.contains("errors: 0")
            || report.contains("too small")
        {
            return Err(format!(
                "SPIN does not find{stored}, and no error:\n{report}"
            ));
        }
        println!("  {name:<20}{usage}");
        usages.push(usage);
    }
    fs::remove_dir_all(&folder).map_err(complain)?;
    Ok(usages)
}

/// For a system of ordered channels, none of which leads back to its sender.
fn model(spec: &Spec) -> String {
    let mut text = String::new();
    for (channel, link) in spec.links.iter().enumerate() {
        text += &format!("chan c{channel} = [{}] of {{ byte }};\n", link.capacity);
    }
    let rules: Vec<Rule> = rules(spec);
    for (part, machine) in spec.parts.iter().enumerate() {
        text += &format!("active proctype p{part}() {{\n");
        for state in 0..machine.states.len() {
            let mut named = spec.ends.iter().flatten();
            if named.any(|it| it.0 == part && it.1.contains(&state)) {
                text += &format!("end{state}: ");
            }
            let own = rules
                .iter()
                .filter(|it| (it.part, it.from) == (part, state));
            text += &match own.map(step).collect::<String>().as_str() {
                "" => format!("S{state}: false;\n"),
                steps => format!("S{state}: if\n{steps}fi;\n"),
            };
        }
        text += "}\n";
    }
    text
}

fn step(rule: &Rule) -> String {
    let (mut guards, mut effects): (Vec<String>, Vec<String>) = Default::default();
    if let Some((channel, message)) = rule.received {
        guards.push(format!("c{channel}?[{message}]"));
        effects.push(format!("c{channel}?{message}"));
    }
    for (channel, message) in &rule.sent {
        guards.push(format!("nfull(c{channel})"));
        effects.push(format!("c{channel}!{message}"));
    }
    // A single statement is its own guard.
    let statement: String = match effects.as_slice() {
        [] => "skip".into(),
        [only] => only.clone(),
        _ => format!(
            "d_step {{ {} -> {} }}",
            guards.join(" && "),
            effects.join("; ")
        ),
    };
    format!(":: {statement}; goto S{}\n", rule.to)
}
