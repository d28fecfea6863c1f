//! Runs a test on an implementation, and says how it failed.

use std::fmt::{self, Write};

use super::{Kind, Suite};
use crate::{InputId, OutputId, StateId};

/// The system under test, seen through the names of the specification's symbols.
///
/// The [module](super) has an example.
pub trait Implementation {
    /// Its text is compared with the name of the expected output. For an acceptor, use `bool`.
    type Output: fmt::Display;

    /// Returns to the start state. Called before each test.
    fn reset(&mut self);

    /// Takes the input of that name, and gives the output, or `None` if it has no transition.
    ///
    /// After `None` it is reset before it is stepped again.
    fn step(&mut self, input: &str) -> Option<Self::Output>;

    /// The output before any input, asked for after each reset. A Moore machine or an acceptor must
    /// give one; a Mealy machine is never asked.
    fn start_output(&mut self) -> Option<Self::Output> {
        None
    }
}

/// One input word of a [`Suite`].
#[derive(Clone)]
pub struct Test<'a> {
    suite: &'a Suite,
    word: Vec<InputId>,
}

/// The shortest prefix of a test on which an implementation departs from its specification.
///
/// Every output before the last was right. A word outside this test may fail sooner.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    /// The inputs since the reset. Empty if the start's output is wrong.
    pub inputs: Vec<String>,
    /// The state of the minimal specification before the last input, or its start.
    pub state: String,
    /// The specification's last output. `None` if it has no transition.
    pub expected: Option<String>,
    /// The implementation's last output. `None` if it gave none.
    pub actual: Option<String>,
}

impl<'a> Test<'a> {
    /// The inputs, in the specification's alphabet. Only the last can lack a transition.
    pub fn word(&self) -> &[InputId] {
        &self.word
    }

    /// Resets the implementation and steps it through the word, comparing each output.
    ///
    /// # Errors
    /// A [`Failure`] at the first wrong output, after which no input is given.
    pub fn run<I>(&self, implementation: &mut I) -> Result<(), Failure>
    where
        I: Implementation + ?Sized,
    {
        let Suite { machine, kind, .. } = self.suite;
        let mut state = machine.start();
        let mut text = String::new();
        implementation.reset();
        if let Kind::Moore(first) | Kind::Dfa(first) = *kind {
            let actual = render(implementation.start_output(), &mut text);
            self.compare(0, state, Some(first), actual)?;
        }
        let mut stopped = false;
        for (position, &input) in self.word.iter().enumerate() {
            let mut actual = None;
            if !stopped {
                let name = &self.suite.inputs[input.index()];
                actual = render(implementation.step(name), &mut text);
                stopped = actual.is_none();
            }
            if let (Kind::Dfa(_), None) = (kind, actual) {
                actual = Some("false");
            }
            let (target, expected) = machine.transition(state, input).unzip();
            self.compare(position + 1, state, expected, actual)?;
            state = target.unwrap_or(state);
        }
        Ok(())
    }

    pub(super) fn new(suite: &'a Suite, word: Vec<InputId>) -> Self {
        Self { suite, word }
    }

    fn compare(
        &self,
        steps: usize,
        state: StateId,
        expected: Option<OutputId>,
        actual: Option<&str>,
    ) -> Result<(), Failure> {
        let expected = expected.map(|output| self.suite.outputs[output.index()].as_str());
        if expected == actual {
            return Ok(());
        }
        Err(Failure {
            inputs: self.names().take(steps).cloned().collect(),
            state: self.suite.machine.states().label(state.index()).into(),
            expected: expected.map(String::from),
            actual: actual.map(String::from),
        })
    }

    fn names(&self) -> impl Iterator<Item = &String> {
        (self.word.iter()).map(|input| &self.suite.inputs[input.index()])
    }
}

/// The text of an output, in a buffer that lasts for the whole test.
fn render(output: Option<impl fmt::Display>, text: &mut String) -> Option<&str> {
    text.clear();
    write!(text, "{}", output?).expect("a `Display` implementation returned an error");
    Some(text)
}

impl fmt::Debug for Test<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.names()).finish()
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nothing = match self.inputs.last() {
            Some(input) => {
                let step = self.inputs.len();
                write!(f, "step {step}, on `{input}` in state `{}`", self.state)?;
                "no transition"
            }
            None => {
                write!(f, "at the start, in state `{}`", self.state)?;
                "no output"
            }
        };
        for (lead, output) in [(": expected", &self.expected), (", got", &self.actual)] {
            match output {
                Some(output) => write!(f, "{lead} `{output}`")?,
                None => write!(f, "{lead} {nothing}")?,
            }
        }
        if !self.inputs.is_empty() {
            write!(f, "\ninputs: {}", self.inputs.join(", "))?;
        }
        Ok(())
    }
}

impl std::error::Error for Failure {}
