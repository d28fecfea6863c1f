//! Payloads, guards, context, data in states, hooks and groups.

/// Like `both!`, for machines that the two macros spell differently: the body of the `machine!`
/// call, then the derive's enum, then the check.
macro_rules! twins {
    ($name:ident: { $($machine:tt)* } $derive:item => $check:block) => {
        mod $name {
            #[allow(unused_imports)]
            use super::*;

            #[test]
            fn machine() {
                minfsm::machine! { $($machine)* }
                $check
            }

            #[test]
            fn derive() {
                #[derive(minfsm::Mealy)]
                $derive
                $check
            }
        }
    };
}

mod automatic;
mod cancelling;
mod choices;
mod context;
mod data;
mod guards;
mod hooks;
mod large;
mod observers;
mod payloads;
mod random;
mod shared;
mod signatures;
mod stored;
mod timeouts;
mod waiting;

fn panics<T>(work: impl FnOnce() -> T) -> bool {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).is_err()
}
