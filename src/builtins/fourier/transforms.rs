//! The transform at a chosen root, the textbook transform, and their matrices.

use crate::eval::{Builtin, Session};
use crate::expr::{Expr, List, Result, Symbol, sym};
use crate::fourier::{digit_reversal, prime_factors};
use crate::symbolic::transform::{Divisor, Transform, along_both_axes, vandermonde_matrix};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("myfft(k, list, w)", |s, args| at_root(s, args, Ok))
        .about("The `k` values at `1, w, w^2, ...` of the polynomial whose coefficients are in the list, by Cooley-Tukey. `w` is a primitive root of unity of order `k`: exact, a float, a residue under `modulus`, or a symbol for which `w^k = 1`.")
        .examples(&[
            ("myfft(4, [f0,f1,f2,f3], %i)", "[f3+f2+f1+f0,-%i*f3-f2+%i*f1+f0,-f3+f2-f1+f0,%i*f3-f2-%i*f1+f0]"),
            ("myfft(3, [a,b,c], w)", "[c+b+a,c*w^2+b*w+a,b*w^2+c*w+a]"),
            ("block([modulus: 41], myfft(4, [10,1,0,0], 9))", "[11,19,9,1]"),
        ]),
    Builtin::function("myifft(k, list, w)", |s, args| at_root(s, args, Transform::inverse))
        .about("Undoes `myfft` at the same root.")
        .examples(&[("myifft(4, myfft(4, [10,1,0,0], %i)^3, %i)", "[1000,300,30,1]")]),
    Builtin::function("dft(data, [option], ...)", |s, args| dft(s, args, Ok))
        .about("The sums of `a[j]*exp(-2*%i*%pi*j*k/n)` for a list of any length, or in two dimensions for a matrix. Exact data give exact results, and a float among them floats. The options `sign=1`, `scale=1/n` and `scale=1/sqrt(n)` choose other conventions.")
        .examples(&[
            ("dft([1,2,3,4])", "[10,2*%i-2,-2,-2*%i-2]"),
            ("dft([1,2,3,4], sign=1, scale=1/sqrt(n))", "[5,-%i-1,-1,%i-1]"),
            ("dft(matrix([1,2],[3,4.0]))", "matrix([10.0,-2.0],[-4.0,0.0])"),
        ]),
    Builtin::function("inverse_dft(data, [option], ...)", |s, args| dft(s, args, Transform::inverse))
        .about("Undoes `dft` with the same options.")
        .examples(&[("inverse_dft(dft([a,b,c,d,e]))", "[a,b,c,d,e]")]),
    Builtin::function("dft_matrix(n, [w])", dft_matrix)
        .about("The matrix of `myfft` at the root `w`, or else of `dft`.")
        .examples(&[("dft_matrix(3, w)", "matrix([1,1,1],[1,w,w^2],[1,w^2,w])")]),
    Builtin::function("vandermonde_matrix(points)", |s, args| vandermonde_matrix(s, &args[0].want_items()?))
        .about("The square matrix whose rows are the powers `1, x, x^2, ...` of each point.")
        .examples(&[("vandermonde_matrix([0,2,x])", "matrix([1,0,0],[1,2,4],[1,x,x^2])")]),
    Builtin::function("bitreverse(list)", bitreverse)
        .about("Moves each element to the place whose binary digits are those of its own, backwards. The length is a power of two.")
        .examples(&[("bitreverse([0,1,2,3,4,5,6,7])", "[0,4,2,6,1,5,3,7]")]),
    Builtin::function("cyclic_reverse(list)", cyclic_reverse)
        .about("Negates the indices modulo the length: the first element stays, and the others are reversed.")
        .examples(&[("cyclic_reverse([a,b,c,d])", "[a,d,c,b]")]),
];

#[derive(Debug, thiserror::Error)]
enum Misuse {
    #[error("expected a list or a matrix, found {0:#}")]
    Data(Expr),
    #[error("the options are sign=-1, sign=1, scale=1, scale=1/n and scale=1/sqrt(n), not {0:#}")]
    Option(Expr),
    #[error(
        "the scale must be 1, 1/n or 1/sqrt(n), where n is {0}, the number of values, but it is {1:#}"
    )]
    Scale(usize, Expr),
    #[error("the length must be a power of two, and is {0}")]
    NoPowerOfTwo(usize),
}

/// Turns the forward transform into the one that is wanted.
type Direction = fn(Transform) -> Result<Transform>;

/// The transform that the arguments `k, list, w` ask for.
pub fn transform_for(s: &Session, args: &[Expr]) -> Result<Transform> {
    let len = args[0].want_positive()?;
    Transform::check_length(len, args[1].want_list()?.len())?;
    Transform::at(s, len, &args[2])
}

fn at_root(s: &Session, args: &[Expr], direction: Direction) -> Result {
    let transform = direction(transform_for(s, args)?)?;
    transform.of_list(s, args[1].want_list()?).map(Expr::List)
}

struct Convention {
    is_clockwise: bool,
    divisor: Divisor,
}

impl Convention {
    fn read(s: &Session, options: &[Expr], count: usize) -> Result<Convention> {
        let mut convention = Convention { is_clockwise: true, divisor: Divisor::One };
        for option in options {
            let setting = option
                .binary(sym::EQUAL)
                .and_then(|(name, value)| Some((name.as_symbol()?.name(), value)));
            match setting.as_ref().map(|(name, value)| (&**name, *value)) {
                Some(("sign", sign)) if matches!(sign.as_i64(), Some(-1 | 1)) => {
                    convention.is_clockwise = !sign.is_one()
                }
                Some(("scale", scale)) => convention.divisor = divisor_for(s, scale, count)?,
                _ => return Err(Misuse::Option(option.clone()).into()),
            }
        }
        Ok(convention)
    }
}

/// `n` may be the bare name, or have the number of values as its value.
fn divisor_for(s: &Session, scale: &Expr, count: usize) -> Result<Divisor> {
    for n in [Expr::Symbol(Symbol::new("n")), count.max(1).into()] {
        let choices =
            [(Expr::ONE, Divisor::One), (s.sqrt(&n)?, Divisor::SquareRoot), (n, Divisor::Length)];
        for (value, divisor) in choices {
            if *scale == s.recip(&value)? {
                return Ok(divisor);
            }
        }
    }
    Err(Misuse::Scale(count, scale.clone()).into())
}

fn dft(s: &Session, args: &[Expr], direction: Direction) -> Result {
    let (height, width) = match &args[0] {
        Expr::List(list) => (1, list.len()),
        Expr::Matrix(rows) => (rows.len(), rows.get(0).map_or(0, |row| row.args().len())),
        other => return Err(Misuse::Data(other.clone()).into()),
    };
    let Convention { is_clockwise, divisor } = Convention::read(s, &args[1..], height * width)?;
    let transform = |len| direction(Transform::standard(len, is_clockwise).over(divisor));
    match &args[0] {
        Expr::List(_) if width == 0 => Ok(Expr::list([])),
        Expr::List(list) => transform(width)?.of_list(s, list).map(Expr::List),
        matrix if width == 0 => Ok(Expr::matrix(matrix.args().iter().map(|_| Vec::new()))),
        matrix => along_both_axes(s, matrix, (height, width), transform),
    }
}

fn dft_matrix(s: &mut Session, args: &[Expr]) -> Result {
    let len = args[0].want_positive()?;
    List::require_room(len as f64 * len as f64);
    let transform =
        args.get(1).map_or(Ok(Transform::standard(len, true)), |w| Transform::at(s, len, w))?;
    transform.matrix(s)
}

pub fn check_power_of_two(len: usize) -> Result<()> {
    if len.is_power_of_two() { Ok(()) } else { Err(Misuse::NoPowerOfTwo(len).into()) }
}

fn bitreverse(_: &mut Session, args: &[Expr]) -> Result {
    args[0].want_list()?.with(|values| {
        check_power_of_two(values.len())?;
        Ok(Expr::list(
            digit_reversal(&prime_factors(values.len()))
                .into_iter()
                .map(|index| values[index].clone()),
        ))
    })
}

fn cyclic_reverse(_: &mut Session, args: &[Expr]) -> Result {
    let mut values = args[0].want_items()?;
    values.get_mut(1..).unwrap_or_default().reverse();
    Ok(Expr::list(values))
}
