//! Finds rows with no pattern that could follow each other for ever.

use crate::automaton::graph::Graph;
use crate::lists::Listing;
use crate::meaning::domain::Reach;
use crate::report::Report;

pub(crate) fn report(
    Graph {
        automaton, cells, ..
    }: &Graph,
    report: &mut Report,
) {
    let chart = &automaton.chart;
    let count = if automaton.moves_unprompted {
        chart.states.len()
    } else {
        0
    };
    let moves = |state: usize| {
        cells
            .unprompted(state)
            .iter()
            .copied()
            .filter(|&case| chart.cases[case].reach == Reach::Epsilon)
    };
    // Takes away each state whose moves all end. From those that are left, some move leads to another.
    let mut open: Vec<usize> = (0..count).map(|state| moves(state).count()).list();
    let mut sources: Vec<Vec<usize>> = vec![Vec::new(); count];
    for state in 0..count {
        moves(state).for_each(|case| sources[chart.next(state, case)].push(state));
    }
    let mut ended: Vec<usize> = (0..count).filter(|&state| open[state] == 0).list();
    while let Some(state) = ended.pop() {
        for &source in &sources[state] {
            open[source] -= 1;
            ended.extend((open[source] == 0).then_some(source));
        }
    }
    let (mut path, mut positions) = (Vec::<(usize, usize)>::new(), vec![None; count]);
    let mut at: Option<usize> = open.iter().position(|&open| open > 0);
    while let Some(state) = at.filter(|&state| positions[state].is_none()) {
        positions[state] = Some(path.len());
        let case = moves(state).find(|&case| open[chart.next(state, case)] > 0);
        path.extend(case.map(|case| (state, case)));
        at = case.map(|case| chart.next(state, case));
    }
    let Some(cycle) = at
        .and_then(|state| positions[state])
        .map(|first| &path[first..])
    else {
        return;
    };
    // A target that is misspelt counts as `self`, and is reported.
    if report.failed() && cycle.len() == 1 {
        return;
    }
    let name = |i: usize| chart.states[cycle[i % cycle.len()].0].name();
    let names = crate::wording::sequence(cycle.len() + 1, name);
    let message = format!(
        "rows with no pattern form a cycle, so a step might never end: {names}\n\
         guards count as able to hold together; give one of the rows a pattern, or make it a timeout"
    );
    report.error(chart.row_of(cycle[0].1).place, message);
}
