//! A monitor of framed bytes, step by step and in bulk.

#![no_std]
#![no_main]

macro_rules! monitor {
    ($goal:ident) => {
        use core::hint::black_box;
        use minfsm::Monitor;

        minfsm::machine! {
            #[fsm(optimize = $goal, missing = reject)]
            mealy Framer {
                input u8;
                output enum Mark { Open, Data, Close }
                start Idle;
                Idle   { 0x02 => Inside / Open }
                Inside { 0x03 => Idle / Close, 0x20..=0x7E => self / Data }
            }
        }

        fn finds_a_stray_byte() -> bool {
            let mut bytes: [u8; 2000] = core::array::from_fn(|i| b"\x02ok\x03"[i % 4]);
            bytes[1801] = 0xFF;
            let mut monitor = Monitor::<Framer, 4>::new();
            let found = black_box(&mut monitor).scan_inputs(black_box(&bytes));
            found.is_err_and(|fault| {
                (fault.position, fault.state, fault.input) == (1801, Framer::Inside, 0xFF)
            }) && black_box(&mut monitor).observe_input(black_box(3)).is_ok()
        }

        fn finds_a_wrong_output() -> bool {
            let steps = [(2, Mark::Open), (b'a', Mark::Data), (3, Mark::Data)];
            let mut monitor = Monitor::<Framer>::new();
            let found = black_box(&mut monitor).scan(black_box(&steps));
            let (input, output) = black_box((3, Mark::Close));
            found.is_err_and(|fault| (fault.position, fault.output) == (2, Some(Mark::Data)))
                && black_box(&mut monitor).observe(input, output).is_ok()
        }

        pub fn check() -> bool {
            finds_a_stray_byte() && finds_a_wrong_output()
        }
    };
}

board::with_goal!(monitor);
