//! The button debouncer of `examples/debouncer.rs`.

#![no_std]
#![no_main]

macro_rules! debouncer {
    ($goal:ident) => {
        use core::hint::black_box;

        minfsm::machine! {
            #[fsm(optimize = $goal)]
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

        pub fn check() -> bool {
            let levels = |text: &'static [u8]| black_box(text).iter().map(|&level| level == b'#');
            let mut button = black_box(Button::START);
            let pressed = button.run(levels(b"__#_##_######_#__#______"));
            pressed.eq(levels(b"_________###########____"))
        }
    };
}

board::with_goal!(debouncer);
