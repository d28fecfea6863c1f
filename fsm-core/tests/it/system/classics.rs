//! The systems of the textbooks.

use super::spec::{Machine, Spec};

/// The alternating bit protocol over two lossy channels. Part 0 sends, and part 1 receives.
///
/// While the sender has nothing under way, the two must agree on the next bit. If they do not, a message
/// has been dropped or delivered twice.
pub(crate) fn alternating_bit(capacity: usize, is_unordered: bool) -> Spec {
    let sender = Machine::parse(
        "Ready0 Send Wait0 Data0; Ready0 Ack0 Ready0; Ready0 Ack1 Ready0;
         Wait0 Timeout Wait0 Data0; Wait0 Ack0 Ready1; Wait0 Ack1 Wait0;
         Ready1 Send Wait1 Data1; Ready1 Ack0 Ready1; Ready1 Ack1 Ready1;
         Wait1 Timeout Wait1 Data1; Wait1 Ack1 Ready0; Wait1 Ack0 Wait1",
    );
    let receiver = Machine::parse(
        "Expect0 Data0 Expect1 Ack0; Expect0 Data1 Expect0 Ack1;
         Expect1 Data1 Expect0 Ack1; Expect1 Data0 Expect1 Ack0",
    );
    let mut spec = Spec::default();
    spec.parts.extend([sender, receiver]);
    spec.link(0, 1, "Data0 Data1", capacity);
    spec.link(1, 0, "Ack0 Ack1", capacity);
    for link in &mut spec.links {
        (link.is_lossy, link.is_unordered) = (true, is_unordered);
    }
    for (sender, receiver) in [("Ready0", "Expect1"), ("Ready1", "Expect0")] {
        spec.nevers.push(spec.when([(0, sender), (1, receiver)]));
        spec.goals.push(spec.when([(0, sender)]));
    }
    spec
}

/// Dining philosophers, and after them their forks. Each asks for the left fork first, except that the
/// first philosopher may be `contrary`. Neighbours never eat together.
pub(crate) fn philosophers(count: usize, contrary: bool) -> Spec {
    let mut spec = Spec::default();
    for seat in 0..count {
        let [first, second] = match contrary && seat == 0 {
            true => ["Right", "Left"],
            false => ["Left", "Right"],
        };
        spec.parts.push(Machine::parse(&format!(
            "Thinking Hunger Hungry Take{first}; Hungry Got{first} Holding Take{second};
             Holding Got{second} Eating; Eating Finish Thinking Put"
        )));
        for (fork, side) in [(seat, "Left"), ((seat + 1) % count, "Right")] {
            spec.link(seat, count + fork, &format!("Take{side} Put"), 1);
            spec.links.last_mut().unwrap().is_deferred = true;
            spec.link(count + fork, seat, &format!("Got{side}"), 1);
        }
    }
    let fork = "Free TakeLeft Held GotLeft; Free TakeRight Held GotRight; Held Put Free";
    spec.parts.resize(2 * count, Machine::parse(fork));
    for seat in 0..count {
        let neighbours = [seat, (seat + 1) % count].map(|it| (it, "Eating"));
        spec.nevers.push(spec.when(neighbours));
    }
    spec
}

/// Two-phase commit between a coordinator, part 0, and `count` participants. None commits while its
/// neighbour aborts. A coordinator that `may_crash` does so as it gathers the votes.
pub(crate) fn two_phase_commit(count: usize, may_crash: bool) -> Spec {
    let mut rows: String =
        "Idle Begin Has0 Prepare; Aborted Yes Aborted; Aborted No Aborted;".into();
    for votes in 0..count {
        rows += &format!("Has{votes} No Aborted Abort;");
        rows += &match votes + 1 {
            all if all == count => format!("Has{votes} Yes Committed Commit;"),
            more => format!("Has{votes} Yes Has{more};"),
        };
        if may_crash {
            rows += &format!("Has{votes} Crash Down;");
        }
    }
    if may_crash {
        rows += "Down Yes Down; Down No Down";
    }
    let participant = Machine::parse(
        "Idle Prepare Asked; Asked Agree Ready Yes; Asked Decline Aborted No; Asked Abort Aborted;
         Ready Commit Committed; Ready Abort Aborted; Aborted Abort Aborted",
    );
    let mut spec = Spec::default();
    spec.parts.push(Machine::parse(&rows));
    spec.parts.resize(count + 1, participant);
    for part in 1..=count {
        spec.link(0, part, "Prepare Commit Abort", 2);
        spec.link(part, 0, "Yes No", 1);
        let split = [(part, "Committed"), (part % count + 1, "Aborted")];
        spec.nevers.push(spec.when(split));
    }
    for outcome in ["Committed", "Aborted"] {
        spec.ends
            .push(spec.when((0..=count).map(|it| (it, outcome))));
    }
    spec
}

/// Bits pass along a line of parts, over a channel of each of these capacities. Every mix of contents is
/// reached, so each channel multiplies the configurations by 2<sup>capacity + 1</sup> − 1.
pub(crate) fn pipeline(capacities: &[usize]) -> Spec {
    let mut spec = Spec::default();
    let relay = Machine::parse("Up Zero Up Zero; Up One Up One");
    spec.parts.resize(capacities.len() + 1, relay);
    for (from, &capacity) in capacities.iter().enumerate() {
        spec.link(from, from + 1, "Zero One", capacity);
    }
    spec
}
