minfsm::machine! {
    #[fsm(missing = sink(Dead))]
    dfa Parity {
        input u8;
        start Even;
        accept Even;
        Even { b'0'..=b'9' => Odd, b'1' => Even }
        Odd { b'0' => Even }
    }
}

fn main() {
    let mut m = Parity::START;
    m.feed(b"ab");
    let _: (bool, Option<bool>) = (m.is_accepting(), m.verdict());
    let _: bool = Parity::accepts(b"ab");
}
