//! Worked examples with known answers.

use fsm_core::{Algorithm, Error, Mealy, Missing};

/// Reads rows such as `A: B/y none; B: B/y A/x`, with a column for each input. The first state starts.
pub(crate) fn mealy(inputs: &str, rows: &str) -> Mealy {
    let rows: Vec<_> = rows
        .split("; ")
        .map(|row| row.split_once(": ").unwrap())
        .collect();
    let states = rows.iter().map(|(state, _)| state);
    let mut builder = Mealy::builder(rows[0].0)
        .states(states)
        .inputs(inputs.split(' '));
    for (state, cells) in rows {
        for (input, cell) in inputs.split(' ').zip(cells.split(' ')) {
            if let Some((target, output)) = cell.split_once('/') {
                builder = builder.transition(state, input, target, output);
            }
        }
    }
    builder.build().unwrap()
}

/// The name of the last state, and those of the outputs.
fn run(machine: &Mealy, word: &str) -> Result<(String, String), Error> {
    let (end, outputs) = machine.run(word.split(' ').map(|name| machine.input(name).unwrap()))?;
    let names = outputs
        .iter()
        .map(|output| machine.outputs().name(output.index()).unwrap());
    let end = machine.states().name(end.index()).unwrap();
    Ok((end.into(), names.collect::<Vec<_>>().join(" ")))
}

#[test]
fn five_states_become_three() {
    let machine = mealy(
        "0 1",
        "A: B/y C/y; B: B/y C/x; C: D/x C/x; D: D/x C/x; E: B/y C/x",
    );
    assert!(machine.trim().0.states().names().eq(["A", "B", "C", "D"]));
    for algorithm in [
        Algorithm::Hopcroft,
        Algorithm::Moore,
        Algorithm::TableFilling,
    ] {
        let (minimal, map) = machine.minimize_with(algorithm);
        assert_eq!(minimal, mealy("0 1", "A: B/y C/y; B: B/y C/x; C: C/x C/x"));
        let new = |name| {
            map.get(machine.state(name).unwrap())
                .map(|state| state.index())
        };
        assert_eq!(
            ["A", "B", "C", "D", "E"].map(new),
            [Some(0), Some(1), Some(2), Some(2), None]
        );
    }
}

#[test]
fn a_partial_machine_has_two_gaps_and_gains_a_sink() {
    let partial = mealy("a b", "S: A/0 none; A: A/0 B/1; B: none B/1");
    let gap = |state: &str, input: &str| {
        Err(Error::MissingTransition {
            state: state.into(),
            input: input.into(),
        })
    };
    assert_eq!(run(&partial, "b"), gap("S", "b"));
    assert_eq!(run(&partial, "a b a"), gap("B", "a"));
    assert_eq!(partial.minimize().0, partial);

    let total = partial.totalize(Missing::Sink("X"), "!").unwrap();
    let expected = Mealy::builder("S")
        .transition("S", "a", "A", "0")
        .transition("A", "a", "A", "0")
        .transition("A", "b", "B", "1")
        .transition("B", "b", "B", "1")
        .transition("S", "b", "X", "!")
        .transition("B", "a", "X", "!")
        .transition("X", "a", "X", "!")
        .transition("X", "b", "X", "!");
    assert_eq!(total, expected.build().unwrap());
    assert_eq!(total.minimize().0.state_count(), 4);
}

#[test]
fn parity() {
    let machine = mealy("0 1", "E: E/E O/O; O: O/O E/E");
    assert_eq!(run(&machine, "1 0 1 0 1").unwrap().1, "O O E E O");
}

#[test]
fn mod_3_counter() {
    let machine = mealy("a", "A: B/1; B: C/2; C: A/0");
    assert_eq!(run(&machine, "a a a a").unwrap().1, "1 2 0 1");
}

#[test]
fn handshake() {
    let machine = mealy(
        "Syn Ack Rst Other",
        "Init: SynRcvd/Ok Init/Idle Init/Ok Init/Idle; \
         SynRcvd: SynRcvd/Idle Est/Ok Init/Idle SynRcvd/Idle; \
         Est: Est/Idle Est/Idle Init/Ok Est/Idle",
    );
    assert_eq!(run(&machine, "Syn Ack"), Ok(("Est".into(), "Ok Ok".into())));
    assert_eq!(machine.minimize().0.state_count(), 3);
}
