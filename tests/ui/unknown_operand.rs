minfsm::machine! {
    dfa Keyword = regex("if|else");
    dfa Name = regex("[a-z]+") - Keywrod;
    dfa Early = !Late;
    dfa Late = regex("z");
}

fn main() {
    let mut m = Name::START;
    m.feed(b"ab");
    let _: (bool, Option<bool>) = (m.is_accepting(), m.verdict());
    let _: bool = Name::accepts(b"ab");
}
