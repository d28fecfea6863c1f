minfsm::machine! {
    mealy Door {
        input enum Act { Push, Pull }
        start Shut;
        Shut(Push) => Open,
        Open { _ => Shut }
    }
}

minfsm::machine! {
    mealy Gate {
        input enum Move { Push, Pull }
        output enum Sound { Beep }
        start Shut;
        Shut { _ => Shut [Beep] }
    }
}

fn main() {}
