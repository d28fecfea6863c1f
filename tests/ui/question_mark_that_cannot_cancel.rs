fn read() -> Result<u64, ()> {
    Ok(0)
}

minfsm::machine! {
    mealy Link {
        input u8;
        error ();
        start Idle;
        #[fsm(exit = read()?)]
        Idle { _ => Up }
        Up { _ => self, if read()? > 0 => Idle, after std::time::Duration::from_secs(read()?) => Idle }
    }
}

fn main() {}
