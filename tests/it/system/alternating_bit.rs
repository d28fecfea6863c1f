//! The alternating bit protocol, which resends on a timeout over channels that lose messages.

use core::time::Duration;

const PATIENCE: Duration = Duration::from_millis(200);

minfsm::machine! {
    #[fsm(missing = reject)]
    mealy Sender {
        input enum SenderIn { Send, Ack0, Ack1 }
        output enum SenderOut { Data0, Data1, Nothing }
        start Ready0;

        Ready0   { Send => Waiting0 / Data0, Ack1 => self / Nothing }
        Waiting0 { Ack0 => Ready1 / Nothing, Ack1 => self / Nothing, after PATIENCE => Waiting0 / Data0 }
        Ready1   { Send => Waiting1 / Data1, Ack0 => self / Nothing }
        Waiting1 { Ack1 => Ready0 / Nothing, Ack0 => self / Nothing, after PATIENCE => Waiting1 / Data1 }
    }

    #[fsm(keep)]
    mealy Receiver {
        input enum ReceiverIn { Data0, Data1 }
        output enum ReceiverOut { Ack0, Ack1 }
        start Expecting0;

        Expecting0 { Data0 => Expecting1 / Ack0, Data1 => self / Ack1 }
        Expecting1 { Data1 => Expecting0 / Ack1, Data0 => self / Ack0 }
    }

    system Short {
        sender: Sender;
        receiver: Receiver;
        channel sender -> receiver [Data0, Data1], lossy;
        channel receiver -> sender [Ack0, Ack1], lossy;

        never skipped = { sender: Ready1, receiver: Expecting0 };
        never repeated = { sender: Ready0, receiver: Expecting1 };
        always_reaches { sender: Ready0 };
        always_reaches { sender: Ready1 };
    }

    system Long {
        sender: Sender;
        receiver: Receiver;
        channel sender -> receiver [Data0, Data1], capacity = 4, lossy;
        channel receiver -> sender [Ack0, Ack1], lossy, capacity = 4;

        never skipped = { sender: Ready1, receiver: Expecting0 };
        never repeated = { sender: Ready0, receiver: Expecting1 };
        always_reaches { sender: Ready0 };
    }
}

/// Along the two channels, the bit changes at most once. They are never both full of the old bit, since
/// the sender took one of those to move on.
fn configurations(capacity: usize) -> usize {
    let of_one_bit: usize = capacity + 1;
    let of_two_bits: usize = (capacity + 1) * (capacity + 2) / 2;
    let ready: usize = of_one_bit * of_one_bit - 1;
    let undelivered: usize = of_two_bits * of_one_bit - 1;
    let delivered: usize = of_one_bit * of_two_bits;
    2 * (ready + undelivered + delivered)
}

#[test]
fn the_count_follows_the_formula() {
    assert_eq!(Short::CONFIGURATIONS, configurations(1));
    assert_eq!(Long::CONFIGURATIONS, configurations(4));
}

#[test]
fn the_proved_machines_recover_from_a_loss() {
    let (mut sender, mut receiver) = (Sender::START.timed(Duration::ZERO), Receiver::START);
    let lost = sender.step(SenderIn::Send, Duration::ZERO);
    assert_eq!(lost, Ok(SenderOut::Data0));
    assert_eq!(sender.poll(PATIENCE), Some(lost));
    assert_eq!(receiver.step(ReceiverIn::Data0), ReceiverOut::Ack0);
    assert!(sender.step(SenderIn::Ack0, PATIENCE).is_ok());
    assert_eq!(sender.state(), &Sender::Ready1);
}
