use itertools::{Itertools, iproduct};
use num_traits::Zero;

use super::*;
use crate::arith::Rational;
use crate::context::Context;
use crate::linalg::Dense;
use crate::surface::ControlPoint;
use crate::testing::seeds;

/// The recursion of Cox and de Boor.
fn basis_function(knots: &[Rational], i: usize, degree: usize, x: &Rational) -> Rational {
    if degree == 0 {
        return Rational::from_integer(u8::from(knots[i] <= *x && *x < knots[i + 1]).into());
    }
    let share = |top: Rational, bottom: Rational| {
        if bottom.is_zero() {
            bottom
        } else {
            top / bottom
        }
    };
    share(x - &knots[i], &knots[i + degree] - &knots[i]) * basis_function(knots, i, degree - 1, x)
        + share(
            &knots[i + degree + 1] - x,
            &knots[i + degree + 1] - &knots[i + 1],
        ) * basis_function(knots, i + 1, degree - 1, x)
}

#[test]
fn a_split_spline_agrees_with_de_boor() {
    let cx = Context::default();
    for mut rng in seeds(20) {
        let mut number =
            |range: std::ops::Range<i32>| Rational::new(rng.i32(range).into(), 7.into());
        let (degrees, sizes) = ([2, 3], [5, 6]);
        let knots = [0, 1].map(|k| {
            (0..=sizes[k] + degrees[k])
                .map(|_| number(0..12))
                .sorted()
                .collect_vec()
        });
        let net = Dense::from_fn(sizes[0], sizes[1], |_, _| ControlPoint {
            position: [(); 3].map(|()| number(-20..20)),
            weight: number(1..20),
        });
        let [Ok(down), Ok(along)] =
            [0, 1].map(|k| Knots::new(degrees[k], sizes[k], knots[k].clone()))
        else {
            continue;
        };
        let spans = [0, 1].map(|k| {
            knots[k][degrees[k]..=sizes[k]]
                .iter()
                .dedup()
                .tuple_windows::<(_, _)>()
                .collect_vec()
        });
        for (patch, (first, second)) in Face::unmoved(
            "a".into(),
            Sheet::whole(Spline::new([down, along], net.clone()).unwrap()),
        )
        .patches(&cx)
        .unwrap()
        .iter()
        .zip_eq(iproduct!(&spans[0], &spans[1]))
        {
            let local = [number(0..7), number(0..7)];
            let [x, y] = [(first, &local[0]), (second, &local[1])]
                .map(|((low, high), share)| *low + (*high - *low) * share);
            let term = |k: usize, (i, j)| {
                basis_function(&knots[0], i, degrees[0], &x)
                    * basis_function(&knots[1], j, degrees[1], &y)
                    * &net[(i, j)].homogeneous()[k]
            };
            let sum = |k: usize| {
                iproduct!(0..sizes[0], 0..sizes[1])
                    .map(|place| term(k, place))
                    .sum::<Rational>()
            };
            assert_eq!(
                patch.point_at(&local, &cx).unwrap(),
                [0, 1, 2].map(|k| sum(k) / sum(3))
            );
        }
    }
}
