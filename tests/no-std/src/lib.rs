//! The macros in a static library with no `std`, no allocator and no `unsafe`.
//!
//! Linking `std` would clash with the panic handler, and linking `alloc` would need an allocator.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings)]

use minfsm::{Machine, Rejected};

minfsm::machine! {
    /// Finds the frames in a stream of bytes.
    #[fsm(missing = reject)]
    pub mealy Framer {
        input u8;
        output enum Mark { Open, Data, Close }
        start Idle;
        Idle { 0x02 => Inside / Open }
        Inside { 0x03 => Idle / Close, 0x20..=0x7E => self / Data }
    }
}

/// Tells whether a frame holds any data.
#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = Mark, output = bool, missing = stay(false))]
pub enum Filled {
    #[fsm(start)]
    #[on(Data => Yes / false)]
    No,
    #[on(Close => No / true)]
    Yes,
}

const _: () = assert!(matches!(
    Framer::START.transition(0x02),
    (Framer::Inside, Ok(Mark::Open))
));
const _: () = assert!(Filled::Yes.transition(Mark::Close).1);

/// Counts the frames that hold data.
pub fn count_frames(bytes: &[u8]) -> Result<usize, Rejected<u8>> {
    let (mut framer, mut filled) = (Framer::START, Filled::START);
    let mut marks = framer.run(bytes.iter().copied());
    marks.try_fold(0, |count, mark| Ok(count + usize::from(filled.step(mark?))))
}

/// Whether the bytes end inside a frame.
pub fn is_cut_short(bytes: &[u8]) -> bool {
    after::<Framer>(bytes) == Framer::Inside
}

/// The position of the first byte that breaks the framing.
pub fn first_fault(bytes: &[u8]) -> Option<u64> {
    let mut monitor = minfsm::Monitor::<Framer, 4>::new();
    let violation = monitor.scan_inputs(bytes).err()?;
    Some(violation.position)
}

/// Checks what another framer answered, and writes a report if it is wrong.
pub fn audit(steps: &[(u8, Mark)], log: &mut dyn core::fmt::Write) -> core::fmt::Result {
    match minfsm::Monitor::<Framer>::new().scan(steps) {
        Ok(()) => Ok(()),
        Err(violation) => write!(log, "{violation}"),
    }
}

fn after<M: Machine<Input: Clone>>(inputs: &[M::Input]) -> M {
    let mut machine = M::START;
    machine.feed(inputs);
    machine
}

minfsm::machine! {
    /// Retries a request, with a guard, data, a group and a hook.
    #[derive(defmt::Format)]
    #[fsm(missing = reject)]
    pub mealy Link {
        #[derive(defmt::Format)]
        input enum Signal<'a> { Timeout, Reply(&'a [u8]) }
        #[derive(defmt::Format)]
        output enum Command { Send { attempt: u8 }, Deliver(usize) }
        context sent: u32;
        start Quiet;
        Quiet { Timeout => Waiting(1) / Send { attempt: 0 } }
        group Busy {
            #[fsm(entry = *sent += 1)]
            Waiting(attempt: u8) {
                Timeout if attempt < 3 => Waiting(attempt + 1) / Send { attempt },
                Reply(bytes) => Quiet / Deliver(bytes.len()),
            }
        }
    }
}

/// Steps the link, and logs what happens.
pub fn trace(link: &mut Link, signal: Signal<'_>, sent: &mut u32) {
    let command = link.step(signal, sent).ok();
    defmt::println!("{} gives {} in {}", signal, command, link);
}

minfsm::machine! {
    /// Follows a switch, with one bit for each state.
    #[fsm(encoding = one_hot)]
    pub moore Lamp { input bool; output u8; start Off; _ { true => On, false => Off } Off / 0 {} On / 255 {} }

    /// Accepts bytes that end a line.
    pub nfa Line { input u8; start Any; accept End; Any { _ => Any, b'\n' => End } End {} }

    /// Accepts all other bytes.
    pub dfa Unfinished = !Line;

    /// Doubles each quote, and adds one at the end.
    pub transducer Quote { input u8; output u8; start Text; Text / b"'" { b'\'' => self / b"''", byte => self / byte } }
}

const _: () = assert!(Lamp::On.output() == 255 && Lamp::from_bits(0b11).is_none());
const _: () = assert!(Line::accepts(b"a\n") && Unfinished::accepts(b"\na"));
const _: () = assert!(matches!(Quote::START.transition(b'\'').1, b"''"));

minfsm::machine! {
    /// Sends frames of any length.
    #[fsm(missing = reject)]
    pub mealy Talker { input bool; output Mark; start Silent; Silent { true => Talking / Open } Talking { true => self / Data, false => Silent / Close } }

    /// Takes whole frames.
    #[fsm(missing = reject)]
    pub mealy Listener { input Mark; start Between; Between { Open => Within } Within { Data => self, Close => Between } }

    /// The two, over a wire.
    pub system Wire { talker: Talker; listener: Listener; channel talker -> listener [Open, Data, Close]; }
}

const _: () = assert!(Wire::CONFIGURATIONS == 5);

/// A word of a command line.
#[derive(minfsm::Lexer)]
#[fsm(skip = " +", error = core::num::ParseIntError)]
pub enum Word<'s> {
    #[token("set", ignore_case)]
    Set,
    #[regex("[a-zà-ÿ]+")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(u16),
}

/// Counts the faults in a command line.
pub fn count_faults(line: &str) -> usize {
    Word::lex(line).filter(|(word, _)| word.is_err()).count()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
