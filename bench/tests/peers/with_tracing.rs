//! `on_transition` with `tracing`.

use std::fmt::Debug;
use std::sync::mpsc::{Sender, channel};

use tracing::field::Field;
use tracing::span::{Attributes, Id, Record};
use tracing::{Event, Metadata, Subscriber};

minfsm::machine! {
    #[fsm(on_transition = |t| tracing::info!(from = t.from, to = t.to, row = Self::ROWS[t.row]))]
    #[fsm(missing = reject)]
    mealy Door {
        input enum Act { Push, Pull, Knock }
        start Shut;

        Shut { Push => Open, Knock => self }
        Open { Pull => Shut }
    }
}

#[test]
fn each_transition_is_an_event() {
    let (sender, lines) = channel();
    tracing::subscriber::with_default(Lines(sender), || {
        let mut door = Door::START;
        let taken = [Act::Knock, Act::Push, Act::Push].map(|act| door.step(act).is_ok());
        assert_eq!(taken, [true, true, false]);
    });
    let expected = [
        r#"from="Shut" to="Shut" row="Shut: Knock => self""#,
        r#"from="Shut" to="Open" row="Shut: Push => Open""#,
    ];
    assert_eq!(lines.try_iter().collect::<Vec<_>>(), expected);
}

/// Sends the fields of each event as a line.
struct Lines(Sender<String>);

impl Subscriber for Lines {
    fn event(&self, event: &Event) {
        let mut fields = Vec::new();
        event.record(&mut |field: &Field, value: &dyn Debug| {
            fields.push(format!("{field}={value:?}"))
        });
        self.0.send(fields.join(" ")).unwrap();
    }

    fn enabled(&self, _: &Metadata) -> bool {
        true
    }

    fn new_span(&self, _: &Attributes) -> Id {
        Id::from_u64(1)
    }

    fn record(&self, _: &Id, _: &Record) {}
    fn record_follows_from(&self, _: &Id, _: &Id) {}
    fn enter(&self, _: &Id) {}
    fn exit(&self, _: &Id) {}
}
