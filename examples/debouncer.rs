//! A button debouncer as a Moore machine: the level changes after three equal samples in a row.

minfsm::machine! {
    moore Button {
        input bool;
        output bool;
        start Up;

        Up / false       { true => Falling1, false => self }
        Falling1 / false { true => Falling2, false => Up }
        Falling2 / false { true => Down,     false => Up }
        Down / true      { false => Rising1, true => self }
        Rising1 / true   { false => Rising2, true => Down }
        Rising2 / true   { false => Up,      true => Down }
    }
}

fn main() {
    let contact = "__#_##_######_#__#______";
    let mut button = Button::START;
    let pressed: String = button
        .run(contact.chars().map(|sample| sample == '#'))
        .map(|is_down| if is_down { '#' } else { '_' })
        .collect();
    println!("contact {contact}\npressed {pressed}");
    assert_eq!(pressed, "_________###########____");
}
