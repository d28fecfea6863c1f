minfsm::machine! {
    mealy Gate {
        input enum Key { Coin, #[cfg(test)] Probe }
        start Idle;
        Idle {
            #[cfg(test)]
            Probe => Testing,
            _ => self,
        }
        #[cfg(test)]
        Testing { _ => Idle }
    }
}

minfsm::machine! {
    mealy Either {
        input bool;
        start Idle;
        Idle {
            #[cfg(test)]
            true => Busy,
            #[cfg(not(test))]
            true => self,
            false => self,
        }
        #[cfg(test)]
        Busy { _ => Idle }
        #[cfg(not(test))]
        Busy { _ => self }
    }
}

fn main() {
    Gate::Idle.transition(Key::Coin);
    Either::Idle.transition(true);
}
