//! Checks user names against several rules, which the macro combines into one minimal DFA.

minfsm::machine! {
    dfa Shape    = regex("[a-z][a-z0-9-]{2,15}");
    dfa Reserved = regex("admin|root|system-.*");
    dfa UserName = Shape - Reserved & !regex(".*--.*|.*-");
}

// A bad default would stop the build.
const GUEST: &str = "guest";
const _: () = assert!(UserName::accepts(GUEST.as_bytes()));

fn main() {
    for name in [GUEST, "r2-d2", "root", "rooted", "a--b", "abc-", "9lives"] {
        println!("{name:8} {}", UserName::accepts(name.as_bytes()));
    }

    // A stream can be refused before it ends.
    let mut name = UserName::START;
    for chunk in ["sys", "tem", "-d"] {
        name.feed(chunk.as_bytes());
        println!("after {chunk:?}: {:?}", name.verdict());
    }
    assert_eq!(name.verdict(), Some(false));
}
