minfsm::machine! {
    dfa Ahead = regex("a(?=b)");
    dfa Word = regex(r"\bif\b");
    dfa Twice = regex(r"(a|b)\1");
}

fn main() {
    let mut m = Word::START;
    m.feed(b"ab");
    let _: (bool, Option<bool>) = (m.is_accepting(), m.verdict());
    let _: bool = Word::accepts(b"ab");
}
