//! Names, printing, and the errors that misuse returns.

use fsm_core::{Alphabet, Error, InputId, Mealy, MealyBuilder, Missing, OutputId, StateId};

fn door() -> MealyBuilder {
    Mealy::builder("Shut")
        .transition("Shut", "pull", "Open", "creak")
        .transition("Open", "push", "Shut", "bang")
}

/// A machine of these sizes, whose every cell is `(target, output)`.
fn uniform(
    sizes: [usize; 3],
    start: usize,
    (target, output): (usize, usize),
) -> Result<Mealy, Error> {
    let [states, inputs, outputs] = sizes;
    let (inputs, outputs) = (Alphabet::numbered(inputs), Alphabet::numbered(outputs));
    let cell = Some((StateId::new(target), OutputId::new(output)));
    Mealy::from_fn(states, StateId::new(start), inputs, outputs, |_, _| cell)
}

#[test]
fn display_aligns_columns_and_marks_the_start_and_the_gaps() {
    let table = door().build().unwrap().to_string();
    let expected = [
        "         pull        push",
        "-> Shut  Open/creak  -",
        "   Open  -           Shut/bang",
    ];
    assert_eq!(table.lines().collect::<Vec<_>>(), expected);
    let numbered = uniform([2, 1, 3], 1, (0, 2)).unwrap();
    assert_eq!(numbered.to_string(), "      0\n   0  0/2\n-> 1  0/2\n");
}

#[test]
fn a_merged_state_takes_the_name_of_its_lowest_reachable_member() {
    let machine = Mealy::builder("Start")
        .states(["Lost", "Late", "Early"])
        .transition("Start", "a", "Early", "x")
        .transition("Early", "a", "Late", "y")
        .transition("Late", "a", "Late", "y")
        .transition("Lost", "a", "Late", "y");
    let minimal = machine.build().unwrap().minimize().0;
    assert!(minimal.states().names().eq(["Start", "Late"]));
}

#[test]
fn a_numbered_symbol_has_one_spelling() {
    let found = ["2", "3", "02", "+2", ""].map(|name| Alphabet::numbered(3).index_of(name));
    assert_eq!(found, [Some(2), None, None, None, None]);
    assert_eq!(Alphabet::numbered(3).name(3), None);
}

#[test]
fn names_are_distinct() {
    assert_eq!(
        Alphabet::new(["a", "b", "a"]),
        Err(Error::DuplicateName("a".into()))
    );
    let taken = door()
        .build()
        .unwrap()
        .totalize(Missing::Sink("Open"), "thud");
    assert_eq!(taken, Err(Error::DuplicateName("Open".into())));
}

#[test]
fn a_transition_may_be_repeated_but_not_contradicted() {
    assert_eq!(
        door().transition("Shut", "pull", "Open", "creak").build(),
        door().build()
    );
    for (to, output) in [("Shut", "creak"), ("Open", "bang")] {
        let error = door()
            .transition("Shut", "pull", to, output)
            .build()
            .unwrap_err();
        assert_eq!(
            error.to_string(),
            "state `Shut` has two transitions on `pull`"
        );
    }
}

#[test]
fn from_fn_checks_every_id() {
    assert_eq!(
        uniform([0, 1, 1], 0, (0, 0)),
        Err(Error::UnknownState("0".into()))
    );
    assert_eq!(
        uniform([2, 1, 1], 2, (0, 0)),
        Err(Error::UnknownState("2".into()))
    );
    assert_eq!(
        uniform([2, 1, 1], 0, (3, 0)),
        Err(Error::UnknownState("3".into()))
    );
    assert_eq!(
        uniform([2, 1, 1], 0, (0, 1)),
        Err(Error::UnknownOutput("1".into()))
    );
}

#[test]
fn an_index_past_32_bits_does_not_wrap_to_a_valid_id() {
    let wraps_to_zero = (u32::MAX as usize).saturating_add(1);
    assert!(matches!(
        uniform([1, 1, 1], 0, (wraps_to_zero, 0)),
        Err(Error::UnknownState(_))
    ));
}

#[test]
fn sizes_past_32_bits_are_refused() {
    let max = usize::MAX;
    for sizes in [
        [1 << 16, 1 << 16, 1],
        [max, max, 1],
        [max, 0, 1],
        [1, 1, max],
    ] {
        assert_eq!(uniform(sizes, 0, (0, 0)), Err(Error::TooLarge));
    }
}

#[test]
fn unknown_names_and_ids_are_reported() {
    let door = door().build().unwrap();
    assert_eq!(door.state("Ajar"), Err(Error::UnknownState("Ajar".into())));
    assert_eq!(door.input("kick"), Err(Error::UnknownInput("kick".into())));
    assert_eq!(
        door.output("ouch"),
        Err(Error::UnknownOutput("ouch".into()))
    );

    let (mut shut, mut stray) = (door.start(), StateId::new(2));
    let unknown = Error::UnknownState("2".into());
    assert_eq!(door.step(&mut stray, InputId::new(0)), Err(unknown.clone()));
    assert_eq!(
        door.step(&mut shut, InputId::new(3)),
        Err(Error::UnknownInput("3".into()))
    );
    assert_eq!(shut, door.start());
    assert_eq!(door.separate(shut, stray), Err(unknown.clone()));
    assert_eq!(door.separate(stray, shut), Err(unknown));
    assert_eq!(door.reachable_from(&[stray]), [false, false]);
    assert_eq!(door.access_words().word(stray), None);
    assert_eq!(door.trim().1.get(stray), None);
}

#[test]
fn colors_and_names_come_one_for_each_state() {
    let door = door().build().unwrap();
    let short = Error::LengthMismatch {
        expected: 2,
        found: 1,
    };
    assert_eq!(door.partition(&[0]), Err(short.clone()));
    assert_eq!(
        door.clone().with_state_names(Alphabet::numbered(1)),
        Err(short)
    );
    let renamed = door
        .with_state_names(Alphabet::new(["Zu", "Auf"]).unwrap())
        .unwrap();
    assert_eq!(renamed.state("Auf"), Ok(StateId::new(1)));
}
