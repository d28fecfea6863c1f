//! `to_bits` and `from_bits`.

use crate::both::both;
use crate::scratch::Scratch;
use std::fmt::Write;

both! { binary_counts_in_declaration_order:
    #[fsm(encoding = binary)] ();
    A { _ => C } B { _ => A } C { _ => B }
    => {
        const _: () = assert!(M::BITS == 2 && M::C.to_bits() == 2);
        assert_eq!([0, 1, 2, 3].map(M::from_bits), [Some(M::A), Some(M::B), Some(M::C), None]);
    }
}

both! { merged_states_survive_the_round_trip:
    #[fsm(encoding = gray, merge)] () => bool;
    A { _ => B / true } B { _ => C / false } C { _ => D / true } D { _ => A / false }
    => {
        assert_eq!(M::BITS, if DERIVED { 2 } else { 1 });
        for m in [M::A, M::B, M::C, M::D] {
            assert_eq!(M::from_bits(m.to_bits()), Some(m));
        }
        assert_eq!((M::A.to_bits() ^ M::B.to_bits()).count_ones(), 1);
    }
}

#[test]
fn computed_states_have_codes() {
    minfsm::machine! { #[fsm(encoding = one_hot)] dfa M = regex("ab?"); }
    let codes: Vec<u8> = M::STATES.iter().map(M::to_bits).collect();
    assert_eq!(codes, [1, 2, 4, 8]);
}

/// For each node, its successors. Node 0 is the start.
type Graph = Vec<Vec<usize>>;

const SHOW: &str = "
macro_rules! show { ($m:ident: $($state:ident)*) => {{
    let codes = [$($m::$state.to_bits()),*];
    assert_eq!(codes.map($m::from_bits), [$(Some($m::$state)),*]);
    show(&codes.map(u128::from), $m::BITS, size_of_val(&codes[0]), |bits| {
        $m::from_bits(bits.try_into().ok()?).map(|m| m.to_bits().into())
    });
}} }
fn show(codes: &[u128], width: u32, bytes: usize, decode: fn(u128) -> Option<u128>) {
    assert_eq!(bytes as u32, width.div_ceil(8).next_power_of_two());
    for near in codes.iter().flat_map(|code| (0..8 * bytes).map(move |bit| code ^ 1 << bit)) {
        assert_eq!(decode(near), codes.contains(&near).then_some(near));
    }
    println!(\"{width} {codes:?}\");
}
";

/// Each graph's `BITS` and codes, with its states declared in shuffled order.
fn encode(encoding: &str, graphs: &[Graph]) -> Vec<(u32, Vec<u128>)> {
    let (mut rng, mut main) = (fastrand::Rng::with_seed(1), String::new());
    for graph in graphs {
        let block = |(node, next): (usize, &Vec<usize>)| {
            let rows = next
                .iter()
                .enumerate()
                .map(|(i, to)| format!("{i} => N{to},"));
            format!("N{node} {{ {} _ => self }}", String::from_iter(rows))
        };
        let mut blocks: Vec<String> = graph.iter().enumerate().map(block).collect();
        rng.shuffle(&mut blocks);
        let states = String::from_iter((0..graph.len()).map(|node| format!("N{node} ")));
        writeln!(
            main,
            "{{ minfsm::machine! {{ #[fsm(encoding = {encoding})] mealy M {{ \
             input u8; start N0; {} }} }} show!(M: {states}); }}",
            blocks.concat()
        )
        .unwrap();
    }
    let printed = Scratch::new(encoding).run(&format!("{SHOW} fn main() {{\n{main}}}"));
    assert_eq!(printed.lines().count(), graphs.len());
    let parse = |line: &str| {
        let (width, codes) = line.split_once(' ').unwrap();
        (width.parse().unwrap(), serde_json::from_str(codes).unwrap())
    };
    printed.lines().map(parse).collect()
}

fn ring(size: usize) -> Graph {
    (0..size).map(|node| vec![(node + 1) % size]).collect()
}

fn grid(width: usize, height: usize) -> Graph {
    let next = |node: usize| {
        let right = (node % width + 1 < width).then_some(node + 1);
        let down = (node / width + 1 < height).then_some(node + width);
        right.into_iter().chain(down).collect()
    };
    (0..width * height).map(next).collect()
}

/// The tree in which a node's parent lacks its highest bit.
fn tree(size: usize) -> Graph {
    let children = |node: usize| (1..size).filter(move |child| child ^ 1 << child.ilog2() == node);
    (0..size).map(|node| children(node).collect()).collect()
}

#[test]
fn gray_codes_flip_one_bit_where_the_graph_allows() {
    let mut graphs: Vec<Graph> = (1..=50).map(|half| ring(2 * half)).collect();
    graphs.extend([(2, 3), (4, 4), (3, 4), (8, 4), (8, 8)].map(|(w, h)| grid(w, h)));
    graphs.extend([1, 5, 8, 13, 16].map(tree));
    let exact = graphs.len();
    graphs.extend([3, 5, 7, 33].map(ring));
    for (index, (width, codes)) in encode("gray", &graphs).into_iter().enumerate() {
        let graph = &graphs[index];
        assert_eq!(width, (graph.len().max(2) - 1).ilog2() + 1);
        assert!(codes[0] == 0 && codes.iter().all(|code| code >> width == 0));
        let edges = (0..graph.len()).flat_map(|from| graph[from].iter().map(move |&to| (from, to)));
        let wide = edges.filter(|&(from, to)| (codes[from] ^ codes[to]).count_ones() != 1);
        // An odd ring cannot do without one wider step.
        assert_eq!(wide.count(), usize::from(index >= exact), "{graph:?}");
    }
}

#[test]
fn one_hot_codes_fill_each_type() {
    for (width, mut codes) in encode("one_hot", &[1, 8, 9, 33, 65, 128].map(ring)) {
        codes.sort_unstable();
        assert_eq!(codes, Vec::from_iter((0..width).map(|bit| 1_u128 << bit)));
    }
}
