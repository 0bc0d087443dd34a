//! The operators of [`Integer`]: the word case inline, the rest out of line.
//!
//! `/` and `%` truncate, as Rust's do; `>>` rounds down; `&`, `|` and `^` act on two's complement.

use std::iter::{Product, Sum};
use std::mem::take;
use std::ops::{
    Add, AddAssign, BitAnd, BitOr, BitXor, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign,
    Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign,
};
use std::sync::Arc;

use super::Integer::{self, Big, Small};
use crate::limits::require_memory;
use crate::number::natural;

/// Aborts unless there is room for a result about as long as the longer operand.
#[inline]
fn require_room(a: &Integer, b: &Integer) {
    const SHORT_BITS: u64 = 1 << 15;
    let bits = a.bits().max(b.bits());
    if bits > SHORT_BITS {
        require_memory(bits as f64 / 8.0);
    }
}

#[inline(never)]
fn add_wide(a: &Integer, b: &Integer) -> Integer {
    require_room(a, b);
    match (a, b) {
        (Small(a), Small(b)) => (i128::from(*a) + i128::from(*b)).into(),
        (Big(big), Small(small)) | (Small(small), Big(big)) => (&**big + *small).into(),
        (Big(a), Big(b)) => (&**a + &**b).into(),
    }
}

#[inline(never)]
fn sub_wide(a: &Integer, b: &Integer) -> Integer {
    require_room(a, b);
    match (a, b) {
        (Small(a), Small(b)) => (i128::from(*a) - i128::from(*b)).into(),
        (Big(a), Small(b)) => (&**a - *b).into(),
        (Small(a), Big(b)) => (*a - &**b).into(),
        (Big(a), Big(b)) => (&**a - &**b).into(),
    }
}

#[inline(never)]
fn mul_wide(a: &Integer, b: &Integer) -> Integer {
    match (a, b) {
        (Small(a), Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
        (Big(_), Small(1)) => a.clone(),
        (Small(1), Big(_)) => b.clone(),
        (Big(big), Small(small)) | (Small(small), Big(big)) => {
            require_room(a, b);
            (&**big * *small).into()
        }
        (Big(a), Big(b)) => Integer::from_magnitude(
            a.sign() != b.sign(),
            natural::mul(a.magnitude(), b.magnitude()),
        ),
    }
}

#[inline(never)]
fn div_wide(a: &Integer, b: &Integer) -> Integer {
    a.div_rem(b).0
}

#[inline(never)]
fn rem_wide(a: &Integer, b: &Integer) -> Integer {
    match (a, b) {
        (Big(big), Small(small)) => {
            let rest = natural::rem_word(big.magnitude(), small.unsigned_abs()) as i64;
            Small(if a.is_negative() { -rest } else { rest })
        }
        _ => a.div_rem(b).1,
    }
}

macro_rules! arithmetic_operator {
    ($Trait:ident $method:ident $Assign:ident $assign:ident $checked:ident $wide:ident) => {
        impl $Trait<&Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                if let (Small(a), Small(b)) = (self, other)
                    && let Some(result) = a.$checked(*b)
                {
                    return Small(result);
                }
                $wide(self, other)
            }
        }

        impl $Trait<i64> for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: i64) -> Integer {
                self.$method(&Small(other))
            }
        }

        impl $Trait<i64> for Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: i64) -> Integer {
                self.$method(&Small(other))
            }
        }

        impl $Assign<i64> for Integer {
            #[inline]
            fn $assign(&mut self, other: i64) {
                self.$assign(&Small(other))
            }
        }

        owned_operands!(Integer: $Trait $method $Assign $assign);
    };
}

arithmetic_operator!(Add add AddAssign add_assign checked_add add_wide);
arithmetic_operator!(Sub sub SubAssign sub_assign checked_sub sub_wide);
arithmetic_operator!(Mul mul MulAssign mul_assign checked_mul mul_wide);
arithmetic_operator!(Div div DivAssign div_assign checked_div div_wide);
arithmetic_operator!(Rem rem RemAssign rem_assign checked_rem rem_wide);
assign_by_value!(Integer: MulAssign mul_assign mul);
assign_by_value!(Integer: DivAssign div_assign div);
assign_by_value!(Integer: RemAssign rem_assign rem);

/// Running sums reuse their limbs when nobody shares them.
macro_rules! assign_in_place {
    ($Assign:ident $assign:ident $method:ident) => {
        impl $Assign<&Integer> for Integer {
            #[inline]
            fn $assign(&mut self, other: &Integer) {
                if let Big(shared) = self
                    && let Some(own) = Arc::get_mut(shared)
                {
                    match other {
                        Small(small) => own.$assign(*small),
                        Big(big) => own.$assign(&**big),
                    }
                    if let Ok(small) = i64::try_from(&*own) {
                        *self = Small(small);
                    }
                } else {
                    *self = (&*self).$method(other);
                }
            }
        }
    };
}

assign_in_place!(AddAssign add_assign add);
assign_in_place!(SubAssign sub_assign sub);

macro_rules! bit_operator {
    ($Trait:ident $method:ident) => {
        impl $Trait for &Integer {
            type Output = Integer;
            fn $method(self, other: &Integer) -> Integer {
                match (self, other) {
                    (Small(a), Small(b)) => Small(a.$method(b)),
                    _ => (&*self.as_bigint()).$method(&*other.as_bigint()).into(),
                }
            }
        }
    };
}

bit_operator!(BitAnd bitand);
bit_operator!(BitOr bitor);
bit_operator!(BitXor bitxor);

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        match self {
            Small(value) => (-i128::from(*value)).into(),
            Big(value) => {
                require_room(self, self);
                (-&**value).into()
            }
        }
    }
}

impl Neg for Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        match self {
            Small(_) => -&self,
            Big(_) => (-self.into_bigint()).into(),
        }
    }
}

fn shift_left(value: &Integer, count: u64) -> Integer {
    match value {
        Small(0) => Integer::ZERO,
        Small(small) if count < 64 => (i128::from(*small) << count).into(),
        _ if count == 0 => value.clone(),
        _ => {
            require_memory((value.bits() as f64 + count as f64) / 8.0);
            (&*value.as_bigint() << count).into()
        }
    }
}

fn shift_right(value: &Integer, count: u64) -> Integer {
    match value {
        Small(small) => Small(small >> count.min(63)),
        Big(_) if count == 0 => value.clone(),
        Big(big) => (&**big >> count).into(),
    }
}

macro_rules! shift_operator {
    ($Trait:ident $method:ident $Assign:ident $assign:ident $shift:ident: $($count:ty)*) => {$(
        impl $Trait<$count> for &Integer {
            type Output = Integer;
            fn $method(self, count: $count) -> Integer {
                $shift(self, count.try_into().expect("a shift is not negative"))
            }
        }

        impl $Trait<$count> for Integer {
            type Output = Integer;
            fn $method(self, count: $count) -> Integer {
                (&self).$method(count)
            }
        }

        impl $Assign<$count> for Integer {
            fn $assign(&mut self, count: $count) {
                *self = take(self).$method(count);
            }
        }
    )*};
}

shift_operator!(Shl shl ShlAssign shl_assign shift_left: i32 u32 u64 usize);
shift_operator!(Shr shr ShrAssign shr_assign shift_right: i32 u32 u64 usize);

impl Sum for Integer {
    fn sum<I: Iterator<Item = Integer>>(terms: I) -> Integer {
        terms.fold(Integer::ZERO, Add::add)
    }
}

impl Product for Integer {
    /// Keeps the partial products balanced, so that a long product is quasi-linear.
    fn product<I: Iterator<Item = Integer>>(factors: I) -> Integer {
        let mut partial: Vec<Integer> = Vec::new();
        for mut factor in factors {
            crate::limits::checkpoint();
            while let Some(last) = partial.pop_if(|last| last.bits() <= 3 * factor.bits() / 2) {
                factor *= last;
            }
            partial.push(factor);
        }
        partial.into_iter().rev().fold(Integer::ONE, Mul::mul)
    }
}
