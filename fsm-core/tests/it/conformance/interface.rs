//! Bounds, laziness and messages, on machines small enough to follow by hand.

use fsm_core::conformance::{Implementation, Method, Suite};
use fsm_core::{Mealy, Moore};

use super::COMPLETE;
use super::subject::Subject;
use crate::reference::Model;

fn model(rows: &[&[Option<(usize, usize)>]]) -> Model {
    let (start, rows) = (0, rows.iter().map(|row| row.to_vec()).collect());
    Model { start, rows }
}

#[test]
fn a_fault_past_the_bound_needs_a_higher_one() {
    let quiet = model(&[&[Some((0, 0))]]).build();
    let late = model(&[&[Some((1, 0))], &[Some((2, 0))], &[Some((2, 1))]]);
    for method in COMPLETE {
        let run = |extra| Suite::mealy(&quiet, method, extra).run(&mut Subject::new(&late, None));
        assert_eq!(run(1), Ok(3));
        assert_eq!(run(2).unwrap_err().inputs, ["0"; 3]);
        assert_eq!(run(usize::MAX), run(2));
    }
}

#[test]
fn a_transition_cover_can_miss_a_wrong_target() {
    let toggle = model(&[&[Some((1, 0))], &[Some((0, 1))]]).build();
    let stuck = model(&[&[Some((1, 0))], &[Some((1, 1))]]);
    let run = |method| Suite::mealy(&toggle, method, 0).run(&mut Subject::new(&stuck, None));
    assert_eq!(run(Method::TransitionCover), Ok(3));
    assert!(COMPLETE.into_iter().all(|method| run(method).is_err()));
}

#[test]
fn a_machine_without_cycles_has_a_finite_suite_for_any_bound() {
    let once = model(&[&[Some((1, 0))], &[None]]).build();
    let suite = Suite::mealy(&once, Method::TransitionCover, usize::MAX);
    let tests: Vec<_> = suite.tests().collect();
    assert_eq!(format!("{tests:?}"), r#"[[], ["0"], ["0", "0"]]"#);
}

/// Always gives the same answer.
struct Fixed(Option<&'static str>);

impl Implementation for Fixed {
    type Output = &'static str;

    fn reset(&mut self) {}

    fn step(&mut self, _: &str) -> Option<&'static str> {
        self.0
    }
}

#[test]
fn failures_read_well() {
    let fuse = Mealy::builder("Whole").transition("Whole", "surge", "Blown", "pop");
    let suite = Suite::mealy(&fuse.build().unwrap(), Method::W, 0);
    let message = |answer| {
        let boxed: &mut dyn Implementation<Output = _> = &mut Fixed(answer);
        suite.run(boxed).unwrap_err().to_string()
    };
    assert_eq!(
        message(Some("pop")),
        "step 2, on `surge` in state `Blown`: expected no transition, got `pop`\n\
         inputs: surge, surge"
    );
    assert_eq!(
        message(None),
        "step 1, on `surge` in state `Whole`: expected `pop`, got no transition\ninputs: surge"
    );

    let lamp = Moore::builder("Off").state_output("Off", "dark");
    let suite = Suite::moore(&lamp.build().unwrap(), Method::W, 0);
    assert_eq!(
        suite.run(&mut Fixed(None)).unwrap_err().to_string(),
        "at the start, in state `Off`: expected `dark`, got no output"
    );
}
