//! Packs a configuration into words, and lists those that one move leads to.

use std::collections::HashSet;

use super::System;
use super::builder::Condition;
use super::contents::{CANNOT, Contents, EMPTY, FIRST, SENDS, UNKNOWN};
use super::store::resize;

/// The bits of a part's state, or of a channel's contents.
#[derive(Clone, Copy)]
pub(super) struct Field {
    word: usize,
    shift: u32,
    mask: u64,
}

impl Field {
    #[inline(always)]
    pub(super) fn get(self, words: &[u64]) -> usize {
        (words[self.word] >> self.shift & self.mask) as usize
    }

    pub(super) fn set(self, words: &mut [u64], value: usize) {
        words[self.word] &= !(self.mask << self.shift);
        words[self.word] |= (value as u64) << self.shift;
    }
}

/// A transition of one part, with what it takes from a channel and puts in others.
pub(super) struct Move {
    pub(super) part: usize,
    /// Among the part's.
    pub(super) transition: usize,
    /// The channel and the message, unless the input is free.
    pub(super) received: Option<(usize, usize)>,
    /// Its range of [`Moves::sends`].
    pub(super) sends: (usize, usize),
    pub(super) is_sure: bool,
    /// The word of the part's state, and the bits of it that change.
    word: usize,
    flips: u64,
}

/// The moves of one state, on the free inputs or on one message.
#[derive(Clone, Copy, Default)]
struct Options {
    first: usize,
    end: usize,
    is_unexpected: bool,
}

/// Where a part's inputs come from: a channel, or nowhere for the free ones.
struct Source {
    state: Field,
    channel: Option<usize>,
    /// The first of its [`Options`]: one for each state, or for each state and message.
    options: usize,
}

pub(super) struct Queue {
    pub(super) field: Field,
    pub(super) contents: Contents,
    is_lossy: bool,
}

pub(super) struct Moves {
    /// The words of a configuration.
    pub(super) width: usize,
    pub(super) states: Box<[Field]>,
    pub(super) queues: Box<[Queue]>,
    pub(super) moves: Box<[Move]>,
    /// Each is a channel and a message.
    pub(super) sends: Box<[(usize, usize)]>,
    sources: Box<[Source]>,
    options: Box<[Options]>,
    /// The moves that have been tried, and the sources that have been looked at.
    pub(super) work: usize,
}

/// What follows one configuration.
#[derive(Default)]
pub(super) struct Successors {
    pub(super) len: usize,
    /// The configurations, end to end.
    pub(super) words: Box<[u64]>,
    /// For each, the move that leads to it, and a place for its number.
    pub(super) moves: Box<[usize]>,
    pub(super) numbers: Box<[u64]>,
    /// Each channel and message that is unexpected.
    pub(super) unexpected: Vec<(usize, usize)>,
    /// A channel for whose room some move waits.
    pub(super) full: Option<usize>,
    /// Whether some were left out, since there are far too many.
    pub(super) overflows: bool,
}

/// The words that the successors of one configuration may take. Each lossy channel doubles a broadcast.
const MOST_WORDS: usize = 1 << 22;

impl Successors {
    /// Makes room for twice as many, unless that is too many.
    #[cold]
    fn grow(&mut self, width: usize) -> bool {
        let room: usize = 2 * self.moves.len() + 16;
        self.overflows |= self.words.len() > MOST_WORDS;
        if !self.overflows {
            resize(&mut self.words, room * width);
            resize(&mut self.moves, room);
            resize(&mut self.numbers, room);
        }
        !self.overflows
    }
}

impl Moves {
    pub(super) fn new(system: &System) -> Self {
        // No field lies across two words.
        let (mut word, mut used) = (0, 0);
        let mut field = |bits: u32| {
            if used + bits.max(1) > u64::BITS {
                (word, used) = (word + 1, 0);
            }
            used += bits;
            let (shift, mask) = (used - bits, (1 << bits) - 1);
            Field { word, shift, mask }
        };
        let counts = system.parts.iter().map(|(_, part)| part.chart.states.len());
        let states: Box<[Field]> = counts
            .map(|count| field(count.next_power_of_two().ilog2()))
            .collect();
        let queue = |link: &super::Link| {
            let contents = Contents::new(&link.channel);
            Queue {
                field: field(contents.bits()),
                contents,
                is_lossy: link.channel.is_lossy,
            }
        };
        let queues: Box<[Queue]> = system.links.iter().map(queue).collect();
        let mut tables = Tables::default();
        for (part, &state) in states.iter().enumerate() {
            tables.add_part(system, part, state);
        }
        Self {
            width: word + 1,
            states,
            queues,
            moves: tables.moves.into(),
            sends: tables.sends.into(),
            sources: tables.sources.into(),
            options: tables.options.into(),
            work: 0,
        }
    }

    /// Whether the parts' states meet a condition.
    #[inline]
    pub(super) fn meets(&self, configuration: &[u64], condition: &Condition) -> bool {
        let (parts, mut at): (&[(usize, Vec<bool>)], usize) = (condition, 0);
        while at < parts.len() {
            let (part, flags) = &parts[at];
            if !flags.as_slice()[self.states[*part].get(configuration)] {
                return false;
            }
            at += 1;
        }
        true
    }

    /// Replaces `next` by what follows `from`. That may include `from`, and may have repeats.
    pub(super) fn expand(&mut self, from: &[u64], next: &mut Successors) {
        (next.len, next.full) = (0, None);
        let mut index: usize = 0;
        while index < self.sources.len() {
            let source: &Source = &self.sources[index];
            index += 1;
            let (row, state) = (source.options, source.state.get(from));
            let Some(channel) = source.channel else {
                let Options { first, end, .. } = self.options[row + state];
                if first < end {
                    self.take((first, end), from, (0, 0), next);
                }
                continue;
            };
            let Queue {
                field, contents, ..
            } = &self.queues[channel];
            let (field, node) = (*field, field.get(from));
            if node == EMPTY as usize {
                continue;
            }
            let (kinds, cells) = (contents.kinds, node * contents.width);
            let (mut message, mut end, mut cell) = (0, kinds, cells + SENDS + kinds);
            if !contents.is_unordered {
                message = contents.cells.as_slice()[cells + FIRST] as usize;
                end = message + 1;
            }
            while message < end {
                let contents: &mut Contents = &mut self.queues[channel].contents;
                let mut rest: u32 = contents.cells.as_slice()[cell];
                if rest == UNKNOWN {
                    rest = contents.receive(node as u32, message as u32);
                }
                if rest != CANNOT {
                    let options: Options = self.options[row + state * kinds + message];
                    if options.is_unexpected {
                        next.unexpected.push((channel, message));
                    }
                    let taken = (field.word, (node as u64 ^ rest as u64) << field.shift);
                    self.take((options.first, options.end), from, taken, next);
                }
                (message, cell) = (message + 1, cell + 1);
            }
        }
        self.work += self.sources.len().div_ceil(4);
    }

    /// Tries a range of moves. Taking their input flips the bits `taken.1` of the word `taken.0`.
    #[inline(always)]
    fn take(
        &mut self,
        (mut index, end): (usize, usize),
        from: &[u64],
        taken: (usize, u64),
        next: &mut Successors,
    ) {
        let width: usize = self.width;
        self.work += end - index;
        while index < end {
            if next.len == next.moves.len() && !next.grow(width) {
                return;
            }
            let (one, first) = (&self.moves[index], next.len);
            let (start, mut word) = (first * width, 0);
            while word < width {
                next.words[start + word] = from[word];
                word += 1;
            }
            next.words[start + one.word] ^= one.flips;
            next.words[start + taken.0] ^= taken.1;
            next.moves[first] = index;
            next.len += 1;
            let (mut send, last) = one.sends;
            while send < last && next.len > first {
                self.send(self.sends[send], first, next);
                send += 1;
            }
            index += 1;
        }
    }

    /// Puts a message in a channel of each successor from `first` on. That channel is the same in all.
    #[inline(always)]
    fn send(&mut self, (channel, message): (usize, usize), first: usize, next: &mut Successors) {
        let (width, queue) = (self.width, &mut self.queues[channel]);
        let Field { word, shift, mask } = queue.field;
        let node: u64 = next.words[first * width + word] >> shift & mask;
        let cell: usize = node as usize * queue.contents.width + SENDS + message;
        let mut longer: u32 = queue.contents.cells.as_slice()[cell];
        if longer == UNKNOWN {
            longer = queue.contents.send(node as u32, message as u32);
        }
        if longer == CANNOT {
            if !queue.is_lossy {
                (next.len, next.full) = (first, Some(channel));
            }
            return;
        }
        let (mut at, end) = (first, next.len);
        while at < end {
            if queue.is_lossy && (next.len < next.moves.len() || next.grow(width)) {
                let mut copied: usize = 0;
                while copied < width {
                    next.words[next.len * width + copied] = next.words[at * width + copied];
                    copied += 1;
                }
                next.moves[next.len] = next.moves[at];
                next.len += 1;
                self.work += 1;
            }
            next.words[at * width + word] ^= (node ^ longer as u64) << shift;
            at += 1;
        }
    }
}

/// The lists of [`Moves`], as they are made.
#[derive(Default)]
struct Tables {
    moves: Vec<Move>,
    sends: Vec<(usize, usize)>,
    sources: Vec<Source>,
    options: Vec<Options>,
}

impl Tables {
    fn add_part(&mut self, system: &System, part: usize, field: Field) {
        let (chart, links) = (&system.parts[part].1.chart, system.links.iter().enumerate());
        let mut is_free: Vec<bool> = vec![true; chart.inputs.len()];
        let mut routes: Vec<Vec<(usize, usize)>> = vec![Vec::new(); chart.outputs.len()];
        for (channel, link) in links.clone() {
            for message in 0..link.inputs.len() {
                if link.to == part {
                    is_free[link.inputs[message]] = false;
                }
                if link.from == part {
                    routes[link.outputs[message]].push((channel, message));
                }
            }
        }
        let mut sends_of: Vec<(usize, usize)> = Vec::new();
        for route in routes {
            sends_of.push((self.sends.len(), self.sends.len() + route.len()));
            self.sends.extend(route);
        }
        let mut by_state: Vec<Vec<usize>> = vec![Vec::new(); chart.states.len()];
        for (index, transition) in chart.transitions.iter().enumerate() {
            by_state[transition.from].push(index);
        }
        by_state
            .iter_mut()
            .for_each(|own| own.sort_by_key(|&it| chart.transitions[it].input));

        // Of transitions that do the same, the first stands for all. A free one that does nothing is none.
        let add = |moves: &mut Vec<Move>,
                   transitions: &[usize],
                   received: Option<(usize, usize)>| {
            let (first, mut seen) = (moves.len(), HashSet::new());
            for &transition in transitions {
                let it = chart.transitions[transition];
                let sends = it.output.map(|output| sends_of[output]);
                let sends: (usize, usize) = sends.filter(|it| it.0 < it.1).unwrap_or_default();
                let is_idle: bool = it.to == it.from && sends.1 == 0;
                let applies: bool = received.is_some() || is_free[it.input] && !is_idle;
                if applies && (transitions.len() == 1 || seen.insert((it.to, sends, it.is_sure))) {
                    moves.push(Move {
                        part,
                        transition,
                        received,
                        sends,
                        is_sure: it.is_sure,
                        word: field.word,
                        flips: ((it.from ^ it.to) as u64) << field.shift,
                    });
                }
            }
            Options {
                first,
                end: moves.len(),
                is_unexpected: false,
            }
        };
        self.add_source(field, None);
        for own in &by_state {
            self.options.push(add(&mut self.moves, own, None));
        }
        let refusals: HashSet<&(usize, usize)> = chart.refusals.iter().collect();
        for (channel, link) in links.filter(|(_, link)| link.to == part) {
            self.add_source(field, Some(channel));
            for (state, own) in by_state.iter().enumerate() {
                for (message, &input) in link.inputs.iter().enumerate() {
                    let from =
                        |it: usize| own.partition_point(|&t| chart.transitions[t].input < it);
                    let taking: &[usize] = &own[from(input)..from(input + 1)];
                    let refuses: bool = taking.is_empty() || refusals.contains(&(state, input));
                    self.options.push(Options {
                        is_unexpected: refuses && !link.channel.is_deferred,
                        ..add(&mut self.moves, taking, Some((channel, message)))
                    });
                }
            }
        }
    }

    fn add_source(&mut self, state: Field, channel: Option<usize>) {
        self.sources.push(Source {
            state,
            channel,
            options: self.options.len(),
        });
    }
}
