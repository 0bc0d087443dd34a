//! The results on expressions, by what they must satisfy.

use super::product::matrix_product;
use super::*;

/// A product of two random matrices, so that its rank is at most `rank`.
fn sample(rng: &mut fastrand::Rng, (height, width): (usize, usize), rank: usize) -> Rows {
    let mut entry = |_, _| Ok(Expr::int(rng.i64(-1..=1) * rng.i64(0..1 << 20)));
    let left = tabulate(height, rank, &mut entry).unwrap();
    matrix_product(&Context::default(), &left, &tabulate(rank, width, entry).unwrap()).unwrap()
}

#[test]
fn inverses_and_nullspaces_multiply_back() {
    let (mut rng, cx) = (fastrand::Rng::with_seed(3), Context::default());
    for order in [3, 6, 17] {
        let rows = sample(&mut rng, (order, order), order + 9);
        let product = matrix_product(&cx, &rows, &inverse(&cx, &rows).unwrap()).unwrap();
        assert!(product == diagonal(order, &Expr::ONE).unwrap());

        let rows = sample(&mut rng, (order, order + 1), order - 1);
        let basis = nullspace(&cx, &rows).unwrap();
        assert_eq!(rank(&cx, &basis).unwrap() + rank(&cx, &rows).unwrap(), order + 1);
        let images = matrix_product(&cx, &rows, &transposed(&basis)).unwrap();
        assert!(images.iter().flatten().all(Expr::is_zero));
    }
}
