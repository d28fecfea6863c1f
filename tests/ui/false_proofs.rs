minfsm::machine! {
    mealy Spec {
        input enum Key { Coin(u8), Push }
        output enum Beep { Unlock, Lock }
        start Locked;
        Locked { Coin(n) if n > 9 => Open / Unlock, _ => self / Lock }
        Open { Push => Locked / Lock, Coin(_) => self / Lock }
    }

    mealy Gate {
        input Key;
        output Beep;
        start Locked;
        Locked { Coin(n) if n > 9 => Open / Unlock, _ => self / Lock }
        Open { Push => Locked / Lock, Coin(n) if n > 99 => Jammed / Unlock, _ => self / Lock }
        Jammed { _ => self / Lock }

        never double_unlock = .. [_ / Unlock] ![Push]* [_ / Unlock];
        never only_pushes = [Push]*;
        always_reaches Locked;
        equivalent Spec;
    }

    #[fsm(missing = sink(Dead))]
    dfa Word {
        input u8;
        start Empty;
        accept Letters;
        Empty { b'a'..=b'y' => Letters }
        Letters { b'a'..=b'z' => self }

        equivalent regex("[a-z]+");
        equivalent Spec;
    }
}

fn main() {}
