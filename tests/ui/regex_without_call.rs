minfsm::machine! {
    dfa Word = "[a-z]+";
}

fn main() {
    let mut m = Word::START;
    m.feed(b"ab");
    let _: (bool, Option<bool>) = (m.is_accepting(), m.verdict());
    let _: bool = Word::accepts(b"ab");
}
