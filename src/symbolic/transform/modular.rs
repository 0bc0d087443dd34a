//! Transforms modulo a number.

use super::columns::by_monomials;
use super::{Divisor, Transform};
use crate::expr::{Context, Expr, Result, Wanted};
use crate::fourier::residues::Transforms;
use crate::fourier::roots::{check_invertible, root_of_unity};
use crate::number::{Integer, WordModulus};
use crate::poly::univariate::Dense;
use crate::ring::{BigModulus, Ring};

use super::root::Root;

/// The number-theoretic transform of at least one rational, or its inverse, as residues from 0 up.
pub fn ntt(
    values: &[Expr],
    modulus: &Integer,
    root: Option<Integer>,
    is_inverse: bool,
) -> Result<Vec<Expr>> {
    let len = values.len();
    let checked = match root {
        Some(root) => check_invertible(&root, len, modulus).map(|()| root),
        None => root_of_unity(len, modulus),
    };
    let root = checked.map_err(|error| *error)?;
    let forward =
        Transform::with_root(len, Root::Residue { root: root.clone(), modulus: modulus.clone() });
    let transform = if is_inverse { forward.inverse()? } else { forward };
    transform.of_rationals(values, &root, modulus, Expr::Int)
}

/// The residues of integers and fractions.
pub fn residues<R: Ring>(ring: &R, values: &[Expr]) -> Result<Dense<R>> {
    let mut residues = Vec::with_capacity(values.len());
    for value in values {
        residues.push(match value {
            Expr::Int(integer) => ring.embed(integer),
            _ => {
                let fraction = value
                    .general()
                    .as_rational()
                    .ok_or_else(|| Wanted::Rational.but_found(value))?;
                ring.mul(
                    &ring.embed(fraction.numer()),
                    &ring.inverse(&ring.embed(fraction.denom()))?,
                )
            }
        });
    }
    Ok(residues)
}

impl Transform {
    /// Results are balanced, as everywhere under `modulus`.
    pub(super) fn modular(
        &self,
        cx: &Context,
        values: &[Expr],
        root: &Integer,
        modulus: &Integer,
    ) -> Result<Vec<Expr>> {
        let balanced = |residue: Integer| Expr::Int(residue.mod_balanced(modulus));
        let of_numbers = |numbers: &[Expr]| self.of_rationals(numbers, root, modulus, balanced);
        if values.iter().all(Expr::is_number) {
            return of_numbers(values);
        }
        let expanded =
            values.iter().map(|value| cx.ratexpand(value)).collect::<Result<Vec<_>>>()?;
        let sums = by_monomials(cx, &expanded, of_numbers)?;
        sums.iter().map(|sum| cx.ratexpand(sum)).collect()
    }

    fn of_rationals(
        &self,
        values: &[Expr],
        root: &Integer,
        modulus: &Integer,
        write: impl Fn(Integer) -> Expr,
    ) -> Result<Vec<Expr>> {
        match modulus.to_u64() {
            Some(word) => self.in_ring(&WordModulus::new(word), values, root, write),
            None => self.in_ring(&BigModulus::new(modulus), values, root, write),
        }
    }

    fn in_ring<R: Transforms>(
        &self,
        ring: &R,
        values: &[Expr],
        root: &Integer,
        write: impl Fn(Integer) -> Expr,
    ) -> Result<Vec<Expr>> {
        let root =
            if self.is_reversed { ring.inverse(&ring.embed(root))? } else { ring.embed(root) };
        let mut sums = ring.evaluate_at_powers(&residues(ring, values)?, &root);
        if self.divisor == Divisor::Length {
            ring.scale_all(&mut sums, &ring.inverse(&ring.embed_index(self.len))?);
        }
        Ok(sums.iter().map(|sum| write(ring.lift(sum))).collect())
    }
}
