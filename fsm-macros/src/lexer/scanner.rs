//! The function that finds the longest match, with no recursion.
//!
//! States that ASCII reaches are direct code, where the position in the code is the state. One
//! with a single way in is nested in its source. A *join* has several, and follows a labelled block
//! that its sources break out of. The other states, mostly the insides of Unicode classes, are rows
//! of a table, which keeps the build quick.
//!
//! A scanner that is too large to inline gets a *head* that is not: the states near the start, written
//! once more. Where the head ends, or would jump back, the whole scanner reads the token anew.

use super::ast::Lexer;
use super::automaton::Automaton;
use super::layout::Layout;
use super::sets::{Set, Sets};
use super::walk::{self, Lookup, Table, action};
use crate::lists::Listing;
use crate::tokens::rust;
use proc_macro2::{Literal, Span, TokenStream};
use syn::Lifetime;

/// Up to this many states, a scanner is copied into its callers: with short tokens, a call for each
/// is much of the time.
const MOST_INLINED: usize = 48;
/// With more patterns, their actions are too much to copy along with a head.
const MOST_INLINED_PATTERNS: usize = 256;

/// A scanner's code, for the variables that `emit.rs` declares.
pub(super) struct Code {
    /// The constants that it needs.
    pub(super) items: Option<TokenStream>,
    /// Moves `__at` past white space that the scan would only report as skipped.
    pub(super) skip: Option<TokenStream>,
    /// Returns the action and the end of a match from `__at`, or falls through with the last in `__best`.
    pub(super) scan: TokenStream,
    /// The same for common tokens. For others it breaks out of the block labelled [`head`].
    pub(super) head: Option<TokenStream>,
    /// Whether the head, or else all of the scan, is small enough to copy into every caller.
    pub(super) is_inlined: bool,
}

/// The scanner for `automaton`, which had `states` before its keywords were taken out.
pub(super) fn code(lexer: &Lexer, automaton: &Automaton, states: usize, lookup: &Lookup) -> Code {
    let mut sets = Sets::default();
    let whole: Layout = Layout::whole(automaton, !lexer.reads_bytes);
    let mut scanner = Scanner::new(lexer, &whole, &mut sets, lookup);
    let (skip, scan) = scanner.code();
    let (mut head, mut is_inlined) = (None, states <= MOST_INLINED);
    if !is_inlined && lexer.patterns.len() <= MOST_INLINED_PATTERNS {
        if let Some(layout) = Layout::head(automaton, !lexer.reads_bytes) {
            let mut scanner = Scanner::new(lexer, &layout, &mut sets, lookup);
            let (_, code) = scanner.code();
            // A head that no token leaves is the whole scanner over again.
            (head, is_inlined) = (scanner.leaves_head.then_some(code), true);
        }
    }
    Code {
        items: sets.tables(),
        skip,
        scan,
        head,
        is_inlined,
    }
}

/// The label of the block around a head.
pub(super) fn head() -> Lifetime {
    Lifetime::new("'__head", Span::mixed_site())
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
    lexer: &'a Lexer,
    layout: &'a Layout<'a>,
    support: TokenStream,
    lookup: &'a Lookup,
    sets: &'a mut Sets,
    /// The row of the start, less what `__skip` has dealt with.
    first: [Option<usize>; 256],
    /// The rows through which direct states enter the table.
    entrances: Vec<Vec<Option<usize>>>,
    /// For each join, whether the code jumps back to it.
    resumed: Vec<bool>,
    /// Whether the code breaks out of the head.
    leaves_head: bool,
}

impl<'a> Scanner<'a> {
    fn new(lexer: &'a Lexer, layout: &'a Layout, sets: &'a mut Sets, lookup: &'a Lookup) -> Self {
        let krate: &TokenStream = &lookup.krate;
        Self {
            lexer,
            layout,
            support: rust!(#krate::lexer::__private),
            lookup,
            sets,
            first: layout.rows[0].unwrap_or([None; 256]),
            entrances: Vec::new(),
            leaves_head: false,
            resumed: (layout.joins.iter())
                .map(|&join| layout.is_entered_from_table[join])
                .list(),
        }
    }

    /// The code that skips white space, and the code that scans.
    fn code(&mut self) -> (Option<TokenStream>, TokenStream) {
        let joins: &[usize] = &self.layout.joins;
        let skip: Option<TokenStream> = self.skip();
        let blocks: Vec<TokenStream> = (0..joins.len())
            .map(|i| {
                let (repeat, code) = (repeat(), self.state(joins[i], i));
                rust!(#repeat: loop { #code })
            })
            .list();
        let resumes = (1..blocks.len())
            .filter(|&join| self.resumed[join])
            .map(|join| {
                let label = label(join);
                rust!(#join => break #label,)
            });
        let mut code = rust!(match __state { #(#resumes)* _ => {} });
        let walker: Option<TokenStream> = self.walker();
        for (join, block) in blocks.iter().chain(&walker).enumerate() {
            let label = label(join);
            code = if join == 0 {
                rust!(#code #block)
            } else {
                rust!(#label: { #code } #block)
            };
        }
        let again = again();
        (skip, rust!(#again: loop { #code }))
    }

    /// Passes over a skipped `[set]+` whose bytes begin nothing else. That comes between most
    /// tokens, and a test for it is cheaper than a trip through the start state.
    fn skip(&mut self) -> Option<TokenStream> {
        let (lexer, layout) = (self.lexer, self.layout);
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
        // Most of these runs are of one byte or none, too short to gain from reading a word at a time.
        let is_next: TokenStream =
            rust!(__at < __bytes.len() && { let __byte = __bytes[__at]; #test });
        Some(rust! {
            if #is_next {
                __at += 1;
                if #is_next {
                    __at = #support::run_by_test(__bytes, __at + 1, |__byte| #test);
                }
            }
        })
    }

    /// The code of a direct state, within the block of the `join`th join.
    fn state(&mut self, state: usize, join: usize) -> TokenStream {
        let layout = self.layout;
        if layout.automaton.forks(&layout.automaton.rows[state]) {
            return self.fork(state, join);
        }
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
            let way: Way = self.way_to(next);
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
        if accepts[state].is_some() && ways.iter().any(may_fail) {
            code.extend(rust!(__best = (#number, __at);));
        }
        if !ways.is_empty() {
            let branches = self.branches(state, join, &ways, own);
            code.extend(rust!(if __at < __bytes.len() { let __byte = __bytes[__at]; #branches }));
        }
        if self.lexer.reads_chunks && row.iter().any(Option::is_some) {
            let wait: TokenStream = walk::wait();
            code.extend(rust!(if __is_partial && __at == __input.len() { #wait }));
        }
        let again = again();
        match accepts[state] {
            Some(_) => rust!(#code return (#number, __at);),
            None => rust!(#code break #again;),
        }
    }

    /// The code of a direct state that reads the surrounding.
    fn fork(&mut self, state: usize, join: usize) -> TokenStream {
        let mut ways: Vec<(Way, Vec<usize>)> = Vec::new();
        for (column, next) in self.layout.automaton.rows[state].iter().enumerate() {
            let Some(way) = next.map(|next| self.way_to(next)) else {
                continue;
            };
            match ways.iter_mut().find(|(known, _)| *known == way) {
                Some((_, columns)) => columns.push(column),
                None => ways.push((way, vec![column])),
            }
        }
        let surrounding: TokenStream = walk::surrounding(self.lexer);
        let arms = ways.iter().map(|(way, columns)| {
            let body: TokenStream = self.jump(state, join, *way);
            rust!(#(#columns)|* => { #body })
        });
        let again = again();
        rust!(let __column = #surrounding; match __column { #(#arms)* _ => break #again })
    }

    fn way_to(&self, state: usize) -> Way {
        match self.layout.rows[state] {
            Some(_) => Way::Direct(state),
            None => Way::Table,
        }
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
        let members = |set: &Set| (0..=255_u8).filter(|&b| set[usize::from(b)]).list();
        let (narrow, wide): (Vec<_>, Vec<_>) = ways
            .iter()
            .partition(|(_, set)| members(set).len() <= FEW_BYTES);
        if wide.len() > FEW_TESTS {
            // Names are so common that a test of their own is quicker than the jump through a table.
            let begins_names =
                |(_, set): &(Way, Set)| (b'a'..=b'z').filter(|&b| set[usize::from(b)]).count() > 13;
            if let Some(index) = ways.iter().position(begins_names).filter(|_| state == 0) {
                let mut others: Vec<(Way, Set)> = ways.to_vec();
                let (way, set) = others.remove(index);
                let test: TokenStream = self.sets.test(&set, &settled);
                let body: TokenStream = self.follow(state, join, way);
                (0..256).for_each(|b| settled[b] |= set[b]);
                let rest: TokenStream = self.branches(state, join, &others, settled);
                return rust!(if #test { #body } #rest);
            }
            let number = |b: usize| {
                ways.iter()
                    .position(|(_, set)| set[b])
                    .unwrap_or(ways.len()) as u8
            };
            let table = Literal::byte_string(&(0..256).map(number).list());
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

    /// Takes a way on `__byte`. The table reads that byte itself.
    fn follow(&mut self, from: usize, join: usize, way: Way) -> TokenStream {
        let jump: TokenStream = self.jump(from, join, way);
        match way {
            Way::Direct(_) => rust!(__at += 1; #jump),
            Way::Table => jump,
        }
    }

    fn jump(&mut self, from: usize, join: usize, way: Way) -> TokenStream {
        let layout = self.layout;
        let Way::Direct(next) = way else {
            if layout.is_head {
                return self.leave_head();
            }
            let is_tabled = |next: &Option<usize>| next.filter(|&next| layout.rows[next].is_none());
            let row: Vec<Option<usize>> = layout.automaton.rows[from].iter().map(is_tabled).list();
            let known = self.entrances.iter().position(|known| *known == row);
            let entrance = known.unwrap_or(self.entrances.len());
            self.entrances.extend(known.is_none().then_some(row));
            let label = label(layout.joins.len());
            return rust!(__state = #entrance; break #label;);
        };
        match layout.joins.iter().position(|&other| other == next) {
            None => self.state(next, join),
            Some(target) if target > join => {
                let label = label(target);
                rust!(break #label;)
            }
            Some(target) if target == join => {
                let repeat = repeat();
                rust!(continue #repeat;)
            }
            Some(_) if layout.is_head => self.leave_head(),
            Some(target) => {
                self.resumed[target] = true;
                let again = again();
                rust!(__state = #target; continue #again;)
            }
        }
    }

    fn leave_head(&mut self) -> TokenStream {
        self.leaves_head = true;
        let head: Lifetime = head();
        rust!(break #head;)
    }

    /// The loop over the table. `__state` is a row. After 0, the cells are the joins and then the rows.
    fn walker(&self) -> Option<TokenStream> {
        let (layout, automaton) = (self.layout, self.layout.automaton);
        self.entrances.first()?;
        let first_row: usize = 1 + layout.joins.len();
        let mut table = Table {
            automaton,
            rows: self.entrances.iter().map(|row| (&row[..], None)).list(),
            cells: vec![0; automaton.rows.len()],
            first_row,
        };
        for (cell, &join) in (1..).zip(&layout.joins) {
            table.cells[join] = cell;
        }
        for state in (0..layout.rows.len()).filter(|&state| layout.rows[state].is_none()) {
            table.cells[state] = first_row + table.rows.len();
            let row: &[Option<usize>] = &automaton.rows[state];
            table.rows.push((row, automaton.accepts[state]));
        }
        let again = again();
        let leave: TokenStream = rust! {
            if __cell < #first_row {
                __state = __cell - 1;
                continue #again;
            }
        };
        let walk: TokenStream = table.walk(self.lexer, self.lookup, leave);
        Some(rust!(#walk break #again;))
    }
}
