#![deny(deprecated)]

minfsm::machine! {
    mealy Motor {
        input enum Button { Start, Stop }
        context halted: bool;
        start Idle;
        Idle { _ if *halted => self, Start => Running, _ => self }
        Running { Stop => Idle, _ if *halted => Idle, _ => self }
    }
}

fn main() {
    let mut motor = Motor::START;
    motor.step(Button::Start, &mut true);
    motor.step(Button::Stop, &mut true);
}
