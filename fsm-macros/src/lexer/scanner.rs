//! The function that finds the longest match: one stack frame, whatever the input.
//!
//! States that ASCII reaches are direct code, where the position in the code is the state. One
//! with a single way in is nested in its source. A *join* has several, and follows a labelled block
//! that its sources break out of. The other states, mostly the insides of Unicode classes, are rows
//! of a table, which keeps the build quick.

use super::ast::Lexer;
use super::automaton::Automaton;
use super::layout::Layout;
use super::sets::{Set, Sets};
use crate::tokens::rust;
use proc_macro2::{Literal, Span, TokenStream};
use std::collections::HashMap;
use syn::Lifetime;

/// The number by which the scanner reports a pattern's action, or no match.
pub(super) fn action(pattern: Option<usize>) -> usize {
    pattern.map_or(0, |pattern| pattern + 1)
}

/// `fn __scan(bytes, start) -> (action, end)`, and `fn __skip(bytes, start) -> start`, which passes
/// over white space that `__scan` would only report as skipped.
pub(super) fn functions(lexer: &Lexer, automaton: &Automaton, krate: &TokenStream) -> TokenStream {
    let layout = Layout::new(automaton, !lexer.reads_bytes);
    let mut scanner = Scanner {
        layout: &layout,
        support: rust!(#krate::lexer::__private),
        sets: Sets::default(),
        first: layout.rows[0].unwrap_or([None; 256]),
        entrances: Vec::new(),
        resumed: layout
            .joins
            .iter()
            .map(|&join| layout.is_entered_from_table[join])
            .collect(),
    };
    let skip = scanner.skip(lexer);
    let blocks: Vec<TokenStream> = (0..layout.joins.len())
        .map(|i| {
            let (repeat, code) = (repeat(), scanner.state(layout.joins[i], i));
            rust!(#repeat: loop { #code })
        })
        .collect();
    let resumes = (1..blocks.len())
        .filter(|&join| scanner.resumed[join])
        .map(|join| {
            let label = label(join);
            rust!(#join => break #label,)
        });
    let mut code = rust!(match __state { #(#resumes)* _ => {} });
    let walker = scanner.walker();
    for (join, block) in blocks.iter().chain(&walker).enumerate() {
        let label = label(join);
        code = if join == 0 {
            rust!(#code #block)
        } else {
            rust!(#label: { #code } #block)
        };
    }
    let sets = scanner.sets.tables();
    let usize = rust!(::core::primitive::usize);
    let again = again();
    rust! {
        #sets
        #[inline(always)]
        fn __skip(__bytes: &[::core::primitive::u8], mut __at: #usize) -> #usize {
            #skip
            __at
        }
        #[inline(always)]
        fn __scan(__bytes: &[::core::primitive::u8], mut __at: #usize) -> (#usize, #usize) {
            let (mut __best, mut __state) = ((0, __at), 0_usize);
            #again: loop { #code }
        }
    }
}

fn label(join: usize) -> Lifetime {
    Lifetime::new(&format!("'__join{join}"), Span::mixed_site())
}

/// The loop around the current join's block.
fn repeat() -> Lifetime {
    Lifetime::new("'__repeat", Span::mixed_site())
}

/// The loop around all blocks, which goes on with the join in `__state`.
fn again() -> Lifetime {
    Lifetime::new("'__again", Span::mixed_site())
}

/// Where a byte leads from a direct state.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    Direct(usize),
    Table,
}

struct Scanner<'a> {
    layout: &'a Layout<'a>,
    support: TokenStream,
    sets: Sets,
    /// The row of the start, less what `__skip` has dealt with.
    first: [Option<usize>; 256],
    /// The rows through which direct states enter the table.
    entrances: Vec<Vec<Option<usize>>>,
    /// For each join, whether the code jumps back to it.
    resumed: Vec<bool>,
}

impl Scanner<'_> {
    /// Passes over a skipped `[set]+` whose bytes begin nothing else. That comes between most
    /// tokens, and a test for it is cheaper than a trip through the start state.
    fn skip(&mut self, lexer: &Lexer) -> Option<TokenStream> {
        let layout = self.layout;
        let first = layout.rows[0].as_ref()?;
        let is_blank = |&state: &usize| {
            let pattern = layout.automaton.accepts[state].map(|p| &lexer.patterns[p]);
            let only_loops = first.map(|next| next.filter(|&next| next == state));
            pattern.is_some_and(|p| p.variant.is_none() && p.callback.is_none())
                && layout.rows[state] == Some(only_loops)
        };
        let blank = first.iter().flatten().copied().find(is_blank)?;
        let set = first.map(|next| next == Some(blank));
        if !layout
            .automaton
            .rows
            .iter()
            .any(|row| row.contains(&Some(0)))
        {
            self.first = first.map(|next| next.filter(|&next| next != blank));
        }
        let (test, support) = (self.sets.test(&set, &[false; 256]), &self.support);
        // Most of these runs are of one byte, too short to gain from reading a word at a time.
        Some(rust! {
            if __at < __bytes.len() && { let __byte = __bytes[__at]; #test } {
                __at = #support::run_by_test(__bytes, __at + 1, |__byte| #test);
            }
        })
    }

    /// The code of a direct state, within the block of the `join`th join.
    fn state(&mut self, state: usize, join: usize) -> TokenStream {
        let layout = self.layout;
        let row = match state {
            0 => self.first,
            _ => layout.rows[state].unwrap_or([None; 256]),
        };
        let own: Set = row.map(|next| next == Some(state));
        let mut code = TokenStream::new();
        code.extend(
            own.contains(&true)
                .then(|| self.sets.run(&own, &self.support)),
        );

        let mut ways: Vec<(Way, Set)> = Vec::new();
        for (b, next) in row.iter().enumerate().filter(|&(b, _)| !own[b]) {
            let Some(next) = *next else { continue };
            let way = if layout.rows[next].is_some() {
                Way::Direct(next)
            } else {
                Way::Table
            };
            if ways.iter().all(|(known, _)| *known != way) {
                ways.push((way, [false; 256]));
            }
            ways.iter_mut()
                .filter(|(known, _)| *known == way)
                .for_each(|(_, set)| set[b] = true);
        }
        let accepts = &layout.automaton.accepts;
        let may_fail =
            |(way, _): &(Way, Set)| !matches!(way, Way::Direct(next) if accepts[*next].is_some());
        let number = action(accepts[state]);
        let stop = if accepts[state].is_some() {
            rust!((#number, __at))
        } else {
            rust!(__best)
        };
        if accepts[state].is_some() && ways.iter().any(may_fail) {
            code.extend(rust!(__best = #stop;));
        }
        if !ways.is_empty() {
            let branches = self.branches(state, join, &ways, own);
            code.extend(rust!(if __at < __bytes.len() { let __byte = __bytes[__at]; #branches }));
        }
        rust!(#code return #stop;)
    }

    /// Takes the way that `__byte` is in, if any. It is not in `settled`.
    fn branches(
        &mut self,
        state: usize,
        join: usize,
        ways: &[(Way, Set)],
        mut settled: Set,
    ) -> TokenStream {
        const FEW_BYTES: usize = 2;
        const FEW_TESTS: usize = 2;
        let members = |set: &Set| {
            (0..=255_u8)
                .filter(|&b| set[usize::from(b)])
                .collect::<Vec<u8>>()
        };
        let (narrow, wide): (Vec<_>, Vec<_>) = ways
            .iter()
            .partition(|(_, set)| members(set).len() <= FEW_BYTES);
        if wide.len() > FEW_TESTS {
            let number = |b: usize| {
                ways.iter()
                    .position(|(_, set)| set[b])
                    .unwrap_or(ways.len()) as u8
            };
            let table = Literal::byte_string(&(0..256).map(number).collect::<Vec<u8>>());
            let numbers = 0..=255_u8;
            let bodies = ways.iter().map(|&(way, _)| self.follow(state, join, way));
            return rust!(match #table[__byte as ::core::primitive::usize] { #(#numbers => { #bodies })* _ => {} });
        }
        let mut code = TokenStream::new();
        let arms = narrow.iter().map(|(way, set)| {
            let (members, body) = (members(set), self.follow(state, join, *way));
            members.iter().for_each(|&b| settled[usize::from(b)] = true);
            rust!(#(#members)|* => { #body })
        });
        let arms: TokenStream = arms.collect();
        code.extend((!narrow.is_empty()).then(|| rust!(match __byte { #arms _ => {} })));
        for (way, set) in wide {
            let test = self.sets.test(&set, &settled);
            let body = self.follow(state, join, way);
            code.extend(rust!(if #test { #body }));
        }
        code
    }

    fn follow(&mut self, from: usize, join: usize, way: Way) -> TokenStream {
        let layout = self.layout;
        let Way::Direct(next) = way else {
            let is_tabled = |next: &Option<usize>| next.filter(|&next| layout.rows[next].is_none());
            let row: Vec<Option<usize>> =
                layout.automaton.rows[from].iter().map(is_tabled).collect();
            let known = self.entrances.iter().position(|known| *known == row);
            let entrance = known.unwrap_or(self.entrances.len());
            self.entrances.extend(known.is_none().then_some(row));
            let label = label(layout.joins.len());
            return rust!(__state = #entrance; break #label;);
        };
        let jump = match layout.joins.iter().position(|&other| other == next) {
            None => self.state(next, join),
            Some(target) if target > join => {
                let label = label(target);
                rust!(break #label;)
            }
            Some(target) if target == join => {
                let repeat = repeat();
                rust!(continue #repeat;)
            }
            Some(target) => {
                self.resumed[target] = true;
                let again = again();
                rust!(__state = #target; continue #again;)
            }
        };
        rust!(__at += 1; #jump)
    }

    /// The loop over the table. `__state` is a row. A cell is 0 for no transition; then come the
    /// joins, and then the rows.
    fn walker(&self) -> Option<TokenStream> {
        let (layout, automaton, support) = (self.layout, self.layout.automaton, &self.support);
        let width = self.entrances.first()?.len();
        let tabled: Vec<usize> = (0..layout.rows.len())
            .filter(|&s| layout.rows[s].is_none())
            .collect();
        let first_row = 1 + layout.joins.len();
        let mut number: HashMap<usize, usize> = layout.joins.iter().copied().zip(1..).collect();
        number.extend(
            tabled
                .iter()
                .copied()
                .zip(first_row + self.entrances.len()..),
        );
        let rows = self
            .entrances
            .iter()
            .chain(tabled.iter().map(|&state| &automaton.rows[state]));
        let cells = rows.flatten().map(|next| {
            next.and_then(|next| number.get(&next).copied())
                .unwrap_or(0)
        });
        let accepts = self
            .entrances
            .iter()
            .map(|_| None)
            .chain(tabled.iter().map(|&s| automaton.accepts[s]));
        let pairs = |numbers: &mut dyn Iterator<Item = usize>| {
            Literal::byte_string(
                &numbers
                    .flat_map(|n| (n as u16).to_le_bytes())
                    .collect::<Vec<u8>>(),
            )
        };
        let (cells, accepts) = (pairs(&mut { cells }), pairs(&mut accepts.map(action)));
        let classes = Literal::byte_string(&automaton.classes);
        let again = again();
        let usize = rust!(::core::primitive::usize);
        Some(rust! {
            while __at < __bytes.len() {
                let __class = #classes[__bytes[__at] as #usize] as #usize;
                let __cell = #support::entry(#cells, __state * #width + __class);
                if __cell == 0 {
                    break;
                }
                __at += 1;
                if __cell < #first_row {
                    __state = __cell - 1;
                    continue #again;
                }
                __state = __cell - #first_row;
                let __action = #support::entry(#accepts, __state);
                if __action != 0 {
                    __best = (__action, __at);
                }
            }
            return __best;
        })
    }
}
