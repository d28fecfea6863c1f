//! A machine in each contender's language, with `M`, `Input`, `start` and `step` for `flash.rs`.

use crate::machine::Machine;

pub fn all(machine: &Machine) -> [(&'static str, String); 4] {
    let ours = |goal| {
        let result = if machine.is_total() {
            "Some(m.step(input))"
        } else {
            "m.step(input).ok()"
        };
        minfsm(machine, goal) + &adapter("M::START", result)
    };
    [
        ("size", ours("size")),
        ("speed", ours("speed")),
        ("rust-fsm", rust_fsm(machine)),
        ("smlang", smlang(machine)),
    ]
}

/// A program with no machine in it, which rejects every input.
pub fn nothing() -> String {
    let types = plain_enum("Input", 'I', 2) + &plain_enum("Output", 'O', 2);
    format!(
        "{types} type M = u8; {}",
        adapter("0", "let _ = (m, input); None")
    )
}

/// Joins the text of `0..count`.
pub fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

/// The machine `M`. It keeps all its states, as the others do.
pub fn minfsm(machine: &Machine, goal: &str) -> String {
    let inputs = each(machine.inputs(), |i| format!("I{i}, "));
    let outputs = each(machine.outputs, |o| format!("O{o}, "));
    let blocks = each(machine.rows.len(), |s| {
        let row = row(machine, s, |i, t, o| format!("I{i} => S{t} / O{o}, "));
        format!("S{s} {{ {row} }}\n")
    });
    let missing = if machine.is_total() {
        ""
    } else {
        ", missing = reject"
    };
    format!(
        "minfsm::machine! {{
            #[fsm(keep, optimize = {goal}{missing})]
            mealy M {{
                input enum Input {{ {inputs} }}
                output enum Output {{ {outputs} }}
                start S0;
                {blocks}
            }}
        }}\n"
    )
}

fn rust_fsm(machine: &Machine) -> String {
    let blocks = each(machine.rows.len(), |s| {
        let row = row(machine, s, |i, t, o| format!("I{i} => S{t} [O{o}], "));
        format!("S{s} => {{ {row} }},\n")
    });
    let types = [
        plain_enum("Input", 'I', machine.inputs()),
        plain_enum("Output", 'O', machine.outputs),
        plain_enum("State", 'S', machine.rows.len()),
    ];
    format!(
        "{} rust_fsm::state_machine! {{
            #[state_machine(input(crate::Input), state(crate::State), output(crate::Output))]
            machine(S0)
            {blocks}
        }}
        type M = machine::StateMachine;
        {}",
        types.concat(),
        adapter("M::new()", "m.consume(&input).ok().flatten()"),
    )
}

/// smlang has no outputs: an action leaves one in the context.
fn smlang(machine: &Machine) -> String {
    let transitions = each(machine.rows.len(), |s| {
        row(machine, s, |i, t, o| {
            format!("S{s} + I{i} / o{o} = S{t},\n")
        })
    });
    let actions = each(machine.outputs, |o| {
        format!("fn o{o}(&mut self) -> Result<(), ()> {{ self.0 = Output::O{o}; Ok(()) }}\n")
    });
    format!(
        "{} smlang::statemachine! {{ derive_events: [Clone, Copy], transitions: {{ *{transitions} }} }}
        pub struct Context(Output);
        impl StateMachineContext for Context {{ {actions} }}
        type Input = Events;
        type M = StateMachine<Context>;
        {}",
        plain_enum("Output", 'O', machine.outputs),
        adapter("M::new(Context(Output::O0))", "m.process_event(input).ok()?; Some(m.context().0)"),
    )
}

fn adapter(start: &str, step: &str) -> String {
    format!(
        "fn start() -> M {{ {start} }}
        #[inline(always)]
        fn step(m: &mut M, input: Input) -> Option<Output> {{ {step} }}\n"
    )
}

fn plain_enum(name: &str, prefix: char, count: usize) -> String {
    let variants = each(count, |n| format!("{prefix}{n}, "));
    format!("#[derive(Clone, Copy)] pub enum {name} {{ {variants} }}\n")
}

/// Joins the text of a state's transitions, given as input, target and output.
fn row(machine: &Machine, state: usize, text: impl Fn(usize, usize, usize) -> String) -> String {
    each(machine.inputs(), |input| {
        let cell = machine.rows[state][input];
        cell.map_or(String::new(), |(target, output)| {
            text(input, target, output)
        })
    })
}
