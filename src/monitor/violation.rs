//! What a monitor reports.

use super::history::History;
use super::{Response, Specification};
use core::fmt::{self, Debug, Display, Formatter};

/// A step that the machine `M` does not allow, with the last `N` steps up to it.
pub struct Violation<M: Specification, const N: usize = 8> {
    /// How many steps the monitor had observed before this one.
    pub position: u64,
    /// The state in which the step was taken.
    pub state: M,
    /// The step's input.
    pub input: M::Input,
    /// The step's output, if outputs were observed.
    pub output: Option<Response<M>>,
    /// What would have been right.
    pub expected: Expected<Response<M>>,
    pub(super) history: History<(M::Input, Option<Response<M>>), N>,
}

/// What a machine expected in place of a violation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expected<Output> {
    /// This output, for the input that was seen.
    Output(Output),
    /// One of these inputs.
    Input(Allowed),
}

/// An iterator over the inputs that a state allows, as patterns. `_` is any that no row names.
#[derive(Clone, PartialEq, Eq)]
pub struct Allowed {
    names: &'static [&'static str],
    bits: &'static [u8],
    next: usize,
}

impl<M: Specification, const N: usize> Violation<M, N> {
    /// The last steps, each an input and any output, from the oldest to the violation itself.
    pub fn last_steps(&self) -> impl Iterator<Item = (&M::Input, Option<&Response<M>>)> {
        (self.history.iter()).map(|(input, output)| (input, output.as_ref()))
    }
}

impl<M, const N: usize> Display for Violation<M, N>
where
    M: Specification + Debug,
    M::Input: Debug,
    Response<M>: Debug,
{
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (position, state, input) = (self.position, &self.state, &self.input);
        write!(f, "at step {position}, in state `{state:?}`: ")?;
        match &self.expected {
            Expected::Output(expected) => {
                write!(f, "on `{input:?}`, expected `{expected:?}`")?;
                if let Some(output) = &self.output {
                    write!(f, " but saw `{output:?}`")?;
                }
            }
            Expected::Input(allowed) => write!(f, "expected {allowed} but saw `{input:?}`")?,
        }
        for (i, (input, output)) in self.last_steps().enumerate() {
            f.write_str(if i == 0 { "\nlast steps: " } else { ", " })?;
            write!(f, "{input:?}")?;
            if let Some(output) = output {
                write!(f, " / {output:?}")?;
            }
        }
        Ok(())
    }
}

/// The same as `Display`, so that `unwrap` and `?` in `main` give the whole report.
impl<M: Specification, const N: usize> Debug for Violation<M, N>
where
    Self: Display,
{
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl<M: Specification, const N: usize> core::error::Error for Violation<M, N> where Self: Display {}

impl<M, const N: usize> Clone for Violation<M, N>
where
    M: Specification + Clone,
    M::Input: Clone,
    Response<M>: Clone,
{
    fn clone(&self) -> Self {
        Self {
            position: self.position,
            state: self.state.clone(),
            input: self.input.clone(),
            output: self.output.clone(),
            expected: self.expected.clone(),
            history: self.history.clone(),
        }
    }
}

impl Allowed {
    pub(super) const fn new(names: &'static [&'static str], bits: &'static [u8]) -> Self {
        let next = 0;
        Self { names, bits, next }
    }
}

impl Iterator for Allowed {
    type Item = &'static str;

    fn next(&mut self) -> Option<&'static str> {
        loop {
            let (at, name) = (self.next, self.names.get(self.next)?);
            self.next += 1;
            if self.bits.get(at / 8)? >> (at % 8) & 1 == 1 {
                return Some(name);
            }
        }
    }
}

impl Debug for Allowed {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// As a list: "`A`, `B` or `C`", or "no input".
impl Display for Allowed {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut names = self.clone().peekable();
        let Some(first) = names.next() else {
            return f.write_str("no input");
        };
        write!(f, "`{first}`")?;
        while let Some(name) = names.next() {
            let joint = if names.peek().is_some() { "," } else { " or" };
            write!(f, "{joint} `{name}`")?;
        }
        Ok(())
    }
}
