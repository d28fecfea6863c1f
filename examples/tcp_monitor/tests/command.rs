//! The command line, on real captures.

use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};
use std::path::PathBuf;

use super::Run;

fn command(args: &[&str]) -> Run {
    let args: Vec<_> = args.iter().map(OsString::from).collect();
    Run::of(|out, err| crate::run(&args, out, err))
}

#[test]
fn no_arguments_reads_the_sample() {
    let run = command(&[]);
    let expected = "\
127.0.0.1:51002 -> 127.0.0.1:38659 ok: closed (11 packets, 5+5 bytes)
[::1]:53734 -> [::1]:32925 ok: closed (11 packets, 5+5 bytes)
127.0.0.1:54122 -> 127.0.0.1:53707 ok: refused (2 packets, 0+0 bytes)
127.0.0.1:51014 -> 127.0.0.1:38659 ok: closed (14 packets, 11+5 bytes); \
retransmission at packet 33 [client ACK seq=130447534 ack=2828933505 len=6]
127.0.0.1:51026 -> 127.0.0.1:38659 ok: reset by the client (8 packets, 5+5 bytes)
127.0.0.1:51028 -> 127.0.0.1:38659 ok: still open (9 packets, 5+5 bytes)
connections=6 established=5 violations=0 packets=55 not_tcp=0
";
    assert_eq!(
        (run.out.as_str(), run.err.as_str(), run.status),
        (expected, "", 0)
    );
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/examples/tcp_monitor/sample.pcap"
    );
    assert_eq!(command(&[path]), run);
}

#[test]
fn help() {
    for option in ["-h", "--help"] {
        let run = command(&[option]);
        assert!(run.out.starts_with("Usage: tcp_monitor [FILE]"));
        assert_eq!(run.status, 0);
    }
}

#[test]
fn wrong_arguments() {
    let cases: [(&[&str], _, _); 4] = [
        (&["--fast"], 2, "error: unknown option `--fast`"),
        (&["a", "b"], 2, "error: expected one file, found 2"),
        (&["absent.pcap"], 1, "error: cannot open absent.pcap: "),
        (&["."], 1, "error: "),
    ];
    for (args, status, message) in cases {
        let run = command(args);
        assert!(run.err.starts_with(message), "{run:?}");
        assert_eq!((run.status, run.out.as_str()), (status, ""));
    }
}

#[test]
fn a_closed_pipe_is_quiet_but_a_full_disk_is_not() {
    struct Failing(ErrorKind);
    impl Write for Failing {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(self.0.into())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let run = |kind| Run::of(|_, err| crate::run(&[], &mut Failing(kind), err));
    let closed = run(ErrorKind::BrokenPipe);
    assert_eq!((closed.status, closed.err.as_str()), (0, ""));
    let full = run(ErrorKind::StorageFull);
    assert_eq!(full.status, 1);
    assert!(full.err.starts_with("error: cannot write the report"));
}

#[test]
#[ignore = "needs the corpus"]
fn corpus_captures() {
    let corpus = PathBuf::from(std::env::var_os("MINFSM_CORPUS").expect("MINFSM_CORPUS is unset"));
    let table = std::fs::read_to_string(corpus.join("captures.tsv")).unwrap();
    assert!(table.lines().count() > 1);
    for row in table.lines().skip(1) {
        let [file, connections, established, remark] = row.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("malformed row: {row}");
        };
        let run = command(&[corpus.join(file).to_str().unwrap()]);
        let totals: Vec<_> = run.totals().split(' ').collect();
        assert_eq!((run.status, run.err.as_str()), (0, ""), "{file}");
        assert_eq!(totals[0], format!("connections={connections}"), "{file}");
        if established != "-" {
            assert_eq!(totals[1], format!("established={established}"), "{file}");
        }
        assert_eq!(totals[2], "violations=0", "{file}");
        assert_eq!(
            run.out.contains("out of order"),
            remark.contains("out of order"),
            "{file}"
        );
    }
}
