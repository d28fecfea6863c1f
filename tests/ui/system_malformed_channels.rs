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

    #[fsm(state_limt = 9)]
    system Session {
        client: Client;
        server: Server;
        channel client <-> server [Hello, Welcome];
        channel client -> server;
        channel client -> server [];
        channel client -> server [Hello | Bye];
        channel client -> server [ClientOut::Hello];
        channel client -> server [Hello], losy;
        channel client -> server [Hello] lossy;
        channel client -> server [Hello]; lossy;
        channel client -> server [Hello], lossy = true;
        channel client -> server [Hello], capacity = 0;
        channel client -> server [Hello], capacity = WINDOW;
        channel client -> server [Hello],
        channel server -> client [Welcome, Bye];
    }
}

fn main() {}
