minfsm::machine! {
    mealy Light {
        input enum Event { Tick, Reset }
        output enum Lamp { Go, Stop }
        start Green;
        Green / Go { _ => Red }
        Red / Stop { _ => Green }
    }
}

fn main() {
    let mut light = Light::START;
    let _: Lamp = light.step(Event::Tick);
}
