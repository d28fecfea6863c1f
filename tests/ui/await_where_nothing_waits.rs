minfsm::machine! {
    #[fsm(on_transition = |t| std::future::ready(t).await)]
    async moore Link {
        input u8;
        output u8;
        start Idle;
        Idle / 0 { _ => Up }
        Up / std::future::ready(1).await { _ => self, after std::future::ready(std::time::Duration::ZERO).await => Idle }
    }
}

fn main() {}
