//! Taking, adding and changing rows, columns and blocks.

use super::ShapeError;
use crate::eval::{Builtin, Session};
use crate::expr::{Context, Expr, Result, Wanted, sym};
use crate::symbolic::matrix::blocks::{blocks, fully_unblocked, unblocked};
use crate::symbolic::matrix::{MatrixError, Rows, size, transposed};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("matrix_size(m)", matrix_size)
        .about("The numbers of rows and of columns.")
        .examples(&[("matrix_size(zeromatrix(2, 3))", "[2,3]")]),
    Builtin::function("list_matrix_entries(m)", |_, args| Ok(Expr::list(args[0].want_rows()?.concat())))
        .about("The entries in one list, row after row.")
        .examples(&[("list_matrix_entries(ident(2))", "[1,0,0,1]")]),
    Builtin::function("row(m, i)", |_, args| Axis::Rows.pick(args))
        .about("One row, as a matrix.")
        .examples(&[("row(matrix([a,b], [c,d]), 2)", "matrix([c,d])")]),
    Builtin::function("col(m, j)", |_, args| Axis::Columns.pick(args))
        .about("One column, as a matrix.")
        .examples(&[("col(matrix([a,b], [c,d]), 2)", "matrix([b],[d])")]),
    Builtin::function("addrow(m, ...)", |_, args| Axis::Rows.extend(args))
        .about("A matrix with lists or matrices as further rows.")
        .examples(&[("addrow(matrix([a,b]), [c,d])", "matrix([a,b],[c,d])")]),
    Builtin::function("addcol(m, ...)", |_, args| Axis::Columns.extend(args))
        .about("A matrix with lists or matrices as further columns.")
        .examples(&[("addcol(ident(2), [x,y])", "matrix([1,0,x],[0,1,y])")]),
    Builtin::function("submatrix(m, ...)", submatrix)
        .about("A matrix without the rows whose numbers stand before it, and the columns whose numbers stand after it.")
        .examples(&[("submatrix(1, matrix([a,b,c], [d,e,f]), 2)", "matrix([d,f])")]),
    Builtin::function("minor(m, i, j)", |s, args| submatrix(s, &[1, 0, 2].map(|index| args[index].clone())))
        .about("A matrix without one row and one column.")
        .examples(&[("minor(matrix([a,b], [c,d]), 1, 2)", "matrix([c])")]),
    Builtin::function("setelmx(value, i, j, m)", setelmx)
        .about("Assigns to an entry, and gives the matrix.")
        .examples(&[("setelmx(x, 1, 2, ident(2))", "matrix([1,x],[0,1])")]),
    Builtin::function("rowswap(m, i, j)", |s, args| Axis::Rows.operate(s, args))
        .about("A matrix with two rows exchanged.")
        .examples(&[("rowswap(matrix([a], [b]), 1, 2)", "matrix([b],[a])")]),
    Builtin::function("columnswap(m, i, j)", |s, args| Axis::Columns.operate(s, args))
        .about("A matrix with two columns exchanged.")
        .examples(&[("columnswap(matrix([a,b]), 1, 2)", "matrix([b,a])")]),
    Builtin::function("rowop(m, i, j, factor)", |s, args| Axis::Rows.operate(s, args))
        .about("A matrix in which a multiple of row `j` is subtracted from row `i`.")
        .examples(&[("rowop(ident(2), 1, 2, 3)", "matrix([1,-3],[0,1])")]),
    Builtin::function("columnop(m, i, j, factor)", |s, args| Axis::Columns.operate(s, args))
        .about("A matrix in which a multiple of column `j` is subtracted from column `i`.")
        .examples(&[("columnop(ident(2), 1, 2, 3)", "matrix([1,0],[-3,1])")]),
    Builtin::function("blockmatrixp(m)", |_, args| Ok(blocks(&args[0]).is_some().into()))
        .about("Whether this is a matrix of matrices.")
        .examples(&[("blockmatrixp(matrix([ident(2)]))", "true")]),
    Builtin::function("mat_unblocker(m)", |_, args| unblocked(&args[0]))
        .about("Joins a matrix of matrices into one.")
        .examples(&[("mat_unblocker(matrix([matrix([a]), matrix([b,c])]))", "matrix([a,b,c])")]),
    Builtin::function("mat_fullunblocker(m)", |_, args| fully_unblocked(&args[0]))
        .about("Repeats `mat_unblocker` until no blocks are left.")
        .examples(&[("mat_fullunblocker(matrix([matrix([matrix([a,b])])]))", "matrix([a,b])")]),
    Builtin::function("locate_matrix_entry(m, top, left, bottom, right, f, how)", locate)
        .about("The row and column, within bounds, of the first entry that passes a test (`bool`), or where a function is greatest (`max`) or least (`min`).")
        .examples(&[("locate_matrix_entry(matrix([1,5], [3,2]), 1, 1, 2, 2, identity, max)", "[1,2]")]),
];

/// Columns are handled as the rows of the transpose.
#[derive(Clone, Copy, PartialEq)]
enum Axis {
    Rows,
    Columns,
}

impl Axis {
    fn turn(self, rows: Rows) -> Rows {
        if self == Axis::Rows { rows } else { transposed(&rows) }
    }

    /// The index, from 0, of one of `count` lines.
    fn index(self, number: &Expr, count: usize) -> Result<usize> {
        match (number.want_integer()?.to_usize(), self) {
            (Some(number @ 1..), _) if number <= count => Ok(number - 1),
            (_, Axis::Rows) => Err(ShapeError::NoRow(number.clone(), count).into()),
            (_, Axis::Columns) => Err(ShapeError::NoColumn(number.clone(), count).into()),
        }
    }

    fn pick(self, args: &[Expr]) -> Result {
        let (height, width) = dimensions(&args[0])?;
        let rows = args[0].args();
        Ok(match self {
            Axis::Rows => Expr::matrix([rows[self.index(&args[1], height)?].want_items()?]),
            Axis::Columns => {
                let index = self.index(&args[1], width)?;
                Expr::matrix(
                    rows.iter()
                        .map(|row| Vec::from_iter(row.as_list().and_then(|row| row.get(index)))),
                )
            }
        })
    }

    fn extend(self, args: &[Expr]) -> Result {
        let mut lines = self.turn(args[0].want_rows()?);
        for more in &args[1..] {
            let mut added = match more {
                Expr::List(line) => vec![line.to_vec()],
                _ => self.turn(more.want_rows()?),
            };
            let fits = |added: &Rows| {
                lines.is_empty() || added.is_empty() || size(added).1 == size(&lines).1
            };
            if more.is_matrix() && !fits(&added) {
                added = transposed(&added);
            }
            if !fits(&added) {
                return Err(MatrixError::Mismatch.into());
            }
            lines.extend(added);
        }
        Ok(Expr::matrix(self.turn(lines)))
    }

    /// Exchanges two lines, or with a fourth argument subtracts a multiple of one from the other.
    fn operate(self, cx: &Context, args: &[Expr]) -> Result {
        let mut lines = self.turn(args[0].want_rows()?);
        let (i, j) = (self.index(&args[1], lines.len())?, self.index(&args[2], lines.len())?);
        match args.get(3) {
            None => lines.swap(i, j),
            Some(factor) => {
                let reduced =
                    lines[i].iter().zip(&lines[j]).map(|(a, b)| cx.sub(a, &cx.mul(factor, b)?));
                lines[i] = reduced.collect::<Result<_>>()?;
            }
        }
        Ok(Expr::matrix(self.turn(lines)))
    }
}

fn dimensions(e: &Expr) -> Result<(usize, usize)> {
    let Expr::Matrix(rows) = e else { return Err(Wanted::Matrix.but_found(e)) };
    Ok((rows.len(), rows.get(0).and_then(|row| Some(row.as_list()?.len())).unwrap_or(0)))
}

fn matrix_size(_: &mut Session, args: &[Expr]) -> Result {
    dimensions(&args[0]).map(|(height, width)| Expr::list([height.into(), width.into()]))
}

fn submatrix(_: &mut Session, args: &[Expr]) -> Result {
    fn kept<T>(lines: Vec<T>, dropped: &[usize]) -> Vec<T> {
        lines
            .into_iter()
            .enumerate()
            .filter(|(index, _)| !dropped.contains(index))
            .map(|(_, line)| line)
            .collect()
    }
    let middle = args.iter().position(Expr::is_matrix).ok_or(ShapeError::NoMatrix)?;
    let rows = args[middle].want_rows()?;
    let indices = |axis: Axis, numbers: &[Expr], count| {
        numbers.iter().map(|number| axis.index(number, count)).collect::<Result<Vec<_>>>()
    };
    let dropped_rows = indices(Axis::Rows, &args[..middle], rows.len())?;
    let dropped_columns = indices(Axis::Columns, &args[middle + 1..], size(&rows).1)?;
    Ok(Expr::matrix(kept(rows, &dropped_rows).into_iter().map(|row| kept(row, &dropped_columns))))
}

fn setelmx(s: &mut Session, args: &[Expr]) -> Result {
    dimensions(&args[3])?;
    s.set_element(&args[3], &args[1..3], args[0].clone()).map(|()| args[3].clone())
}

fn locate(s: &mut Session, args: &[Expr]) -> Result {
    let rows = args[0].want_rows()?;
    let span = |axis: Axis, first: usize, count| -> Result<_> {
        Ok(axis.index(&args[first], count)?..=axis.index(&args[first + 2], count)?)
    };
    let (down, across) = (span(Axis::Rows, 1, rows.len())?, span(Axis::Columns, 2, size(&rows).1)?);
    let beats = match args[6].as_symbol().map(|how| how.name()).as_deref() {
        Some("max") => Some(Expr::from(sym::GREATER)),
        Some("min") => Some(Expr::from(sym::LESS)),
        Some("bool") => None,
        _ => return Err(ShapeError::Choice("bool, max and min", args[6].clone()).into()),
    };
    let mut best: Option<(Expr, Expr)> = None;
    for (i, j) in itertools::iproduct!(down, across) {
        let (entry, place) = (&rows[i][j..=j], Expr::list([(i + 1).into(), (j + 1).into()]));
        let Some(beats) = &beats else {
            if s.holds(&args[5], entry)? {
                return Ok(place);
            }
            continue;
        };
        let value = s.apply(&args[5], entry)?;
        if best
            .as_ref()
            .map_or(Ok(true), |(record, _)| s.holds(beats, &[value.clone(), record.clone()]))?
        {
            best = Some((value, place));
        }
    }
    Ok(best.map_or(Expr::FALSE, |(_, place)| place))
}
