#[derive(PartialEq)]
pub enum In {
    Hello,
    Bye,
}

struct Legacy;

#[allow(non_upper_case_globals)]
impl Legacy {
    const Hello: In = In::Bye;
}

minfsm::machine! {
    #[fsm(missing = reject)]
    mealy Caller {
        input enum Order { Go }
        output enum Sent { Hello }
        start Idle;
        Idle { Go => Done / Hello }
        Done {}
    }

    #[fsm(missing = reject)]
    mealy Callee {
        input In;
        start Waiting;
        Waiting { Legacy::Hello => Done }
        Done {}
    }

    system Call {
        caller: Caller;
        callee: Callee;
        channel caller -> callee [Hello];
    }

    mealy Lamp {
        input bool;
        start Off;
        Off { true => Dim, false => self }
        group On {
            Dim { true => On, false => Off }
            On { _ => Off }
        }
    }

    system Room {
        lamp: Lamp;
        never lit = { lamp: On };
    }
}

fn main() {}
