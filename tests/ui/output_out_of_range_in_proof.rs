minfsm::machine! {
    mealy Counter {
        input bool;
        output u8;
        start Idle;
        Idle { true => self / 1, false => self / 2 }
        never wrong = .. [_ / 257];
    }
}

fn main() {}
