use std::time::Duration;

const SECOND: Duration = Duration::from_secs(1);

minfsm::machine! {
    mealy Leaf {
        input u8;
        start Idle;
        Idle { n => if n > 0 { Stuck } else { self } }
        Stuck { _ => self }
        always_reaches Idle;
    }

    mealy Passing {
        input u8;
        start Idle;
        Idle { _ => Goal }
        Goal { => Idle }
        always_reaches Goal;
    }

    mealy Spent {
        input u8;
        context ready: bool;
        start Idle;
        Idle { _ => Waiting }
        Waiting { _ => self, after SECOND => if *ready { Idle } else { self } }
        always_reaches Idle;
    }

    mealy Failing {
        input u8;
        error ();
        context tries: u8;
        start Idle;
        Idle { _ => Waiting }
        Waiting { _ => self, after SECOND => match tries.checked_sub(1).ok_or(())? { _ => Idle } }
        always_reaches Idle;
    }

    mealy Overtaken {
        input u8;
        start Idle;
        Idle { _ => Waiting }
        group Up {
            _ { after Duration::from_millis(500) => Resting }
            Waiting { _ => self, after Duration::from_secs(1) => Idle }
        }
        Resting { _ => Waiting }
        always_reaches Idle;
    }
}

fn main() {}
