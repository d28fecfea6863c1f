//! The server's side of a TLS-style handshake: proved at compile time, then used as a monitor.

use minfsm::Monitor;

minfsm::machine! {
    /// How far the handshake has come. A message out of place ends the connection.
    #[fsm(missing = sink(Failed / Alert))]
    mealy Server {
        input enum Message { Hello, Resume, KeyShare, ChangeCipher, Finished, Data, Close }
        output enum Reply { Certificate, Resumed, Silence, Done, Accept, Bye, Alert }
        start Idle;

        Idle          { Hello => AwaitKey / Certificate, Resume => AwaitCipher / Resumed }
        AwaitKey      { KeyShare => AwaitCipher / Silence }
        AwaitCipher   { ChangeCipher => AwaitFinished / Silence }
        AwaitFinished { Finished => Open / Done }
        Open          { Data => self / Accept, Close => Idle / Bye }

        // From the start, and again after each closed session.
        never data_before_finished = (.. [Close])? ![Finished / Done]* [_ / Accept];
        never cipher_before_keys = .. [Hello] ![KeyShare]* [ChangeCipher / Silence];
        never data_after_alert = .. [_ / Alert] .. [_ / Accept];
    }
}

fn main() {
    use {Message::*, Reply::*};
    let opening = [
        (Hello, Certificate),
        (KeyShare, Silence),
        (ChangeCipher, Silence),
    ];
    let servers = [
        ("sound", [(Finished, Done), (Data, Accept)]),
        ("hasty", [(Data, Accept), (Finished, Done)]),
    ];
    for (name, rest) in servers {
        let mut monitor = Monitor::<Server>::new();
        match monitor.scan(&opening).and_then(|()| monitor.scan(&rest)) {
            Ok(()) => println!(
                "the {name} server conforms for {} steps",
                monitor.position()
            ),
            Err(violation) => println!("the {name} server fails {violation}"),
        }
    }
}
