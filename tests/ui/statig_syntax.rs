minfsm::machine! {
    mealy Led {
        input enum Event { Tick, Press, Hold }
        start On;
        On { Tick => Transition(State::off()), Press => Handled, _ => Super }
        Off { _ => On }
    }
}

fn main() {}
