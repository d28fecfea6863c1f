//! A client and a server that may both close at once. The build proves that they always agree again.
//!
//! `cargo run --example session` plays such a close. Remove the marked row to see the build find it.

use std::collections::VecDeque;

/// What the application asks for, and what crosses the wire.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Event {
    Open,
    Close,
    Hello,
    Welcome,
    Bye,
    /// The answer to `Bye`.
    Done,
}

minfsm::machine! {
    #[fsm(missing = reject)]
    mealy Client {
        input Event;
        output Option<Event>;
        start Idle;

        Idle    { Open => Calling / Some(Event::Hello) }
        Calling { Welcome => Online / None }
        Online  { Close => Closing / Some(Event::Bye), Bye => Idle / Some(Event::Done) }
        Closing { Done => Idle / None, Bye => Idle / None }
    }

    #[fsm(missing = reject)]
    mealy Server {
        input Event;
        output Option<Event>;
        start Idle;

        Idle   { Hello => Online / Some(Event::Welcome) }
        Online { Close => Closing / Some(Event::Bye), Bye => Idle / Some(Event::Done) }
        Closing {
            Done => Idle / None,
            // The two `Bye`s have crossed, so each answers the other. Without this row, the build fails.
            Bye => Idle / None,
        }
    }

    /// One client and one server, over a connection that keeps messages in order.
    system Session {
        client: Client;
        server: Server;
        channel client -> server [Hello, Bye, Done], capacity = 2;
        channel server -> client [Welcome, Bye, Done], capacity = 2;

        never one_sided = { client: Online, server: Idle };
        always_reaches { client: Idle, server: Idle };
    }
}

/// One end of the connection.
struct Peer<M> {
    name: &'static str,
    machine: M,
    /// What it has sent, and the other has not yet received.
    sent: VecDeque<Event>,
}

impl<M> Peer<M>
where
    M: minfsm::Machine<Input = Event, Output = Result<Option<Event>, minfsm::Rejected<Event>>>,
{
    fn take(&mut self, event: Option<Event>, log: &mut Vec<String>) {
        let Some(event) = event else { return };
        match self.machine.step(event) {
            Ok(reply) => {
                log.push(format!("{} takes {event:?}, sends {reply:?}", self.name));
                self.sent.extend(reply);
            }
            Err(rejected) => log.push(format!("{}: {rejected}", self.name)),
        }
    }
}

fn peer<M>(name: &'static str, machine: M) -> Peer<M> {
    let sent: VecDeque<Event> = VecDeque::new();
    Peer {
        name,
        machine,
        sent,
    }
}

/// Opens a session, and has both sides close it before either hears from the other.
fn simultaneous_close(log: &mut Vec<String>) -> (Client, Server) {
    let (mut client, mut server) = (peer("client", Client::START), peer("server", Server::START));
    client.take(Some(Event::Open), log);
    server.take(client.sent.pop_front(), log);
    client.take(server.sent.pop_front(), log);
    client.take(Some(Event::Close), log);
    server.take(Some(Event::Close), log);
    client.take(server.sent.pop_front(), log);
    server.take(client.sent.pop_front(), log);
    (client.machine, server.machine)
}

fn main() {
    let mut log: Vec<String> = Vec::new();
    let (client, server) = simultaneous_close(&mut log);
    println!("{}", log.join("\n"));
    println!("the client is {client:?}, and the server is {server:?}");
    println!(
        "the build checked {} configurations",
        Session::CONFIGURATIONS
    );
}

#[test]
fn both_sides_end_idle() {
    let mut log = Vec::new();
    assert_eq!(simultaneous_close(&mut log), (Client::Idle, Server::Idle));
    assert_eq!(log.last().unwrap(), "server takes Bye, sends None");
}
