//! Lists and matrices from and to data files.

use itertools::Itertools;

use super::load::read_data;
use crate::builtins::files::{Mode, write_to};
use crate::display::Style;
use crate::eval::{Builtin, Reader, Session};
use crate::expr::{Expr, Result, sym};
use crate::formats::table::{self, Column, Datum, DecimalMark, Options, Separator, TableError};
use crate::syntax::excerpt;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("read_list(file, ...)", read_list)
        .about(
            "All values of a text, CSV or TSV file in one list, without title and header rows. \
             Integers stay exact. A further argument chooses one column by name or number, as in \
             `\"volts\"`, `2` or `column=2`; names the separator: `comma`, `semicolon`, `pipe`, \
             `tab` or `space`; or the mark: `decimal_point` or `decimal_comma`. `skip=n` leaves out \
             the first lines, and `mixed` reads every row and cell as it is.",
        )
        .examples(&[
            (
                "write_data([[1,2.5],[3,4.5]], \"pairs.csv\")$ read_list(\"pairs.csv\")",
                "[1,2.5,3,4.5]",
            ),
            (
                "write_data([[t,v],[0,7],[1,9]], \"volts.csv\")$ read_list(\"volts.csv\", \"v\")",
                "[7,9]",
            ),
            (
                "write_data([[v],[OVLD],[9]], \"meter.csv\")$ read_list(\"meter.csv\", skip=1, mixed)",
                "[OVLD,9]",
            ),
        ]),
    Builtin::function("read_matrix(file, ...)", read_matrix)
        .about("The rows of a data file as a matrix. It takes the options of `read_list`.")
        .examples(&[(
            "write_data([[1,2],[3,4]], \"m.txt\")$ read_matrix(\"m.txt\")",
            "matrix([1,2],[3,4])",
        )]),
    Builtin::function("read_nested_list(file, ...)", read_nested_list)
        .about(
            "The rows of a data file as lists of any lengths. It takes the options of `read_list`.",
        )
        .examples(&[(
            "write_data([[1],[2,3]], \"rows.txt\")$ read_nested_list(\"rows.txt\")",
            "[[1],[2,3]]",
        )]),
    Builtin::function("write_data(data, file, [separator])", write_data)
        .about(
            "Writes a list on one line, or a matrix, a list of lists or an array a row to a line. \
             The separator is a comma for a `.csv` file, a tab for `.tsv`, and otherwise a space.",
        )
        .examples(&[("write_data(matrix([1,1/2],[3,0.25]), \"m.csv\")", "done")]),
];

#[derive(Debug, thiserror::Error)]
enum DataError {
    #[error("{file}: {cause}")]
    Table { file: String, cause: TableError },
    #[error(
        "{file}: {}; add the argument mixed to read every row, or skip=n to pass over the first lines",
        left_out(lines)
    )]
    LeftOut { file: String, lines: Vec<usize> },
    #[error("{file}: line {line}: `{text}` cannot be read as an expression")]
    Formula { file: String, line: usize, text: String },
    #[error("{0} holds no data")]
    NoData(String),
    #[error("row {0} is empty: it is written as an empty line, and such lines are not read back")]
    EmptyRow(usize),
    #[error("{0:#} is no separator; there are comma, semicolon, pipe, tab and space")]
    Separator(Expr),
    #[error(
        "{0:#} is no column, separator, decimal mark, skip=n or mixed; a column's name is written in quotes"
    )]
    Option(Expr),
}

fn left_out(lines: &[usize]) -> String {
    const MOST_NAMED: usize = 12;
    let runs = lines.chunk_by(|line, next| line + 1 == *next).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    });
    let mut runs = runs.collect_vec();
    if runs.len() > MOST_NAMED {
        runs.splice(MOST_NAMED - 1..runs.len() - 1, ["...".to_owned()]);
    }
    match lines {
        [line] => format!("line {line} is taken for a title or a comment, and left out"),
        _ => format!("lines {} are taken for titles or comments, and left out", runs.join(", ")),
    }
}

fn has_extension(file: &Expr, wanted: &str) -> bool {
    file.want_path().is_ok_and(|path| {
        path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case(wanted))
    })
}

fn column(choice: &Expr) -> Result<Column> {
    Ok(match choice {
        Expr::Str(name) => Column::Name(name.to_string()),
        Expr::Symbol(name) => Column::Name(name.to_string()),
        _ => Column::Number(choice.want_positive()?),
    })
}

/// The options, and a list or a matrix to fill if one is given.
fn options<'a>(s: &Session, args: &'a [Expr]) -> Result<(Options, Option<&'a Expr>)> {
    let mut options = Options { named_csv: has_extension(&args[0], "csv"), ..Options::default() };
    let mut target = None;
    for option in &args[1..] {
        let word = if option.is_atom() { s.bare_text(option) } else { String::new() };
        let is_sign = option.as_str().is_none_or(|text| text.len() == 1);
        match (option, word.as_str(), option.binary(sym::EQUAL)) {
            _ if is_sign && Separator::named(&word).is_some() => {
                options.separator = Separator::named(&word)
            }
            (Expr::Symbol(_), "csv", _) => options.separator = Some(Separator::Comma),
            (Expr::Symbol(_), "decimal_point", _) => {
                options.decimal_mark = Some(DecimalMark::Point)
            }
            (Expr::Symbol(_), "decimal_comma", _) => {
                options.decimal_mark = Some(DecimalMark::Comma)
            }
            (Expr::Symbol(_), "mixed", _) => options.mixed = true,
            (.., Some((name, count))) if *name == Expr::symbol("skip") => {
                options.skip = count.want_count()?
            }
            (Expr::Str(_) | Expr::Int(_), ..) => options.column = Some(column(option)?),
            (Expr::List(_) | Expr::Matrix(_), ..) => target = Some(option),
            (.., Some((name, choice))) if *name == Expr::symbol("column") => {
                options.column = Some(column(choice)?)
            }
            _ => return Err(DataError::Option(option.clone()).into()),
        }
    }
    Ok((options, target))
}

fn rows(s: &mut Session, source: &Expr, options: &Options) -> Result<Vec<Vec<Expr>>> {
    let file = s.bare_text(source);
    let table = table::read(&read_data(s, source)?, options);
    let table = table.map_err(|cause| DataError::Table { file: file.clone(), cause })?;
    if !table.doubtful_lines.is_empty() {
        s.warn(DataError::LeftOut { file: file.clone(), lines: table.doubtful_lines });
    } else if table.rows.is_empty() {
        s.warn(DataError::NoData(file.clone()));
    }
    let values = |(line, row): (usize, Vec<Datum>)| {
        let mut formula = |text: String| {
            let unreadable =
                || DataError::Formula { file: file.clone(), line, text: excerpt(&text) };
            Ok(expression(s, &text).ok_or_else(unreadable)?)
        };
        row.into_iter().map(|datum| datum.into_value(&mut formula)).collect()
    };
    table.rows.into_iter().map(values).collect()
}

/// It is only simplified: nothing in a data file is run.
fn expression(s: &mut Session, text: &str) -> Option<Expr> {
    let mut reader = Reader::unnamed(text.to_owned());
    let code = s.read(&mut reader)?.ok()?.code;
    s.simplify(&code).ok().filter(|_| s.read(&mut reader).is_none())
}

fn read(
    s: &mut Session,
    args: &[Expr],
    rectangular: bool,
    build: fn(Vec<Vec<Expr>>) -> Expr,
) -> Result {
    let (options, target) = options(s, args)?;
    let rows =
        rows(s, &args[0], &Options { rectangular: rectangular && target.is_none(), ..options })?;
    match target {
        Some(target) => table::fill(target, rows.into_iter().flatten()),
        None => Ok(build(rows)),
    }
}

fn read_list(s: &mut Session, args: &[Expr]) -> Result {
    read(s, args, false, |rows| Expr::list(rows.into_iter().flatten()))
}

fn read_matrix(s: &mut Session, args: &[Expr]) -> Result {
    read(s, args, true, Expr::matrix)
}

fn read_nested_list(s: &mut Session, args: &[Expr]) -> Result {
    read(s, args, false, |rows| Expr::list(rows.into_iter().map(Expr::list)))
}

fn write_data(s: &mut Session, args: &[Expr]) -> Result {
    let separator = match args.get(2) {
        Some(name) => Separator::named(&s.bare_text(name))
            .ok_or_else(|| DataError::Separator(name.clone()))?,
        None if has_extension(&args[1], "csv") => Separator::Comma,
        None if has_extension(&args[1], "tsv") => Separator::Tab,
        None => Separator::Space,
    };
    let named = args[0].as_symbol().and_then(|name| s.array(name)).cloned().map(Expr::Array);
    let style = Style { operators: Some(&s.operators), ..Style::default() };
    let written = table::write(named.as_ref().unwrap_or(&args[0]), separator, style)?;
    write_to(s, &args[1], &written.text, Mode::of(s))?;
    if let Some(row) = written.first_empty_row {
        s.warn(DataError::EmptyRow(row));
    }
    Ok(Expr::DONE)
}
