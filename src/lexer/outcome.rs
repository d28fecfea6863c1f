//! What a callback may return, and what becomes of it.

use super::LexError;
use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::Deref;

/// What a callback returns to choose between a token and none.
///
/// ```
/// use minfsm::lexer::Choice;
///
/// #[derive(Debug, PartialEq, minfsm::Lexer)]
/// enum Token {
///     #[regex("[0-9]", |lex| match lex.slice() {
///         "0" => Choice::Skip,
///         _ => Choice::Token(Token::Digit),
///     })]
///     Digit,
/// }
///
/// assert_eq!(Token::lex("007").collect::<Vec<_>>(), [(Ok(Token::Digit), 2..3)]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Choice<T> {
    /// The match gives this token, which may be of any variant.
    Token(T),
    /// The match gives no token.
    Skip,
}

/// What a callback may return for a value of type `T`. `M` says what becomes of its errors.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its token needs `{T}`",
    label = "expected `{T}`, an `Option` of it or a `Result` of it",
    note = "in place of `{T}` it may have a whole token, `Choice::Token(whole_token)` or `Choice::Skip`",
    note = "a callback's error must convert into the type in `#[fsm(error = ..)]`, if there is one"
)]
pub trait Outcome<T, M: Errors> {
    /// The value, or why there is none.
    fn value(self) -> Result<T, LexError<M::Error>>;
}

impl<T, M: Errors> Outcome<T, M> for T {
    #[inline]
    fn value(self) -> Result<T, LexError<M::Error>> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T, M: Errors> Outcome<T, M> for Option<T> {
    #[inline]
    fn value(self) -> Result<T, LexError<M::Error>> {
        self.ok_or(LexError::Invalid)
    }
}

#[diagnostic::do_not_recommend]
impl<M: Errors> Outcome<(), M> for bool {
    #[inline]
    fn value(self) -> Result<(), LexError<M::Error>> {
        self.then_some(()).ok_or(LexError::Invalid)
    }
}

#[diagnostic::do_not_recommend]
impl<T, X> Outcome<T, Discard> for Result<T, X> {
    #[inline]
    fn value(self) -> Result<T, LexError> {
        self.map_err(|_| LexError::Invalid)
    }
}

impl<T, X: Into<E>, E> Outcome<T, Keep<E>> for Result<T, X> {
    #[inline]
    fn value(self) -> Result<T, LexError<E>> {
        self.map_err(|error| LexError::Custom(error.into()))
    }
}

/// What becomes of callbacks' errors.
pub trait Errors {
    /// The type that they are kept as.
    type Error;
}

/// For a lexer with no `error` type.
pub struct Discard;

impl Errors for Discard {
    type Error = Infallible;
}

/// For a lexer with `error = E`.
pub struct Keep<E>(PhantomData<E>);

impl<E> Errors for Keep<E> {
    type Error = E;
}

/// What a callback has made: the value `T` of its own variant, or a choice of a token `L`.
pub enum Made<T, L> {
    /// The variant's value.
    Value(T),
    /// A token, or none.
    Chosen(Choice<L>),
}

/// Reads a callback's result `R` in the first way that fits: as a value, as a token, or as a choice.
///
/// One trait for all three would leave the type of `parse()` or of `None` open. So each way is a method
/// `__made` of its own `WAY`, and rustc follows `Deref` from one to the next until the bounds hold.
pub struct Reading<const WAY: u8, R, T, L, M>(PhantomData<fn(R, T, L, M)>);

/// The first way.
#[inline]
pub fn reading<T, L, M, R>(_: &R) -> Reading<0, R, T, L, M> {
    Reading(PhantomData)
}

macro_rules! or_else {
    ($($way:literal => $next:literal),*) => {$(
        impl<R, T, L, M> Deref for Reading<$way, R, T, L, M> {
            type Target = Reading<$next, R, T, L, M>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &Reading(PhantomData)
            }
        }
    )*};
}
or_else!(0 => 1, 1 => 2, 2 => 3);

impl<R: Outcome<T, M>, T, L, M: Errors> Reading<0, R, T, L, M> {
    /// As a value.
    #[inline]
    pub fn __made(&self, returned: R) -> Result<Made<T, L>, LexError<M::Error>> {
        returned.value().map(Made::Value)
    }
}

impl<R: Outcome<L, M>, T, L, M: Errors> Reading<1, R, T, L, M> {
    /// As a token.
    #[inline]
    pub fn __made(&self, returned: R) -> Result<Made<T, L>, LexError<M::Error>> {
        returned.value().map(Choice::Token).map(Made::Chosen)
    }
}

impl<R: Outcome<Choice<L>, M>, T, L, M: Errors> Reading<2, R, T, L, M> {
    /// As a choice.
    #[inline]
    pub fn __made(&self, returned: R) -> Result<Made<T, L>, LexError<M::Error>> {
        returned.value().map(Made::Chosen)
    }
}

impl<R, T, L, M: Errors> Reading<3, R, T, L, M> {
    /// As a value after all, so that rustc says why it is none.
    pub fn __made(&self, returned: R) -> Result<Made<T, L>, LexError<M::Error>>
    where
        R: Outcome<T, M>,
    {
        returned.value().map(Made::Value)
    }
}
