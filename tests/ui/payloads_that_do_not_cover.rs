minfsm::machine! {
    mealy Pins {
        input enum Edge { Pair(bool, bool), Reset }
        start Low;
        Low { Pair(true, _) => High, Pair(false, true) => self, Reset => self }
        High { _ => Low }
    }
}

minfsm::machine! {
    mealy Dial {
        input enum Turn { By(u8) }
        start Low;
        Low { By(0) => self, By(1) => High }
        High { _ => Low }
    }
}

fn main() {}
