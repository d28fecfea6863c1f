fn send(_: u16) -> Result<(), std::fmt::Error> {
    Ok(())
}

minfsm::machine! {
    mealy Link {
        input &str;
        output ();
        start Idle;
        Idle { text => Port(text.parse()?) }
        Port(port: u16) { _ => Idle / send(port)? }
    }
}

#[derive(minfsm::Mealy)]
#[fsm(input = &str)]
enum Modem {
    #[fsm(start)]
    #[on(text => if text.parse::<u8>()? > 0 { Up } else { self })]
    Idle,
    #[on(_ => Idle)]
    Up,
}

fn main() {}
