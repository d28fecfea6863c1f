//! Single machines, with the arrows that each must have.

use super::geometry::assert_tidy;
use super::picture::{Picture, docs};

fn draw(source: &str) -> Picture {
    let picture: Picture = Picture::read(&docs(source));
    assert_tidy(&picture, source);
    picture
}

#[test]
fn a_shared_row_names_the_states_that_override_it() {
    let picture: Picture = draw(
        "mealy M { input enum I { Go, Reset, Quit, Ping } start A;
            _ { Reset | Quit => A, _ => self }
            A { Go => B }
            group G {
                _ { Ping => self, Go => A }
                B { Go => C, Reset if busy() => self }
                C { Go => B, Quit => C }
            }
        }",
    );
    // A guard may fail, so `B` is no exception. The group's `Go` never fires.
    let expected: [&str; 8] = [
        "A -> B: Go",
        "B -> B: Reset if busy()",
        "B -> C: Go",
        "C -> B: Go",
        "C -> C: Quit",
        "M -> A: Reset; Quit; except in C",
        "M -> M: _",
        "G -> G: Ping",
    ];
    assert_eq!(picture.listing(), expected);
    assert_eq!(picture.around("C"), ["G", "M"]);
}

#[test]
fn merged_and_trimmed_states_take_their_boxes_and_rows_with_them() {
    let picture: Picture = draw(
        "#[fsm(merge, missing = reject)] mealy M { input u8; output u8; start A;
            A { 0 => B / 0, 1 => C / 1 }
            group G { _ { 2..=5 | 6 => A / 2, 9 => C / 3 } B { 8 => A / 2 } C { 8 => A / 2 } }
            group Lost { _ { 7 => A / 4 } D {} }
        }",
    );
    let expected: [&str; 4] = [
        "A -> B: 0 / 0; 1 / 1",
        "B -> A: 8 / 2",
        "G -> A: 2..=6 / 2",
        "G -> B: 9 / 3",
    ];
    assert_eq!(picture.listing(), expected);
    let names: Vec<&str> = picture.shapes.iter().map(|shape| &*shape.name).collect();
    assert_eq!(names, ["G", "A", "B"]);
}

#[test]
fn a_transducer_keeps_its_shared_rows_at_the_states() {
    let picture: Picture = draw(
        "transducer M { input bool; output u8; start A;
            _ { false => A / [0] } A { true => B / [1] } B { true => A / [2] }
        }",
    );
    assert!(picture.shapes.iter().all(|shape| !shape.is_box));
    assert_eq!(picture.arrows.len(), 3);
}

/// A ring of states, each within `depth` groups of its own, of which the outer `rows` have a row.
fn nested(states: usize, depth: usize, rows: usize) -> String {
    let nest = |state: usize| {
        let own: String = format!("S{state} {{ 0 => S{} }}", (state + 1) % states);
        (1..=depth).rev().fold(own, |inner, level| {
            let row = (level <= rows).then(|| format!("_ {{ {level} => S{} }}", level % states));
            format!(
                "group G{state}_{level} {{ {} {inner} }}",
                row.unwrap_or_default()
            )
        })
    };
    let body: String = (0..states).map(nest).collect();
    format!("#[fsm(missing = reject)] mealy M {{ input u8; start S0; {body} }}")
}

#[test]
fn groups_are_drawn_as_deep_as_they_nest() {
    let picture: Picture = draw(&nested(1, 64, 47));
    assert_eq!(picture.around("S0").len(), 64);
    assert_eq!(picture.arrows.len(), 48);
    assert_eq!(draw(&nested(16, 5, 2)).shapes.len(), 16 + 80);
}

#[test]
fn past_a_limit_a_sentence_stands_for_the_picture() {
    for source in [nested(3, 27, 0), nested(1, 64, 49), nested(17, 1, 0)] {
        let docs: String = docs(&source);
        assert!(docs.contains("A diagram is drawn for up to") && !docs.contains("<svg"));
    }
}

#[test]
fn any_state_rows_count_once_towards_the_limit() {
    let state = |s: usize| format!("S{s} {{ 0 => S{} }}", (s + 1) % 16);
    let states: String = (0..16).map(state).collect();
    let rows: String = (1..=8)
        .map(|input| format!("{input} => S{input},"))
        .collect();
    let source: String = format!(
        "#[fsm(missing = reject)] mealy M {{ input u8; start S0; _ {{ {rows} }} {states} }}"
    );
    assert_eq!(draw(&source).arrows.len(), 16 + 8);
    assert_eq!(docs(&source), docs(&source));
}

#[test]
fn leaves_timeouts_and_rows_with_no_pattern_are_arrows() {
    let picture: Picture = draw(
        "#[fsm(missing = reject)] mealy M { input enum I { Go } start A;
            A { Go => if ok() { G } else { self } }
            group G { start B; _ { after T => A } B { if done() => C } C {} }
        }",
    );
    let expected: [&str; 4] = [
        "A -> A: Go",
        "A -> B: Go [ok()]",
        "B -> C: (if done())",
        "G -> A: after T",
    ];
    assert_eq!(picture.listing(), expected);
}
