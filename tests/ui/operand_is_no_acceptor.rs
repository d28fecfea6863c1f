minfsm::machine! {
    mealy Echo {
        input u8;
        start On;
        On { _ => self }
    }
    dfa Name = regex("[a-z]+") & Echo;
}

fn main() {
    let mut m = Name::START;
    m.feed(b"ab");
    let _: (bool, Option<bool>) = (m.is_accepting(), m.verdict());
    let _: bool = Name::accepts(b"ab");
}
