//! A machine written the obvious way, and what minimization makes of it.
//!
//! It reads bits in threes and fires at the end of `010` or `110`. Its states spell out the bits
//! read so far, but the first bit never matters, so seven states become four.

minfsm::machine! {
    // Without `merge`, each merged state gets a warning.
    #[fsm(merge)]
    mealy Detector {
        input bool;
        output bool;
        start Empty;

        Empty { false => S0 / false,    true => S1 / false }
        S0    { false => S00 / false,   true => S01 / false }
        S1    { false => S10 / false,   true => S11 / false }
        S00   { false => Empty / false, true => Empty / false }
        S01   { false => Empty / true,  true => Empty / false }
        S10   { false => Empty / false, true => Empty / false }
        S11   { false => Empty / true,  true => Empty / false }
    }
}

fn main() {
    use Detector as D;
    let written = [
        ("Empty", D::Empty),
        ("S0", D::S0),
        ("S1", D::S1),
        ("S00", D::S00),
        ("S01", D::S01),
        ("S10", D::S10),
        ("S11", D::S11),
    ];
    println!(
        "{} states written, {} compiled",
        written.len(),
        D::STATES.len()
    );
    for (name, state) in written {
        println!("{name:>5} is {state:?}");
    }

    let bits = "110011010";
    let mut detector = D::START;
    let fired = detector.run(bits.chars().map(|bit| bit == '1'));
    let marks: String = fired.map(|fired| if fired { '^' } else { ' ' }).collect();
    println!("\n{bits}\n{marks}");
}
