//! Crates that deny or forbid all they can, on each edition.

use crate::scratch::Scratch;

const LINTS: &str = "
#![forbid(unsafe_code, missing_docs, dead_code, missing_debug_implementations)]
#![forbid(unused_qualifications, unused_results, trivial_casts, trivial_numeric_casts)]
#![deny(warnings, rust_2018_idioms, unreachable_pub, unused_lifetimes, single_use_lifetimes)]
#![deny(missing_copy_implementations, let_underscore_drop, redundant_lifetimes, unnameable_types)]
#![deny(clippy::pedantic, clippy::nursery)]
#![allow(clippy::redundant_pub_crate)]
";

const MACHINES: &str = "
/// Exported machines.
#[no_implicit_prelude]
pub mod public {
    matrix!(pub states A B, inputs X Y, group G, field held, binding bound, context ctx);
}

mod private {
    matrix!(states A B, inputs X Y, group G, field held, binding bound, context ctx);

    // Clippy passes over much of what a `macro_rules!` writes.
    minfsm::machine! {
        #[fsm(missing = reject, merge)]
        pub(crate) mealy Direct {
            input enum Packet<'a> { Data(&'a [u8]), Seek { to: u32 }, Unsent }
            output enum Action { Count(usize), Skip, Unused }
            context total: usize;
            start Open;
            Open { Data(bytes) if !bytes.is_empty() => Held(bytes.len()) / Skip, Unsent => Left / Skip }
            group Busy { Held(len: usize) { Seek { to: 0 } => Right / Count(len + *total) } }
            Left {}
            Right {}
        }

        mealy NeverRun { input enum Tick { Tick } start Idle; Idle { Tick => self } }
    }
}

fn main() {
    public::check();
    private::check();
    let mut direct = private::Direct::START;
    direct.feed(&[private::Packet::Data(&[1])], &mut 0);
    print!(\"{:?}\", direct.step(private::Packet::Seek { to: 0 }, &mut 2));
}
";

fn source(lints: &str) -> String {
    format!(
        "//! A crate.\n{lints}{}{MACHINES}",
        include_str!("matrix.rs")
    )
}

#[test]
fn strict_crates_run_on_every_edition() {
    for edition in ["2018", "2021", "2024"] {
        let name = format!("strict-{edition}");
        let scratch = Scratch {
            edition,
            ..Scratch::new(&name)
        };
        assert_eq!(scratch.run(&source(LINTS)), "Ok(Count(3))");
    }
}

#[test]
fn clippy_has_nothing_to_say() {
    let output = Scratch::new("strict-clippy").cargo(&["clippy"], &source(LINTS));
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
}

#[test]
fn lint_groups_may_be_forbidden() {
    let lints = "#![forbid(unused, nonstandard_style)]\n#![deny(warnings)]\n";
    assert_eq!(
        Scratch::new("strict-groups").run(&source(lints)),
        "Ok(Count(3))"
    );
}

/// Builds without a word from rustc or clippy, and runs.
#[track_caller]
fn is_quiet(name: &str, source: &str) {
    let scratch = Scratch {
        features: &["regex"],
        ..Scratch::new(name)
    };
    for command in ["clippy", "run"] {
        let output = scratch.cargo(&[command], source);
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        assert!(output.status.success());
    }
}

#[test]
fn a_crate_may_forbid_what_its_own_code_does_not_trip() {
    is_quiet("forbidding", include_str!("programs/forbidding.rs"));
}

#[test]
fn rows_may_leave_things_unused() {
    is_quiet("careless", include_str!("programs/careless.rs"));
}
