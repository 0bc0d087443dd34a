//! Matrices over a finite field, and normal bases.

use super::FieldError;
use super::arithmetic::random_element;
use super::reading::{current, finite, read, require_field, write, write_residues};
use super::structure::ask;
use crate::builtins::results::integer_list;
use crate::eval::{Builtin, Session};
use crate::expr::{Context, Expr, Result};
use crate::linear::normal_bases::{self, columns, is_normal};
use crate::linear::{self, Matrix};
use crate::number::{Integer, WordModulus};
use crate::poly::univariate::galois_polynomials;
use crate::ring::{BigModulus, GaloisElement, GaloisField, Residues, Ring};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("gf_matadd(a, ...)", |s, args| combine(s, args, Operation::Sum))
        .about("The sum of matrices; an element is added to every entry.")
        .examples(&[("gf_set_data(2, 4)$ gf_matadd(matrix([x,1]), matrix([x,x]))", "matrix([0,x+1])")]),
    Builtin::function("gf_matneg(a)", |s, args| combine(s, &[Expr::MINUS_ONE, args[0].clone()], Operation::Product))
        .about("The negative of a matrix.")
        .examples(&[("gf_set_data(5)$ gf_matneg(matrix([1,2]))", "matrix([4,3])")]),
    Builtin::function("gf_matmult(a, ...)", |s, args| combine(s, args, Operation::Product))
        .about("The product of matrices and elements.")
        .examples(&[("gf_set_data(2, 4)$ gf_matmult(x, matrix([x^3,1]))", "matrix([x+1,x])")]),
    Builtin::function("gf_determinant(m)", |s, args| perform(s, &*finite(s)?, Task::Determinant(&args[0])))
        .about("The determinant.")
        .examples(&[("gf_set_data(2, 4)$ gf_determinant(matrix([x,1],[1,x^3]))", "x")]),
    Builtin::function("gf_invert_by_lu(m)", |s, args| perform(s, &*finite(s)?, Task::Inverse(&args[0])))
        .about("The inverse, or `false`.")
        .examples(&[("gf_set_data(2, 4)$ gf_invert_by_lu(matrix([1,x],[0,1]))", "matrix([1,x],[0,1])")]),
    Builtin::function("gf_matinv(m)", |s, args| perform(s, &*finite(s)?, Task::Inverse(&args[0])))
        .about("The older name of `gf_invert_by_lu`.")
        .examples(&[("gf_set_data(7)$ gf_matinv(matrix([3]))", "matrix([5])")]),
    Builtin::function("zn_determinant(m, p)", |s, args| perform(s, &prime_field(&args[1])?, Task::Determinant(&args[0])))
        .about("The determinant modulo a prime.")
        .examples(&[("zn_determinant(matrix([1,3],[2,4]), 5)", "3")]),
    Builtin::function("zn_invert_by_lu(m, p)", |s, args| perform(s, &prime_field(&args[1])?, Task::Inverse(&args[0])))
        .about("The inverse modulo a prime, or `false`.")
        .examples(&[("zn_invert_by_lu(matrix([1,3],[2,4]), 5)", "matrix([3,4],[1,2])")]),
    Builtin::function("gf_normal_p(a)", |s, args| ask(s, &args[0], |field, a| Ok(is_normal(field, a).into())))
        .about("Whether the conjugates of a are a basis of the field.")
        .examples(&[("gf_set_data(2, 4)$ gf_normal_p(x)", "false")]),
    Builtin::function("gf_normal()", first_normal)
        .about("The first normal element.")
        .examples(&[("gf_set_data(2, 4)$ gf_normal()", "x^3")]),
    Builtin::function("gf_random_normal()", random_normal)
        .about("A random normal element.")
        .examples(&[("gf_set_data(2, 4)$ gf_normal_p(gf_random_normal())", "true")]),
    Builtin::function("gf_normal_basis(a)", normal_basis)
        .about("The matrix whose columns are the coefficients of the conjugates of a normal element, highest first.")
        .examples(&[("gf_set_data(2, 2)$ gf_normal_basis(x)", "matrix([1,1],[0,1])")]),
    Builtin::function("gf_normal_basis_rep(a, m)", coordinates)
        .about("The list of the coordinates of a, where m is the inverse of a `gf_normal_basis`.")
        .examples(&[("gf_set_data(2, 2)$ gf_normal_basis_rep(1, gf_invert_by_lu(gf_normal_basis(x)))", "[1,1]")]),
];

fn prime_field(prime: &Expr) -> Result<GaloisField> {
    Ok(galois_polynomials(&prime.want_prime()?).prime_field())
}

#[derive(Clone, Copy)]
enum Operation {
    Sum,
    Product,
}

#[derive(Clone, Copy)]
enum Task<'a> {
    Combine(Operation, &'a [Expr]),
    Determinant(&'a Expr),
    Inverse(&'a Expr),
}

/// Does a task in the plainest ring that holds the elements of the field.
fn perform(cx: &Context, field: &GaloisField, task: Task) -> Result {
    fn on_residues<R: Residues>(cx: &Context, field: &GaloisField, ring: &R, task: Task) -> Result {
        let enter = |ring: &R, a: GaloisElement| {
            a.coefficients().first().map_or(ring.zero(), |c| ring.embed(c))
        };
        Entries { cx, field, ring, enter, leave: |ring, a| vec![ring.lift(a)] }.perform(task)
    }
    if field.reduction().is_none() || field.degree() > 1 {
        let entries =
            Entries { cx, field, ring: field, enter: |_, a| a, leave: |_, a| a.coefficients() };
        return entries.perform(task);
    }
    match field.prime().to_u64() {
        Some(word) => on_residues(cx, field, &WordModulus::new(word), task),
        None => on_residues(cx, field, &BigModulus::new(field.prime()), task),
    }
}

/// The elements of a field as those of a ring, with the ways there and back.
struct Entries<'a, R: Ring> {
    cx: &'a Context,
    field: &'a GaloisField,
    ring: &'a R,
    enter: fn(&R, GaloisElement) -> R::Element,
    leave: fn(&R, &R::Element) -> Vec<Integer>,
}

enum Operand<T> {
    Scalar(T),
    Matrix(Matrix<T>),
}

impl<R: Ring> Entries<'_, R> {
    fn read(&self, e: &Expr) -> Result<R::Element> {
        match e {
            Expr::Int(n) => Ok(self.ring.embed(n)),
            _ => Ok((self.enter)(self.ring, read(self.cx, self.field, e)?)),
        }
    }

    fn read_rows(&self, rows: &[Vec<Expr>]) -> Result<Matrix<R::Element>> {
        Matrix::try_from_rows(rows, |entry| self.read(entry))
    }

    fn read_operand(&self, e: &Expr) -> Result<Operand<R::Element>> {
        match e {
            Expr::Matrix(_) => self.read_rows(&e.want_rows()?).map(Operand::Matrix),
            _ => self.read(e).map(Operand::Scalar),
        }
    }

    fn write(&self, operand: Operand<R::Element>) -> Result {
        let write =
            |a: &R::Element| write_residues(self.cx, self.field, &(self.leave)(self.ring, a));
        match operand {
            Operand::Scalar(a) => write(&a),
            Operand::Matrix(rows) => rows.try_to_rows(write).map(Expr::matrix),
        }
    }

    fn perform(&self, task: Task) -> Result {
        let square = |e: &Expr| {
            require_field(self.field)?;
            self.read_rows(&e.want_square()?)
        };
        self.write(match task {
            Task::Combine(operation, args) => {
                let mut result = self.read_operand(&args[0])?;
                for arg in &args[1..] {
                    result = self
                        .combine(operation, result, self.read_operand(arg)?)
                        .ok_or(FieldError::Sizes)?;
                }
                result
            }
            Task::Determinant(e) => Operand::Scalar(linear::determinant(self.ring, square(e)?)?),
            Task::Inverse(e) => match linear::inverse(self.ring, &square(e)?)? {
                Some(inverse) => Operand::Matrix(inverse),
                None => return Ok(Expr::FALSE),
            },
        })
    }

    /// None if the sizes do not fit.
    fn combine(
        &self,
        operation: Operation,
        a: Operand<R::Element>,
        b: Operand<R::Element>,
    ) -> Option<Operand<R::Element>> {
        let apply = |a: &R::Element, b: &R::Element| match operation {
            Operation::Sum => self.ring.add(a, b),
            Operation::Product => self.ring.mul(a, b),
        };
        match (a, b, operation) {
            (Operand::Scalar(a), Operand::Scalar(b), _) => Some(Operand::Scalar(apply(&a, &b))),
            (Operand::Scalar(a), Operand::Matrix(m), _)
            | (Operand::Matrix(m), Operand::Scalar(a), _) => {
                Some(Operand::Matrix(m.map(|entry| apply(&a, entry))))
            }
            (Operand::Matrix(a), Operand::Matrix(b), Operation::Sum) => (a.size() == b.size())
                .then(|| {
                    Operand::Matrix(Matrix::from_fn(a.height(), a.width(), |i, j| {
                        apply(&a[i][j], &b[i][j])
                    }))
                }),
            (Operand::Matrix(a), Operand::Matrix(b), Operation::Product) => {
                let rows = (a.width() == b.height()).then(|| linear::product(self.ring, &a, &b))?;
                // As with the operator `.`, a row times a column is an element.
                let is_single = rows.size() == (1, 1);
                Some(if is_single {
                    Operand::Scalar(rows[0][0].clone())
                } else {
                    Operand::Matrix(rows)
                })
            }
        }
    }
}

fn combine(cx: &Context, args: &[Expr], operation: Operation) -> Result {
    perform(cx, &*current(cx)?, Task::Combine(operation, args))
}

fn first_normal(s: &mut Session, _: &[Expr]) -> Result {
    let field = finite(s)?;
    require_field(&field)?;
    write(s, &field, &normal_bases::first_normal(&field))
}

fn random_normal(s: &mut Session, _: &[Expr]) -> Result {
    let field = finite(s)?;
    require_field(&field)?;
    let found = std::iter::repeat_with(|| random_element(s, &field)).find(|a| is_normal(&field, a));
    write(s, &field, &found.expect("the search is endless"))
}

fn normal_basis(s: &mut Session, args: &[Expr]) -> Result {
    ask(s, &args[0], |field, a| {
        if !is_normal(field, a) {
            return Err(FieldError::NotNormal(args[0].clone()).into());
        }
        let write = |digit: &Integer| write_residues(s, field, std::slice::from_ref(digit));
        columns(field, field.conjugates(a)).try_to_rows(write).map(Expr::matrix)
    })
}

fn coordinates(s: &mut Session, args: &[Expr]) -> Result {
    ask(s, &args[0], |field, a| {
        let change = Matrix::try_from_rows(&args[1].want_rows()?, |entry| read(s, field, entry))?;
        let column = columns(field, std::iter::once(a.clone())).map(|digit| field.embed(digit));
        if change.width() != column.height() {
            return Err(FieldError::Sizes.into());
        }
        let coordinates = linear::product(field, &change, &column);
        Ok(integer_list(coordinates.entries().iter().map(|entry| field.number(entry))))
    })
}
