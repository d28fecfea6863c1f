mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input enum Key { Coin, Push }
        output enum Beep { Unlock, Lock }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = Event, output = Action)]
enum Turnstile {
}

fn main() {
    let mut gate = Gate::START;
    let _ = gate.step(Key::Coin);
    let mut turnstile = Turnstile::START;
    let _ = turnstile.step(Event::Coin);
}
