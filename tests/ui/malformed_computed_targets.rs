minfsm::machine! {
    mealy Link {
        input u8;
        output u8;
        start Idle;
        Idle {
            0 => if true { Up / 0 },
            1 => if true { Up } else { self } / 0,
            2 => if true { println!(); Up / 0 } else { self / 0 },
            3 => match 0 {},
            _ => Up / 0,
        }
        Up { _ => Idle / 0 }
    }
}

fn main() {}
