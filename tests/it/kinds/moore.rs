//! `moore` and `#[derive(Moore)]`.

/// Like `both!`, for a Moore machine from `char` to `u8`.
macro_rules! both_moore {
    (
        $name:ident: $(#[$($option:tt)*])*
        $start:ident / $first:literal { $($start_rows:tt)* }
        $($state:ident / $output:literal { $($rows:tt)* })*
        => $check:block
    ) => {
        mod $name {
            #[test]
            fn machine() {
                minfsm::machine! {
                    $(#[$($option)*])*
                    moore M {
                        input char; output u8; start $start;
                        $start / $first { $($start_rows)* }
                        $($state / $output { $($rows)* })*
                    }
                }
                $check
            }

            #[test]
            fn derive() {
                #[derive(Clone, Copy, Debug, PartialEq, minfsm::Moore)]
                #[fsm(input = char, output = u8)]
                $(#[$($option)*])*
                enum M {
                    #[fsm(start, output = $first)]
                    #[on($($start_rows)*)]
                    $start,
                    $(#[fsm(output = $output)] #[on($($rows)*)] $state,)*
                }
                $check
            }
        }
    };
}

both_moore! { staying_repeats_the_output:
    #[fsm(missing = stay)]
    A / 1 { 'a' => B } B / 2 { 'b' => A }
    => {
        const _: () = assert!(M::START.transition('a').1 == 2 && M::B.output() == 2);
        assert!({ M::START }.run("xaxb".chars()).eq([1, 2, 2, 1]));
    }
}

both_moore! { rejecting_gives_the_input_back:
    #[fsm(missing = reject)]
    A / 1 { 'a' => B } B / 2 { 'b' => A }
    => {
        let mut m = M::START;
        let outputs = m.run("xaab".chars()).map(Result::ok);
        assert!(outputs.eq([None, Some(2), None, Some(1)]));
        assert_eq!(m, M::A);
    }
}

both_moore! { the_sink_gives_its_output_for_good:
    #[fsm(missing = sink(Broken))]
    A / 1 { 'a' => B } B / 2 { 'b' => A } Broken / 9 {}
    => { assert!({ M::START }.run("abba".chars()).eq([2, 1, 9, 9])); }
}

both_moore! { states_that_differ_only_in_their_own_output_stay_apart:
    #[fsm(merge)]
    A / 0 { 'a' => B, 'b' => C, _ => D } B / 1 { _ => A } C / 2 { _ => A } D / 1 { _ => A }
    => {
        assert_eq!(M::STATES, [M::A, M::B, M::C]);
        assert_eq!(M::START.transition('x'), (M::B, 1));
        assert_eq!(M::D.output(), 1);
    }
}

both_moore! { guards_choose_the_state_and_so_the_output:
    #[fsm(missing = stay)]
    A / 1 { c if c.is_uppercase() => B, c if c.is_numeric() => C } B / 2 { 'b' => A } C / 3 { _ => A }
    => { assert!({ M::START }.run("xÉxb7x".chars()).eq([1, 2, 2, 1, 3, 1])); }
}

#[test]
fn an_added_sink_has_the_output_of_the_option() {
    minfsm::machine! {
        #[fsm(missing = sink(Broken / Alert))]
        moore M { input u8; output enum Lamp { Fine, Alert } start A; A / Fine { 0 => self } }
    }
    let mut m = M::START;
    assert!(m.run([0, 1, 0]).eq([Lamp::Fine, Lamp::Alert, Lamp::Alert]));
    assert_eq!((m, m.output()), (M::Broken, Lamp::Alert));
}

#[test]
fn outputs_read_data_after_the_entry_hook() {
    minfsm::machine! {
        #[fsm(missing = reject)]
        moore Owned {
            input char; output usize; context ctx: Vec<usize>; start Idle;
            Idle / 0 { c if c.is_alphabetic() => Word(c.to_string()) }
            #[fsm(entry = text.push('!'), exit = ctx.push(text.len()))]
            Word(text: String) / text.len() { ' ' => Idle, '.' => self }
        }
    }
    #[derive(minfsm::Moore)]
    #[fsm(input = char, output = usize, context = Vec<usize>, missing = reject)]
    enum Derived {
        #[fsm(start, output = 0)]
        #[on(c if c.is_alphabetic() => Word { text: c.to_string() })]
        Idle,
        #[fsm(output = text.len(), entry = text.push('!'), exit = ctx.push(text.len()))]
        #[on(' ' => Idle, '.' => self)]
        Word { text: String },
    }
    let (mut owned, mut derived, mut log) = (Owned::START, Derived::START, Vec::new());
    let expected = [None, Some(3), Some(3), None, Some(0), Some(2)];
    for (input, output) in "1é.x a".chars().zip(expected) {
        assert_eq!(owned.step(input, &mut log).ok(), output);
        assert_eq!(derived.step(input, &mut log).ok(), output);
    }
    assert_eq!((owned.output(), derived.output(), log), (2, 2, vec![3, 3]));
}

#[test]
fn outputs_may_allocate() {
    minfsm::machine! {
        moore M {
            input bool; output String; start A;
            A / String::new() { true => B, false => self }
            B / "b".repeat(2) { _ => A }
        }
    }
    assert!({ M::START }.run([false, true, true]).eq(["", "bb", ""]));
}
