minfsm::machine! {
    dfa Far = regex("(a|b)*a(a|b){30}");
}

fn main() {
    let mut m = Far::START;
    m.feed(b"ab");
    let _: (bool, Option<bool>) = (m.is_accepting(), m.verdict());
    let _: bool = Far::accepts(b"ab");
}
