//! Many systems as one Promela model, since it takes far longer to compile a verifier than to run it.
//!
//! A system is a process with one loop, and a move is one `d_step` of it. The variable `SYSTEM` of the
//! environment picks the process to run, so SPIN stores one state more than there are configurations.
//! A deadlock is SPIN's own `timeout` at no proper end, and counts as one error.

use crate::rules::{Rule, rules};
use crate::spec::{Condition, Spec};

/// SPIN takes a call in a `c_expr` for a side effect, so a macro of C makes it.
const PRELUDE: &str = "c_decl {\n\\#define CHOSEN atoi(getenv(\"SYSTEM\"))\n}\n";

/// The model.
pub(crate) fn model(specs: &[&Spec]) -> String {
    let mut text: String = PRELUDE.into();
    let mut choices = String::new();
    for (number, spec) in specs.iter().enumerate() {
        text += &format!("proctype system{number}() {{\n{}}}\n", process(spec));
        let is_chosen: String = format!("c_expr {{ CHOSEN == {number} }}");
        choices += &format!(":: atomic {{ {is_chosen} -> run system{number}() }}\n");
    }
    text + &format!("init {{ if\n{choices}fi }}\n")
}

fn process(spec: &Spec) -> String {
    let mut text = String::new();
    for part in 0..spec.parts.len() {
        text += &format!("byte s{part};\n");
    }
    for (channel, link) in spec.links.iter().enumerate() {
        text += &format!("chan c{channel} = [{}] of {{ byte }};\n", link.capacity);
    }
    text += "end: do\n";
    text.extend(rules(spec).iter().map(|rule| step(spec, rule)));
    let is_proper: String = proper_end(spec);
    text + &format!(":: atomic {{ timeout && !({is_proper}) -> assert(false) }}\nod\n")
}

/// An unordered channel is kept sorted by `!!`, and `??` takes a message from anywhere in it.
fn step(spec: &Spec, rule: &Rule) -> String {
    let Rule { part, from, to, .. } = *rule;
    let mut guards: Vec<String> = vec![format!("s{part} == {from}")];
    let mut effects: Vec<String> = vec![format!("s{part} = {to}")];
    if let Some((channel, message)) = rule.received {
        let link = &spec.links[channel];
        let receive: &str = if link.is_unordered { "??" } else { "?" };
        guards.push(format!("c{channel}{receive}[{message}]"));
        effects.push(format!("c{channel}{receive}{message}"));
        // To put a message back is idle, unless that moves it behind a different one.
        if from == to && rule.sent == [(channel, message)] {
            let others = (0..link.messages.len()).filter(|&it| it != message && !link.is_unordered);
            guards.push(any(others.map(|other| format!("c{channel}??[{other}]"))));
        }
    }
    for &(channel, message) in &rule.sent {
        let link = &spec.links[channel];
        if rule.received.is_none_or(|it| it.0 != channel) {
            guards.push(format!("len(c{channel}) < {}", link.capacity));
        }
        let send: &str = if link.is_unordered { "!!" } else { "!" };
        effects.push(format!("c{channel}{send}{message}"));
    }
    format!(
        ":: d_step {{ {} -> {} }}\n",
        all(guards),
        effects.join("; ")
    )
}

fn proper_end(spec: &Spec) -> String {
    let meets = |condition: &Condition| {
        let is_in = |(part, states): &(usize, Vec<usize>)| {
            any(states.iter().map(|state| format!("s{part} == {state}")))
        };
        all(condition.iter().map(is_in))
    };
    let finished = spec.parts.iter().enumerate().flat_map(|(part, machine)| {
        let has_rows = |&state: &usize| machine.rows.iter().any(|row| row.from == state);
        let busy = (0..machine.states.len()).filter(has_rows);
        busy.map(move |state| format!("s{part} != {state}"))
    });
    let may_stop: String = any(spec.ends.iter().map(meets).chain([all(finished)]));
    let empty = (0..spec.links.len()).map(|channel| format!("len(c{channel}) == 0"));
    all(empty.chain([may_stop]))
}

fn all(terms: impl IntoIterator<Item = String>) -> String {
    let terms: String = terms.into_iter().map(|it| it + " && ").collect();
    format!("({terms}true)")
}

fn any(terms: impl IntoIterator<Item = String>) -> String {
    let terms: String = terms.into_iter().map(|it| it + " || ").collect();
    format!("({terms}false)")
}
