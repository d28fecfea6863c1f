//! The forms of `optimize = size`: one packed cell for a target and its result, and comparisons in
//! place of a table of classes.

use super::classify;
use super::grid::Grid;
use super::ids::Ids;
use crate::emit::api::Api;
use crate::lists::Listing;
use crate::meaning::domain::Values;
use crate::minimal::Minimal;
use crate::packed::{Packed, bits_for};
use crate::tokens::{self, rust};
use proc_macro2::TokenStream;

/// The bytes of Thumb-2 code that read a table of enums, turn a number into an enum, tell staying
/// from moving, and compare an input with a bound.
const TABLE_CODE: usize = 8;
const ENUM_CODE: usize = 6;
const STAY_CODE: usize = 6;
const CUT_CODE: usize = 8;

/// What takes the place of the tables of enums. By default nothing does.
#[derive(Default)]
pub(super) struct Small {
    cells: Option<Cells>,
    /// For each state, the result of every transition into it.
    by_target: Option<Vec<usize>>,
}

struct Cells {
    /// Each holds a target, above `result_bits` of its result.
    packed: Packed,
    result_bits: usize,
    /// Whether a state's cells lie together, or else a class's.
    is_by_state: bool,
    /// Whether a target one past the last state means staying, which makes runs of equal cells.
    marks_stays: bool,
}

impl Small {
    pub(super) fn new(grid: &Grid) -> Self {
        let result_bits = bits_for(grid.outputs.len() + usize::from(grid.rejects));
        let (mut cells, size) = Cells::smallest(grid, result_bits);
        let by_target = results_by_target(grid).filter(|results| {
            let (targets, bare) = Cells::smallest(grid, 0);
            // The optimizer turns a short `match` into a comparison or a shift.
            let table = if results.len() * result_bits > 32 {
                results.len()
            } else {
                0
            };
            let is_smaller = bare + TABLE_CODE + table < size;
            if is_smaller {
                cells = targets;
            }
            is_smaller
        });
        Self { cells, by_target }
    }

    /// `__cell`, which reads the packed cell of a state and a class.
    pub(super) fn cell(
        &self,
        states: &Ids,
        classes: &Ids,
        krate: &TokenStream,
    ) -> Option<TokenStream> {
        let cells = self.cells.as_ref()?;
        let ty = &states.name;
        let [states, classes] = [states.count(), classes.count()];
        let index = match cells.is_by_state {
            true => rust!(__state as usize * #classes + __class as usize),
            false => rust!(__class as usize * #states + __state as usize),
        };
        let cell = cells.packed.get(&index, krate);
        Some(rust! {
            #[inline]
            const fn __cell(__state: #ty, __class: __Class) -> usize { #cell }
        })
    }

    /// The body of `__next_state`.
    pub(super) fn next_state(&self, states: &Ids) -> Option<TokenStream> {
        let (cells, count) = (self.cells.as_ref()?, states.count());
        // A mask is shorter than the range check that it saves.
        let mask = (states.len.is_power_of_two() && !cells.marks_stays).then(|| rust!(% #count));
        let stay = cells
            .marks_stays
            .then(|| rust!(if __target >= #count { return __state; }));
        let bits = tokens::number(cells.result_bits);
        let next = states.numbered(&rust!(__target));
        Some(rust! {
            let __target = (__cell(__state, __class) >> #bits) #mask;
            #stay
            #next
        })
    }

    /// The body of `__result`. The optimizer finds that this reads the same cell as `__next_state`.
    pub(super) fn result(&self, states: &Ids, results: &Ids) -> Option<TokenStream> {
        if let Some(by_target) = &self.by_target {
            let targets = (0..by_target.len()).map(|state| states.value(state));
            let results = by_target.iter().map(|&result| results.value(result));
            return Some(rust!(match __next_state(__state, __class) { #(#targets => #results,)* }));
        }
        let mask = tokens::number((1 << self.cells.as_ref()?.result_bits) - 1);
        Some(results.numbered(&rust!(__cell(__state, __class) & #mask)))
    }

    pub(super) fn has_results(&self) -> bool {
        self.cells.is_some() || self.by_target.is_some()
    }
}

impl Cells {
    /// The smallest layout and its size. `None` stands for tables of enums.
    fn smallest(grid: &Grid, result_bits: usize) -> (Option<Self>, usize) {
        let (classes, states) = (grid.next.len(), grid.next.first().map_or(0, Vec::len));
        let tables = 1 + usize::from(result_bits > 0);
        let cell_bytes = bits_for(states).div_ceil(8) + result_bits.div_ceil(8);
        let mut best = (None, tables * TABLE_CODE + classes * states * cell_bytes);
        if bits_for(states + 1) + result_bits > 32 {
            return best;
        }
        for (is_by_state, marks_stays) in
            [(true, false), (false, false), (true, true), (false, true)]
        {
            let cell = |i: usize| {
                let (class, state) = match is_by_state {
                    true => (i % classes, i / classes),
                    false => (i / states, i % states),
                };
                let next = grid.next[class][state];
                let target = if marks_stays && next == state {
                    states
                } else {
                    next
                };
                target << result_bits | grid.result[class][state] & ((1 << result_bits) - 1)
            };
            let packed = Packed::new((0..classes * states).map(cell).list());
            let size = packed.size + tables * ENUM_CODE + usize::from(marks_stays) * STAY_CODE;
            if size < best.1 {
                best = (
                    Some(Self {
                        packed,
                        result_bits,
                        is_by_state,
                        marks_stays,
                    }),
                    size,
                );
            }
        }
        best
    }
}

/// For each state, the result of the transitions into it, if they all agree.
fn results_by_target(grid: &Grid) -> Option<Vec<usize>> {
    let mut results = vec![None; grid.next.first()?.len()];
    let mut cells = grid.next.iter().flatten().zip(grid.result.iter().flatten());
    let agree = cells.all(|(&next, &result)| *results[next].get_or_insert(result) == result);
    agree.then(|| results.into_iter().map(Option::unwrap_or_default).list())
}

/// The body of `__class`, unless the quickest is also the smallest.
pub(super) fn class_of(
    api: &Api,
    minimal: &Minimal,
    grid: &Grid,
    ids: &Ids,
) -> Option<TokenStream> {
    let (domain, class, value) = (api.domain, &grid.class_of, classify::input_value(api));
    let mut code = ids.value(*class.last()?);
    let scalar = match &domain.values {
        Values::Scalars(scalar, _) => *scalar,
        Values::Names(variants) => {
            let patterns = variants.iter().map(|name| tokens::hushed(&name.pattern()));
            let classes = class.iter().map(|&class| ids.value(class));
            return Some(rust!(match #value { #(#patterns => #classes,)* _ => #code }));
        }
    };
    let cuts: Vec<usize> = (1..class.len())
        .filter(|&a| class[a] != class[a - 1])
        .list();
    let first = |atom: usize| minimal.automaton().atoms.keys(atom).0;
    if scalar.last() == 255 {
        let key = |byte: u128| (byte + scalar.zero()) % 256;
        let atom = |byte| cuts.iter().copied().rfind(|&atom| first(atom) <= key(byte));
        let packed = Packed::new((0..256).map(|byte| class[atom(byte).unwrap_or(0)]).list());
        if packed.size + ENUM_CODE < cuts.len() * CUT_CODE {
            let index = rust!(#value as ::core::primitive::u8 as usize);
            return Some(ids.numbered(&packed.get(&index, &api.krate)));
        }
    } else if cuts.len() > classify::COMPARISONS {
        return None;
    }
    for &atom in cuts.iter().rev() {
        let passed = classify::is_past(scalar, first(atom), &value);
        let below = ids.value(class[atom - 1]);
        code = rust!(if !(#passed) { #below } else { #code });
    }
    Some(code)
}
