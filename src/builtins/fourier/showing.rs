//! The stages, the network and the code of a transform.

use super::transforms::{check_power_of_two, transform_for};
use crate::builtins::files::{Mode, write_text};
use crate::display::fourier::{Language, Network, Steps, code};
use crate::eval::{Builtin, Picture, Session};
use crate::expr::{Expr, Result};
use crate::fourier::program::{Cost, Program};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("fft_steps(k, list, w)", fft_steps)
        .about("Gives `myfft(k, list, w)`, and prints the bit-reversed input and every stage of butterflies with its twiddle factors. A length that is no power of two has stages of other radices.")
        .examples(&[("fft_steps(4, [10,1,0,0], %i)", "[11,%i+10,9,10-%i]")]),
    Builtin::function("butterfly(n, [file])", butterfly)
        .about("Draws the network of the radix-2 FFT of `n` points: in the terminal, or into a file whose name ends in `.svg`.")
        .examples(&[("butterfly(4)", "done")]),
    Builtin::function("fft_code(n, language)", fft_code)
        .about("Straight-line code for `dft` of `n` points, as a string that defines the function `fft8` for `n = 8`. In `c` and `rust` it works in place on two arrays of real and imaginary parts; in `python` and `cas` it maps a list of complex numbers to another.")
        .examples(&[("stringp(fft_code(8, rust))", "true")]),
    Builtin::function("fft_cost(n)", fft_cost)
        .about("The numbers of real additions and of real multiplications in the code from `fft_code`.")
        .examples(&[("fft_cost(16)", "[144,24]")]),
];

/// Beyond these lengths nobody can read the output.
const MOST_STEPS: usize = 1024;
const MOST_TEXT_WIRES: usize = 128;
const MOST_SVG_WIRES: usize = 1024;

#[derive(Debug, thiserror::Error)]
enum Misuse {
    #[error("at most {0} points can be shown this way, not {1:#}")]
    TooLong(usize, Expr),
    #[error("the language must be c, rust, python or cas, and is {0:#}")]
    Language(Expr),
    #[error("the name of the picture must end in .svg, and is {0:#}")]
    NotSvg(Expr),
}

fn length_up_to(most: usize, argument: &Expr) -> Result<usize> {
    Ok(Some(argument.want_positive()?)
        .filter(|&len| len <= most)
        .ok_or_else(|| Misuse::TooLong(most, argument.clone()))?)
}

fn fft_steps(s: &mut Session, args: &[Expr]) -> Result {
    length_up_to(MOST_STEPS, &args[0])?;
    let (transform, input) = (transform_for(s, args)?, args[1].want_items()?);
    let result = transform.apply(s, &input)?;
    let steps = Steps { cx: s, transform: &transform, input: &input, text: &|e| s.text(e) };
    steps.write(|line| s.write(&format!("{line}\n")))?;
    Ok(Expr::list(result))
}

fn butterfly(s: &mut Session, args: &[Expr]) -> Result {
    let len =
        length_up_to(if args.len() > 1 { MOST_SVG_WIRES } else { MOST_TEXT_WIRES }, &args[0])?;
    check_power_of_two(len)?;
    let Some(file) = args.get(1) else {
        let network = Network::new(len);
        return s
            .draw(Picture { text: &network.text(), svg: &|| network.svg() })
            .map(|()| Expr::DONE);
    };
    if !file.want_str()?.to_lowercase().ends_with(".svg") {
        return Err(Misuse::NotSvg(file.clone()).into());
    }
    write_text(&file.want_path()?, &Network::new(len).svg(), Mode::Replace)?;
    Ok(file.clone())
}

fn fft_code(_: &mut Session, args: &[Expr]) -> Result {
    let language = match args[1].as_word().map(|name| name.to_lowercase()).as_deref() {
        Some("c") => Language::C,
        Some("rust") => Language::Rust,
        Some("python") => Language::Python,
        Some("cas") => Language::Cas,
        _ => return Err(Misuse::Language(args[1].clone()).into()),
    };
    Ok(Expr::string(code(&Program::new(args[0].want_positive()?), language)))
}

fn fft_cost(_: &mut Session, args: &[Expr]) -> Result {
    let Cost { additions, multiplications } = Cost::of_length(args[0].want_positive()?);
    Ok(Expr::list([additions.into(), multiplications.into()]))
}
