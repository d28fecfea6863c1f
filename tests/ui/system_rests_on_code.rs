fn answer(_: u8) -> Wire {
    Wire::Found
}

minfsm::machine! {
    #[fsm(missing = reject)]
    mealy Client {
        input enum Wire { Fetch, Get(u8), Found }
        output Option<Wire>;
        start Idle;
        Idle   { Fetch => Asking / Some(Wire::Get(1)) }
        Asking { Found => Idle / None }
    }

    #[fsm(missing = sink(Broken / Found))]
    mealy Picky { input Wire; output Wire; start Up; Up { Get(key) if key > 0 => self / Found } }

    #[fsm(missing = reject)]
    mealy Computing { input Wire; output Wire; start Up; Up { Get(key) => self / answer(key) } }

    system ByGuard {
        client: Client;
        server: Picky;
        channel client -> server [Get];
        channel server -> client [Found];
    }

    system ByOutput {
        client: Client;
        server: Computing;
        channel client -> server [Get];
        channel server -> client [Found];
    }
}

fn main() {}
