#[derive(minfsm::Mealy)]
#[fsm(input = Event, output = Action)]
enum Turnstile {
    #[fsm(start)]
    #[on(Coin => Unlocked / Unlock, Push => self / Alarm)]
    Locked,
    #[on(Coin => self / Refund, Push => Locked / Lock)]
    Unlocked,
}
