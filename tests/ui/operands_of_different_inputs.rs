minfsm::machine! {
    nfa Letter {
        input char;
        start Empty;
        accept Done;
        Empty { 'a'..='z' => Done }
        Done {}
    }
    dfa Token = regex("[0-9]") | Letter;
}

fn main() {
    let mut m = Token::START;
    m.feed(b"ab");
    let _: (bool, Option<bool>) = (m.is_accepting(), m.verdict());
    let _: bool = Token::accepts(b"ab");
}
