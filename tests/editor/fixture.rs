//! The program that is edited. A name whose comment is `About <name>.` means one thing throughout,
//! so each place where it stands must lead to all the others.
#![forbid(unused_variables, unused_mut, nonstandard_style)]
#![allow(dead_code)]

struct Till {
    funds: u32,
}

impl Till {
    fn is_full(&self) -> bool {
        self.funds > 9
    }
    fn note(&mut self, amount: u32) {
        self.funds += amount;
    }
}

minfsm::machine! {
    #[fsm(missing = sink(Broken / Alarm))]
    mealy Gate {
        input enum Event {
            /// About Coin.
            Coin(u32),
            /// About Push.
            Push,
            Kick,
        }
        output enum Action {
            /// About Unlock.
            Unlock,
            /// About Alarm.
            Alarm,
            /// About Refund.
            Refund(u32),
        }
        context till: Till;
        start Locked;

        /// About Locked.
        Locked {
            /// A row may have a comment.
            Coin(cents) if cents > 1 && !till.is_full() => Open { turns: 0 } / Unlock,
            Coin(cents) => self / { till.note(cents); Refund(cents) },
        }
        /// About Paid.
        #[fsm(exit = till.note(2))]
        group Paid {
            _ { Kick => Jammed(7) / Action::Alarm }
            /// About Open.
            #[fsm(entry = till.note(*turns))]
            Open { turns: u32 } {
                Push if turns < 2 => self / if turns == 0 { turns += 1; Unlock } else { Alarm },
                any @ (Push | Coin(_)) => Locked / match any { Event::Coin(n) => Refund(n), _ => Alarm },
            }
        }
        /// About Jammed.
        Jammed(u32) { _ => Locked / Refund(_0.max(Ord::min(1, 2))) }
        /// About Broken.
        Broken {}

        never free = [Push / Unlock] | ([Kick] [Coin(..) / Refund(..)]);
    }

    #[fsm(merge, allow(unreachable))]
    moore Blink {
        /// About Clock.
        input enum Clock {
            /// About Tick.
            Tick,
        }
        output enum Lamp {
            /// About Lit.
            Lit,
            Dark,
        }
        start First;
        /// About First.
        First / Lit { Tick => Second }
        Second / Dark { Tick => Merged }
        /// About Merged.
        Merged / Lit { Tick => Second }
        /// About Trimmed.
        Trimmed / Dark { Tick => Trimmed }
        always_reaches First;
    }

    /// About Twice.
    nfa Twice {
        input Clock;
        start Begin, Middle;
        accept Finish;
        /// About Begin.
        Begin { epsilon => Middle, Tick => Begin }
        Middle { Tick => Finish }
        /// About Finish.
        Finish {}
    }
    dfa Same = Twice & (Twice | Twice) { equivalent Twice; }
    dfa Word = regex("[a-z]+");
    dfa Watch { input Clock; never thrice = [Tick] [Tick] [Tick]; }

    transducer Echo {
        input u8;
        output Lamp;
        start Quiet;
        /// About Quiet.
        Quiet / [Dark] { 0 => Quiet / [Lit, Dark], 1..=9 => self / Lit, _ => self }
    }

    #[fsm(missing = reject)]
    mealy Door = dot("door.dot") { never stuck = ["PULL" / "creak"] ["PULL" / "creak"]; }

    mealy Pass<T> {
        input T;
        output T;
        context tally: u8;
        start Always;
        Always { value if *tally > 0 => self / value, value => self / { *tally += 1; value } }
    }

    #[fsm(missing = sink(Added))]
    dfa Long {
        input bool;
        start N0;
        accept N0;
        N0 { true => N1 } N1 { true => N2 } N2 { true => N3 } N3 { true => N4 }
        N4 { true => N5 } N5 { true => N6 } N6 { true => N7 } N7 { true => N8 }
        N8 { true => N9 } N9 { true => N10 } N10 { true => N11 } N11 { true => N12 }
        N12 { true => N13 } N13 { true => N14 } N14 { true => N15 } N15 { true => N16 }
        N16 { true => N17 } N17 { true => N18 } N18 { true => N19 } N19 { true => N20 }
        N20 { true => N21 } N21 { true => N22 } N22 { true => N23 } N23 { true => N24 }
        N24 { true => N25 } N25 { true => N26 } N26 { true => N27 } N27 { true => N28 }
        N28 { true => N29 } N29 { true => N30 } N30 { true => N31 } N31 { true => N32 }
        N32 { true => Far }
        /// About Far.
        Far { true => N0, false => Added }
    }

    #[fsm(missing = stay(Ok(0)), allow(unreachable))]
    mealy Reader<T: Copy + Into<u32>> {
        input enum Packet<'a, T> { Bytes(&'a str), Item { item: T } }
        output Result<u32, core::num::ParseIntError>;
        start Reading { total: 0 };
        _ { Item { item } => self / Ok(total + item.into()) }
        Reading { total: u32 } { Bytes(text) => self / Ok(text.parse::<u32>()? + total) }
        /// About Lost.
        Lost { total: u32 } { Bytes(_) => Lost { total } / Result::<u32, _>::Ok(1) }
    }
}

/// About Key.
#[derive(Clone, Copy)]
enum Key {
    /// About Power.
    Power,
    /// About Play.
    Play,
}

#[derive(Debug)]
enum Sound {
    /// About Beep.
    Beep,
    /// About Hush.
    Hush,
}

#[derive(Clone, Copy, Debug, minfsm::Mealy)]
#[fsm(input = Key, output = Sound, context = Till, missing = stay(Hush))]
#[fsm(group(Awake, on(Power => Asleep / Beep), entry = ctx.note(3), group(Busy)))]
enum Player {
    /// About Asleep.
    #[fsm(start)]
    #[on(Power => Stopped / Beep)]
    Asleep,
    /// About Stopped.
    #[fsm(group = Awake)]
    #[on(Play if Self::may_play(ctx) => Playing(1) / Beep)]
    Stopped,
    /// About Playing.
    #[fsm(group = Busy, bind(track), exit = ctx.note(*track))]
    #[on(Play => Playing(track + 1) / Hush)]
    Playing(u32),
}

impl Player {
    fn may_play(till: &Till) -> bool {
        till.funds > 0
    }
}

#[derive(Clone, Copy, Debug, minfsm::Moore)]
#[fsm(input = Key, output = Sound)]
#[on(_ => Resting)]
enum Bell {
    /// About Resting.
    #[fsm(start, output = Hush)]
    #[on(Play => Ringing)]
    Resting,
    /// About Ringing.
    #[fsm(output = Beep)]
    Ringing,
}

/// About Fault.
#[derive(Debug)]
struct Fault;

struct Net {
    hops: u8,
}

impl Net {
    async fn dial(&self, number: u16) -> Result<u8, Fault> {
        u8::try_from(number).map_err(|_| Fault)
    }
    async fn rest(&mut self) -> u8 {
        self.hops
    }
    fn trace(&mut self, _: &str) {
        self.hops += 1;
    }
    /// About patience.
    fn patience(&self) -> core::time::Duration {
        core::time::Duration::from_secs(1)
    }
}

minfsm::machine! {
    #[fsm(missing = stay(Nothing), on_transition = |t| net.trace(t.to))]
    async mealy Link {
        input enum Signal { Dial(u16), Ping, Hangup }
        output enum Reply {
            /// About Sent.
            Sent(u8),
            Nothing,
        }
        error Fault;
        context net: Net;
        start Idle;

        #[fsm(exit = { if net.rest().await > 9 { return; } net.hops = 0 })]
        Idle { Dial(n) if net.dial(n).await? > 0 => Parsed(net.dial(n).await?.into()) / Nothing }
        Parsed(port: u16) {
            // Above a row with no pattern.
            if port == 7 => Idle,
            Ping => match net.dial(port).await {
                Ok(lag) if lag / 2 > 1 => if lag > 9 { Idle / Nothing } else if lag > 8 { self / Nothing } else { Online / Sent(lag) },
                Ok(_) => { Ready / Sent(net.dial(1).await?) }
                Err(why) => self / { if port > 300 { return Err(why); } Nothing },
            },
        }
        /// About Online.
        group Online {
            start Ready;
            /// About Ready.
            Ready { Ping => Waiting / Nothing }
            /// About Waiting.
            Waiting {
                // Above a timeout.
                after net.patience() => Ready / Sent(0),
            }
        }
        Ready | Waiting { Hangup => Idle / Sent(net.hops) }

        never hasty = [after] [Hangup];
    }

    async mealy Relay {
        input u16;
        output Result<u8, Fault>;
        context wire: Net;
        start Passing;
        Passing { 0 => self / { return Ok(wire.rest().await) }, after => self / Ok(wire.dial(after).await? + 1) }
    }
}

#[derive(Debug, minfsm::Moore)]
#[fsm(async, input = u16, output = u8, error = Fault, context = Net)]
#[fsm(on_transition = |taken| ctx.trace(taken.from))]
#[fsm(group(Working, start = Warming(2), on(after ctx.patience() => Parked)))]
#[on(_ => self)]
enum Pump {
    #[fsm(start, output = 0, entry = ctx.rest().await)]
    #[on(speed @ 1..=9 => if let 1..=5 = ctx.dial(speed).await? { Working } else { Parked })]
    Parked,
    /// About Warming.
    #[fsm(group = Working, output = 1, bind(heat))]
    #[on(if heat > 5 => Parked, 0 => match heat.checked_add(1) { Some(more) => Warming(more), None => self })]
    Warming(u8),
}

async fn connect(net: &mut Net) -> Result<u8, Fault> {
    let mut link: LinkTimed = Link::START.timed(core::time::Duration::ZERO, net);
    let _: Reply = link.step(Signal::Ping, net.patience(), net).await?;
    Pump::START.transition(1, net).await.1
}

/// About comment.
fn comment(lex: &mut minfsm::lexer::Lexeme) {
    lex.consume(1);
}

#[derive(Debug, minfsm::Lexer)]
#[fsm(skip = " +", skip("#", comment))]
enum Token<'s> {
    #[regex("[a-z]+", ignore_case, priority = 1)]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(u8),
}

#[derive(Debug, minfsm::Lexer)]
enum Frame {
    #[regex(b"a+", |bytes| bytes.slice().len())]
    Run(usize),
}

#[derive(Debug, minfsm::Lexer)]
#[fsm(partial, context = Till, error = usize, unmatched = |stray| stray.slice().len())]
enum Purse {
    #[regex("[0-9]", not_before = "[a-z]", |digit| digit.context().funds += 1)]
    #[token("#", comment)]
    Any,
}

minfsm::machine! {
    /// About Asker.
    #[fsm(missing = reject)]
    mealy Asker {
        input enum Talk {
            Wish,
            /// About Question.
            Question,
            /// About Answer.
            Answer,
        }
        output Option<Talk>;
        start Content;
        /// About Content.
        Content { Wish => Curious / Some(Talk::Question) }
        /// About Unsettled.
        group Unsettled { Curious { Answer => Content / None } }
    }

    #[fsm(missing = reject)]
    mealy Oracle { input Talk; output Talk; start Wise; Wise { Question => self / Answer } }

    /// About Interview.
    system Interview {
        asker: Asker;
        oracle: Oracle;
        channel asker -> oracle [Question];
        channel oracle -> asker [Answer], capacity = 2;
        end { asker: Content };
        always_reaches { asker: Unsettled, oracle: Wise };
    }
}
const _: () = assert!(Interview::CONFIGURATIONS == 3);

macro_rules! wrapped {
    ($input:ty, $target:ident, $pattern:pat, $output:expr) => {
        minfsm::machine! {
            mealy Wrapped { input $input; output Sound; start Only; Only { $pattern => $target / $output } }
        }
    };
}
wrapped!(Key, Only, Power | Play, Beep);

fn main() {
    minfsm::machine! {
        mealy Local {
            input bool;
            start Low;
            /// About Low.
            Low { true => High, false => Low }
            High { _ => Low }
        }
    }
    let (mut gate, mut player, mut till) = (Gate::Locked, Player::START, Till { funds: 0 });
    let action: Action = gate.step(Event::Coin(5), &mut till);
    assert!(action == Action::Unlock && gate.is_in(GateGroup::Paid));
    player.feed(&[Key::Power, Key::Play], &mut till);
    assert!(player.is_in(PlayerGroup::Awake) && player.is_in(PlayerGroup::Busy));
    assert!(matches!(player, Player::Playing(1)) && till.funds == 3);
    assert!(matches!(Bell::START.transition(Key::Play), (Bell::Ringing, Sound::Beep)));
    assert!(Blink::Merged == Blink::First && Twice::accepts(&[Clock::Tick]));
    match Blink::START {
        Blink::First | Blink::Second => assert!(Word::START != Word::Dead),
    }
    assert!(Door::START.step(DoorInput::Pull).is_ok());
    assert_eq!(Local::START.transition(false).0, Local::Low);
    assert_eq!(Token::lex("a #b 1").count() + Frame::lex(b"aa").count(), 3);
}
