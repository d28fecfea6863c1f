//! Names, printed tables, and the errors for bad arguments.

use fsm_core::{Alphabet, Dfa, Error, InputId, Nfa, StateId};

use super::reference::LIMIT;

/// Accepts only `a`.
fn only_a(inputs: &[&str]) -> Dfa {
    let builder = Dfa::builder("S")
        .inputs(inputs)
        .transition("S", "a", "Dead");
    builder.accepting(["Dead"]).build().unwrap()
}

#[test]
fn tables_are_printed() {
    let dfa = only_a(&["a", "b"]);
    assert_eq!(
        dfa.to_string(),
        "          a     b\n->  S     Dead  -\n   *Dead  -     -\n"
    );
    let total = dfa.totalize().unwrap();
    assert_eq!(
        total.pair_table().unwrap().to_string(),
        "          S  Dead\n   Dead   ε\n   Dead'  a  ε\n"
    );

    let nfa = Nfa::builder("P")
        .start("Q")
        .transition("P", "a", "Q")
        .transition("P", "a", "P");
    let nfa = nfa.epsilon("Q", "P").accepting(["Q"]).build().unwrap();
    assert_eq!(
        nfa.to_string(),
        "       a      ε\n->  P  {P,Q}  -\n-> *Q  -      {P}\n"
    );
}

#[test]
fn inputs_are_matched_by_name() {
    let (ab, ba) = (only_a(&["a", "b"]), only_a(&["b", "a"]));
    assert_eq!(ab.counterexample(&ba), Ok(None));
    assert_eq!(
        ab.intersection(&ba, LIMIT).unwrap().counterexample(&ab),
        Ok(None)
    );
    let twice = ab.to_nfa().concat(&ba.to_nfa()).unwrap();
    assert_eq!(twice.accepts([ab.input("a").unwrap(); 2]), Ok(true));

    let other = only_a(&["a", "b", "c"]);
    let mismatch = Some(Error::AlphabetMismatch { symbol: "c".into() });
    assert_eq!(ab.union(&other, LIMIT).err(), mismatch);
    assert_eq!(ab.counterexample(&other).err(), mismatch);
    assert_eq!(ab.shortest_not_in(&other, LIMIT).err(), mismatch);
    assert_eq!(ab.to_nfa().concat(&other.to_nfa()).err(), mismatch);
}

#[test]
fn ids_out_of_range_are_refused() {
    let dfa = only_a(&["a"]);
    let mut nfa = dfa.to_nfa();
    let (zero, state, input) = (StateId::new(0), StateId::new(2), InputId::new(1));
    let one = || Alphabet::numbered(1);
    for error in [
        Dfa::from_fn(2, state, one(), |_| true, |_, _| None).err(),
        Dfa::from_fn(2, zero, one(), |_| true, |_, _| Some(state)).err(),
        dfa.separate(zero, state).err(),
        dfa.pair_table().unwrap().witness(zero, state).err(),
        nfa.add_start(state).err(),
        nfa.add_accepting(state).err(),
        nfa.add_transition(zero, None, state).err(),
        nfa.add_transition(state, None, zero).err(),
        nfa.closure([state]).err(),
    ] {
        assert_eq!(error, Some(Error::UnknownState("2".into())));
    }
    for error in [
        dfa.accepts([input]).err(),
        dfa.pump([input]).err(),
        dfa.inverse_homomorphism(one(), |_| [input]).err(),
        nfa.accepts([input]).err(),
        nfa.add_transition(zero, Some(input), zero).err(),
        nfa.homomorphism(one(), |_| [input]).err(),
    ] {
        assert_eq!(error, Some(Error::UnknownInput("1".into())));
    }
    assert_eq!(dfa.transition(zero, input), None);
    assert!(!dfa.is_accepting(state) && !nfa.is_accepting(state));
    assert_eq!(Nfa::new(usize::MAX, one()).err(), Some(Error::TooLarge));
    assert_eq!(
        dfa.with_state_names(one()),
        Err(Error::LengthMismatch {
            expected: 2,
            found: 1
        })
    );
}

#[test]
fn a_deterministic_builder_refuses_two_targets() {
    let once = Dfa::builder("S").transition("S", "a", "T");
    assert_eq!(
        once.clone().transition("S", "a", "T").build(),
        once.clone().build()
    );
    let (state, input) = ("S".into(), "a".into());
    assert_eq!(
        once.transition("S", "a", "S").build(),
        Err(Error::Nondeterministic { state, input })
    );
}
