minfsm::machine! {
    moore Light {
        input enum Event { Tick, Reset }
        output enum Lamp { Go, Stop }
        start Green;
        Green / Go { _ => Red }
        Red { _ => Green }
    }
}

fn main() {
    let mut light = Light::START;
    let _: [Lamp; 2] = [light.output(), light.step(Event::Tick)];
}
