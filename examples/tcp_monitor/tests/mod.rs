//! Every test runs the whole monitor on a capture and reads what it prints.

mod build;
mod command;
mod faults;
mod figures;
mod formats;
mod links;
mod loss;
mod peers;
mod scenarios;

/// What a run printed and returned.
#[derive(Debug, PartialEq)]
struct Run {
    out: String,
    err: String,
    status: u8,
}

impl Run {
    fn of(program: impl FnOnce(&mut Vec<u8>, &mut Vec<u8>) -> u8) -> Self {
        let (mut out, mut err) = (Vec::new(), Vec::new());
        let status = program(&mut out, &mut err);
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            out: text(out),
            err: text(err),
            status,
        }
    }

    fn totals(&self) -> &str {
        self.out.lines().last().unwrap_or_default()
    }
}

fn monitor(capture: impl std::io::Read) -> Run {
    Run::of(|out, err| crate::follow("test", capture, out, err).unwrap())
}
