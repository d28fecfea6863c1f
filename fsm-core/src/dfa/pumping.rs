//! Cycles on the way to acceptance: finiteness and the pumping lemma.

use crate::algo::distance::distances;
use crate::algo::search::{reach, retrace};
use crate::id::NONE;
use crate::table::Table;
use crate::{Dfa, Error, InputId, StateId};

/// An accepted word in three parts, which stays accepted with `cycle` left out or repeated.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pumping {
    /// Leads from the start to some state.
    pub prefix: Vec<InputId>,
    /// Leads from that state back to it. Never empty.
    pub cycle: Vec<InputId>,
    /// Leads from that state to an accepting one.
    pub suffix: Vec<InputId>,
}

impl Pumping {
    /// The word with the cycle taken this many times.
    pub fn word(&self, times: usize) -> Vec<InputId> {
        [
            self.prefix.as_slice(),
            &self.cycle.repeat(times),
            &self.suffix,
        ]
        .concat()
    }
}

impl Dfa {
    /// Cuts an accepted word where its run first repeats a state.
    ///
    /// `None` if the word is rejected or no state repeats; one does if the word has at least
    /// [`state_count`](Self::state_count) inputs. Prefix and cycle together have at most that many.
    ///
    /// ```
    /// use fsm_core::Dfa;
    ///
    /// let even = Dfa::builder("E").transition("E", "a", "O").transition("O", "a", "E");
    /// let even = even.accepting(["E"]).build()?;
    /// let parts = even.pump(vec![even.input("a")?; 6])?.unwrap();
    /// assert_eq!(parts.cycle.len(), 2);
    /// assert!(even.accepts(parts.word(50))?);
    /// # Ok::<(), fsm_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownInput`] if an input is out of range.
    pub fn pump(&self, word: impl IntoIterator<Item = InputId>) -> Result<Option<Pumping>, Error> {
        let word: Vec<InputId> = word.into_iter().collect();
        if !self.accepts(word.iter().copied())? {
            return Ok(None);
        }
        let mut left_at = vec![None; self.table.states];
        let mut state = self.start.index();
        for (at, input) in word.iter().enumerate() {
            left_at[state] = Some(at);
            state = self.table.row(state)[input.index()] as usize;
            if let Some(first) = left_at[state] {
                return Ok(Some(Pumping {
                    prefix: word[..first].to_vec(),
                    cycle: word[first..=at].to_vec(),
                    suffix: word[at + 1..].to_vec(),
                }));
            }
        }
        Ok(None)
    }

    /// Whether only finitely many words are accepted. O(k n).
    pub fn is_finite(&self) -> bool {
        let useful = self.pruned().trim().0;
        !Cycles::new(&useful.table).remains.contains(&true)
    }

    /// A shortest accepted word whose run repeats a state, or `None` if the language is finite.
    ///
    /// O(k n²) at worst.
    pub fn shortest_pumpable(&self) -> Option<Pumping> {
        let useful = self.pruned().trim().0;
        let table = &useful.table;
        let after = distances(table, &useful.accepting);
        let mut before = vec![NONE; table.states];
        before[useful.start.index()] = 0;
        let mut states = reach(table, &[useful.start]).order;
        for &state in &states {
            for &target in table.row(state as usize).iter().filter(|&&to| to != NONE) {
                before[target as usize] = before[target as usize].min(before[state as usize] + 1);
            }
        }

        // A cycle is best entered at its state with the shortest way in and out. Taking the states
        // in that order, each can be removed once it has been tried.
        let way = |state: u32| u64::from(before[state as usize]) + u64::from(after[state as usize]);
        states.sort_by_key(|&state| way(state));
        let mut cycles = Cycles::new(table);
        let (mut best, mut length) = (None, u64::MAX);
        for state in states {
            if let Some(cycle) = cycles.shortest(state, length.saturating_sub(way(state))) {
                length = way(state) + cycle.len() as u64;
                best = Some((state, cycle));
            }
            cycles.remove(state);
        }

        let (state, cycle) = best?;
        let prefix = useful.access_words().word(StateId(state))?;
        let suffix = useful.shortest_accepted_from(StateId(state))?;
        Some(Pumping {
            prefix,
            cycle,
            suffix,
        })
    }
}

/// The states of a table that some cycle leads to.
struct Cycles<'a> {
    table: &'a Table,
    remains: Vec<bool>,
    /// For each state, the number of transitions into it from states that remain.
    entries: Vec<u32>,
    /// For each state, the root of the last search that found it, and the cell that led to it.
    found: Vec<(u32, usize)>,
}

impl<'a> Cycles<'a> {
    fn new(table: &'a Table) -> Self {
        let mut cycles = Self {
            table,
            remains: vec![true; table.states],
            entries: vec![0; table.states],
            found: vec![(NONE, 0); table.states],
        };
        for &target in table.next.iter().filter(|&&to| to != NONE) {
            cycles.entries[target as usize] += 1;
        }
        for state in 0..table.states {
            if cycles.entries[state] == 0 {
                cycles.remove(state as u32);
            }
        }
        cycles
    }

    /// Removes a state, and then every state that nothing enters any longer.
    fn remove(&mut self, state: u32) {
        let mut stack = vec![state as usize];
        while let Some(state) = stack.pop() {
            if std::mem::take(&mut self.remains[state]) {
                for &target in self.table.row(state).iter().filter(|&&to| to != NONE) {
                    self.entries[target as usize] -= 1;
                    if self.entries[target as usize] == 0 {
                        stack.push(target as usize);
                    }
                }
            }
        }
    }

    /// The shortest cycle through `root`, if it has fewer than `bound` inputs.
    fn shortest(&mut self, root: u32, bound: u64) -> Option<Vec<InputId>> {
        let mut queue = vec![(root, 1)];
        let mut done = 0;
        while let Some(&(state, length)) = queue.get(done) {
            if length >= bound || !self.remains[state as usize] {
                break;
            }
            for (input, &target) in self.table.row(state as usize).iter().enumerate() {
                let index = target as usize;
                if target != NONE && self.remains[index] && self.found[index].0 != root {
                    self.found[index] = (root, self.table.cell(state as usize, input));
                    if target == root {
                        return Some([self.word(root, state), vec![InputId::new(input)]].concat());
                    }
                    queue.push((target, length + 1));
                }
            }
            done += 1;
        }
        None
    }

    /// The word by which the last search came from `root` to `state`.
    fn word(&self, root: u32, state: u32) -> Vec<InputId> {
        let inputs: usize = self.table.inputs;
        retrace(state as usize, |state| {
            let cell: usize = self.found[state].1;
            (state != root as usize).then(|| (InputId::new(cell % inputs), cell / inputs))
        })
    }
}
