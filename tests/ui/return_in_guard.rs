minfsm::machine! {
    mealy Gate {
        input u8;
        output bool;
        start Shut;
        Shut { n if n > 1 || return (Gate::Shut, true) => self / true, _ => self / false }
    }
}

fn main() {
    let _ = Gate::START.transition(1);
}
