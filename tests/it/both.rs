//! Runs one check on a machine through each of the two macros.

/// Declares the module `$name`, with a test for `machine!` and one for the derive.
///
/// The machine is `M`, and starts in its first state. Rows before the states are any-state rows.
/// The check may ask `DERIVED` which macro it has.
macro_rules! both {
    (
        $name:ident: $(#[$($option:tt)*])* $input:ty $(=> $output:ty)?;
        $(_ { $($any:tt)* })?
        $start:ident { $($start_rows:tt)* }
        $($(#[$($flag:tt)*])* $state:ident { $($rows:tt)* })*
        => $check:block
    ) => {
        mod $name {
            #[allow(unused_imports)]
            use super::*;

            #[test]
            fn machine() {
                #[allow(dead_code)]
                const DERIVED: bool = false;
                minfsm::machine! {
                    $(#[$($option)*])*
                    mealy M {
                        input $input;
                        $(output $output;)?
                        start $start;
                        $(_ { $($any)* })?
                        $start { $($start_rows)* }
                        $($(#[$($flag)*])* $state { $($rows)* })*
                    }
                }
                $check
            }

            #[test]
            fn derive() {
                #[allow(dead_code)]
                const DERIVED: bool = true;
                #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, minfsm::Mealy)]
                #[fsm(input = $input $(, output = $output)?)]
                $(#[$($option)*])*
                $(#[on($($any)*)])?
                enum M {
                    #[fsm(start)]
                    #[on($($start_rows)*)]
                    $start,
                    $($(#[$($flag)*])* #[on($($rows)*)] $state,)*
                }
                $check
            }
        }
    };
}

pub(crate) use both;
