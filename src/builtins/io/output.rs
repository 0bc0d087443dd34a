//! Sending printed output to a file, and the names of files.

use std::cell::RefCell;
use std::ffi::OsStr;
use std::io;
use std::path::Path;
use std::rc::Rc;

use super::load::read_data;
use crate::builtins::files::{Mode, path_value, write_to};
use crate::eval::{Builtin, Host, Session, Silence};
use crate::expr::{Error, Expr, Result, opt};
use crate::limits::require_memory;

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("with_stdout(file, ...)", with_stdout)
        .about("Evaluates its other arguments, writes what they print to a file or a stream, and gives the last value.")
        .examples(&[("with_stdout(\"squares.txt\", for i thru 3 do print(i^2))$ read_list(\"squares.txt\")", "[1,4,9]")]),
    Builtin::option(opt::FILE_OUTPUT_APPEND)
        .about("Whether `save`, `stringout`, `with_stdout` and `write_data` add to a file instead of replacing it."),
    Builtin::function("printfile(file)", printfile)
        .about("Prints a text file.")
        .examples(&[("write_data([1,2], \"two.txt\")$ printfile(\"two.txt\")", "\"two.txt\"")]),
    Builtin::function("pathname_directory(file)", |_, args| path_part(&args[0], folder))
        .about("The folder in a file's name, or `false`.")
        .examples(&[("pathname_directory(\"data/signal.csv\")", "\"data/\"")]),
    Builtin::function("pathname_name(file)", |_, args| path_part(&args[0], |path| text_of(path.file_stem())))
        .about("A file's name without its folder and its ending.")
        .examples(&[("pathname_name(\"data/signal.csv\")", "\"signal\"")]),
    Builtin::function("pathname_type(file)", |_, args| path_part(&args[0], |path| text_of(path.extension())))
        .about("The ending of a file's name, or `false`.")
        .examples(&[("pathname_type(\"data/signal.csv\")", "\"csv\"")]),
    Builtin::function("filename_merge(path, name)", filename_merge)
        .about("A file of this name in the folder of `path`.")
        .examples(&[("filename_merge(\"data/\", \"signal.csv\")", "\"data/signal.csv\"")]),
];

/// Keeps what is printed, and passes the rest on to the host that it stands in for.
#[derive(Clone)]
struct Recorder {
    text: Rc<RefCell<String>>,
    outer: Rc<RefCell<Box<dyn Host>>>,
}

impl Host for Recorder {
    fn write(&mut self, text: &str) -> io::Result<()> {
        let mut recorded = self.text.borrow_mut();
        require_memory(2.0 * (recorded.len() + text.len()) as f64);
        recorded.push_str(text);
        Ok(())
    }

    fn warn(&mut self, session: &Session, warning: &Error) {
        self.outer.borrow_mut().warn(session, warning);
    }

    fn write_errors(&mut self, text: &str) -> io::Result<()> {
        self.outer.borrow_mut().write_errors(text)
    }

    fn read(&mut self) -> io::Result<Option<String>> {
        self.outer.borrow_mut().read()
    }
}

fn with_stdout(s: &mut Session, args: &[Expr]) -> Result {
    let destination = s.eval(&args[0])?;
    let outer = Rc::new(RefCell::new(s.replace_host(Box::new(Silence))));
    let recorder = Recorder { text: Rc::default(), outer };
    s.replace_host(Box::new(recorder.clone()));
    let value = s.protected(|s| s.eval_sequence(&args[1..]));
    s.replace_host(recorder.outer.replace(Box::new(Silence)));
    // `return` and `throw` are ways to finish, and not failures.
    if value.as_ref().map_or_else(|error| error.cause::<crate::eval::Jump>().is_some(), |_| true) {
        write_to(s, &destination, &recorder.text.borrow(), Mode::of(s))?;
    }
    value
}

fn printfile(s: &mut Session, args: &[Expr]) -> Result {
    s.write(&read_data(s, &args[0])?)?;
    Ok(args[0].clone())
}

fn text_of(part: Option<&OsStr>) -> Option<String> {
    part.map(|part| part.to_string_lossy().into_owned())
}

fn folder(path: &Path) -> Option<String> {
    let text = path.to_string_lossy();
    text.rfind(std::path::is_separator).map(|last| text[..=last].to_owned())
}

fn path_part(file: &Expr, part: fn(&Path) -> Option<String>) -> Result {
    Ok(part(&file.want_path()?).map_or(Expr::FALSE, Expr::string))
}

fn filename_merge(_: &mut Session, args: &[Expr]) -> Result {
    let folder = folder(&args[0].want_path()?).unwrap_or_default();
    Ok(path_value(&Path::new(&folder).join(args[1].want_path()?)))
}
