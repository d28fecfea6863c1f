//! Writes the machines for both macros, in a program that prints what they do.

use super::{Block, Field, Input, PARENTS, Row, Spec};

const PRELUDE: &str = r#"
#![allow(warnings)]
#[derive(Clone, Copy)]
pub enum In { Go(usize), V0(u32, u32), V1(u32, u32), V2(u32, u32) }

#[derive(Default)]
pub struct Ctx { clock: u32, log: std::cell::RefCell<Vec<(char, u32, u32)>> }

impl Ctx {
    fn note(&self, sign: char, n: u32, x: u32) { self.log.borrow_mut().push((sign, n, x)) }
    fn holds(&self, n: u32, x: u32) -> bool { self.note('?', n, x); (n + x + self.clock) % 3 == 0 }
    fn out(&mut self, n: u32, x: u32) -> u32 { self.note('o', n, x); self.clock += 1; n + x }
    fn print(&self, output: Option<u32>, groups: [bool; 3]) {
        println!("{output:?} {:?} {groups:?}", self.log.take());
    }
}

macro_rules! drive { ($word:expr, $twins:expr) => { pub fn drive() {
    let at = |n| std::mem::discriminant(&M::START.transition(In::Go(n), &mut Ctx::default()).0);
    for (a, b) in $twins { println!("{}", at(a) == at(b)); }
    let groups = |m: &M| [m.is_in(MGroup::G0), m.is_in(MGroup::G1), m.is_in(MGroup::G2)];
    let (mut m, mut ctx) = (M::START, Ctx::default());
    m.enter(&mut ctx);
    ctx.print(None, groups(&m));
    for input in $word.as_bytes().chunks(3) {
        let [kind, a, b] = [0, 1, 2].map(|i| u32::from(input[i] - b'0'));
        let input = [In::V0(a, b), In::V1(a, b), In::V2(a, b), In::Go(a as usize)][kind as usize];
        let output = m.step(input, &mut ctx).ok();
        ctx.print(output, groups(&m));
    }
} } }
"#;

pub(super) fn program(specs: &[Spec]) -> String {
    let (mut program, mut calls) = (PRELUDE.to_owned(), String::new());
    for (index, spec) in specs.iter().enumerate() {
        let digits = |input: &Input| match input {
            Input::Go(state) => format!("3{state}0"),
            Input::Pair(variant, [a, b]) => format!("{variant}{a}{b}"),
        };
        let word: String = spec.word.iter().map(digits).collect();
        let twins: Vec<_> = spec.twins.iter().map(|&(a, b, _)| (a, b)).collect();
        for (front, text) in [("machine", machine(spec)), ("derive", derive(spec))] {
            program += &format!("mod {front}{index} {{ use super::*;\n{text}\n");
            program += &format!("drive!({word:?}, {twins:?}); }}\n");
            calls += &format!("{front}{index}::drive();\n");
        }
    }
    format!("{program}fn main() {{\n{calls}}}\n")
}

fn machine(spec: &Spec) -> String {
    let (any, members) = (any_state(spec), members(spec, None));
    format!(
        "minfsm::machine! {{ #[fsm(merge, missing = reject)] mealy M {{\n\
         input In; output u32; context ctx: Ctx; start S0;\n_ {{ {any} }}\n{members} }} }}"
    )
}

fn members(spec: &Spec, group: Option<usize>) -> String {
    let mut text = String::new();
    for (index, state) in spec.states.iter().enumerate() {
        if state.group == group {
            let hooks = hooks(&state.block, state.has_data);
            let rows = rows(spec, &state.block.rows, state.has_data);
            let fields = if state.has_data { "(d: u32)" } else { "" };
            text += &format!("#[fsm({hooks})] S{index}{fields} {{ {rows} }}\n");
        }
    }
    for child in children(group) {
        let (block, members) = (&spec.groups[child], members(spec, Some(child)));
        let (hooks, rows) = (hooks(block, false), rows(spec, &block.rows, false));
        text += &format!("#[fsm({hooks})] group G{child} {{ _ {{ {rows} }}\n{members} }}\n");
    }
    text
}

fn derive(spec: &Spec) -> String {
    let mut variants = String::new();
    for (index, state) in spec.states.iter().enumerate() {
        let mut options = hooks(&state.block, state.has_data);
        options.extend(state.group.map(|group| format!("group = G{group}, ")));
        options.extend(state.has_data.then_some("bind(d), "));
        options.extend((index == 0).then_some("start"));
        let rows = rows(spec, &state.block.rows, state.has_data);
        let fields = if state.has_data { "(u32)" } else { "" };
        variants += &format!("#[fsm({options})] #[on({rows})] S{index}{fields},\n");
    }
    let (any, groups) = (any_state(spec), groups(spec, None));
    format!(
        "#[derive(minfsm::Mealy)]\n\
         #[fsm(merge, missing = reject, input = In, output = u32, context = Ctx, {groups})]\n\
         #[on({any})]\nenum M {{\n{variants}}}"
    )
}

fn groups(spec: &Spec, parent: Option<usize>) -> String {
    let group = |group: usize| {
        let (block, inner) = (&spec.groups[group], groups(spec, Some(group)));
        let (hooks, rows) = (hooks(block, false), rows(spec, &block.rows, false));
        format!("group(G{group}, {hooks} on({rows}), {inner}),")
    };
    children(parent).map(group).collect()
}

fn children(parent: Option<usize>) -> impl Iterator<Item = usize> {
    (0..PARENTS.len()).filter(move |&group| PARENTS[group] == parent)
}

fn hooks(block: &Block, has_data: bool) -> String {
    let data = if has_data { "*d" } else { "0" };
    let hook = |(key, sign, hook): (&str, char, Option<u32>)| {
        hook.map(|n| format!("{key} = ctx.note({sign:?}, {n}, {data}), "))
    };
    let hooks = [("entry", '+', block.entry), ("exit", '-', block.exit)];
    hooks.into_iter().filter_map(hook).collect()
}

fn any_state(spec: &Spec) -> String {
    let jump = |n| format!("Go({n}) => {} / ctx.out(0, 0), ", target(spec, n, "0"));
    let jumps: String = (0..spec.states.len()).map(jump).collect();
    format!("{jumps}{}", rows(spec, &spec.any_state, false))
}

fn target(spec: &Spec, state: usize, data: &str) -> String {
    match spec.states[state].has_data {
        true => format!("S{state}({data})"),
        false => format!("S{state}"),
    }
}

fn rows(spec: &Spec, rows: &[Row], has_data: bool) -> String {
    let row = |row: &Row| {
        let binds = row.pattern.is_some_and(|p| p.1.contains(&Field::Bound));
        let x = if binds { "x" } else { "0" };
        let mut text = row.pattern.map_or("_".to_owned(), |(variant, fields)| {
            let [a, b] = fields.map(|field| match field {
                Field::Ignored => "_".to_owned(),
                Field::Bound => "x".to_owned(),
                Field::Literal(n) => n.to_string(),
            });
            format!("V{variant}({a}, {b})")
        });
        text.extend(row.guard.map(|n| format!(" if ctx.holds({n}, {x})")));
        let target = row.target.map_or("self".to_owned(), |n| target(spec, n, x));
        let output = format!("ctx.out({}, {x})", row.output);
        match has_data {
            true => format!("{text} => {target} / {{ d += 1; {output} + d }}, "),
            false => format!("{text} => {target} / {output}, "),
        }
    };
    rows.iter().map(row).collect()
}
