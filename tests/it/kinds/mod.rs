//! Moore machines, acceptors, transducers and encodings, through the macros.

mod acceptors;
mod algebra;
mod encodings;
mod moore;
mod patterns;
mod tables;
mod textbook;
mod transducers;

/// Every word of up to `longest` letters.
fn words<T: Copy>(letters: &[T], longest: usize) -> Vec<Vec<T>> {
    let (mut words, mut at) = (vec![Vec::new()], 0);
    while words[at].len() < longest {
        for &letter in letters {
            words.push([&words[at][..], &[letter]].concat());
        }
        at += 1;
    }
    words
}

/// Checks `accepts`, `step`, `feed` and `verdict` of an acceptor against a predicate on words.
///
/// The verdict is checked on words of up to three letters, so three more must be able to upset any
/// outcome that is not certain, and the letters must stand for every input.
macro_rules! language {
    ($machine:ident, $letters:expr, $predicate:expr) => {{
        let (letters, predicate) = ($letters, $predicate);
        let words = crate::kinds::words(&letters[..], 3);
        for word in &words {
            let about = format!("{} after {word:?}", stringify!($machine));
            let mut machine = $machine::START;
            for (at, &letter) in word.iter().enumerate() {
                assert_eq!(machine.step(letter), predicate(&word[..=at]), "{about}");
            }
            let (now, mut is_certain) = (predicate(&word[..]), true);
            for more in &words {
                let (whole, mut fed) = ([&word[..], more].concat(), machine);
                fed.feed(more);
                let expected = predicate(&whole[..]);
                assert_eq!(fed.is_accepting(), expected, "{about} and {more:?}");
                assert_eq!($machine::accepts(&whole), expected, "{about} and {more:?}");
                is_certain &= expected == now;
            }
            assert_eq!(machine.verdict(), is_certain.then_some(now), "{about}");
        }
    }};
}

use language;
