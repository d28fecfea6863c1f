//! A pedestrian crossing, derived as a Moore machine: the lamp depends on the state alone.

#[derive(Clone, Copy, Debug)]
enum Event {
    Tick,
    Button,
}

#[derive(Debug)]
enum Lamp {
    Green,
    Amber,
    Red,
}

#[derive(Debug, minfsm::Moore)]
#[fsm(input = Event, output = Lamp, missing = stay)]
enum Crossing {
    #[fsm(start, output = Green)]
    #[on(Button => Requested)]
    Flowing,
    #[fsm(output = Green)]
    #[on(Tick => Slowing)]
    Requested,
    #[fsm(output = Amber)]
    #[on(Tick => Walking { ticks: 2 })]
    Slowing,
    #[fsm(output = Red)]
    #[on(Tick if ticks > 1 => Walking { ticks: ticks - 1 }, Tick => Flowing)]
    Walking { ticks: u8 },
}

fn main() {
    use Event::{Button, Tick};

    let mut crossing = Crossing::START;
    println!("{crossing:?} shows {:?}", crossing.output());
    for event in [Tick, Button, Tick, Tick, Button, Tick, Tick] {
        let lamp = crossing.step(event);
        println!("{event:?} -> {crossing:?} shows {lamp:?}");
    }
}
