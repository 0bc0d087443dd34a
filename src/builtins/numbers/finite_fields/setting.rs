//! Choosing the current field, and asking about it.

use std::fmt;
use std::rc::Rc;

use super::FieldError;
use super::reading::{
    Current, current, finite, polynomial, polynomials, read, write, write_residues,
};
use crate::eval::{Builtin, Session};
use crate::expr::{Context, Expr, Opaque, Result, opt};
use crate::ring::{FiniteField, GaloisField, totient};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("gf_set_data(p, [reduction])", set_data)
        .about("Sets the field for the `gf_` functions: the polynomials in x modulo the prime p and a monic polynomial. Given a degree instead, it takes the first irreducible polynomial; given neither, the prime field.")
        .examples(&[("gf_set_data(2, 8)$ gf_reduction()", "x^8+x^4+x^3+x+1")]),
    Builtin::function("gf_minimal_set(p, [reduction])", minimal_set)
        .about("Like `gf_set_data`, but without a reduction polynomial nothing is reduced.")
        .examples(&[("gf_minimal_set(5)$ gf_exp(x+1, 5)", "x^5+1")]),
    Builtin::function("gf_get_data()", |s, _| Ok(Expr::object(Saved(current(s)?))))
        .about("The current field, for `gf_set_again`.")
        .examples(&[("gf_set_data(7)$ gf_set_again(gf_get_data())", "true")]),
    Builtin::function("gf_set_again(field)", set_again)
        .about("Returns to a field that `gf_set_data` gave.")
        .examples(&[("f: gf_set_data(3, 2)$ gf_set_data(5)$ gf_set_again(f)$ gf_cardinality()", "9")]),
    Builtin::function("gf_unset()", |s, _| Ok(choose(s, None)))
        .about("Forgets the current field.")
        .examples(&[("gf_unset()", "true")]),
    Builtin::option(opt::GF_BALANCED).about("Whether the `gf_` functions give coefficients between -p/2 and p/2."),
    Builtin::function("gf_characteristic()", |s, _| Ok(current(s)?.prime().clone().into()))
        .about("The field's prime.")
        .examples(&[("gf_set_data(3, 2)$ gf_characteristic()", "3")]),
    Builtin::function("gf_exponent()", |s, _| Ok(finite(s)?.degree().into()))
        .about("The degree of the reduction polynomial.")
        .examples(&[("gf_set_data(3, x^2+1)$ gf_exponent()", "2")]),
    Builtin::function("gf_cardinality()", |s, _| Ok(finite(s)?.order().into()))
        .about("The number of the field's elements.")
        .examples(&[("gf_set_data(3, 2)$ gf_cardinality()", "9")]),
    Builtin::function("gf_reduction()", |s, _| reduction(s, &*current(s)?))
        .about("The reduction polynomial, or `false`.")
        .examples(&[("gf_set_data(3, 2)$ gf_reduction()", "x^2+1")]),
    Builtin::function("gf_primitive()", |s, _| primitive(s, &*finite(s)?))
        .about("The first element that generates the field's units; `unknown` if the reduction polynomial is reducible.")
        .examples(&[("gf_set_data(3, 2)$ gf_primitive()", "x+1")]),
    Builtin::function("gf_infolist()", |s, _| Ok(Expr::list(facts(s, &*finite(s)?)?)))
        .about("The prime, the reduction polynomial, a primitive element, and the numbers of elements and of units.")
        .examples(&[("gf_set_data(2, 4)$ gf_infolist()", "[2,x^4+x+1,x,16,15]")]),
    Builtin::function("gf_info()", print_facts)
        .about("Prints what `gf_infolist` gives, and the number of primitive elements.")
        .examples(&[("gf_set_data(2, 4)$ gf_info()", "false")]),
];

struct Saved(Rc<GaloisField>);

impl Opaque for Saved {}

impl fmt::Display for Saved {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("Structure\\ \\[GF\\-DATA\\]")
    }
}

/// As `gf_get_data` gives it.
pub fn current_field(cx: &Context) -> Option<Expr> {
    current(cx).ok().map(|field| Expr::object(Saved(field)))
}

/// The call that sets the field which a value stands for, if it stands for one.
pub fn field_recipe(value: &Expr) -> Option<String> {
    let field = &value.as_object::<Saved>()?.0;
    let reduction =
        field.reduction().map(|f| polynomial(&Context::default(), f, "x")).transpose().ok()?;
    Some(format!(
        "gf_minimal_set({}{})",
        field.prime(),
        reduction.map_or(String::new(), |f| format!(", '({f})"))
    ))
}

fn choose(cx: &Context, field: Option<Rc<GaloisField>>) -> Expr {
    cx.state::<Current>().replace(Current(field));
    Expr::TRUE
}

fn read_field(cx: &Context, args: &[Expr]) -> Result<GaloisField> {
    let ring = polynomials(cx, Some(&args[0]))?;
    let reduction = match args.get(1) {
        None => return Ok(ring),
        Some(degree @ Expr::Int(_)) => {
            ring.find_reduction(degree.want_positive()?, GaloisField::is_field)
        }
        Some(e) => Some(read(cx, &ring, e)?.coefficients())
            .filter(|f| f.len() > 1 && f[f.len() - 1].is_one())
            .ok_or_else(|| FieldError::NotMonic(e.clone()))?,
    };
    Ok(ring.modulo(reduction))
}

fn set_data(s: &mut Session, args: &[Expr]) -> Result {
    let field = read_field(s, args)?;
    let field = Rc::new(if args.len() == 1 { field.prime_field() } else { field });
    choose(s, Some(field.clone()));
    Ok(Expr::object(Saved(field)))
}

fn minimal_set(s: &mut Session, args: &[Expr]) -> Result {
    let field = Rc::new(read_field(s, args)?);
    choose(s, Some(field.clone()));
    let reduction = s.text(&reduction(s, &field)?);
    Ok(Expr::string(format!(
        "characteristic = {}, reduction polynomial = {reduction}",
        field.prime()
    )))
}

fn set_again(s: &mut Session, args: &[Expr]) -> Result {
    let saved =
        args[0].as_object::<Saved>().ok_or_else(|| FieldError::NotFieldData(args[0].clone()))?;
    Ok(choose(s, Some(saved.0.clone())))
}

fn reduction(cx: &Context, field: &GaloisField) -> Result {
    field.reduction().map_or(Ok(Expr::FALSE), |f| write_residues(cx, field, f))
}

fn primitive(cx: &Context, field: &GaloisField) -> Result {
    field.primitive().map_or(Ok(Expr::symbol("unknown")), |element| write(cx, field, element))
}

fn facts(cx: &Context, field: &GaloisField) -> Result<[Expr; 5]> {
    let [prime, elements] = [field.characteristic(), field.order()].map(Expr::from);
    Ok([prime, reduction(cx, field)?, primitive(cx, field)?, elements, field.unit_count().into()])
}

fn print_facts(s: &mut Session, _: &[Expr]) -> Result {
    const LABELS: [&str; 6] = [
        "characteristic",
        "reduction polynomial",
        "primitive element",
        "nr of elements",
        "nr of units",
        "nr of primitive elements",
    ];
    let field = finite(s)?;
    let generators = field.is_field().then(|| totient(field.unit_factors()).into());
    for (label, value) in LABELS.iter().zip(facts(s, &field)?.into_iter().chain(generators)) {
        s.write(&format!("{label} = {}\n", s.text(&value)))?;
    }
    Ok(Expr::FALSE)
}
