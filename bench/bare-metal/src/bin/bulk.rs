//! `step`, `run`, `feed`, `accepts` and a monitor's scan, on machines of the sizes at which the
//! generated code differs. The build script writes the machines, and works out the results.

#![no_std]
#![no_main]

/// Checks `M`, a Mealy machine that rejects some inputs, and `A`, an acceptor of bytes.
macro_rules! check {
    (inputs: $inputs:expr, sum: $sum:expr, end: $end:expr, fault: $fault:expr, bytes: $bytes:expr, accepted: $accepted:expr) => {
        pub fn check() -> bool {
            use core::hint::black_box;
            let (inputs, bytes): (&[Input], &[u8]) = black_box((&$inputs, &$bytes));
            let add = |sum, output: Result<Output, _>| {
                board::mix(sum, output.map_or(0, |output| output as u32 + 1))
            };
            let [mut stepped, mut run, mut fed] = black_box([M::START; 3]);
            let by_step = inputs.iter().map(|&input| stepped.step(input)).fold(0, add);
            let by_run = run.run(inputs.iter().copied()).fold(0, add);
            fed.feed(inputs);
            let fault = minfsm::Monitor::<M>::new().scan_inputs(inputs).err();
            let prefixes = (0..bytes.len()).filter_map(|len| bytes.get(..len));
            let accepted = prefixes.fold(0, |sum, word| board::mix(sum, A::accepts(word).into()));
            [by_step, by_run, accepted] == [$sum, $sum, $accepted]
                && [stepped, run, fed] == [$end; 3]
                && fault.map(|fault| fault.position) == $fault
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/bulk.rs"));

board::with_goal!(bulk);
