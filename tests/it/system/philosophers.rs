//! Dining philosophers, where one machine is several parts. One of them reaches right first; without
//! that they deadlock, as in `tests/ui/system_deadlock_in_a_ring.rs`.

use std::collections::HashSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Event {
    Hungry,
    Full,
    TakeLeft,
    TakeRight,
    GotLeft,
    GotRight,
    PutBack,
}
use Event::*;

minfsm::machine! {
    #[fsm(missing = reject)]
    mealy Fork {
        input Event;
        output Option<Event>;
        start Free;

        Free { TakeLeft => Held / Some(GotLeft), TakeRight => Held / Some(GotRight) }
        Held { PutBack => Free / None }
    }

    #[fsm(missing = reject)]
    mealy LeftFirst {
        input Event;
        output Option<Event>;
        start Thinking;

        Thinking { Hungry => First / Some(TakeLeft) }
        First    { GotLeft => Second / Some(TakeRight) }
        Second   { GotRight => Eating / None }
        Eating   { Full => Thinking / Some(PutBack) }
    }

    #[fsm(missing = reject)]
    mealy RightFirst {
        input Event;
        output Option<Event>;
        start Thinking;

        Thinking { Hungry => First / Some(TakeRight) }
        First    { GotRight => Second / Some(TakeLeft) }
        Second   { GotLeft => Eating / None }
        Eating   { Full => Thinking / Some(PutBack) }
    }

    system Table {
        p0: LeftFirst;
        p1: LeftFirst;
        p2: RightFirst;
        f0: Fork;
        f1: Fork;
        f2: Fork;

        channel p0 -> f0 [TakeLeft, PutBack], deferred;
        channel p1 -> f1 [TakeLeft, PutBack], deferred;
        channel p2 -> f2 [TakeLeft, PutBack], deferred;
        channel p0 -> f1 [TakeRight, PutBack], deferred;
        channel p1 -> f2 [TakeRight, PutBack], deferred;
        channel p2 -> f0 [TakeRight, PutBack], deferred;
        channel f0 -> p0 [GotLeft];
        channel f1 -> p1 [GotLeft];
        channel f2 -> p2 [GotLeft];
        channel f1 -> p0 [GotRight];
        channel f2 -> p1 [GotRight];
        channel f0 -> p2 [GotRight];

        never sharing_f0 = { p2: Eating, p0: Eating };
        never sharing_f1 = { p0: Eating, p1: Eating };
        never sharing_f2 = { p1: Eating, p2: Eating };
        always_reaches { p0: Eating };
        always_reaches { p1: Eating };
        always_reaches { p2: Eating };
    }
}

/// The generated machines, and what is on its way between each philosopher and the left and right fork.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Dinner {
    philosophers: (LeftFirst, LeftFirst, RightFirst),
    forks: [Fork; 3],
    requests: [[Option<Event>; 2]; 3],
    grants: [[Option<Event>; 2]; 3],
}

impl Dinner {
    fn philosopher_takes(mut self, seat: usize, event: Event) -> Option<Self> {
        let output = match seat {
            0 => self.philosophers.0.step(event),
            1 => self.philosophers.1.step(event),
            _ => self.philosophers.2.step(event),
        };
        let output: Option<Event> = output.ok()?;
        for (slot, take) in self.requests[seat].iter_mut().zip([TakeLeft, TakeRight]) {
            if let Some(message) = output.filter(|&it| it == take || it == PutBack) {
                slot.replace(message).is_none().then_some(())?;
            }
        }
        Some(self)
    }

    fn grant_arrives(mut self, seat: usize, side: usize) -> Option<Self> {
        let grant: Event = self.grants[seat][side].take()?;
        self.philosopher_takes(seat, grant)
    }

    fn request_arrives(mut self, seat: usize, side: usize) -> Option<Self> {
        let request: Event = self.requests[seat][side].take()?;
        if let Some(grant) = self.forks[(seat + side) % 3].step(request).ok()? {
            assert_eq!(self.grants[seat][side].replace(grant), None);
        }
        Some(self)
    }
}

#[test]
fn the_count_is_what_stepping_the_machines_reaches() {
    let mut seen: HashSet<Dinner> = HashSet::new();
    let mut open: Vec<Dinner> = vec![Dinner {
        philosophers: (LeftFirst::START, LeftFirst::START, RightFirst::START),
        forks: [Fork::START; 3],
        requests: Default::default(),
        grants: Default::default(),
    }];
    while let Some(dinner) = open.pop() {
        if !seen.insert(dinner) {
            continue;
        }
        for seat in 0..3 {
            open.extend(dinner.philosopher_takes(seat, Hungry));
            open.extend(dinner.philosopher_takes(seat, Full));
            for side in 0..2 {
                open.extend(dinner.grant_arrives(seat, side));
                open.extend(dinner.request_arrives(seat, side));
            }
        }
    }
    assert_eq!(Table::CONFIGURATIONS, seen.len());
}
