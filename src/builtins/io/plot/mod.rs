//! Plots of functions, of data and of spectra.

mod options;
mod sampling;

use num_complex::Complex64;
use std::rc::Rc;

use crate::builtins::files::{Mode, path_value, write_text};
use crate::display::plot::{self, Point, Series, Style};
use crate::eval::{Builtin, Picture, Session};
use crate::expr::{Expr, Result, Wanted};
use options::{Options, Range};
use sampling::{Curve, real};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("plot2d(what, ...)", plot2d)
        .about(
            "Draws an expression or a function over a range such as `[x,0,1]`, data as in \
             `[discrete, xs, ys]`, `[discrete, ys]` or `[discrete, pairs]`, a curve \
             `[parametric, x, y, [t,0,1]]`, or a list of these. The plot is text, unless there is an \
             option `[svg_file, \"name.svg\"]`. Other options: `[y, low, high]`, `[title, text]`, \
             `[xlabel, text]`, `[ylabel, text]`, `[legend, ...]`, `logx`, `logy`, and `[style, ...]` \
             with `lines`, `points`, `linespoints` or `impulses`.",
        )
        .examples(&[
            ("plot2d([sin(x), cos(x)], [x,0,2*%pi])", "done"),
            ("plot2d([discrete, [1,4,9]], [style,points], [svg_file,\"squares.svg\"])", "[\"squares.svg\"]"),
        ]),
    Builtin::function("spectrum(signal, ...)", spectrum)
        .about(
            "Draws the magnitudes of a list's `dft` by frequency: the non-negative frequencies of a real \
             signal, all of a complex one. Frequencies count cycles in the whole list, or in a unit \
             of time with the option `[sample_rate, r]`. It takes the options of `plot2d`.",
        )
        .examples(&[("spectrum(makelist(sin(2*%pi*5*k/64), k, 0, 63))", "done")]),
];

/// The size of a plot that goes to no terminal.
const PLAIN_SIZE: (usize, usize) = (80, 24);
const WIDEST: usize = 160;
/// The lines of a screen that the axis, the labels and the prompt need.
const OTHER_LINES: usize = 8;

#[derive(Debug, thiserror::Error)]
enum PlotError {
    #[error("{0:#} needs a range, such as [x,0,1]")]
    NoRange(Expr),
    #[error(
        "{0:#} is not a range: write a variable and two different real numbers, the lower first"
    )]
    Range(Expr),
    #[error("{0:#} has no real value anywhere in the range")]
    NoValues(Expr),
    #[error("{0:#} gives {1:#} where a number is needed; does a variable lack its value?")]
    Symbolic(Expr, Expr),
    #[error("there are {0} x values and {1} y values")]
    Unpaired(usize, usize),
    #[error(
        "{0:#} is not one of [discrete, ys], [discrete, xs, ys], [discrete, pairs] and [parametric, x, y, range]"
    )]
    Form(Expr),
    #[error("there is nothing to draw")]
    Empty,
    #[error("the option {0:#} is not well formed")]
    Malformed(Expr),
    #[error("the option {0:#} is not supported, and has no effect")]
    Ignored(Expr),
    #[error("pictures are written only as SVG: use [svg_file, \"name.svg\"]")]
    Format,
    #[error("expected a number, found {0:#}")]
    NotNumber(Expr),
}

/// The word that a list starts with, and the rest of it.
fn tagged(e: &Expr) -> Option<(Rc<str>, Vec<Expr>)> {
    let list = e.as_list()?;
    Some((list.get(0)?.as_symbol()?.name(), list.iter().skip(1).collect()))
}

fn plot2d(s: &mut Session, args: &[Expr]) -> Result {
    let is_one =
        tagged(&args[0]).is_some_and(|(tag, _)| matches!(&*tag, "discrete" | "parametric"));
    let items = if is_one { vec![args[0].clone()] } else { args[0].items_or_self() };
    let mut options = Options::read(s, &args[1..])?;
    if items.iter().all(|item| item.as_list().is_some()) {
        options.without_variable();
    }
    let mut all = Vec::new();
    let mut frames = Vec::new();
    for (index, item) in items.iter().enumerate() {
        let (name, points) = match tagged(item).as_ref().map(|(tag, rest)| (&**tag, rest)) {
            Some(("discrete", data)) => (format!("data {}", index + 1), discrete(s, item, data)?),
            Some(("parametric", parts)) => match &parts[..] {
                [x, y, range, ..] => (
                    format!("{x:#}, {y:#}"),
                    sampling::parametric(s, [x, y], &Range::read(s, range)?)?,
                ),
                _ => return Err(PlotError::Form(item.clone()).into()),
            },
            _ => {
                let range =
                    options.across.as_ref().ok_or_else(|| PlotError::NoRange(item.clone()))?;
                let Curve { points, frame } =
                    sampling::graph(s, item, range, options.chart.x.logarithmic)?;
                frames.extend(frame);
                (format!("{item:#}"), points)
            }
        };
        all.push(Series { name, style: Style::Lines, points });
    }
    let chart = &mut options.chart;
    chart.y.range =
        chart.y.range.or(frames.into_iter().reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))));
    let mut labels = ["x".to_owned(), "y".to_owned()];
    if let Some(range) = &options.across {
        labels[0] = range.variable.to_string();
    }
    if let [only] = &mut all[..] {
        let name = std::mem::take(&mut only.name);
        labels[1] = if tagged(&items[0]).is_some() { "y".to_owned() } else { name };
    }
    draw(s, options, all, labels)
}

fn discrete(s: &Session, item: &Expr, data: &[Expr]) -> Result<Vec<Point>> {
    let number = |e: &Expr| real(s, e).ok_or_else(|| Wanted::Real.but_found(e));
    let pair = |pair: &Expr| match &pair.want_items()?[..] {
        [x, y] => Ok((number(x)?, number(y)?)),
        _ => Err(PlotError::Form(item.clone()).into()),
    };
    let entries =
        |e: &Expr| if let Expr::Matrix(rows) = e { Ok(rows.to_vec()) } else { e.want_items() };
    match &data.iter().map(entries).collect::<Result<Vec<_>>>()?[..] {
        [pairs] if pairs.first().is_some_and(|first| first.as_list().is_some()) => {
            pairs.iter().map(pair).collect()
        }
        [ys] => ys.iter().zip(1..).map(|(y, x): (_, u32)| Ok((x.into(), number(y)?))).collect(),
        [xs, ys] if xs.len() != ys.len() => Err(PlotError::Unpaired(xs.len(), ys.len()).into()),
        [xs, ys] => xs.iter().zip(ys).map(|(x, y)| Ok((number(x)?, number(y)?))).collect(),
        _ => Err(PlotError::Form(item.clone()).into()),
    }
}

fn spectrum(s: &mut Session, args: &[Expr]) -> Result {
    let mut options = Options::read(s, &args[1..])?;
    options.without_variable();
    let sample =
        |e: &Expr| sampling::complex(s, e).ok_or_else(|| PlotError::NotNumber(e.clone()).into());
    let mut signal =
        args[0].want_items()?.iter().map(sample).collect::<Result<Vec<Complex64>>>()?;
    let length = signal.len() as i64;
    let is_real = signal.iter().all(|sample| sample.im == 0.0);
    rustfft::FftPlanner::new().plan_fft_forward(signal.len()).process(&mut signal);
    let spacing = options.sample_rate.map_or(1.0, |rate| rate / length as f64);
    let bins = if is_real { 0 } else { -((length - 1) / 2) }..(length / 2 + 1).min(length);
    let points = bins
        .map(|bin| (bin as f64 * spacing, signal[bin.rem_euclid(length) as usize].norm()))
        .collect();
    let across = if options.sample_rate.is_some() {
        "frequency".to_owned()
    } else {
        format!("frequency (cycles in {length} samples)")
    };
    let series = Series { name: String::new(), style: Style::Impulses, points };
    draw(s, options, vec![series], [across, "magnitude".to_owned()])
}

/// `labels` are for the axes that the options leave without one.
fn draw(s: &Session, options: Options, series: Vec<Series>, labels: [String; 2]) -> Result {
    if series.iter().all(|series| series.points.is_empty()) {
        return Err(PlotError::Empty.into());
    }
    let file = options.file.clone();
    let chart = options.into_chart(series, labels);
    if let Some(file) = file {
        write_text(&file, &plot::svg(&chart), Mode::Replace)?;
        return Ok(Expr::list([path_value(&file)]));
    }
    let terminal = s.terminal();
    let colored = terminal.is_some_and(|terminal| terminal.is_colored);
    let (columns, lines) = terminal.and_then(|terminal| terminal.size).unwrap_or(PLAIN_SIZE);
    let height = lines.saturating_sub(OTHER_LINES + chart.series.len()).clamp(6, 22);
    let text = plot::terminal(&chart, columns.min(WIDEST) - 1, height, colored) + "\n";
    s.draw(Picture { text: &text, svg: &|| plot::svg(&chart) })?;
    Ok(Expr::DONE)
}
