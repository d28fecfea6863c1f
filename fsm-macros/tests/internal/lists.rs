//! The macros' own sort against the standard library's.

#[test]
fn sorting_by_a_key_is_stable() {
    let mut rng = fastrand::Rng::with_seed(1);
    for len in 0..200 {
        let mut ours: Vec<(u8, usize)> = (0..len).map(|at| (rng.u8(..8), at)).collect();
        let mut expected = ours.clone();
        expected.sort_by_key(|item| item.0);
        crate::lists::sort_by_key(&mut ours, |item| item.0);
        assert_eq!(ours, expected);
    }
}
