use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{Signed, Zero};

use super::Integer;
use crate::limits::{Abort, guarded};

/// Values on both sides of every change of representation.
fn edges() -> Vec<BigInt> {
    let sizes = [0u32, 1, 31, 62, 63, 64, 127, 128, 200];
    itertools::iproduct!(sizes, -1..=1, [-1, 1])
        .map(|(bits, offset, sign): (u32, i32, i32)| ((BigInt::from(1) << bits) + offset) * sign)
        .collect()
}

#[test]
fn operators_agree_with_num_bigint_at_the_edges_of_a_word() {
    for (x, y) in itertools::iproduct!(edges(), edges()) {
        let (a, b) = (Integer::from(x.clone()), Integer::from(y.clone()));
        assert_eq!(&a + &b, (&x + &y).into());
        assert_eq!(Integer::from(x.clone()) - &b, (&x - &y).into());
        assert_eq!(&a * &b, (&x * &y).into());
        assert_eq!(a.cmp(&b), x.cmp(&y));
        assert_eq!(a.cmp_abs(&b), x.abs().cmp(&y.abs()));
        let (gcd, s, t) = a.extended_gcd(&b);
        assert_eq!([a.gcd(&b), s * &a + t * &b, gcd], [(); 3].map(|()| x.gcd(&y).into()));
        if !y.is_zero() {
            assert_eq!((&a / &b, &a % &b), ((&x / &y).into(), (&x % &y).into()));
            assert_eq!(a.div_floor(&b), x.div_floor(&y).into());
            assert_eq!(a.mod_floor(&b), x.mod_floor(&y).into());
        }
    }
}

#[test]
fn conversions_and_powers_agree_with_num_bigint() {
    for x in edges() {
        let a = Integer::from(x.clone());
        assert_eq!(a.to_string(), x.to_string());
        assert_eq!(x.to_string().parse(), Ok(a.clone()));
        assert_eq!(Integer::from_limbs(a.is_negative(), &a.to_limbs()), a);
        assert_eq!(-&a, (-&x).into());
        for count in [0u32, 1, 2, 63, 64, 65] {
            assert_eq!((&a << count, &a >> count), ((&x << count).into(), (&x >> count).into()));
            assert_eq!(a.pow(count.into()), x.pow(count).into());
        }
    }
}

#[test]
fn a_power_beyond_memory_is_refused_before_any_work() {
    for base in [2, 3] {
        let power = guarded(|| Integer::from(base).pow(10u64.pow(12)));
        assert!(matches!(power, Err(Abort::Memory { .. })));
    }
    assert_eq!(Integer::MINUS_ONE.pow(u64::MAX), Integer::MINUS_ONE);
}
