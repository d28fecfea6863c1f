use std::time::Duration;

const SECOND: Duration = Duration::from_secs(1);

minfsm::machine! {
    mealy Link {
        input u8;
        output u8;
        start Idle;
        Idle { _ => Passing / 0, after SECOND if true => self / 0 }
        Passing { => Waiting / 1 }
        Waiting { _ => self / 0, after (SECOND * 2) => Idle / 0 }
    }
}

fn main() {}
