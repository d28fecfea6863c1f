//! Very large machines compile, and those past a limit are refused with one error.

use crate::scratch::Scratch;

/// A machine `M` of the states `S0`, `S1` and so on, through each macro.
fn sources(
    input: &str,
    states: usize,
    rows: impl Fn(usize) -> String,
) -> [(&'static str, String); 2] {
    let (mut blocks, mut variants) = (String::new(), String::new());
    for state in 0..states {
        let rows = rows(state);
        blocks += &format!("S{state} {{ {rows} }}\n");
        variants += &format!("#[on({rows})] S{state},\n");
    }
    let owned = format!(
        "minfsm::machine! {{ mealy M {{ input {input}; output bool; start S0;\n{blocks} }} }}"
    );
    let derived = format!(
        "#[derive(minfsm::Mealy)] #[fsm(input = {input}, output = bool)]\n\
         enum M {{ #[fsm(start)] {variants} }}"
    );
    [("machine", owned), ("derive", derived)]
}

/// Only the last state outputs `true`, so no two are equivalent. It leads to `after_last`.
fn walk(name: &str, states: usize, after_last: usize) {
    let rows = |state: usize| match state + 1 {
        next if next < states => format!("true => S{next} / false, false => self / false"),
        _ => format!("true => S{after_last} / true, false => self / false"),
    };
    let main = r#"
        fn main() {
            let mut m = M::START;
            let first_true = m.run(std::iter::repeat(true)).position(|output| output);
            m.feed(&[false, false]);
            print!("{} {} {} {}", M::STATES.len(), size_of::<M>(), first_true.unwrap(), m as usize);
        }"#;
    for (front, source) in sources("bool", states, rows) {
        let printed = Scratch::new(&format!("{name}-{front}")).run(&(source + main));
        assert_eq!(printed, format!("{states} 2 {} {after_last}", states - 1));
    }
}

#[test]
fn a_chain_of_ten_thousand_states_compiles() {
    walk("chain", 10_000, 9_999);
}

#[test]
#[ignore = "slow"]
fn a_ring_of_ten_thousand_states_compiles() {
    walk("ring", 10_000, 0);
}

#[test]
fn every_cell_of_a_wide_table_is_right() {
    let rows = |state: usize| {
        let (byte, next, output) = (state % 256, (state + 1) % 600, state % 7 == 0);
        format!(
            "{byte} => S{next} / {output}, _ => self / {}",
            state % 3 == 0
        )
    };
    let main = r#"
        const _: () = assert!(matches!(M::S599.transition(87), (M::S0, false)));
        fn main() {
            let mut m = M::START;
            for state in 0..600 {
                let named = state as u8;
                let mut others = m.run((0..=255).filter(|&byte| byte != named));
                assert!(others.all(|output| output == (state % 3 == 0)));
                assert_eq!(m.step(named), state % 7 == 0);
            }
            m.feed(&[0, 9, 1]);
            print!("{} {}", M::STATES.len(), m as usize);
        }"#;
    for (front, source) in sources("u8", 600, rows) {
        let printed = Scratch::new(&format!("wide-{front}")).run(&(source + main));
        assert_eq!(printed, "600 2");
    }
}

#[test]
#[ignore = "slow"]
fn one_state_too_many_is_refused() {
    for (front, source) in sources("bool", 65_537, |_| "_ => S0 / true".to_owned()) {
        let main = source + "fn main() { let _ = M::START.transition(true); }";
        let errors = Scratch::new(&format!("states-{front}")).errors(&main);
        assert_eq!(errors, ["error: `M` has 65537 states; the limit is 65536"]);
    }
}

#[test]
fn too_many_cells_are_refused() {
    // 4,096 states by 4,097 inputs: one that each state names, and all the others.
    let rows = |state: usize| format!("{state} => S{} / true, _ => S0 / false", (state + 1) % 4096);
    for (front, source) in sources("u16", 4096, rows) {
        let main = source + "fn main() { let _ = M::START.transition(0); }";
        let errors = Scratch::new(&format!("cells-{front}")).errors(&main);
        assert_eq!(
            errors,
            ["error: `M` is too large: the limit is 16777216 table cells"]
        );
    }
}
