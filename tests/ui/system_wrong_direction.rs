minfsm::machine! {
    #[fsm(missing = reject)]
    mealy Client {
        input enum ClientIn { Open, Close, Welcome, Bye }
        output enum ClientOut { Hello, Bye, Ping, Nothing }
        start Idle;
        Idle    { Open => Calling / Hello }
        Calling { Welcome => Online / Nothing }
        Online  { Close => Closing / Bye }
        Closing { Bye => Idle / Nothing }
    }

    #[fsm(missing = reject)]
    mealy Server {
        input enum ServerIn { Hello, Bye, Ping }
        output enum ServerOut { Welcome, Bye }
        start Idle;
        Idle   { Hello => Online / Welcome }
        Online { Bye => Idle / Bye }
    }

    system Session {
        client: Client;
        server: Server;
        channel server -> client [Hello, Bye];
        channel server -> client [Welcome, Bye];
    }
}

fn main() {}
