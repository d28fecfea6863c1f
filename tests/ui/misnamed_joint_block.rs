minfsm::machine! {
    mealy Link {
        input u8;
        start Idle;
        Idle { 0 => Ready }
        Ready { 0 => Idle }
        Idle | Redy | Idle | Closed { _ => self }
    }
}

fn main() {}
