//! Parts of a machine that arrive as `macro_rules!` fragments.

#[derive(Clone, Copy, Debug, PartialEq)]
enum Key {
    Up,
    Down,
    Digit(u8),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Lamp {
    Lit,
    Dark,
}

/// Runs `$check` on the machine `M` from each macro. Both get these very tokens, so the rows see
/// the same fragments.
macro_rules! each {
    ([$($option:tt)*] [$($input:tt)*] [$($output:tt)*] $rows:tt $inputs:expr => $outputs:expr) => {{
        {
            minfsm::machine! {
                #[fsm($($option)*)]
                mealy M { input $($input)*; output $($output)*; start A; A $rows }
            }
            assert_eq!(M::A.run($inputs).collect::<Vec<_>>(), $outputs);
        }
        each!(@derive [$($option)*] [$($input)*] [$($output)*] $rows);
        assert_eq!(M::A.run($inputs).collect::<Vec<_>>(), $outputs);
    }};
    (@derive [$($option:tt)*] [$($input:tt)*] [$($output:tt)*] { $($rows:tt)* }) => {
        #[derive(minfsm::Mealy)]
        #[fsm(input = $($input)*, output = $($output)*, $($option)*)]
        enum M { #[fsm(start)] #[on($($rows)*)] A }
    };
}

#[test]
fn types_and_paths() {
    macro_rules! with {
        ($input:ty, $output:path, $up:path, $digit:path, $lit:path, $dark:expr, $krate:path) => {
            each!([crate = $krate] [$input] [$output] { $up => self / $lit, Down => self / Lit, _ => self / $dark }
                [Key::Up, Key::Down, Key::Digit(0)] => [Lamp::Lit, Lamp::Lit, Lamp::Dark]);
            each!([missing = stay($dark)] [$input] [$output] { $digit(1) => self / $lit }
                [Key::Digit(1), Key::Digit(0)] => [Lamp::Lit, Lamp::Dark]);
        };
    }
    with!(
        Key,
        self::Lamp,
        Key::Up,
        Key::Digit,
        Lamp::Lit,
        Dark,
        ::minfsm
    );
}

#[test]
fn literals_and_patterns() {
    macro_rules! with {
        ($ty:ty, $low:literal, $high:expr, $either:pat, $bound:pat, $n:ident) => {
            each!([] [$ty] [$ty] { $low..=$high => self / $low, $either => self / $high, _ => self / 0 }
                [-3, -1, 5, 7, 6] => [-3, -3, -1, -1, 0]);
            each!([] [$ty] [$ty] { $low => self / -$low, $n @ $either => self / $n, _ => self / 0 }
                [-3, 5, 7, 6] => [3, 5, 7, 0]);
            each!([] [Key] [u8] { $bound => self / $n, _ => self / 0 } [Key::Digit(4), Key::Up] => [4, 0]);
        };
    }
    with!(i16, -3, -1, 5 | 7, Digit(n), n);
}

#[test]
fn expressions_keep_their_precedence() {
    macro_rules! with {
        ($sum:expr, $either:expr, $negative:expr, $block:block) => {
            each!([] [u8] [i32] { _ => self / $sum * 2 } [0] => [6]);
            each!([] [u8] [i32] { _ => self / $negative.pow(2) } [0] => [9]);
            each!([] [u8] [i32] { n if $either && n > 0 => self / $sum * 2, _ => self / $block } [0, 1] => [4, 6]);
            minfsm::machine! {
                mealy Data {
                    input u8;
                    context log: Vec<i32>;
                    start A($sum * 2);
                    #[fsm(exit = log.extend([*held, $sum * 4]))]
                    A(held: i32) { _ => A($sum * 3) }
                }
            }
            let (mut data, mut log) = (Data::START, Vec::new());
            data.feed(&[0, 0], &mut log);
            assert_eq!(log, [6, 12, 9, 12]);
        };
    }
    with!(1 + 2, 1 < 2 || 2 < 1, -3i32, { 4 });
}

#[test]
fn a_derive_sees_the_context_under_the_callers_name() {
    macro_rules! with {
        ($($rows:tt)*) => {
            #[derive(minfsm::Mealy)]
            #[fsm(input = u8, output = u8, context = u8)]
            enum M { #[fsm(start)] #[on(0 => self / *ctx, $($rows)*)] A }
        };
    }
    with!(n @ 1.. if *ctx > 0 => self / n + *ctx, _ => self / 0);
    assert_eq!([2, 0].map(|n| M::A.step(n, &mut 3)), [5, 3]);
}

#[test]
fn dollar_crate_attributes_lifetimes_and_visibility() {
    macro_rules! with {
        (#[$meta:meta] #[$option:meta] $vis:vis, $life:lifetime) => {
            each!([crate = $crate::hygiene::fragments::exported] [$crate::hygiene::fragments::Key] [$crate::hygiene::fragments::Lamp]
                { $crate::hygiene::fragments::Key::Up => self / Lit, Down => self / Lit, _ => self / $crate::hygiene::fragments::Lamp::Dark }
                [Key::Up, Key::Down, Key::Digit(0)] => [Lamp::Lit, Lamp::Lit, Lamp::Dark]);
            minfsm::machine! {
                #[$meta] #[$option]
                $vis mealy Echo { input &$life str; output &$life str; start A; A { text if text != "" => self / text } }
            }
        };
    }
    with!(#[derive(Clone, PartialOrd)] #[fsm(missing = stay("-"))] pub(crate), 'a);
    assert_eq!(Echo::A.run(["a", ""]).collect::<Vec<_>>(), ["a", "-"]);
}

use minfsm as exported;
