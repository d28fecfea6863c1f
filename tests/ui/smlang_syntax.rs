minfsm::machine! {
    mealy Door {
        input enum Act { Push, Pull }
        transitions: {
            *Shut + Push = Open,
            Open + Pull = Shut,
        }
    }
}

minfsm::machine! {
    mealy Gate {
        input enum Move { Push, Pull }
        *Shut + Push [is_free] / beep = Open,
        Open + Pull = Shut,
    }
}

minfsm::machine! {
    transitions: {
        *Shut + Push = Open,
    }
}

fn main() {}
