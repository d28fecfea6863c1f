//! Whether the runs of a machine forget where they began, and how soon.
//!
//! A long input spends nearly all its time in one strongly connected component, most likely the largest.
//! Two runs are tried there on seeded random inputs that keep the first inside. The second is a guess:
//! where it leaves the component, it is put back in a state that such an input is likely to lead to.

use super::interner::scatter;

/// The pairs of runs that are tried, and the most steps for each.
const TRIALS: u64 = 15;
const LONGEST: usize = 1 << 14;
/// The inputs that are drawn at random before one that stays inside is searched for.
const DRAWS: usize = 8;

/// What a machine whose runs merge needs in order to run parts of an input side by side.
pub struct Merging {
    /// For each state, the number of its component, by falling size. The smallest share 255.
    pub components: Vec<u8>,
    /// For each class of inputs, states of the largest component that it is likely to lead to.
    restarts: Vec<Vec<usize>>,
    /// Whether some step leads out of the largest component.
    pub leaks: bool,
    /// The steps after which half of the pairs had met.
    pub steps: usize,
}

impl Merging {
    /// `next[class][state]` is a state's target, unless that step is a fault. `None` if runs seldom meet.
    pub fn new(next: &[Vec<Option<usize>>]) -> Option<Self> {
        let components: Vec<u8> = components(next, next.first()?.len());
        let inside: Vec<usize> = (0..components.len())
            .filter(|&it| components[it] == 0)
            .collect();
        let step =
            |state: usize, class: usize| next[class][state].filter(|&it| components[it] == 0);
        let mut restarts: Vec<Vec<usize>> = Vec::new();
        for class in 0..next.len() {
            let targets: Vec<usize> = inside.iter().filter_map(|&it| step(it, class)).collect();
            restarts.push(likely(targets, *inside.first()?, components.len()));
        }
        let mut seed: u64 = 0;
        let mut draw = |count: usize| {
            seed += 1;
            scatter(seed) as usize % count
        };
        let (mut times, mut failures) = (Vec::<usize>::new(), 0);
        for _ in 0..TRIALS {
            let (first, others) = (draw(inside.len()), (inside.len() - 1).max(1));
            let (mut own, mut guess) = (
                inside[first],
                inside[(first + 1 + draw(others)) % inside.len()],
            );
            // A pair meets within a few times the number of states, or hardly ever.
            let (mut time, longest) = (0, LONGEST.min(256 + 8 * inside.len()));
            while own != guess && time < longest {
                let (mut class, mut tries) = (draw(next.len()), 0);
                // A component of several states has a way on from each.
                while step(own, class).is_none() {
                    tries += 1;
                    class = if tries < DRAWS {
                        draw(next.len())
                    } else {
                        (class + 1) % next.len()
                    };
                }
                own = step(own, class)?;
                guess = step(guess, class).unwrap_or_else(|| pick(&restarts[class], guess));
                time += 1;
            }
            failures += u64::from(own != guess);
            if failures > TRIALS / 4 {
                return None;
            }
            times.push(time);
        }
        times.sort_unstable();
        let leaves = |row: &Vec<Option<usize>>| {
            (inside.iter()).any(|&state| row[state].is_some_and(|it| components[it] != 0))
        };
        Some(Self {
            leaks: next.iter().any(leaves),
            components,
            restarts,
            steps: times[times.len() / 2],
        })
    }

    /// Where to put a guess that an input of `class` would take from `state` out of the largest component.
    pub fn restart(&self, state: usize, class: usize) -> usize {
        pick(&self.restarts[class], state)
    }
}

/// The most frequent of `targets`, or all of them if there is a tie: a guess that always took the same side
/// might always be wrong, as about whether a quotation mark opens or closes. With none, `spare`.
fn likely(targets: Vec<usize>, spare: usize, states: usize) -> Vec<usize> {
    let mut counts: Vec<usize> = vec![0; states];
    targets.iter().for_each(|&it| counts[it] += 1);
    match targets.iter().copied().max_by_key(|&it| counts[it]) {
        None => vec![spare],
        Some(best) if (targets.iter()).all(|&it| it == best || counts[it] < counts[best]) => {
            vec![best]
        }
        Some(_) => targets,
    }
}

fn pick(restarts: &[usize], state: usize) -> usize {
    restarts[scatter(state as u64) as usize % restarts.len()]
}

/// The path-based search for strongly connected components, with no recursion. O(k n).
fn components(next: &[Vec<Option<usize>>], count: usize) -> Vec<u8> {
    const UNSEEN: usize = 0;
    const CLOSED: usize = usize::MAX;
    // For a state whose component is open, one more than its place in `open`.
    let mut marks: Vec<usize> = vec![UNSEEN; count];
    let (mut open, mut firsts) = (Vec::<usize>::new(), Vec::<usize>::new());
    let mut closed: Vec<Vec<usize>> = Vec::new();
    for root in 0..count {
        let mut path: Vec<(usize, usize)> =
            Vec::from_iter((marks[root] == UNSEEN).then_some((root, 0)));
        while let Some((state, mut class)) = path.pop() {
            if marks[state] == UNSEEN {
                open.push(state);
                marks[state] = open.len();
                firsts.push(open.len());
            }
            while class < next.len() {
                let mark: usize = next[class][state].map_or(CLOSED, |target| marks[target]);
                if mark == UNSEEN {
                    break;
                }
                while firsts[firsts.len() - 1] > mark {
                    firsts.pop();
                }
                class += 1;
            }
            if let Some(&Some(target)) = next.get(class).map(|row| &row[state]) {
                path.extend([(state, class + 1), (target, 0)]);
            } else if firsts.last() == Some(&marks[state]) {
                firsts.pop();
                let members: Vec<usize> = open.split_off(marks[state] - 1);
                members.iter().for_each(|&member| marks[member] = CLOSED);
                closed.push(members);
            }
        }
    }
    closed.sort_by_key(|members| std::cmp::Reverse(members.len()));
    let mut components: Vec<u8> = vec![0; count];
    for (number, members) in closed.iter().enumerate() {
        members
            .iter()
            .for_each(|&member| components[member] = number.min(255) as u8);
    }
    components
}
