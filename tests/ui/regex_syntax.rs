minfsm::machine! {
    dfa Word = regex("[a-z+");
    dfa Name = Word - regex("if|else");
}

fn main() {
    let mut m = Name::START;
    m.feed(b"ab");
    let _: (bool, Option<bool>) = (m.is_accepting(), m.verdict());
    let _: bool = Name::accepts(b"ab");
}
