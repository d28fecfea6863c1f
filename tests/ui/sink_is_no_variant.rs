mod support;
use support::*;

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = Event, output = Action)]
#[fsm(missing = sink(Broken / Lock))]
enum Turnstile {
    #[fsm(start)]
    #[on(Coin => Open / Unlock, Push => self / Lock)]
    Locked,
    #[on(Push => Locked / Lock)]
    Open,
}

fn main() {
    exercise!(Turnstile::Locked, Event::Coin => Action);
}
