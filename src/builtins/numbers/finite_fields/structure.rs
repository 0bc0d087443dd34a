//! A field's multiplicative group, its conjugates and its tables.

use std::rc::Rc;

use super::FieldError;
use super::arithmetic::operate;
use super::reading::{finite, polynomial, read, write};
use crate::builtins::numbers::residue_tables::table;
use crate::builtins::results::or_false;
use crate::eval::{Builtin, Session};
use crate::expr::{Array, Context, Expr, List, Result, Symbol};
use crate::number::{Integer, capped_size};
use crate::ring::{FiniteField, GaloisElement, GaloisField, Ring};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("gf_order([a])", order)
        .about("The order of a unit, or `false`; with no argument, the number of units.")
        .examples(&[("gf_set_data(2, 4)$ [gf_order(x^3), gf_order()]", "[5,15]")]),
    Builtin::function("gf_unit_p(a)", |s, args| ask(s, &args[0], |f, a| Ok(f.inverse(a).is_ok().into())))
        .about("Whether a has an inverse.")
        .examples(&[("gf_set_data(2, x^2+1)$ gf_unit_p(x+1)", "false")]),
    Builtin::function("gf_primitive_p(a)", |s, args| ask(s, &args[0], |f, a| Ok(f.is_primitive(a).into())))
        .about("Whether a generates the field's units.")
        .examples(&[("gf_set_data(2, 4)$ gf_primitive_p(x^3)", "false")]),
    Builtin::function("gf_log(a, [base])", logarithm)
        .about("The least k with base^k = a, or `false`. The base is `gf_primitive()` if it is left out.")
        .examples(&[("gf_set_data(2, 4)$ gf_log(x^3+x, x^3+x^2+1)", "3")]),
    Builtin::function("gf_index(a)", logarithm)
        .about("The same as `gf_log(a)`.")
        .examples(&[("gf_set_data(2, 4)$ gf_index(x^3+x)", "9")]),
    Builtin::function("gf_nth_root(a, n)", roots)
        .about("The list of the n-th roots of a, or `false`.")
        .examples(&[("gf_set_data(2, 4)$ gf_nth_root(x^3, 3)", "[x,x^3+x^2,x^3+x^2+x]")]),
    Builtin::function("gf_trace(a)", |s, args| operate(s, &*finite(s)?, args, |f, a| Some(f.trace(&a[0]))))
        .about("The sum of a, a^p, a^(p^2) and so on, as many as the field's degree.")
        .examples(&[("gf_set_data(2, 4)$ gf_trace(x^3)", "1")]),
    Builtin::function("gf_degree(a)", |s, args| ask(s, &args[0], |f, a| Ok(f.orbit(a).ok_or(FieldError::Reducible)?.len().into())))
        .about("The degree of the minimal polynomial.")
        .examples(&[("gf_set_data(2, 4)$ gf_degree(x^2+x)", "2")]),
    Builtin::function("gf_minimal_poly(a)", |s, args| ask(s, &args[0], |f, a| polynomial(s, &f.minimal_polynomial(a).ok_or(FieldError::Reducible)?, "z")))
        .about("The minimal polynomial over the prime field, in z.")
        .examples(&[("gf_set_data(2, 4)$ gf_minimal_poly(x^3)", "z^4+z^3+z^2+z+1")]),
    Builtin::function("gf_make_logs()", make_logarithms)
        .about("Fills the arrays `gf_powers`, `gf_logs` and `gf_zech_logs` for the primitive element, with elements as their numbers, and gives the list of the three.")
        .examples(&[("gf_set_data(2, 4)$ gf_make_logs()$ [gf_powers[4], gf_logs[3], gf_zech_logs[1]]", "[3,4,4]")]),
    Builtin::function("gf_add_table()", |s, _| number_table(s, 0, |f, a, b| f.add(a, &f.numbered(b))))
        .about("The table of sums, with elements as their numbers.")
        .examples(&[("gf_set_data(2)$ gf_add_table()", "matrix([0,1],[1,0])")]),
    Builtin::function("gf_mult_table()", |s, _| number_table(s, 1, |f, a, b| f.mul(a, &f.numbered(b))))
        .about("The table of the products of nonzero elements, as their numbers.")
        .examples(&[("gf_set_data(2, 2)$ gf_mult_table()", "matrix([1,2,3],[2,3,1],[3,1,2])")]),
    Builtin::function("gf_power_table()", |s, _| number_table(s, 1, |f, a, k| f.power(a, k)))
        .about("A row of powers for each nonzero element, as their numbers.")
        .examples(&[("gf_set_data(2, 2)$ gf_power_table()", "matrix([1,1,1],[2,3,1],[3,2,1])")]),
];

/// Asks a question about one element of the current field.
pub fn ask(
    cx: &Context,
    e: &Expr,
    question: impl FnOnce(&GaloisField, &GaloisElement) -> Result,
) -> Result {
    let field = finite(cx)?;
    question(&field, &read(cx, &field, e)?)
}

fn order(s: &mut Session, args: &[Expr]) -> Result {
    let Some(e) = args.first() else { return Ok(finite(s)?.unit_count().into()) };
    ask(s, e, |field, a| Ok(or_false(field.order_of(a))))
}

fn logarithm(s: &mut Session, args: &[Expr]) -> Result {
    ask(s, &args[0], |field, a| {
        let base = match args.get(1) {
            Some(base) => read(s, field, base)?,
            None => field.primitive().ok_or(FieldError::Reducible)?.clone(),
        };
        Ok(or_false(field.logarithm(a, &base)))
    })
}

fn roots(s: &mut Session, args: &[Expr]) -> Result {
    let degree = args[1].want_at_least(1)?;
    ask(s, &args[0], |field, a| {
        let roots = field.roots(a, &degree).ok_or(FieldError::Reducible)?;
        let roots = roots.iter().map(|root| write(s, field, root)).collect::<Result<Vec<_>>>()?;
        Ok(if roots.is_empty() { Expr::FALSE } else { Expr::list(roots) })
    })
}

fn make_logarithms(s: &mut Session, _: &[Expr]) -> Result {
    let field = finite(s)?;
    List::require_room(8.0 * field.order().to_f64());
    let tables = field.logarithm_tables().ok_or(FieldError::Reducible)?;
    let count = tables.powers.len();
    let numbers = tables.powers.into_iter().map(Some).collect();
    let (logarithms, zech) = (tables.logarithms, tables.zech_logarithms);
    let mut arrays = Vec::new();
    for (name, items) in [("gf_powers", numbers), ("gf_logs", logarithms), ("gf_zech_logs", zech)] {
        let array = Array::declared(vec![count], None);
        for (place, item) in Vec::<Option<usize>>::into_iter(items).enumerate() {
            array.set(&[place.into()], item.map_or(Expr::FALSE, Expr::from))?;
        }
        let array = Expr::Array(Rc::new(array));
        s.set_value(Symbol::new(name), array.clone())?;
        arrays.push(array);
    }
    Ok(Expr::list(arrays))
}

/// A table over the numbers from `first` to below the field's size.
fn number_table(
    cx: &Context,
    first: u64,
    entry: fn(&GaloisField, &GaloisElement, &Integer) -> GaloisElement,
) -> Result {
    let field = finite(cx)?;
    List::require_room(field.order().to_f64().powi(2));
    let numbers: Vec<Integer> = (first..capped_size(&field.order())).map(Integer::from).collect();
    Ok(table(&numbers, &numbers, |a, b| field.number(&entry(&field, &field.numbered(a), b)).into()))
}
