//! A system that is only declared gives no warning, wherever it stands.

#![deny(warnings)]
#![forbid(dead_code)]

use crate::scratch::Scratch;

macro_rules! with_a_lamp {
    ($($system:tt)*) => {
        minfsm::machine! {
            mealy Lamp { input (); start Off; Off { _ => On } On { _ => Off } }
            $($system)*
        }
        const _: Lamp = Lamp::START.transition(()).0;
    };
}

mod private {
    with_a_lamp!(system Unused { lamp: Lamp; });
}

mod public {
    with_a_lamp! {
        /// Attributes reach the struct.
        #[derive(Debug, Default)]
        pub(super) system Pair { a: Lamp; r#type: Lamp; always_reaches { r#type: On }; }
    }
}

mod conditional {
    with_a_lamp! {
        #[cfg(any())]
        system Either { lamp: Lamp; never lit = { lamp: On }; }
        #[cfg(test)]
        pub(super) system Either { lamp: Lamp; }
    }
}

#[test]
fn a_system_has_its_visibility_and_attributes_and_no_size() {
    assert_eq!(public::Pair::CONFIGURATIONS, 4);
    assert_eq!(format!("{:?}", public::Pair), "Pair");
    assert_eq!(size_of::<public::Pair>(), 0);
}

#[test]
fn a_false_claim_under_a_false_cfg_is_no_error() {
    assert_eq!(conditional::Either::CONFIGURATIONS, 2);
}

#[test]
fn a_system_may_stand_in_a_function() {
    with_a_lamp! {
        system Unused { lamp: Lamp; }
        system Local { a: Lamp; b: Lamp; c: Lamp; }
    }
    assert_eq!(Local::CONFIGURATIONS, 8);
}

#[test]
#[ignore = "slow"]
fn without_the_feature_the_error_names_it() {
    let scratch = Scratch {
        default_features: false,
        ..Scratch::new("system-feature-off")
    };
    let main = "minfsm::machine! { mealy M { input (); start A; A { _ => A } } system S { m: M; end { m: A }; } }
        fn main() { M::START.transition(()).0.step(()); }";
    assert_eq!(
        scratch.errors(main),
        ["error: `system` needs minfsm's `system` feature, which is on by default"]
    );
}
