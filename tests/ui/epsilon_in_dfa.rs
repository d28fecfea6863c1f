minfsm::machine! {
    dfa Parity {
        input u8;
        start Even;
        accept Even;
        Even { b'0' => Odd, _ => self }
        Odd { epsilon => Even, _ => self }
    }
}

fn main() {
    let mut m = Parity::START;
    m.feed(b"ab");
    let _: (bool, Option<bool>) = (m.is_accepting(), m.verdict());
    let _: bool = Parity::accepts(b"ab");
}
