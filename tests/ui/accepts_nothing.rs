#![deny(deprecated)]

minfsm::machine! {
    dfa Both = regex("[a-z]+") & regex("[0-9]+");
}

fn main() {
    let mut m = Both::START;
    m.feed(b"ab");
    let _: (bool, Option<bool>) = (m.is_accepting(), m.verdict());
    let _: bool = Both::accepts(b"ab");
}
