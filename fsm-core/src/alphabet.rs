//! Names for dense indices: of inputs, of outputs and of states.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use crate::Error;
use crate::id::NONE;

/// An ordered set of distinctly named symbols. Clones share their names.
///
/// ```
/// use fsm_core::Alphabet;
///
/// let events = Alphabet::new(["Coin", "Push"])?;
/// assert_eq!(events.index_of("Push"), Some(1));
/// assert_eq!(Alphabet::numbered(2), Alphabet::new(["0", "1"])?);
/// # Ok::<(), fsm_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Alphabet(Symbols);

#[derive(Clone)]
enum Symbols {
    Numbered(usize),
    Named(Arc<Names>),
}

impl Alphabet {
    /// An alphabet of these names, in this order.
    ///
    /// # Errors
    /// [`Error::DuplicateName`] if a name repeats.
    pub fn new(names: impl IntoIterator<Item = impl Into<String>>) -> Result<Self, Error> {
        let mut seen = Names::default();
        for (index, name) in names.into_iter().enumerate() {
            let name = name.into();
            if seen.intern(&name) != index {
                return Err(Error::DuplicateName(name));
            }
        }
        Ok(seen.into_alphabet())
    }

    /// `len` symbols named `0`, `1` and so on. Allocates nothing.
    pub fn numbered(len: usize) -> Self {
        Self(Symbols::Numbered(len))
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        match &self.0 {
            Symbols::Numbered(len) => *len,
            Symbols::Named(names) => names.list.len(),
        }
    }

    /// Whether there are no symbols.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The name of the symbol at `index`, if there is one.
    pub fn name(&self, index: usize) -> Option<Cow<'_, str>> {
        (index < self.len()).then(|| self.label(index))
    }

    /// Every name, in order.
    pub fn names(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> {
        (0..self.len()).map(|index| self.label(index))
    }

    /// The index of the symbol called `name`, if there is one.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        match &self.0 {
            Symbols::Numbered(len) => {
                let index: usize = name.parse().ok()?;
                // `01` and `+1` parse, but are not the name of symbol 1.
                (index < *len && index.to_string() == name).then_some(index)
            }
            Symbols::Named(names) => names.index.get(name).copied(),
        }
    }

    /// The name at `index`, or else the index itself: what a message should show.
    pub(crate) fn label(&self, index: usize) -> Cow<'_, str> {
        match &self.0 {
            Symbols::Named(names) if index < names.list.len() => Cow::Borrowed(&names.list[index]),
            _ => Cow::Owned(index.to_string()),
        }
    }

    pub(crate) fn is_named(&self) -> bool {
        matches!(self.0, Symbols::Named(_))
    }

    /// The index of `name`, which is added at the end if it is new.
    pub(crate) fn intern(&mut self, name: &str) -> Result<usize, Error> {
        if let Some(index) = self.index_of(name) {
            return Ok(index);
        }
        match &mut self.0 {
            Symbols::Named(names) => Ok(Arc::make_mut(names).intern(name)),
            Symbols::Numbered(_) => {
                *self = Self::new(self.names().chain([name.into()]))?;
                Ok(self.len() - 1)
            }
        }
    }

    /// `names`, if it has one for each of these symbols.
    pub(crate) fn renamed(&self, names: Self) -> Result<Self, Error> {
        let (expected, found) = (self.len(), names.len());
        if found != expected {
            return Err(Error::LengthMismatch { expected, found });
        }
        Ok(names)
    }

    /// The symbols at these distinct indices. Numbered symbols are numbered afresh.
    pub(crate) fn select(&self, indices: &[u32]) -> Self {
        let Symbols::Named(names) = &self.0 else {
            return Self::numbered(indices.len());
        };
        let mut selected = Names::default();
        for &index in indices {
            selected.push(Arc::clone(&names.list[index as usize]));
        }
        selected.into_alphabet()
    }

    /// Maps an index of this alphabet to that of the same name in `other`, or else to `NONE`.
    pub(crate) fn translation(&self, other: &Self) -> impl Fn(u32) -> u32 + use<> {
        let shared = other.len();
        let by_name: Option<Vec<u32>> = (self.is_named() || other.is_named()).then(|| {
            let find = |name: Cow<'_, str>| other.index_of(&name).map_or(NONE, |at| at as u32);
            self.names().map(find).collect()
        });
        move |index| match &by_name {
            Some(indices) => indices[index as usize],
            None if (index as usize) < shared => index,
            None => NONE,
        }
    }

    /// Where each symbol stands in `other`, which must have the same names in some order.
    pub(crate) fn align(&self, other: &Self) -> Result<Vec<u32>, Error> {
        let (long, short) = if self.len() < other.len() {
            (other, self)
        } else {
            (self, other)
        };
        match long.names().find(|name| short.index_of(name).is_none()) {
            Some(symbol) => Err(Error::AlphabetMismatch {
                symbol: symbol.into_owned(),
            }),
            None => Ok((0..self.len() as u32)
                .map(self.translation(other))
                .collect()),
        }
    }
}

/// Alphabets are equal if they have the same names in the same order.
impl PartialEq for Alphabet {
    fn eq(&self, other: &Self) -> bool {
        let both_numbered = !self.is_named() && !other.is_named();
        self.len() == other.len() && (both_numbered || self.names().eq(other.names()))
    }
}

impl Eq for Alphabet {}

impl fmt::Debug for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Symbols::Numbered(len) => write!(f, "0..{len}"),
            Symbols::Named(names) => names.list.fmt(f),
        }
    }
}

/// Numbers names in order of first appearance.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    list: Vec<Arc<str>>,
    index: HashMap<Arc<str>, usize>,
}

impl Names {
    pub(crate) fn intern(&mut self, name: &str) -> usize {
        match self.index.get(name) {
            Some(&index) => index,
            None => self.push(name.into()),
        }
    }

    pub(crate) fn declare(&mut self, names: impl IntoIterator<Item = impl AsRef<str>>) {
        for name in names {
            self.intern(name.as_ref());
        }
    }

    pub(crate) fn into_alphabet(self) -> Alphabet {
        Alphabet(Symbols::Named(Arc::new(self)))
    }

    fn push(&mut self, name: Arc<str>) -> usize {
        let index = self.list.len();
        self.index.insert(Arc::clone(&name), index);
        self.list.push(name);
        index
    }
}
