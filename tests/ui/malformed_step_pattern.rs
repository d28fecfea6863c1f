minfsm::machine! {
    mealy Gate {
        input enum Key { Coin(u8), Push }
        output enum Beep { Unlock, Lock }
        start Locked;
        Locked { Coin(_) => self / Unlock, Push => self / Lock }

        never .. [Push];
        never bare = .. Push;
        never comma = [Push, Lock];
        never no_input = [/ Lock];
        never dangling = [Push] |;
        never payload = [Coin(0)];
        never guard = [Push if true];
        always_reaches;
    }

    dfa Patterns {
        input Key;
        never output = [Push / true];
    }
}

fn main() {}
