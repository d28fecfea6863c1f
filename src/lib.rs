#![cfg_attr(all(doc, not(doctest)), doc = include_str!("links.md"))]
#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "analysis")]
mod encoded;
mod label;
mod lanes;
pub mod lexer;
mod machine;
pub mod monitor;
mod overlap;
mod rejected;
mod rescue;
mod run;
mod timers;
mod transition;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use label::UnknownLabel;
pub use lexer::{LexError, Lexer};
pub use machine::{Machine, Step};
pub use monitor::Monitor;
pub use rejected::Rejected;
pub use run::Run;
pub use transition::Transition;

/// The automata and algorithms behind the macros, for use at run time.
#[cfg(feature = "analysis")]
pub use fsm_core as analysis;

/// Declares state machines, each of which becomes an enum that is checked and minimal.
///
/// ```
/// minfsm::machine! {
///     pub mealy Parity {
///         input bool;
///         output enum Sum { Even, Odd }
///         start Zero;
///
///         Zero { false => self / Even, true => One / Odd }
///         One  { false => self / Odd,  true => Zero / Even }
///     }
/// }
///
/// let mut m = Parity::START;
/// assert_eq!(m.step(true), Sum::Odd);
/// assert_eq!(m, Parity::One);
/// ```
///
/// The [guide](guide::language) describes the language.
pub use fsm_macros::machine;

/// Makes an enum a Mealy machine, with the rows and options of [`machine!`] as attributes.
///
/// ```
/// #[derive(Clone, Copy)]
/// enum Event { Coin, Push }
///
/// #[derive(Debug, PartialEq)]
/// enum Action { Unlock, Lock, Refund, Alarm }
///
/// #[derive(Clone, Copy, Debug, PartialEq, minfsm::Mealy)]
/// #[fsm(input = Event, output = Action)]
/// enum Turnstile {
///     #[fsm(start)]
///     #[on(Coin => Unlocked / Unlock, Push => Locked / Alarm)]
///     Locked,
///     #[on(Coin => Unlocked / Refund, Push => Locked / Lock)]
///     Unlocked,
/// }
///
/// let mut gate = Turnstile::START;
/// assert_eq!(gate.step(Event::Coin), Action::Unlock);
/// assert_eq!(gate, Turnstile::Unlocked);
/// ```
///
/// The [guide](guide::language) describes the language.
pub use fsm_macros::Mealy;

/// Makes an enum a Moore machine, in which each state has an output.
///
/// ```
/// #[derive(Clone, Copy, Debug, PartialEq, minfsm::Moore)]
/// #[fsm(input = bool, output = u8)]
/// enum Pump {
///     #[fsm(start, output = 0)]
///     #[on(true => Running, false => self)]
///     Stopped,
///     #[fsm(output = 100)]
///     #[on(false => Stopped, true => self)]
///     Running,
/// }
///
/// let mut pump = Pump::START;
/// assert_eq!(pump.output(), 0);
/// assert_eq!(pump.step(true), 100);
/// ```
///
/// The [guide](guide::language) describes the language.
pub use fsm_macros::Moore;

/// Makes an enum the tokens of a lexer.
///
/// ```
/// #[derive(Debug, PartialEq, minfsm::Lexer)]
/// #[fsm(skip = r"[ \t\n]+")]
/// enum Token {
///     #[token("if")]
///     If,
///     #[regex("[A-Za-z_][A-Za-z_0-9]*")]
///     Name,
/// }
///
/// let tokens: Vec<_> = Token::lex("if iffy").collect();
/// assert_eq!(tokens, [(Ok(Token::If), 0..2), (Ok(Token::Name), 3..7)]);
/// ```
///
/// The [guide](guide::lexer) describes the patterns and options.
#[cfg(feature = "regex")]
pub use fsm_macros::Lexer;

/// The manual. Begin with the [tutorial](guide::tutorial), or [find a page by task](crate#manual).
#[cfg(any(doc, doctest))]
pub mod guide {
    // `links.md` comes first, so its definitions override those that a page has for a git viewer.
    // Doctests go without it, to keep their line numbers.
    macro_rules! pages {
        ($($(#[$condition:meta])* $name:ident = $file:literal;)*) => {$(
            $(#[$condition])*
            #[cfg_attr(not(doctest), doc = include_str!("links.md"))]
            #[doc = include_str!($file)]
            pub mod $name {}
        )*};
    }

    // A page is always shown, but is tested only with the feature that it needs.
    pages! {
        #[cfg(any(not(doctest), feature = "system"))]
        tutorial = "../docs/tutorial.md";
        language = "../docs/language.md";
        applications = "../docs/applications.md";
        time = "../docs/time.md";
        kinds = "../docs/kinds.md";
        lexer = "../docs/lexer.md";
        #[cfg(any(not(doctest), feature = "dot"))]
        dot = "../docs/dot.md";
        monitors = "../docs/monitors.md";
        #[cfg(any(not(doctest), feature = "system"))]
        systems = "../docs/systems.md";
        #[cfg(any(not(doctest), feature = "analysis"))]
        conformance = "../docs/conformance.md";
        pictures = "../docs/pictures.md";
        comparison = "../docs/comparison.md";
        migrating = "../docs/migrating.md";
        editors = "../docs/editors.md";
        errors = "../docs/errors.md";
        performance = "../docs/performance.md";
        architecture = "../docs/architecture.md";
    }

    /// The programs that the manual links to. The source has more, in `examples/`.
    #[cfg(not(doctest))]
    pub mod examples {
        macro_rules! listings {
            ($($name:ident = $file:literal;)*) => {$(
                #[doc = concat!("`cargo run --example ", stringify!($name), "`\n")]
                #[doc = concat!("````\n", include_str!($file), "````")]
                pub mod $name {}
            )*};
        }

        listings! {
            debouncer = "../examples/debouncer.rs";
            indentation = "../examples/indentation.rs";
            json = "../examples/json.rs";
            order = "../examples/order.rs";
            session = "../examples/session.rs";
            tcp_monitor = "../examples/tcp_monitor/protocol.rs";
            tls_handshake = "../examples/tls_handshake.rs";
        }
    }
}
