fn beep() {}

minfsm::machine! {
    mealy Bell { input u8; start Idle; Idle { _ => self / beep() } }
}

#[derive(minfsm::Mealy)]
#[fsm(input = u8)]
enum Buzzer {
    #[fsm(start)]
    #[on(_ => self / beep())]
    Idle,
}

fn main() {}
