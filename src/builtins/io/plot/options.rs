//! The options of a plot, as Maxima writes them.

use std::path::PathBuf;

use super::sampling::real;
use super::{PlotError, tagged};
use crate::display::plot::{Chart, Series, Style};
use crate::eval::Session;
use crate::expr::{Expr, Result, Symbol, sym};

/// Maxima's options that take two numbers, and so look like a range.
const LIKE_RANGES: [&str; 5] = ["grid", "xtics", "ytics", "xy_scale", "window"];

pub struct Range {
    pub variable: Symbol,
    pub low: f64,
    pub high: f64,
}

impl Range {
    pub fn read(s: &Session, range: &Expr) -> Result<Range> {
        if let [Expr::Symbol(variable), low, high] = &range.items_or_self()[..]
            && let (Some(low), Some(high)) = (real(s, low), real(s, high))
            && low < high
            && (high - low).is_finite()
        {
            return Ok(Range { variable: *variable, low, high });
        }
        Err(PlotError::Range(range.clone()).into())
    }
}

#[derive(Default)]
pub struct Options {
    /// Still without its series and the labels of its axes.
    pub chart: Chart,
    pub across: Option<Range>,
    pub file: Option<PathBuf>,
    pub sample_rate: Option<f64>,
    labels: [Option<String>; 2],
    legend: Option<Vec<String>>,
    styles: Vec<Style>,
}

impl Options {
    pub fn read(s: &Session, args: &[Expr]) -> Result<Options> {
        let mut options = Options::default();
        for option in args {
            let alone = || option.as_symbol().map(|name| (name.name(), Vec::new()));
            match tagged(option).or_else(alone) {
                Some((name, values)) => options.set(s, option, &name, &values)?,
                None if option.items_or_self().len() == 3 => {
                    return Err(PlotError::Range(option.clone()).into());
                }
                None => return Err(PlotError::Malformed(option.clone()).into()),
            }
        }
        Ok(options)
    }

    fn set(&mut self, s: &Session, option: &Expr, name: &str, values: &[Expr]) -> Result<()> {
        let malformed = || PlotError::Malformed(option.clone());
        let text = |value: &Expr| {
            if value.is_symbol(sym::FALSE) { String::new() } else { s.bare_text(value) }
        };
        let is_on = values.first().is_none_or(|value| !value.is_symbol(sym::FALSE));
        match (name, values) {
            ("svg_file", [file]) => self.file = Some(file.want_path()?),
            ("png_file" | "pdf_file" | "ps_file", _) => return Err(PlotError::Format.into()),
            ("title", [title]) => self.chart.title = text(title),
            ("xlabel", [label]) => self.labels[0] = Some(text(label)),
            ("ylabel", [label]) => self.labels[1] = Some(text(label)),
            ("legend" | "nolegend", names) => self.legend = Some(names.iter().map(text).collect()),
            ("logx", _) => self.chart.x.logarithmic = is_on,
            ("logy", _) => self.chart.y.logarithmic = is_on,
            ("style", styles) => {
                self.styles =
                    styles.iter().map(style).collect::<Option<_>>().ok_or_else(malformed)?
            }
            ("sample_rate", [rate]) => {
                self.sample_rate =
                    Some(real(s, rate).filter(|&rate| rate > 0.0).ok_or_else(malformed)?)
            }
            ("svg_file" | "title" | "xlabel" | "ylabel" | "sample_rate", _) => {
                return Err(malformed().into());
            }
            (_, [low, _])
                if !LIKE_RANGES.contains(&name) && real(s, low).is_some()
                    || matches!(name, "x" | "y") =>
            {
                self.set_range(Range::read(s, option)?);
            }
            _ => s.warn(PlotError::Ignored(option.clone())),
        }
        Ok(())
    }

    /// The first range is that of the variable; `[y, ...]` alone can be the vertical one too.
    fn set_range(&mut self, range: Range) {
        let bounds = Some((range.low, range.high));
        match (&*range.variable.name(), &self.across) {
            ("y", Some(_)) => self.chart.y.range = bounds,
            (_, Some(first)) if &*first.variable.name() != "y" => self.chart.x.range = bounds,
            (_, first) => {
                self.chart.y.range = first.as_ref().map(|first| (first.low, first.high));
                self.chart.x.range = bounds;
                self.across = Some(range);
            }
        }
    }

    /// For a plot without a variable, in which `[y, ...]` is always the vertical range.
    pub fn without_variable(&mut self) {
        if self.across.take_if(|range| &*range.variable.name() == "y").is_some() {
            self.chart.y.range = self.chart.x.range.take();
        }
    }

    pub fn into_chart(self, mut series: Vec<Series>, labels: [String; 2]) -> Chart {
        for (series, style) in series.iter_mut().zip(self.styles.iter().cycle()) {
            series.style = *style;
        }
        if let Some(legend) = self.legend {
            let mut names = legend.into_iter();
            series.iter_mut().for_each(|series| series.name = names.next().unwrap_or_default());
        }
        let ([x, y], [usual_x, usual_y], mut chart) = (self.labels, labels, self.chart);
        (chart.x.label, chart.y.label) = (x.unwrap_or(usual_x), y.unwrap_or(usual_y));
        Chart { series, ..chart }
    }
}

/// A style's name, or a list that starts with it.
fn style(style: &Expr) -> Option<Style> {
    Some(match &*style.items_or_self().first()?.as_symbol()?.name() {
        "lines" => Style::Lines,
        "points" | "dots" => Style::Points,
        "linespoints" => Style::LinesPoints,
        "impulses" => Style::Impulses,
        _ => return None,
    })
}
