minfsm::machine! {
    mealy Input {
        input u8;
        start Idle;
        Idle { _ => self }
        never wrong = ['a'] | [256];
    }

    mealy Output {
        input bool;
        output u8;
        start Idle;
        Idle { true => self / 1, false => self / 2 }
        never wrong = .. [_ / 'a'];
    }

    mealy Guarded {
        input u8;
        output enum Beep { Low, High }
        start Idle;
        Idle { n if n > 1 => self / Low, _ => self / High }
        never wrong = .. [_ / 1];
    }
}

fn main() {}
