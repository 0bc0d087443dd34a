//! Matrices over a finite field, and normal bases.

use super::FieldError;
use super::arithmetic::random_element;
use super::field::{Element, Field, PRIME, one, x};
use super::reading::{current, finite};
use super::structure::ask;
use crate::builtins::results::integer_list;
use crate::eval::{Builtin, Session};
use crate::expr::{Context, Expr, Result};
use crate::linear::{self, Goal, Matrix, residues};
use crate::number::{Integer, Residues, WordModulus};
use crate::ring;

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

fn prime_field(prime: &Expr) -> Result<Field> {
    Ok(Field::new(&prime.want_prime()?, Some(x())))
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
fn perform(cx: &Context, field: &Field, task: Task) -> Result {
    fn on_residues<R: ring::Residues>(cx: &Context, field: &Field, ring: &R, task: Task) -> Result {
        let enter = |ring: &R, a: Element| a.first().map_or(ring.zero(), |c| ring.embed(c));
        Entries { cx, field, ring, enter, leave: |ring, a| vec![ring.lift(a)] }.perform(task)
    }
    if field.reduction.is_none() || field.degree() > 1 {
        let ring = &Elements(field);
        return Entries { cx, field, ring, enter: |_, a| a, leave: |_, a| a.clone() }.perform(task);
    }
    match field.prime().to_u64() {
        Some(word) => on_residues(cx, field, &WordModulus::new(word), task),
        None => on_residues(cx, field, &field.base, task),
    }
}

struct Elements<'a>(&'a Field);

impl ring::Ring for Elements<'_> {
    type Element = Element;

    fn zero(&self) -> Element {
        Element::new()
    }

    fn one(&self) -> Element {
        one()
    }

    fn embed(&self, integer: &Integer) -> Element {
        self.0.enter(&integer.mod_floor(self.0.prime()))
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        self.0.add(a, b)
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        self.0.sub(a, b)
    }

    fn neg(&self, a: &Element) -> Element {
        self.0.sub(&Element::new(), a)
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.0.mul(a, b)
    }

    fn inverse(&self, a: &Element) -> ring::Divided<Element> {
        self.0
            .inverse(a)
            .ok_or_else(|| ring::NotInvertible::new(self.0.leave(a), self.0.modulus().clone()))
    }
}

/// The elements of a field as those of a ring, with the ways there and back.
struct Entries<'a, R: ring::Ring> {
    cx: &'a Context,
    field: &'a Field,
    ring: &'a R,
    enter: fn(&R, Element) -> R::Element,
    leave: fn(&R, &R::Element) -> Element,
}

enum Operand<T> {
    Scalar(T),
    Matrix(Matrix<T>),
}

impl<R: ring::Ring> Entries<'_, R> {
    fn read(&self, e: &Expr) -> Result<R::Element> {
        match e {
            Expr::Int(n) => Ok(self.ring.embed(n)),
            _ => Ok((self.enter)(self.ring, self.field.read(self.cx, e)?)),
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
        let write = |a: &R::Element| self.field.write(self.cx, &(self.leave)(self.ring, a));
        match operand {
            Operand::Scalar(a) => write(&a),
            Operand::Matrix(rows) => rows.try_to_rows(write).map(Expr::matrix),
        }
    }

    fn perform(&self, task: Task) -> Result {
        let square = |e: &Expr| {
            self.field.require_field()?;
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

/// A column for each element with its coefficients, highest first.
fn columns(field: &Field, elements: impl Iterator<Item = Element>) -> Matrix<Integer> {
    let size = field.degree();
    let elements: Vec<_> = elements.take(size).collect();
    Matrix::from_fn(size, elements.len(), |i, j| {
        elements[j].get(size - 1 - i).cloned().unwrap_or_default()
    })
}

fn is_normal(field: &Field, a: &Element) -> bool {
    let done = residues::eliminate(&columns(field, field.conjugates(a)), field.prime(), Goal::Rank);
    done.expect(PRIME).pivots.len() == field.degree()
}

fn first_normal(s: &mut Session, _: &[Expr]) -> Result {
    let field = finite(s)?;
    field.require_field()?;
    // A normal element has a nonzero trace, which the powers of x below some degree may all lack.
    let mut powers = std::iter::successors(Some(one()), |power| Some(field.mul(power, &x())));
    let start = powers.find(|power| !field.trace(power).is_empty()).expect("the trace is onto");
    let is_found = |lower: &Element| is_normal(&field, &field.add(&start, lower));
    field.write(s, &field.add(&start, &field.search(field.degree(), is_found)))
}

fn random_normal(s: &mut Session, _: &[Expr]) -> Result {
    let field = finite(s)?;
    field.require_field()?;
    let found = std::iter::repeat_with(|| random_element(s, &field)).find(|a| is_normal(&field, a));
    field.write(s, &found.expect("the search is endless"))
}

fn normal_basis(s: &mut Session, args: &[Expr]) -> Result {
    ask(s, &args[0], |field, a| {
        if !is_normal(field, a) {
            return Err(FieldError::NotNormal(args[0].clone()).into());
        }
        let write = |digit: &Integer| field.write(s, std::slice::from_ref(digit));
        columns(field, field.conjugates(a)).try_to_rows(write).map(Expr::matrix)
    })
}

fn coordinates(s: &mut Session, args: &[Expr]) -> Result {
    ask(s, &args[0], |field, a| {
        let change = Matrix::try_from_rows(&args[1].want_rows()?, |entry| field.read(s, entry))?;
        let column = columns(field, std::iter::once(a.clone())).map(|digit| field.enter(digit));
        if change.width() != column.height() {
            return Err(FieldError::Sizes.into());
        }
        let coordinates = linear::product(&Elements(field), &change, &column);
        Ok(integer_list(coordinates.entries().iter().map(|entry| field.leave(entry))))
    })
}
