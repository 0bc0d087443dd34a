//! Finding and running script files.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::run_timed;
use crate::builtins::files::{FileError, path_value, read_text, rest_of_stream};
use crate::eval::{Builtin, Printed, Reader, Session};
use crate::expr::{Expr, Result, Source, opt};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("load(file)", load)
        .about(
            "Runs a script without showing its values. It is looked for beside the running script \
             and in the working folder, also with `.cas` or `.mac` added. Loading one of Maxima's \
             packages whose functions are built in does nothing.",
        )
        .examples(&[("load(fft)", "\"fft\"")]),
    Builtin::function("batchload(file)", load)
        .about("The same as `load`.")
        .examples(&[("batchload(\"functs\")", "\"functs\"")]),
    Builtin::function("batch(file)", batch)
        .about("Runs a script as if it were typed: each statement is echoed and labelled, and its value shown.")
        .examples(&[("errcatch(batch(\"missing.mac\"))", "[]")]),
    Builtin::function("file_search(file, [patterns])", file_search)
        .about("The file that `load` would run, or `false`. Patterns take the place of `file_search_maxima`.")
        .examples(&[("file_search(\"missing\")", "false")]),
    Builtin::option(opt::FILE_SEARCH_MAXIMA).about(
        "More places where `load` looks: folders, or patterns such as `\"lib/###.{mac,cas}\"`, \
         in which `###` stands for the name.",
    ),
    Builtin::report("load_pathname", |s| running(s).map_or(Expr::FALSE, |path| path_value(&path)))
        .about("The script file that is running, or `false`."),
];

/// The latest version of what `save` writes, as it stands in the first line of the file.
const FORMAT: u32 = 2;
pub const FORMAT_LEAD: &str = "/* Twiddle save format ";

const MAX_NESTED_LOADS: usize = 100;
const EXTENSIONS: [&str; 5] = ["cas", "mac", "mc", "wxm", "dem"];

/// Maxima's packages whose main functions are built in.
const PACKAGES: &str = "basic bffac bitwise combinatorics descriptive diag eigen facexp fft \
    fftpack5 functs gcdex gf grobner linearalgebra lrats nchrpl newton1 nset numericalio nusum \
    opsubst orthopoly revert solve_rec sqdnst stringproc";

/// Maxima's other packages, one a line. A script often loads one that it hardly uses.
const MISSING_PACKAGES: &str = include_str!("missing_packages.txt");

#[derive(Debug, thiserror::Error)]
enum LoadError {
    #[error("there is no file \"{}\" beside the script or in the working folder, and no package of that name is built in", .0.display())]
    NotFound(PathBuf),
    #[error("{} is Lisp, which is not supported", .0.display())]
    Lisp(PathBuf),
    #[error("{} is a package of Maxima that Twiddle does not have; its functions stay unevaluated", .0.display())]
    MissingPackage(PathBuf),
    #[error("files are loaded more than {MAX_NESTED_LOADS} deep; does {} load itself?", .0.display())]
    Endless(PathBuf),
}

/// The script files that are running, innermost last.
#[derive(Default)]
struct Scripts(Vec<PathBuf>);

/// A script counts as running for as long as this lives.
pub struct Running(Rc<RefCell<Scripts>>);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.borrow_mut().0.pop();
    }
}

pub fn in_script(s: &Session, path: &Path) -> Running {
    let scripts = s.state::<Scripts>();
    scripts.borrow_mut().0.push(absolute(path));
    Running(scripts)
}

fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

fn running(s: &Session) -> Option<PathBuf> {
    s.state::<Scripts>().borrow().0.last().cloned()
}

pub fn read_script(path: &Path) -> std::result::Result<Source, FileError> {
    let text = read_text(path)?;
    let version =
        text.strip_prefix(FORMAT_LEAD).and_then(|rest| rest.split(' ').next()?.parse().ok());
    match version.filter(|&version| version > FORMAT) {
        Some(version) => Err(FileError::LaterFormat { path: path.to_owned(), version }),
        None => Ok(Source { name: path.display().to_string(), text, first_line: 1 }),
    }
}

/// The rest of a stream, or the text of a file in the working folder or else beside the script.
pub fn read_data(s: &Session, source: &Expr) -> Result<String> {
    if let Some(rest) = rest_of_stream(source) {
        return rest;
    }
    let name = source.want_path()?;
    let beside = running(s).map(|script| script.with_file_name("").join(&name));
    Ok(read_text(&beside.filter(|beside| !name.exists() && beside.exists()).unwrap_or(name))?)
}

fn find(s: &Session, name: &Path, patterns: Option<&Expr>) -> Option<PathBuf> {
    let beside = running(s).map(|script| script.with_file_name("").join(name));
    let mut stems: Vec<PathBuf> = beside.into_iter().chain([name.to_owned()]).collect();
    let patterns = patterns.map_or_else(|| s.get(opt::FILE_SEARCH_MAXIMA), Expr::items_or_self);
    for pattern in patterns.iter().filter_map(Expr::as_str) {
        stems.extend(alternatives(pattern).iter().map(|pattern| {
            match pattern.contains("###") || pattern.contains("$$$") {
                true => {
                    pattern.replace("$$$", "###").replace("###", &name.to_string_lossy()).into()
                }
                false => Path::new(pattern).join(name),
            }
        }));
    }
    let extended = |stem: &PathBuf| {
        let with_ending = |ending| PathBuf::from(format!("{}.{ending}", stem.display()));
        [stem.clone()].into_iter().chain(EXTENSIONS.map(with_ending))
    };
    stems.iter().flat_map(extended).find(|path| path.is_file())
}

/// Spells out the first few `{a,b}` in a pattern.
fn alternatives(pattern: &str) -> Vec<String> {
    const MAX_CHOICES: usize = 3;
    let spelt_out = |pattern: String| {
        let parts = pattern
            .split_once('{')
            .and_then(|(before, rest)| Some((before, rest.split_once('}')?)));
        match parts {
            Some((before, (choices, after))) => {
                choices.split(',').map(|choice| [before, choice, after].concat()).collect()
            }
            None => vec![pattern],
        }
    };
    (0..MAX_CHOICES).fold(vec![pattern.to_owned()], |patterns, _| {
        patterns.into_iter().flat_map(spelt_out).collect()
    })
}

fn file_search(s: &mut Session, args: &[Expr]) -> Result {
    let found = find(s, &args[0].want_path()?, args.get(1));
    Ok(found.map_or(Expr::FALSE, |path| path_value(&absolute(&path))))
}

/// Finds a script and hands it to `run`, unless it is a package that is built in.
fn run_file(s: &mut Session, name: &Expr, run: fn(&mut Session, Reader) -> Result<()>) -> Result {
    let name = name.want_path()?;
    let is_package =
        name.file_stem().is_some_and(|stem| PACKAGES.split(' ').any(|package| stem == package));
    // A script called fft.mac means the package by `load(fft)`.
    let is_meant = |path: &PathBuf| !is_package || running(s) != Some(absolute(path));
    let Some(path) = find(s, &name, None).filter(is_meant) else {
        if MISSING_PACKAGES
            .lines()
            .any(|package| name.file_stem().is_some_and(|stem| stem == package))
        {
            s.warn(LoadError::MissingPackage(name.clone()));
        } else if !is_package {
            return Err(LoadError::NotFound(name).into());
        }
        return Ok(path_value(&name));
    };
    if s.state::<Scripts>().borrow().0.len() >= MAX_NESTED_LOADS {
        return Err(LoadError::Endless(name).into());
    }
    let source = read_script(&path)?;
    // Scripts from Maxima save under such names, and what Twiddle saves there is not Lisp.
    if path.extension().is_some_and(|ending| ending == "lisp" || ending == "lsp")
        && !source.text.starts_with(FORMAT_LEAD)
    {
        return Err(LoadError::Lisp(path).into());
    }
    let (_running, reader) = (in_script(s, &path), s.open(source));
    run(s, reader)?;
    Ok(path_value(if name.is_file() { &name } else { &path }))
}

fn load(s: &mut Session, args: &[Expr]) -> Result {
    run_file(s, &args[0], Session::load)
}

fn batch(s: &mut Session, args: &[Expr]) -> Result {
    run_file(s, &args[0], |s, mut reader| {
        s.line += 1;
        while let Some(input) = s.read(&mut reader).transpose()? {
            s.show(Printed::Value(&input.code))?;
            let value = run_timed(s, &input)?;
            if input.shown {
                s.show(Printed::Value(&value))?;
            }
        }
        Ok(())
    })
}
