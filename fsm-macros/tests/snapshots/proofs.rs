minfsm::machine! {
    mealy Retry {
        input Errno;
        output Act;
        start Open;
        Open   { EAGAIN | EWOULDBLOCK => self / Again, _ => Closed / Close }
        Closed { EINTR => Open / Reopen, _ => self / Report }

        never gives_up = [EAGAIN / Close];
        always_reaches Open;
    }
}
