async fn ready() -> bool {
    true
}

minfsm::machine! {
    mealy Link {
        input u8;
        start Idle;
        Idle { _ if ready().await => Up, _ => self }
        Up { _ => Idle }
    }
}

#[derive(minfsm::Mealy)]
#[fsm(input = u8)]
enum Modem {
    #[fsm(start, entry = ready().await)]
    #[on(_ => Idle)]
    Idle,
}

fn main() {}
