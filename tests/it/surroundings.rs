//! A machine among the user's attributes, names, lints and build settings.

use crate::scratch::{self, Scratch};
use static_assertions::{assert_eq_size, assert_impl_all};

minfsm::machine! {
    /// A machine with attributes on every part.
    #[derive(Default, PartialOrd, Ord, Clone)]
    #[repr(u32)]
    mealy Dial {
        #[derive(Default, PartialOrd)]
        input enum Turn { Up, #[default] Down }
        #[repr(u16)]
        output enum Code { Moved = 200, Stuck = 409 }
        start Low;
        Low { Up => High / Moved, Down => self / Stuck }
        #[default]
        High { Down => Low / Moved, Up => self / Stuck }
    }

    #[cfg(any())]
    mealy Dial { input Absent; start Gone; Gone { _ => self } }
}

assert_eq_size!(Dial, u32);
assert_eq_size!(Code, u16);
assert_impl_all!(Dial: Copy, Ord);

#[test]
fn attributes_pass_through() {
    assert!(Dial::Low < Dial::High && Turn::Up < Turn::Down);
    let (next, code) = Dial::default().transition(Turn::default());
    assert_eq!((next, code as u16), (Dial::Low, 200));
}

#[test]
fn doc_comments_pass_through() {
    let scratch = Scratch::new("documented");
    let main = "minfsm::machine! {
        /// On the machine.
        pub mealy M {
            /// On the input.
            input enum I { /** On an input variant. */ A }
            /// On the output.
            output enum O { /** On an output variant. */ B }
            start S;
            /// On a state.
            S { A => self / B }
        }
    }
    fn main() {}";
    assert!(scratch.cargo(&["doc", "--no-deps"], main).status.success());
    for (name, docs) in [
        ("M", ["On the machine.", "On a state."]),
        ("I", ["On the input.", "On an input variant."]),
        ("O", ["On the output.", "On an output variant."]),
    ] {
        let page = scratch::target().join(format!("doc/documented/enum.{name}.html"));
        let page = std::fs::read_to_string(page).unwrap();
        assert!(docs.iter().all(|doc| page.contains(doc)), "{docs:?}");
    }
}

/// Both macros, with no prelude, and with the names that generated code might use taken.
const CROWDED: &str = r#"
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unused_qualifications, unused_results, trivial_casts)]
//! A crate.

/// Machines.
#[no_implicit_prelude]
#[allow(dead_code, non_camel_case_types)]
pub mod crowded {
    struct Result; struct Option; struct Ok; struct Err; struct Clone; struct usize; struct u64;
    struct str; struct input; struct state;
    mod core {}

    ::fsm::machine! {
        #[fsm(crate = ::fsm, missing = reject)]
        pub mealy Owned {
            input u8;
            output enum Out { Ok, Err }
            start Input;
            Input { 1 | 3 => Output / Ok }
            Output { 2 => r#type / Err }
            r#type {}
        }
    }

    #[doc = "A derive."]
    #[derive(::fsm::Mealy)]
    #[fsm(crate = ::fsm, input = Out, output = i8, missing = stay(-1))]
    pub enum Derived {
        #[doc = "The start."] #[fsm(start)] #[on(Ok => Output / 1)] Input,
        #[doc = "The end."] #[on(Err => Input / 2)] Output,
    }
}

fn main() {
    let (mut owned, mut derived) = (crowded::Owned::START, crowded::Derived::START);
    let outputs = derived.run(owned.run(vec![3, 9, 2]).flatten());
    print!("{:?}", outputs.collect::<Vec<_>>());
}
"#;

#[test]
fn every_edition_builds_with_a_renamed_dependency_and_no_prelude() {
    for edition in ["2018", "2021", "2024"] {
        let name = format!("crowded-{edition}");
        let scratch = Scratch {
            edition,
            dependency: "fsm",
            ..Scratch::new(&name)
        };
        assert_eq!(scratch.run(CROWDED), "[1, 2]");
    }
}
