mod support;
use support::*;

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = Event, output = Action)]
struct Turnstile {
    locked: bool,
}

fn main() {
    let mut turnstile = Turnstile::START;
    let _ = turnstile.step(Event::Coin);
    let _ = turnstile.locked;
}
