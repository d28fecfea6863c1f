//! A system's moves with each choice made, which is how other checkers are told of them.

use super::spec::Spec;

/// One way to take a row. It applies if the part is in `from`, the message may come first, and there is
/// then room for all that it sends.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rule {
    pub(crate) part: usize,
    pub(crate) from: usize,
    pub(crate) to: usize,
    /// The channel and the message, unless the input is free.
    pub(crate) received: Option<(usize, usize)>,
    /// Each channel and message that is not lost.
    pub(crate) sent: Vec<(usize, usize)>,
}

/// The rules of a system, without repeats, and without those that take and change nothing.
pub(crate) fn rules(spec: &Spec) -> Vec<Rule> {
    let mut rules: Vec<Rule> = Vec::new();
    for (part, machine) in spec.parts.iter().enumerate() {
        for row in &machine.rows {
            let mut sources: Vec<Option<(usize, usize)>> = Vec::new();
            let mut fates: Vec<Vec<(usize, usize)>> = vec![Vec::new()];
            for (channel, link) in spec.links.iter().enumerate() {
                if let Some(message) = link.place(&row.input).filter(|_| link.to == part) {
                    sources.push(Some((channel, message)));
                }
                let listed: Option<usize> = row.output.as_ref().and_then(|it| link.place(it));
                if let Some(message) = listed.filter(|_| link.from == part) {
                    let lost = link.is_lossy.then(|| fates.clone());
                    fates.iter_mut().for_each(|it| it.push((channel, message)));
                    fates.extend(lost.into_iter().flatten());
                }
            }
            if sources.is_empty() {
                sources.push(None);
            }
            for received in sources {
                rules.extend(fates.iter().map(|sent| Rule {
                    part,
                    from: row.from,
                    to: row.to,
                    received,
                    sent: sent.clone(),
                }));
            }
        }
    }
    rules.retain(|it| it.from != it.to || it.received.is_some() || !it.sent.is_empty());
    rules.sort();
    rules.dedup();
    rules
}
