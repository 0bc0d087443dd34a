//! The functions of Maxima's packages fft and fftpack5, with their sign and scaling.

use std::rc::Rc;

use crate::eval::{Builtin, Session};
use crate::expr::cyclotomic::Precision::{self, BigFloat, Float};
use crate::expr::{Array, Expr, List, MathError, Result, Storage, Wanted};
use crate::limits::checkpoint;
use crate::symbolic::transform::{Divisor, Transform, whole_spectrum};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("fft(data)", |s, args| forward(s, args, Float))
        .about("The sums of `x[j]*exp(2*%i*%pi*j*k/n)/n` in floats, for a list or an array of any length. The result is a new one of the same kind.")
        .examples(&[("fft([1,2,3,4])", "[2.5,-0.5*%i-0.5,-0.5,0.5*%i-0.5]")]),
    Builtin::function("inverse_fft(data)", |s, args| inverse(s, args, Float))
        .about("Undoes `fft`: the sums of `y[k]*exp(-2*%i*%pi*j*k/n)`.")
        .examples(&[("inverse_fft(fft([1,2,3,4]))", "[1.0,2.0,3.0,4.0]")]),
    Builtin::function("real_fft(data)", |s, args| forward_real(s, args, Float))
        .about("The first `floor(n/2)+1` results of `fft` on real data. The others are their conjugates.")
        .examples(&[("real_fft([1,2,3,4])", "[2.5,-0.5*%i-0.5,-0.5]")]),
    Builtin::function("inverse_real_fft(data, [n])", |s, args| inverse_real(s, args, Float))
        .about("Undoes `real_fft`. The length `n` of the result is even unless it is given.")
        .examples(&[("inverse_real_fft(real_fft([1,2,3,4]))", "[1.0,2.0,3.0,4.0]")]),
    Builtin::function("bf_fft(data)", |s, args| forward(s, args, BigFloat))
        .about("`fft` in big floats of `fpprec` digits.")
        .examples(&[("bf_fft([1,2])", "[1.5b0,-5.0b-1]")]),
    Builtin::function("bf_inverse_fft(data)", |s, args| inverse(s, args, BigFloat))
        .about("`inverse_fft` in big floats.")
        .examples(&[("bf_inverse_fft([1,2])", "[3.0b0,-1.0b0]")]),
    Builtin::function("bf_real_fft(data)", |s, args| forward_real(s, args, BigFloat))
        .about("`real_fft` in big floats.")
        .examples(&[("bf_real_fft([3,3,3])", "[3.0b0,0.0b0]")]),
    Builtin::function("bf_inverse_real_fft(data, [n])", |s, args| inverse_real(s, args, BigFloat))
        .about("`inverse_real_fft` in big floats.")
        .examples(&[("bf_inverse_real_fft([3,0], 3)", "[3.0b0,3.0b0,3.0b0]")]),
    Builtin::function("fftpack5_fft(data)", |s, args| forward(s, args, Float))
        .about("The same as `fft`.")
        .examples(&[("fftpack5_fft([3,3,3])", "[3.0,0.0,0.0]")]),
    Builtin::function("fftpack5_inverse_fft(data)", |s, args| inverse(s, args, Float))
        .about("The same as `inverse_fft`.")
        .examples(&[("fftpack5_inverse_fft([3,0,0])", "[3.0,3.0,3.0]")]),
    Builtin::function("fftpack5_real_fft(data)", |s, args| forward_real(s, args, Float))
        .about("The same as `real_fft`.")
        .examples(&[("fftpack5_real_fft([3,3,3])", "[3.0,0.0]")]),
    Builtin::function("fftpack5_inverse_real_fft(data, n)", |s, args| inverse_real(s, args, Float))
        .about("The same as `inverse_real_fft`.")
        .examples(&[("fftpack5_inverse_real_fft([3,0], 3)", "[3.0,3.0,3.0]")]),
    Builtin::function("polartorect(radii, angles)", |s, args| convert(s, args, |r, t| (r * t.cos(), r * t.sin())))
        .about("Overwrites two arrays of radii and angles with the real and imaginary parts, and gives both in a list. For lists it makes new lists.")
        .examples(&[("polartorect([2], [0])", "[[2.0],[0.0]]")]),
    Builtin::function("recttopolar(real_parts, imaginary_parts)", |s, args| convert(s, args, |a, b| (a.hypot(b), b.atan2(a))))
        .about("The reverse of `polartorect`, with angles from `-%pi` to `%pi`.")
        .examples(&[("recttopolar([3], [4])", "[[5.0],[0.9272952180016122]]")]),
];

#[derive(Debug, thiserror::Error)]
enum Misuse {
    #[error("expected a list or a declared array of one dimension, found {0:#}")]
    Data(Expr),
    #[error("the array has no value at the subscript {0}")]
    Unset(usize),
    #[error("expected a real or complex number, found {0:#}; dft takes symbols too")]
    NoNumber(Expr),
    #[error("a real sequence of length {0} has {expected} results of real_fft, not {1}", expected = .0 / 2 + 1)]
    HalfLength(usize, usize),
}

/// The numbers in a list or an array.
struct Data {
    numbers: List,
    array: Option<Rc<Array>>,
}

impl Data {
    fn read(s: &Session, data: &Expr, precision: Precision) -> Result<Data> {
        let array = match data {
            Expr::Array(array) => Some(array.clone()),
            _ => data.as_symbol().and_then(|name| s.array(name)).cloned(),
        };
        let values = match (data, array.as_ref().map(|array| array.storage()).as_deref()) {
            (Expr::List(list), _) => list.clone(),
            (_, Some(Storage::Declared { sizes, items })) if sizes.len() == 1 => {
                let item = |(index, item): (usize, &Option<Expr>)| {
                    item.clone().ok_or(Misuse::Unset(index))
                };
                items.iter().enumerate().map(item).collect::<std::result::Result<_, _>>()?
            }
            _ => return Err(Misuse::Data(data.clone()).into()),
        };
        let is_plain = |value: &Expr| value.is_rational() || matches!(value, Expr::Float(_));
        if values.floats().is_some() || values.with(|values| values.iter().all(is_plain)) {
            return Ok(Data { numbers: values, array });
        }
        let number = |value: Expr| {
            checkpoint();
            let number = precision.approximated(s, &value)?;
            match number.as_complex_number() {
                Some(_) if precision == Float => s.to_float(&number),
                Some(_) => Ok(number),
                None => Err(Misuse::NoNumber(value).into()),
            }
        };
        Ok(Data { numbers: values.iter().map(number).collect::<Result<_>>()?, array })
    }

    fn check_real(&self) -> Result<()> {
        let complex = self.numbers.iter().find(|number| !number.is_number());
        complex.map_or(Ok(()), |number| Err(Wanted::Real.but_found(&number)))
    }

    fn transform(&mut self, s: &Session, precision: Precision, is_inverse: bool) -> Result<()> {
        if !self.numbers.is_empty() {
            let divisor = if is_inverse { Divisor::One } else { Divisor::Length };
            let transform = Transform::standard(self.numbers.len(), is_inverse).over(divisor);
            self.numbers = transform.approximate(Some(precision)).of_list(s, &self.numbers)?;
        }
        Ok(())
    }

    fn storage(numbers: List) -> Storage {
        Storage::Declared { sizes: vec![numbers.len()], items: numbers.iter().map(Some).collect() }
    }

    /// A new list or array, whichever was given.
    fn into_value(self) -> Expr {
        if self.array.is_none() {
            return Expr::List(self.numbers);
        }
        let array = Array::hashed(None);
        *array.storage_mut() = Data::storage(self.numbers);
        Expr::Array(Rc::new(array))
    }
}

fn forward(s: &Session, args: &[Expr], precision: Precision) -> Result {
    let mut data = Data::read(s, &args[0], precision)?;
    data.transform(s, precision, false)?;
    Ok(data.into_value())
}

fn inverse(s: &Session, args: &[Expr], precision: Precision) -> Result {
    let mut data = Data::read(s, &args[0], precision)?;
    data.transform(s, precision, true)?;
    Ok(data.into_value())
}

fn forward_real(s: &Session, args: &[Expr], precision: Precision) -> Result {
    let mut data = Data::read(s, &args[0], precision)?;
    data.check_real()?;
    data.transform(s, precision, false)?;
    data.numbers = data.numbers.iter().take(data.numbers.len() / 2 + 1).collect();
    Ok(data.into_value())
}

fn inverse_real(s: &Session, args: &[Expr], precision: Precision) -> Result {
    let mut data = Data::read(s, &args[0], precision)?;
    let given = data.numbers.len();
    let len = args
        .get(1)
        .map_or(Ok(if given < 2 { given } else { 2 * (given - 1) }), Expr::want_positive)?;
    if len > 0 && len / 2 + 1 != given {
        return Err(Misuse::HalfLength(len, given).into());
    }
    data.numbers = whole_spectrum(s, &data.numbers, len)?;
    data.transform(s, precision, true)?;
    Ok(data.into_value())
}

fn convert(s: &Session, args: &[Expr], change: fn(f64, f64) -> (f64, f64)) -> Result {
    let mut both = [Data::read(s, &args[0], Float)?, Data::read(s, &args[1], Float)?];
    both.iter().try_for_each(Data::check_real)?;
    let [first, second] = both.each_ref().map(|data| &data.numbers);
    if first.len() != second.len() {
        return Err(MathError::UnequalLengths(first.len(), second.len()).into());
    }
    let changed = |(a, b): (Expr, Expr)| {
        let (a, b) = change(a.as_f64().unwrap_or(0.0), b.as_f64().unwrap_or(0.0));
        Ok((Expr::float(a)?, Expr::float(b)?))
    };
    let (first, second) = first.iter().zip(second.iter()).map(changed).collect::<Result<_>>()?;
    [both[0].numbers, both[1].numbers] = [first, second].map(List::new);
    let stored = |(Data { numbers, array }, argument): (Data, &Expr)| match array {
        Some(array) => {
            *array.storage_mut() = Data::storage(numbers);
            argument.clone()
        }
        None => Expr::List(numbers),
    };
    Ok(Expr::list(both.into_iter().zip(args).map(stored)))
}
