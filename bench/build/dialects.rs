//! One machine, written out as each contender's documentation recommends.
//!
//! States are named `S0..`, inputs `I0..` and outputs `O0..`.

use crate::mealy::{Cell, Mealy};

/// A module that holds the machine once for each contender.
pub fn family(module: &str, title: &str, machine: &Mealy) -> String {
    let bodies: Vec<(&str, String)> = vec![
        ("declared", declared(machine)),
        ("derived", derived(machine)),
        ("with_rust_fsm", rust_fsm(module, machine)),
        ("with_smlang", smlang(machine)),
        ("with_statig", statig(machine)),
        ("by_match", by_match(machine)),
    ];
    let source: String = model(module, title, machine, "derived", bodies);
    let inputs: String = variants('I', machine.inputs());
    format!("pub mod {module} {{\n{source}family!([{inputs}]);\n}}\n")
}

/// A module that holds it only for minfsm and the table, which is far quicker to build.
pub fn further(module: &str, title: &str, machine: &Mealy) -> String {
    let blocks: String = each(machine.states(), |s| {
        format!("S{s} {{ {} }}\n", minfsm_row(machine, s))
    });
    let declared: String = format!(
        "pub use super::{{Input, Output}};
        minfsm::machine! {{ pub mealy Machine {{ input Input; output Output; start S0; {blocks} }} }}"
    );
    let source: String = model(
        module,
        title,
        machine,
        "declared",
        vec![("declared", declared)],
    );
    format!("pub mod {module} {{\n{source}}}\n")
}

/// What both hold, with a module for each of `bodies`. Monitors follow the one named `monitored`.
fn model(
    module: &str,
    title: &str,
    machine: &Mealy,
    monitored: &str,
    mut bodies: Vec<(&str, String)>,
) -> String {
    let (states, merges) = (machine.states(), !machine.is_permutation());
    let inputs = variants('I', machine.inputs());
    let mut source = format!(
        "use super::*;\nmodel!({module:?}, {title:?}, {states}, {merges}, {monitored}, [{inputs}]);\n"
    );
    source += &plain_enum("Input", 'I', machine.inputs());
    source += &plain_enum("Output", 'O', machine.outputs);
    source += &plain_enum("State", 'S', states);
    bodies.extend([
        ("sinking", partial(machine, "sink(Broken / O0)")),
        ("rejecting", partial(machine, "reject")),
        ("by_table", by_table(machine)),
    ]);
    for (name, body) in bodies {
        source += &format!("pub mod {name} {{\n{body}\n}}\n");
    }
    source
}

fn plain_enum(name: &str, prefix: char, count: usize) -> String {
    let variants = variants(prefix, count);
    format!("#[derive(Clone, Copy, Debug, PartialEq)]\npub enum {name} {{ {variants} }}\n")
}

/// Joins the text of `0..count`.
pub fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

fn variants(prefix: char, count: usize) -> String {
    each(count, |n| format!("{prefix}{n}, "))
}

/// Joins the text of a state's transitions, given as input, target and output.
fn row(machine: &Mealy, state: usize, text: impl Fn(usize, usize, usize) -> String) -> String {
    each(machine.inputs(), |input| {
        let Cell { target, output } = machine.rows[state][input];
        text(input, target, output)
    })
}

fn minfsm_row(machine: &Mealy, state: usize) -> String {
    row(machine, state, |i, t, o| format!("I{i} => S{t} / O{o}, "))
}

fn declared(machine: &Mealy) -> String {
    let (inputs, outputs) = (
        variants('I', machine.inputs()),
        variants('O', machine.outputs),
    );
    let blocks = each(machine.states(), |s| {
        format!("S{s} {{ {} }}\n", minfsm_row(machine, s))
    });
    format!(
        "minfsm::machine! {{
            pub mealy Machine {{
                input enum Input {{ {inputs} }}
                output enum Output {{ {outputs} }}
                start S0;
                {blocks}
            }}
        }}"
    )
}

/// The machine with gaps, and a `missing` option for them.
fn partial(machine: &Mealy, missing: &str) -> String {
    let blocks = each(machine.states(), |s| {
        let row = row(machine, s, |i, t, o| match machine.allows(s, i) {
            true => format!("I{i} => S{t} / O{o}, "),
            false => String::new(),
        });
        format!("S{s} {{ {row} }}\n")
    });
    format!(
        "use super::{{Input, Output}};
        minfsm::machine! {{
            #[fsm(keep, missing = {missing})]
            pub mealy Machine {{ input Input; output Output; start S0; {blocks} }}
        }}"
    )
}

fn derived(machine: &Mealy) -> String {
    let variants = each(machine.states(), |s| {
        format!("#[on({})] S{s},\n", minfsm_row(machine, s))
    });
    format!(
        "use super::{{Input, Output}};
        #[derive(Clone, Copy, Debug, PartialEq, minfsm::Mealy)]
        #[fsm(input = Input, output = Output)]
        pub enum Machine {{
            #[fsm(start)]
            {variants}
        }}"
    )
}

fn rust_fsm(module: &str, machine: &Mealy) -> String {
    let states = machine.states();
    let blocks = each(states, |s| {
        let row = row(machine, s, |i, t, o| format!("I{i} => S{t} [O{o}], "));
        format!("S{s} => {{ {row} }},\n")
    });
    format!(
        "rust_fsm::state_machine! {{
            #[state_machine(
                input(crate::machines::{module}::Input),
                state(crate::machines::{module}::State),
                output(crate::machines::{module}::Output)
            )]
            pub machine(S0)
            {blocks}
        }}"
    )
}

/// smlang has no outputs: an action leaves one in the context.
fn smlang(machine: &Mealy) -> String {
    let transitions = each(machine.states(), |s| {
        row(machine, s, |i, t, o| {
            format!("S{s} + I{i} / o{o} = S{t},\n")
        })
    });
    let actions = each(machine.outputs, |o| {
        format!("fn o{o}(&mut self) -> Result<(), ()> {{ self.0 = Output::O{o}; Ok(()) }}\n")
    });
    format!(
        "use super::Output;
        smlang::statemachine! {{
            derive_states: [Debug],
            derive_events: [Clone, Copy],
            transitions: {{ *{transitions} }}
        }}
        pub struct Context(pub Output);
        impl StateMachineContext for Context {{ {actions} }}"
    )
}

/// statig has no outputs: a handler leaves one in the shared storage.
fn statig(machine: &Mealy) -> String {
    let handlers = each(machine.states(), |s| {
        let arms = row(machine, s, |i, t, o| {
            let outcome = if t == s {
                "Handled".to_owned()
            } else {
                format!("Transition(State::s{t}())")
            };
            format!("Input::I{i} => {{ self.0 = Output::O{o}; {outcome} }}\n")
        });
        format!(
            "#[state]
            fn s{s}(&mut self, event: &Input) -> Outcome<State> {{ match event {{ {arms} }} }}\n"
        )
    });
    format!(
        "use super::{{Input, Output}};
        use statig::prelude::*;
        pub struct Storage(pub Output);
        #[state_machine(initial = \"State::s0()\", state(derive(Debug)))]
        impl Storage {{ {handlers} }}"
    )
}

fn by_match(machine: &Mealy) -> String {
    let arms = each(machine.states(), |s| {
        row(machine, s, |i, t, o| {
            format!("(State::S{s}, Input::I{i}) => (State::S{t}, Output::O{o}),\n")
        })
    });
    format!(
        "use super::{{Input, Output, State}};
        #[inline]
        pub fn transition(state: State, input: Input) -> (State, Output) {{
            match (state, input) {{ {arms} }}
        }}"
    )
}

/// Targets and outputs lie apart, so that one load is all that a step has to wait for.
fn by_table(machine: &Mealy) -> String {
    let states = machine.states();
    let table = |text: fn(Cell) -> String| {
        each(machine.inputs(), |i| {
            format!("[{}],\n", each(states, |s| text(machine.rows[s][i])))
        })
    };
    let targets = table(|cell| format!("State::S{}, ", cell.target));
    let inputs = machine.inputs();
    let allowed = each(inputs, |i| {
        let cell = |s: usize| match machine.allows(s, i) {
            true => format!("Some(State::S{}), ", machine.rows[s][i].target),
            false => "None, ".to_owned(),
        };
        format!("[{}],\n", each(states, cell))
    });
    let outputs = table(|cell| format!("Output::O{}, ", cell.output));
    format!(
        "use super::{{Input, Output, State}};
        static TARGETS: [[State; {states}]; {inputs}] = [{targets}];
        pub static ALLOWED: [[Option<State>; {states}]; {inputs}] = [{allowed}];
        static OUTPUTS: [[Output; {states}]; {inputs}] = [{outputs}];
        #[inline]
        pub fn transition(state: State, input: Input) -> (State, Output) {{
            let (input, state) = (input as usize, state as usize);
            (TARGETS[input][state], OUTPUTS[input][state])
        }}"
    )
}
