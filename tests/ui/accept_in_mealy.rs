minfsm::machine! {
    mealy Parity {
        input u8;
        start Even;
        accept Even;
        Even { _ => Odd }
        Odd { _ => Even }
    }
}

fn main() {
    let mut m = Parity::START;
    m.step(0);
}
