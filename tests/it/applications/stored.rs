//! States that serde stored still load after a merge.

use serde::{Deserialize, Serialize};
use serde_json::{from_str, from_value, json, to_string, to_value};

/// Stores the states of a machine that keeps them apart, and loads them into one that merges them.
macro_rules! survives {
    ($($name:ident: [$($machine:tt)*] [$($state:tt)*] $(also $alias:literal)? $(never $not:literal)?;)*) => {$(
        #[test]
        fn $name() {
            minfsm::machine! {
                #[fsm(keep)] #[derive(Serialize, Deserialize)] $($machine)*
                mealy Old { input (); output u8; start First;
                    First { _ => HttpV2Up / 0 } $($state)* HttpV2Up { _ => First / 0 } }
                #[fsm(merge)] #[cfg_attr(all(test, not(any())), derive(Serialize, Deserialize))] $($machine)*
                mealy New { input (); output u8; start First;
                    First { _ => HttpV2Up / 0 } $($state)* HttpV2Up { _ => First / 0 } }
            }
            assert_eq!(New::STATES, [New::First]);
            let names = [to_value(Old::First).unwrap(), to_value(Old::HttpV2Up).unwrap(), $(json!($alias))?];
            let loaded = names.map(|name| (from_value::<Old>(name.clone()).is_ok(), from_value::<New>(name).is_ok()));
            assert!(loaded.iter().all(|(old, new)| old == new), "{loaded:?}");
            $(assert!(from_value::<New>(json!($alias)).is_ok());)?
            $(assert!(from_value::<New>(json!($not)).is_err());)?
        }
    )*};
}

survives! {
    plain: [] [] also "HttpV2Up";
    lower: [#[serde(rename_all = "lowercase")]] [] never "HttpV2Up";
    upper: [#[serde(rename_all = "UPPERCASE")]] [];
    pascal: [#[serde(rename_all = "PascalCase")]] [];
    camel: [#[serde(rename_all = "camelCase")]] [];
    snake: [#[serde(rename_all = "snake_case")]] [];
    screaming_snake: [#[serde(rename_all = "SCREAMING_SNAKE_CASE")]] [];
    kebab: [#[serde(rename_all = "kebab-case")]] [];
    screaming_kebab: [#[serde(rename_all = "SCREAMING-KEBAB-CASE")]] [];
    renamed: [#[serde(rename_all = "lowercase")]] [#[serde(rename = "up", alias = "on")]] also "on";
    renamed_one_way: [] [#[serde(rename(serialize = "out", deserialize = "in"))]] also "in";
    rule_one_way: [#[serde(rename_all(deserialize = "snake_case"))]] [] also "http_v2_up";
    rule_that_applies: [#[cfg_attr(test, serde(rename_all = "snake_case"))]] [] never "HttpV2Up";
    rule_that_does_not: [#[cfg_attr(any(), serde(rename_all = "snake_case"))]] [] never "http_v2_up";
    name_that_applies: [] [#[cfg_attr(test, cfg_attr(test, serde(rename = "up")))]] also "up";
    name_that_does_not: [] [#[cfg_attr(any(), serde(rename = "up", alias = "up"))]] never "up";
}

#[test]
fn the_state_for_unknown_names_does_not_merge() {
    minfsm::machine! {
        #[fsm(merge)]
        #[derive(Deserialize)]
        mealy M { input (); output u8; start A; A { _ => B / 0 } #[serde(other)] B { _ => A / 0 } }
    }
    assert_eq!(from_str::<M>("\"Unknown\"").unwrap(), M::B);
}

#[test]
fn no_alias_is_left_when_serde_is_configured_out() {
    minfsm::machine! {
        #[fsm(merge)]
        #[cfg_attr(test, cfg_attr(any(), derive(Deserialize)))]
        mealy M { input (); output u8; start A; A { _ => B / 0 } B { _ => A / 0 } }
    }
    assert_eq!(M::STATES, [M::A]);
}

#[test]
fn attributes_reach_states_fields_and_declared_enums() {
    minfsm::machine! {
        #[derive(Serialize, Deserialize)]
        #[serde(tag = "state")]
        mealy M {
            #[derive(Deserialize)] input enum In { #[serde(rename = "add")] Add(u8) }
            #[derive(Serialize)] output enum Out { Sum(u8) }
            start A;
            A { Add(n) => B { sum: n } / Sum(n) }
            #[serde(rename = "b")]
            B { #[serde(rename = "total")] sum: u8 } { Add(n) => B { sum: sum + n } / Sum(sum + n) }
        }
    }
    let mut m: M = from_str(r#"{"state":"b","total":1}"#).unwrap();
    let output = m.step(from_str(r#"{"add":2}"#).unwrap());
    assert_eq!(
        to_string(&(m, output)).unwrap(),
        r#"[{"state":"b","total":3},{"Sum":3}]"#
    );
}

#[test]
fn a_derive_loads_a_merged_state_as_it_is() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, minfsm::Mealy)]
    #[fsm(input = (), output = u8, merge)]
    enum M {
        #[fsm(start)]
        #[on(_ => B / 0)]
        A,
        #[on(_ => A / 0)]
        B,
    }
    let mut m: M = from_str("\"B\"").unwrap();
    assert_eq!((m.step(()), m), (0, M::A));
}
