//! Matrices over a finite field, and normal bases.

use super::FieldError;
use super::arithmetic::random_element;
use super::field::{Element, Field, one, x};
use super::reading::{current, finite};
use super::structure::ask;
use crate::builtins::results::integer_list;
use crate::eval::{Builtin, Session};
use crate::expr::{Context, Expr, Result};
use crate::number::Residues;
use crate::poly::univariate as dense;
use crate::symbolic::matrix::try_map_entries;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("gf_matadd(a, ...)", |s, args| combine(s, args, sum))
        .about("The sum of matrices; an element is added to every entry.")
        .examples(&[("gf_set_data(2, 4)$ gf_matadd(matrix([x,1]), matrix([x,x]))", "matrix([0,x+1])")]),
    Builtin::function("gf_matneg(a)", |s, args| combine(s, &[Expr::MINUS_ONE, args[0].clone()], product))
        .about("The negative of a matrix.")
        .examples(&[("gf_set_data(5)$ gf_matneg(matrix([1,2]))", "matrix([4,3])")]),
    Builtin::function("gf_matmult(a, ...)", |s, args| combine(s, args, product))
        .about("The product of matrices and elements.")
        .examples(&[("gf_set_data(2, 4)$ gf_matmult(x, matrix([x^3,1]))", "matrix([x+1,x])")]),
    Builtin::function("gf_determinant(m)", |s, args| determinant(s, &*finite(s)?, &args[0]))
        .about("The determinant.")
        .examples(&[("gf_set_data(2, 4)$ gf_determinant(matrix([x,1],[1,x^3]))", "x")]),
    Builtin::function("gf_invert_by_lu(m)", |s, args| inverse(s, &*finite(s)?, &args[0]))
        .about("The inverse, or `false`.")
        .examples(&[("gf_set_data(2, 4)$ gf_invert_by_lu(matrix([1,x],[0,1]))", "matrix([1,x],[0,1])")]),
    Builtin::function("gf_matinv(m)", |s, args| inverse(s, &*finite(s)?, &args[0]))
        .about("The older name of `gf_invert_by_lu`.")
        .examples(&[("gf_set_data(7)$ gf_matinv(matrix([3]))", "matrix([5])")]),
    Builtin::function("zn_determinant(m, p)", |s, args| determinant(s, &prime_field(&args[1])?, &args[0]))
        .about("The determinant modulo a prime.")
        .examples(&[("zn_determinant(matrix([1,3],[2,4]), 5)", "3")]),
    Builtin::function("zn_invert_by_lu(m, p)", |s, args| inverse(s, &prime_field(&args[1])?, &args[0]))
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

type Rows = Vec<Vec<Element>>;

enum Operand {
    Scalar(Element),
    Matrix(Rows),
}

fn prime_field(prime: &Expr) -> Result<Field> {
    Ok(Field::new(&prime.want_prime()?, Some(x())))
}

fn read_rows(cx: &Context, field: &Field, e: &Expr) -> Result<Rows> {
    try_map_entries(&e.want_rows()?, |entry| field.read(cx, entry))
}

fn write_rows(cx: &Context, field: &Field, rows: &Rows) -> Result {
    Ok(Expr::matrix(try_map_entries(rows, |a| field.write(cx, a))?))
}

fn width(rows: &Rows) -> usize {
    rows.first().map_or(0, Vec::len)
}

fn build(height: usize, width: usize, entry: impl Fn(usize, usize) -> Element) -> Rows {
    (0..height).map(|i| (0..width).map(|j| entry(i, j)).collect()).collect()
}

fn combine(
    cx: &Context,
    args: &[Expr],
    operation: fn(&Field, Operand, Operand) -> Option<Operand>,
) -> Result {
    let field = current(cx)?;
    let read = |e: &Expr| match e {
        Expr::Matrix(_) => read_rows(cx, &field, e).map(Operand::Matrix),
        _ => field.read(cx, e).map(Operand::Scalar),
    };
    let mut result = read(&args[0])?;
    for arg in &args[1..] {
        result = operation(&field, result, read(arg)?).ok_or(FieldError::Sizes)?;
    }
    match result {
        Operand::Scalar(a) => field.write(cx, &a),
        Operand::Matrix(rows) => write_rows(cx, &field, &rows),
    }
}

/// Applies a commutative operation entry by entry; none if the sizes differ.
fn entrywise(
    a: Operand,
    b: Operand,
    operation: impl Fn(&Element, &Element) -> Element,
) -> Option<Operand> {
    use Operand::{Matrix, Scalar};
    match (a, b) {
        (Scalar(a), Scalar(b)) => Some(Scalar(operation(&a, &b))),
        (Scalar(a), Matrix(m)) | (Matrix(m), Scalar(a)) => {
            Some(Matrix(build(m.len(), width(&m), |i, j| operation(&a, &m[i][j]))))
        }
        (Matrix(a), Matrix(b)) => (a.len() == b.len() && width(&a) == width(&b))
            .then(|| Matrix(build(a.len(), width(&a), |i, j| operation(&a[i][j], &b[i][j])))),
    }
}

fn sum(field: &Field, a: Operand, b: Operand) -> Option<Operand> {
    entrywise(a, b, |a, b| field.add(a, b))
}

fn product(field: &Field, a: Operand, b: Operand) -> Option<Operand> {
    let (Operand::Matrix(left), Operand::Matrix(right)) = (&a, &b) else {
        return entrywise(a, b, |a, b| field.mul(a, b));
    };
    let rows = matrix_product(field, left, right)?;
    // As with the operator `.`, a row times a column is an element.
    let is_single = rows.len() == 1 && width(&rows) == 1;
    Some(if is_single { Operand::Scalar(rows[0][0].clone()) } else { Operand::Matrix(rows) })
}

fn matrix_product(field: &Field, left: &Rows, right: &Rows) -> Option<Rows> {
    let entry = |i: usize, j: usize| {
        field.sum(
            &left[i].iter().zip(right).map(|(a, row)| field.mul(a, &row[j])).collect::<Vec<_>>(),
        )
    };
    (width(left) == right.len()).then(|| build(left.len(), width(right), entry))
}

/// Turns the leading square of `rows` into the identity, and gives its determinant; stops at zero.
fn eliminate(field: &Field, rows: &mut Rows) -> Element {
    let mut determinant = one();
    for k in 0..rows.len() {
        let pivot = (k..rows.len()).find_map(|i| Some((i, field.inverse(&rows[i][k])?)));
        let Some((place, inverse)) = pivot else { return Element::new() };
        if place != k {
            rows.swap(k, place);
            determinant = field.sub(&Element::new(), &determinant);
        }
        determinant = field.mul(&determinant, &rows[k][k]);
        let unit_row: Vec<_> = rows[k].iter().map(|a| field.mul(a, &inverse)).collect();
        for row in rows.iter_mut() {
            let multiple = row[k].clone();
            for (entry, unit) in row.iter_mut().zip(&unit_row).skip(k) {
                *entry = field.sub(entry, &field.mul(&multiple, unit));
            }
        }
        rows[k] = unit_row;
    }
    determinant
}

fn read_square(cx: &Context, field: &Field, e: &Expr) -> Result<Rows> {
    field.require_field()?;
    try_map_entries(&e.want_square()?, |entry| field.read(cx, entry))
}

fn determinant(cx: &Context, field: &Field, e: &Expr) -> Result {
    field.write(cx, &eliminate(field, &mut read_square(cx, field, e)?))
}

fn inverse(cx: &Context, field: &Field, e: &Expr) -> Result {
    let square = read_square(cx, field, e)?;
    let size = square.len();
    let mut rows = build(size, 2 * size, |i, j| match square[i].get(j) {
        Some(entry) => entry.clone(),
        None => field.enter(&i64::from(j == size + i).into()),
    });
    if eliminate(field, &mut rows).is_empty() {
        return Ok(Expr::FALSE);
    }
    write_rows(cx, field, &build(size, size, |i, j| rows[i][size + j].clone()))
}

/// A column for each element with its coefficients, highest first.
fn columns(field: &Field, elements: impl Iterator<Item = Element>) -> Rows {
    let size = field.degree();
    let padded: Vec<_> =
        elements.take(size).map(|a| dense::window(&field.base, &a, 0, size)).collect();
    build(size, padded.len(), |i, j| field.enter(&padded[j][size - 1 - i]))
}

fn is_normal(field: &Field, a: &Element) -> bool {
    !eliminate(field, &mut columns(field, field.conjugates(a))).is_empty()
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
        write_rows(s, field, &columns(field, field.conjugates(a)))
    })
}

fn coordinates(s: &mut Session, args: &[Expr]) -> Result {
    ask(s, &args[0], |field, a| {
        let (change, column) =
            (read_rows(s, field, &args[1])?, columns(field, std::iter::once(a.clone())));
        let rows = matrix_product(field, &change, &column).ok_or(FieldError::Sizes)?;
        Ok(integer_list(rows.iter().map(|row| field.leave(&row[0]))))
    })
}
