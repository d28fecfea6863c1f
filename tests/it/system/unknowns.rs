//! Parts with code that the macro cannot evaluate.

#[derive(Debug, PartialEq)]
enum Wire {
    Get(String),
    Found { bytes: Vec<u8> },
    Missing,
    Fetch(String),
}

struct Store;

impl Store {
    fn has(&self, key: &str) -> bool {
        !key.is_empty()
    }

    fn answer(&self, _: &str) -> Wire {
        Wire::Missing
    }

    async fn read(&self, key: &str) -> Vec<u8> {
        key.into()
    }

    fn check(&self, key: &str) -> Result<bool, Fault> {
        key.is_ascii().then(|| self.has(key)).ok_or(Fault)
    }
}

#[derive(Debug, PartialEq)]
struct Fault;

minfsm::machine! {
    #[fsm(missing = reject)]
    mealy Client {
        input Wire;
        output Option<Wire>;
        start Idle;

        Idle { Fetch(key) => Asking / Some(Wire::Get(key)) }
        Asking { Found { bytes } => Holding(bytes) / None, Missing => Idle / None }
        Holding(Vec<u8>) { Fetch(key) => Asking / Some(Wire::Get(key)) }
    }

    #[fsm(missing = reject)]
    async mealy Guarded {
        input Wire;
        output Wire;
        context store: Store;
        start Up;

        Up {
            Get(key) if store.has(&key) => self / Found { bytes: store.read(&key).await },
            Get(_) => self / Missing,
        }
    }

    system ByGuard {
        client: Client;
        server: Guarded;
        channel client -> server [Get];
        channel server -> client [Found, Missing];
        always_reaches { client: Holding };
    }

    #[fsm(missing = reject)]
    mealy Branching {
        input Wire;
        output Wire;
        context store: Store;
        start Up;

        Up { Get(key) => if store.has(&key) { self / Found { bytes: key.into() } } else { self / Missing } }
    }

    system ByTarget {
        client: Client;
        server: Branching;
        channel client -> server [Get];
        channel server -> client [Found, Missing];
    }

    #[fsm(missing = reject)]
    mealy Computing {
        input Wire;
        output Wire;
        context store: Store;
        start Up;

        Up { Get(key) => self / store.answer(&key) }
    }

    system ByOutput {
        client: Client;
        server: Computing;
        channel client -> server [Get];
        channel server -> client [Found, Missing];
        end { client: Asking };
    }

    #[fsm(missing = stay(None))]
    mealy Failing {
        input Wire;
        output Option<Wire>;
        error Fault;
        context store: Store;
        start Up;

        Up {
            Get(key) if store.check(&key)? => self / Some(Wire::Found { bytes: key.into() }),
            Get(_) => self / Some(Wire::Missing),
        }
    }

    system ByFailure {
        client: Client;
        server: Failing;
        channel client -> server [Get];
        channel server -> client [Found, Missing];
        end { client: Asking };
    }
}

/// `Idle`, `Holding`, and `Asking` with each of the three messages on its way.
const ANSWERED: usize = 5;

#[test]
fn guards_and_computed_targets_go_either_way() {
    assert_eq!(ByGuard::CONFIGURATIONS, ANSWERED);
    assert_eq!(ByTarget::CONFIGURATIONS, ANSWERED);
}

#[test]
fn a_computed_output_is_any_message_or_none() {
    assert_eq!(ByOutput::CONFIGURATIONS, ANSWERED + 1);
    let mut server = Computing::START;
    assert_eq!(
        server.step(Wire::Get("a".into()), &mut Store),
        Ok(Wire::Missing)
    );
}

#[test]
fn a_row_that_fails_drops_its_message() {
    assert_eq!(ByFailure::CONFIGURATIONS, ANSWERED + 1);
    let mut server = Failing::START;
    assert_eq!(server.step(Wire::Get("é".into()), &mut Store), Err(Fault));
}

#[test]
fn the_parts_still_carry_their_payloads() {
    let (mut client, mut server) = (Client::START, Guarded::START);
    let request: Wire = client.step(Wire::Fetch("a".into())).unwrap().unwrap();
    let reply: Wire = pollster::block_on(server.step(request, &mut Store)).unwrap();
    assert_eq!(client.step(reply), Ok(None));
    assert!(matches!(client, Client::Holding(bytes) if bytes == b"a"));
}
