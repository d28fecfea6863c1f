//! The Rust names of a file's labels.

use crate::import::names::{RESERVED, names};
use std::collections::{HashMap, HashSet};

#[test]
fn labels_are_named_by_the_rules() {
    let cases: [&[(&str, &str)]; 8] = [
        &[("ACK+PSH", "AckPsh"), ("client_helloRSA", "ClientHelloRSA")],
        &[("3.2", "I3_2"), ("32", "I32"), ("v1.2", "V1_2")],
        &[("-", "Minus"), ("", "Empty"), ("<=", "LessEquals")],
        &[("HELLO", "Hello"), ("HELLO+", "HelloPlus")],
        &[("a b", "AB_2"), ("A b", "AB")],
        &[("ACK", "Ack_2"), ("Ack", "Ack"), ("fn", "Fn")],
        &[
            ("Self", "Self_"),
            ("START", "Start"),
            ("s t a r t", "START_"),
        ],
        &[("caf\u{e9}", "CafU00E9"), ("cafe\u{301}", "CafeU0301")],
    ];
    for case in cases {
        let labels: Vec<String> = case.iter().map(|&(label, _)| label.into()).collect();
        let expected: Vec<&str> = case.iter().map(|&(_, name)| name).collect();
        assert_eq!(names(&labels, 'I'), expected);
    }
}

#[test]
fn any_labels_get_valid_distinct_names_in_any_order() {
    const PIECES: &str = "|a|A|b|2|_2|0|_| |+|Plus|-|.|\0|\n|fn|self|Self|S T A R T|START|Empty|\
            I|r#|\u{e9}|e\u{301}|\u{c5}|\u{212b}|U00C5|\u{b2}|\u{663}|\u{a0}|\u{1f980}";
    let pieces: Vec<&str> = PIECES.split('|').collect();
    for seed in 0..300 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut labels = vec![String::new(); 80];
        for label in &mut labels {
            label.extend((0..rng.usize(1..4)).map(|_| pieces[rng.usize(..pieces.len())]));
        }
        labels.sort();
        labels.dedup();
        let named: HashMap<_, _> = labels.iter().cloned().zip(names(&labels, 'I')).collect();
        assert_eq!(named.values().collect::<HashSet<_>>().len(), labels.len());
        rng.shuffle(&mut labels);
        for (label, name) in labels.iter().zip(names(&labels, 'I')) {
            assert_eq!(name, named[label], "seed {seed}");
            assert!(syn::parse_str::<syn::Ident>(&name).is_ok(), "{name}");
            assert!(name.is_ascii() && !RESERVED.contains(&&*name), "{name}");
        }
    }
}
