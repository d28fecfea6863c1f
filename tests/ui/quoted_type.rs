mod support;
use support::*;

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = "Event", output = Action)]
enum Turnstile {
    #[fsm(start)]
    #[on(Coin => Open / Unlock, Push => self / Lock)]
    Locked,
    #[on(Push => Locked / Lock, Coin => self / Lock)]
    Open,
}

fn main() {
    exercise!(Turnstile::Locked, Event::Coin => Action);
}
