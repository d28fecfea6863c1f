minfsm::machine! {
    nfa Ends {
        input u8;
        start Any;
        accept Done;
        Any { _ => Any, b'a' => Last }
        Last { epsilon => Don }
        Done {}
    }
}

fn main() {
    let mut m = Ends::START;
    m.feed(b"ab");
    let _: (bool, Option<bool>) = (m.is_accepting(), m.verdict());
    let _: bool = Ends::accepts(b"ab");
}
