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
/// The [`guide`] describes the language.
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
/// The [`guide`] describes the language.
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
/// The [`guide`] describes the language.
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
/// The [`guide`](guide::lexer) describes the patterns and options.
#[cfg(feature = "regex")]
pub use fsm_macros::Lexer;

/// The manual.
#[cfg(any(doc, doctest))]
pub mod guide {
    #[doc = include_str!("../docs/language.md")]
    pub mod language {}
    #[doc = include_str!("../docs/kinds.md")]
    pub mod kinds {}
    #[cfg(feature = "dot")]
    #[doc = include_str!("../docs/dot.md")]
    pub mod dot {}
    #[doc = include_str!("../docs/lexer.md")]
    pub mod lexer {}
    #[doc = include_str!("../docs/monitors.md")]
    pub mod monitors {}
    #[cfg(feature = "system")]
    #[doc = include_str!("../docs/systems.md")]
    pub mod systems {}
    #[doc = include_str!("../docs/applications.md")]
    pub mod applications {}
    #[doc = include_str!("../docs/time.md")]
    pub mod time {}
    #[cfg(feature = "analysis")]
    #[doc = include_str!("../docs/conformance.md")]
    pub mod conformance {}
    #[doc = include_str!("../docs/editors.md")]
    pub mod editors {}
    #[doc = include_str!("../docs/migrating.md")]
    pub mod migrating {}
}
