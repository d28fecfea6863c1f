// Scratch crates include this file too, so it names everything by its full path.

/// Declares, with the given names, a machine for each macro, back end and `missing` policy, and a
/// function `check` that runs them all.
macro_rules! matrix {
    ($($names:tt)*) => {
        matrix_row!(total [Ta Tb Tc Td TcGroup TdGroup Ti] [] [_ => self / 9] [$($names)*]);
        matrix_row!(stays [Ya Yb Yc Yd YcGroup YdGroup Yi] [missing = stay(9)] [] [$($names)*]);
        matrix_row!(rejects [Ra Rb Rc Rd RcGroup RdGroup Ri] [missing = reject] [] [$($names)*]);
        matrix_row!(sinks [Sa Sb Sc Sd ScGroup SdGroup Si] [missing = sink(Trap / 9)] [] [$($names)*]);
        other_kinds!($($names)*);

        /// Steps every machine.
        ///
        /// # Panics
        /// If one misbehaves.
        #[cfg_attr(test, ::core::prelude::v1::test)]
        pub(crate) fn check() {
            ::std::assert_eq!(total(), ["[1, 9, 2] [4, 9, 5] true 21"; 2]);
            ::std::assert_eq!(stays(), ["[1, 9, 2] [4, 9, 5] true 21"; 2]);
            ::std::assert_eq!(sinks(), ["[1, 9, 9] [4, 9, 9] false 21"; 2]);
            ::std::assert_eq!(other_kinds(), "3 3 1 true false Some(true) [1, 2] [3] true");
            for trace in rejects() {
                let shape = ["[Ok(1), Err(", "Ok(2)] [Ok(4), Err(", "Ok(5)] true 21"];
                for part in shape {
                    ::std::assert!(trace.contains(part), "{}", trace);
                }
            }
        }
    };
}

macro_rules! matrix_row {
    (
        $run:ident [$a:ident $b:ident $c:ident $d:ident $cg:ident $dg:ident $input:ident]
        [$($policy:tt)*] [$($rest:tt)*]
        [
            $vis:vis states $first:ident $second:ident, inputs $on:ident $off:ident,
            group $group:ident, field $field:ident, binding $binding:ident, context $context:ident
        ]
    ) => {
        ::minfsm::machine! {
            #[fsm($($policy)*)]
            $vis mealy $a {
                input enum $input { $on(i8), $off, Spare { unread: u8 } }
                output i8;
                start $first;
                _ { $($rest)* }
                $first { $on(_) => $second / 1 }
                $second { $off => $first / 2 }
                #[fsm(keep)]
                Trap { Spare { .. } => self / 3 }
            }

            #[fsm($($policy)*)]
            $vis mealy $c {
                input $input;
                output i8;
                context $context: i32;
                start $first;
                _ { $($rest)* }
                $first { $on($binding) if $binding > 0 && *$context == 0 => $second { $field: 4 + $binding } / 4 }
                #[fsm(entry = *$context += 1, exit = *$context += 20)]
                group $group {
                    #[fsm(exit = *$field += 0)]
                    $second { $field: i8 } { $off => $first / $field }
                }
                #[fsm(keep)]
                Trap { Spare { .. } => self / 3 }
            }
        }

        /// A table.
        #[derive(::core::fmt::Debug, ::minfsm::Mealy)]
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        #[fsm(input = $input, output = i8, $($policy)*)]
        #[on($($rest)*)]
        $vis enum $b {
            /// The start.
            #[fsm(start)]
            #[on($on(_) => $second / 1)]
            $first,
            /// The other.
            #[on($off => $first / 2)]
            $second,
            /// The sink.
            #[fsm(keep)]
            #[on(Spare { .. } => self / 3)]
            Trap,
        }

        /// A `match`.
        #[derive(::core::fmt::Debug, ::minfsm::Mealy)]
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        #[fsm(input = $input, output = i8, context = i32, $($policy)*)]
        #[fsm(group($group, entry = *ctx += 1, exit = *ctx += 20))]
        #[on($($rest)*)]
        $vis enum $d {
            /// The start.
            #[fsm(start)]
            #[on($on($binding) if $binding > 0 && *ctx == 0 => $second { $field: 4 + $binding } / 4)]
            $first,
            /// The other.
            #[fsm(group = $group, exit = *$field += 0)]
            #[on($off => $first / $field)]
            $second {
                /// Its data.
                $field: i8,
            },
            /// The sink.
            #[fsm(keep)]
            #[on(Spare { .. } => self / 3)]
            Trap,
        }

        fn $run() -> [::std::string::String; 2] {
            [trace!($a $c $cg::$group, $first $input $on $off), trace!($b $d $dg::$group, $first $input $on $off)]
        }
    };
}

macro_rules! other_kinds {
    (
        $vis:vis states $first:ident $second:ident, inputs $on:ident $off:ident,
        group $group:ident, field $field:ident, binding $binding:ident, context $context:ident
    ) => {
        ::minfsm::machine! {
            #[fsm(missing = stay)]
            $vis moore Ka {
                input enum Ki { $on, $off }
                output i8;
                start $first;
                $first / 1 { $on => $second { $field: 3 } }
                $second { $field: i8 } / *$field { $off => $first }
            }

            $vis nfa Kb {
                input Ki;
                start $first;
                accept $second;
                $first { _ => self, $on => $second }
                $second {}
            }

            $vis dfa Kc = !Kb;
            $vis dfa Kd = regex("(?s-u)a.*");

            #[fsm(missing = stay, encoding = one_hot)]
            $vis transducer Ke {
                input i8;
                output i8;
                start $first;
                $first { $binding @ 0..=3 => $second / [$binding, $binding + 1] }
                $second / 3 { 0 => $first }
            }
        }

        /// Outputs on states.
        #[derive(::core::fmt::Debug, ::minfsm::Moore)]
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        #[fsm(input = Ki, output = i8, missing = stay, encoding = gray)]
        $vis enum Kf {
            /// The start.
            #[fsm(start, output = 1)]
            #[on($on => $second)]
            $first,
            /// The other.
            #[fsm(output = 3)]
            $second,
        }

        fn other_kinds() -> ::std::string::String {
            ::std::format!(
                "{} {} {} {} {} {:?} {:?} {:?} {}",
                Ka::$first.transition(Ki::$on).1,
                Kf::$first.transition(Ki::$on).1,
                Kf::$second.to_bits(),
                Kb::accepts(&[Ki::$off, Ki::$on]),
                Kc::accepts(&[Ki::$off, Ki::$on]),
                Kd::START.transition(b'a').0.verdict(),
                Ke::$first.transition(1).1,
                Ke::$second.finish(),
                Ke::from_bits(3).is_none(),
            )
        }
    };
}

macro_rules! trace {
    ($table:ident $rich:ident $group:path, $first:ident $input:ident $on:ident $off:ident) => {{
        let (mut the_table, mut the_rich) = (<$table as ::minfsm::Machine>::START, $rich::$first);
        let mut the_count = 0;
        let table_outputs = [$input::$on(1), $input::$on(1), $input::$off]
            .map(|the_input| the_table.step(the_input));
        let (one, two) = (
            the_rich.step($input::$on(1), &mut the_count),
            the_rich.step($input::$on(1), &mut the_count),
        );
        let inside = the_rich.is_in($group);
        let rich_outputs = [one, two, the_rich.step($input::$off, &mut the_count)];
        ::std::format!(
            "{:?} {:?} {} {}",
            table_outputs,
            rich_outputs,
            inside,
            the_count
        )
    }};
}
