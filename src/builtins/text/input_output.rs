//! `printf`, and opening, reading and writing streams.

use super::span;
use super::strings::text_of;
use crate::builtins::files::{Channel, Mode, Stream, open_for_writing, read_bytes, read_text};
use crate::display::pretty;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, opt};
use crate::formats::printf::Printer;
use itertools::Itertools;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("printf(destination, control, ...)", printf)
        .about(
            "Writes values to a stream, to the console (`true`) or into a string (`false`), as Common Lisp's `format` does. \
             `~a` and `~s` take any value; `~d`, `~b`, `~o`, `~x` and `~r` integers; `~f`, `~e`, `~g` and `~$` floats; `~h` big floats; \
             `~c` characters; `~m` draws a value. `~%` and `~&` end a line, `~t` goes to a column, `~p` makes a plural, `~*` skips a value, \
             `~?` nests. `~{ ~}` repeats over a list up to `~^`, `~[ ~; ~]` chooses, `~( ~)` changes case, `~< ~>` justifies.",
        )
        .examples(&[
            ("printf(false, \"~a = ~6,3f\", %pi, %pi)", "\"%pi =  3.142\""),
            ("printf(false, \"~{~4,'0b~^ ~}\", [5,12])", "\"0101 1100\""),
        ]),
    Builtin::function("sprint(...)", sprint)
        .about("Prints values, each followed by a space, and does not end the line.")
        .examples(&[("sprint(1, x)", "1")]),
    Builtin::function("newline([stream])", |s, args| Stream::of(&destination(args))?.write(s, b"\n").map(|()| Expr::FALSE))
        .about("Ends a line.")
        .examples(&[("newline()", "false")]),
    Builtin::function("freshline([stream])", freshline)
        .about("Ends the line if anything stands on it, and tells whether it did.")
        .examples(&[("out: make_string_output_stream()$ printf(out, \"a\")$ [freshline(out), freshline(out)]", "[true,false]")]),
    Builtin::report("stdout", |_| console()).about("The stream of standard output."),
    Builtin::report("stderr", |_| Stream::value("standard error", Channel::Errors)).about("The stream of standard error."),
    Builtin::function("openw(file)", |_, args| output(&args[0], Mode::Replace))
        .about("A stream that writes to a file, which it empties first.")
        .examples(&[("out: openw(\"lines.txt\")$ printf(out, \"a~%\")$ close(out)", "true")]),
    Builtin::function("opena(file)", |_, args| output(&args[0], Mode::Append))
        .about("A stream that writes at the end of a file.")
        .examples(&[("printf(openw(\"log.txt\"), \"ab\")$ flength(opena(\"log.txt\"))", "2")]),
    Builtin::function("openr(file)", |_, args| Ok(input(&args[0], read_text(&args[0].want_path()?)?.into_bytes())))
        .about("A stream that reads a text file, in whichever usual encoding it has.")
        .examples(&[("printf(openw(\"word.txt\"), \"one~%\")$ readline(openr(\"word.txt\"))", "\"one\"")]),
    Builtin::function("openw_binary(file)", |_, args| output(&args[0], Mode::Replace))
        .about("The same as `openw`.")
        .examples(&[("flength(openw_binary(\"empty.bin\"))", "0")]),
    Builtin::function("opena_binary(file)", |_, args| output(&args[0], Mode::Append))
        .about("The same as `opena`.")
        .examples(&[("close(opena_binary(\"more.bin\"))", "true")]),
    Builtin::function("openr_binary(file)", |_, args| Ok(input(&args[0], read_bytes(&args[0].want_path()?)?)))
        .about("A stream that reads the bytes of a file as they are.")
        .examples(&[("writebyte(200, openw_binary(\"byte.bin\"))$ readbyte(openr_binary(\"byte.bin\"))", "200")]),
    Builtin::function("make_string_input_stream(string, [start], [end])", string_input)
        .about("A stream that reads a string, or a part of it.")
        .examples(&[("readline(make_string_input_stream(\"text\", 2))", "\"ext\"")]),
    Builtin::function("make_string_output_stream()", |_, _| Ok(Stream::value("string output stream", Channel::Text(Vec::new()))))
        .about("A stream that keeps what is written to it.")
        .examples(&[("flength(make_string_output_stream())", "0")]),
    Builtin::function("get_output_stream_string(stream)", |_, args| Stream::of(&args[0])?.take_text().map(Expr::string))
        .about("Takes out all that was written to a string stream.")
        .examples(&[("out: make_string_output_stream()$ printf(out, \"~a\", 1)$ get_output_stream_string(out)", "\"1\"")]),
    Builtin::function("readline(stream)", readline)
        .about("The next line without its end, or `false` when there is none.")
        .examples(&[("lines: make_string_input_stream(\"a\")$ [readline(lines), readline(lines)]", "[\"a\",false]")]),
    Builtin::function("readchar(stream)", readchar)
        .about("The next character, or `false` when there is none.")
        .examples(&[("readchar(make_string_input_stream(\"éa\"))", "\"é\"")]),
    Builtin::function("readbyte(stream)", |_, args| Ok(Stream::of(&args[0])?.read(|_| 1)?.map_or(Expr::FALSE, |byte| Expr::int(byte[0].into()))))
        .about("The next byte, or `false` when there is none.")
        .examples(&[("readbyte(make_string_input_stream(\"A\"))", "65")]),
    Builtin::function("writebyte(byte, stream)", |s, args| Stream::of(&args[1])?.write(s, &[args[0].want_octet()?]).map(|()| args[0].clone()))
        .about("Writes one byte.")
        .examples(&[("writebyte(65, make_string_output_stream())", "65")]),
    Builtin::function("flength(stream)", |_, args| Ok(Expr::Int(Stream::of(&args[0])?.seek(None)?.0.into())))
        .about("The length of a stream's file, in bytes.")
        .examples(&[("flength(make_string_input_stream(\"abc\"))", "3")]),
    Builtin::function("fposition(stream, [position])", fposition)
        .about("The position of the next byte, counted from 1; or moves to one.")
        .examples(&[("text: make_string_input_stream(\"abc\")$ fposition(text, 3)$ readchar(text)", "\"c\"")]),
    Builtin::function("flush_output(stream)", |s, args| Stream::of(&args[0])?.write(s, &[]).map(|()| Expr::TRUE))
        .about("Checks that a stream can be written to. Files are written at once in any case.")
        .examples(&[("flush_output(stdout)", "true")]),
    Builtin::function("close(stream)", |_, args| Stream::of(&args[0]).map(Stream::close).map(|()| Expr::TRUE))
        .about("Closes a stream.")
        .examples(&[("close(make_string_output_stream())", "true")]),
];

fn console() -> Expr {
    Stream::value("standard output", Channel::Output)
}

/// The stream that is the first argument, or the console.
fn destination(args: &[Expr]) -> Expr {
    args.first().filter(|first| first.as_bool() != Some(true)).cloned().unwrap_or_else(console)
}

fn printf(s: &mut Session, args: &[Expr]) -> Result {
    let control = args[1].want_str()?;
    let printer = Printer { cx: s, style: s.style(), draw: &|value| drawn(s, value) };
    if args[0].as_bool() == Some(false) {
        return printer.format(control, &args[2..], 0).map(Expr::string);
    }
    let destination = destination(args);
    let stream = Stream::of(&destination)?;
    let text = printer.format(control, &args[2..], stream.column(s))?;
    stream.write(s, text.as_bytes()).map(|()| Expr::FALSE)
}

fn sprint(s: &mut Session, args: &[Expr]) -> Result {
    s.write(&args.iter().map(|e| text_of(s, e) + " ").collect::<String>())?;
    Ok(args.first().cloned().unwrap_or(Expr::FALSE))
}

fn freshline(s: &mut Session, args: &[Expr]) -> Result {
    let destination = destination(args);
    let stream = Stream::of(&destination)?;
    let is_needed = stream.column(s) > 0;
    stream.write(s, if is_needed { b"\n" } else { b"" }).map(|()| is_needed.into())
}

fn output(name: &Expr, mode: Mode) -> Result {
    let path = name.want_path()?;
    let file = open_for_writing(&path, mode)?;
    Ok(Stream::value(format!("output stream {}", path.display()), Channel::File(file, path)))
}

fn input(name: &Expr, bytes: Vec<u8>) -> Expr {
    let name = name.as_str().map_or_else(|| name.to_string(), str::to_owned);
    Stream::value(format!("input stream {name}"), Channel::Input { bytes, position: 0 })
}

fn string_input(_: &mut Session, args: &[Expr]) -> Result {
    let text = args[0].want_str()?;
    Ok(input(&Expr::string("from a string"), text[span(text, &args[1..])?].into()))
}

fn readline(_: &mut Session, args: &[Expr]) -> Result {
    let through_end =
        |left: &[u8]| left.iter().position(|&byte| byte == b'\n').map_or(left.len(), |end| end + 1);
    let line = Stream::of(&args[0])?.read(through_end)?;
    Ok(line.map_or(Expr::FALSE, |line| {
        Expr::string(String::from_utf8_lossy(&line).trim_end_matches(['\n', '\r']))
    }))
}

fn readchar(_: &mut Session, args: &[Expr]) -> Result {
    // The first byte of a character in UTF-8 begins with as many ones as the character has bytes.
    let letter = Stream::of(&args[0])?
        .read(|left| (left[0].leading_ones() as usize).clamp(1, left.len()))?;
    Ok(letter.map_or(Expr::FALSE, |bytes| Expr::string(String::from_utf8_lossy(&bytes))))
}

fn fposition(_: &mut Session, args: &[Expr]) -> Result {
    let target = args
        .get(1)
        .map(|position| position.want_positive().map(|position| position - 1))
        .transpose()?;
    let (_, position) = Stream::of(&args[0])?.seek(target)?;
    Ok(if target.is_some() { Expr::TRUE } else { Expr::Int((position + 1).into()) })
}

fn drawn(s: &Session, value: &Expr) -> String {
    const DEFAULT_WIDTH: usize = 79;
    if !s.get(opt::DISPLAY2D) || s.terminal().is_none() {
        return s.text(value) + "\n";
    }
    let width = s.get(opt::LINEL).map_or(DEFAULT_WIDTH, |width| width as usize);
    pretty(std::slice::from_ref(value), s.style(), width).lines.iter().join("\n") + "\n"
}
