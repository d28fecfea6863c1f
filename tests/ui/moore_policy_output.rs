minfsm::machine! {
    #[fsm(missing = stay(Stop))]
    moore Light {
        input enum Event { Tick, Reset }
        output enum Lamp { Go, Stop }
        start Green;
        Green / Go { Tick => Red }
        Red / Stop { Tick => Green }
    }
    #[fsm(missing = sink(Blown))]
    moore Fuse {
        input bool;
        output u8;
        start Whole;
        Whole / 1 { false => self }
    }
}

fn main() {
    let mut light = Light::START;
    let _: [Lamp; 2] = [light.output(), light.step(Event::Tick)];
}
