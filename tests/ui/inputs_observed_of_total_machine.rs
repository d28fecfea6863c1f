minfsm::machine! {
    mealy Gate {
        input bool;
        output u8;
        start Idle;
        Idle { true => self / 1, false => self / 0 }
    }
}

fn main() {
    let mut monitor = minfsm::Monitor::<Gate>::new();
    let _ = monitor.observe_input(true);
    let _ = monitor.scan_inputs(&[true]);
}
