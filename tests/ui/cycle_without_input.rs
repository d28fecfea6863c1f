minfsm::machine! {
    mealy Pump {
        input u8;
        context level: u8;
        start Idle;
        Idle { _ => Filling }
        Filling { if *level > 9 => Draining, _ => self }
        Draining { if *level < 2 => Checking, _ => self }
        Checking { => if *level == 0 { Idle } else { Filling } }
    }
}

#[derive(minfsm::Mealy)]
#[fsm(input = u8)]
enum Counter {
    #[fsm(start)]
    #[on(n => Counting(n))]
    Idle,
    #[fsm(bind(n))]
    #[on(if n > 0 => Counting(n - 1), _ => Idle)]
    Counting(u8),
}

fn main() {}
