//! A turnstile, derived on an enum that the application owns.

#[derive(Clone, Copy, Debug)]
enum Event {
    Coin,
    Push,
}

#[derive(Debug)]
enum Action {
    Unlock,
    Lock,
    Refund,
    Alarm,
}

#[derive(Clone, Copy, Debug, PartialEq, minfsm::Mealy)]
#[fsm(input = Event, output = Action)]
enum Turnstile {
    #[fsm(start)]
    #[on(Coin => Unlocked / Unlock, Push => Locked / Alarm)]
    Locked,
    #[on(Coin => Unlocked / Refund)]
    #[on(Push => Locked / Lock)]
    Unlocked,
}

fn main() {
    let mut gate = Turnstile::START;
    for event in [Event::Push, Event::Coin, Event::Coin, Event::Push] {
        let before = gate;
        let action = gate.step(event);
        println!("{before:?} + {event:?} -> {gate:?} / {action:?}");
    }
}
