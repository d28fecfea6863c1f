use std::time::Duration;

minfsm::machine! {
    mealy Spec {
        input u8; output u8; error (); context count: u8; start Idle;
        Idle { _ => self / *count }
    }

    mealy FailingGuard {
        input u8; output u8; error (); context count: u8; start Idle;
        Idle { _ if count.checked_sub(1).ok_or(())? > 0 => self / *count, _ => self / *count }
        equivalent Spec;
    }

    #[fsm(on_transition = |_| *count += 1)]
    mealy Observed {
        input u8; output u8; error (); context count: u8; start Idle;
        Idle { _ => self / *count }
        equivalent Spec;
    }

    mealy Choosing {
        input u8; output u8; error (); context count: u8; start Idle;
        Idle { _ => match std::mem::take(count) { _ => self / *count } }
        equivalent Spec;
    }

    mealy Timing {
        input u8; output u8; error (); context count: u8; start Idle;
        Idle { _ => self / *count, after Duration::ZERO => self / 0 }
        equivalent Spec;
    }
}

fn main() {}
