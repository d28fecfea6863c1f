#[derive(Clone, Copy)]
enum Word {
    Ping,
    Pong,
}

minfsm::machine! {
    mealy Echo { input Word; output Word; start Up; Up { Ping => self / Ping, Pong => self / Pong } }
    mealy Ear { input Word; start Up; Up { _ => self } }

    system Cave {
        echo: Echo;
        ear: Ear;
        channel echo -> ear [Ping, Pogn];
    }
}

fn main() {}
