//! The command off a terminal: its arguments, its streams, its files and its exit status.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::{TempDir, tempdir};

#[derive(Debug, PartialEq)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

fn twiddle(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_twiddle"));
    command.current_dir(folder).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run_in(folder: &Path, arguments: &[&str], input: &[u8]) -> Run {
    let mut command = assert_cmd::Command::from_std(twiddle(folder));
    let output = command.args(arguments).write_stdin(input).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

fn run(arguments: &[&str], input: &str) -> Run {
    run_in(tempdir().unwrap().path(), arguments, input.as_bytes())
}

fn success(out: &str) -> Run {
    Run { status: 0, out: out.to_owned(), err: String::new() }
}

fn folder_with(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

#[test]
fn a_semicolon_prints_and_a_dollar_does_not() {
    assert_eq!(run(&[], "1+1; x/2$ %^2;\n%o1+1"), success("2\nx^2/4\n3\n"));
    assert_eq!(run(&["-e", "-2^2"], ""), success("-4\n"));
}

#[test]
fn files_run_in_order_and_then_text_and_then_input() {
    let folder = folder_with(&[("a.cas", b"n: 2$"), ("b.mac", b"n: n+1;")]);
    let run = run_in(folder.path(), &["a.cas", "b.mac", "-e", "n^2", "-i"], b"n^3;");
    assert_eq!(run, success("3\n9\n27\n"));
}

#[test]
fn an_error_shows_its_file_line_and_column() {
    let folder = folder_with(&[("bad.cas", "f(x) :=\n  é + 1/x$\n1;\nf(0);\n2;".as_bytes())]);
    let err = "error: division by zero\n --> bad.cas:2:7\n2 |   é + 1/x$\n  |       ^^^\n";
    let expected = Run { status: 1, out: "1\n".to_owned(), err: err.to_owned() };
    assert_eq!(run_in(folder.path(), &["bad.cas"], b""), expected);
}

#[test]
fn keep_going_passes_over_errors_of_every_kind() {
    let run = run(&["--keep-going"], "2x; 1;\n:lisp (print 1)\n1/0; 2;");
    assert_eq!((run.status, run.out.as_str()), (1, "1\n2\n"));
    assert!(run.err.contains("as in `2*x`") && run.err.contains("<stdin>:3:1"), "{}", run.err);
}

#[test]
fn a_long_line_is_quoted_only_around_the_fault() {
    let run = run(&[], &format!("{0}){0}", "1+".repeat(5000)));
    assert!(run.err.contains(":1:10001") && run.err.len() < 400, "{}", run.err);
}

#[test]
fn a_wrong_call_exits_with_2() {
    for arguments in
        [&["--nonsense"][..], &["--threads", "0"], &["--max-memory", "lots"], &["missing.cas"]]
    {
        let run = run(arguments, "1;");
        assert_eq!((run.status, run.out.as_str()), (2, ""), "{arguments:?}");
    }
    let forced = twiddle(Path::new(".")).env("TWIDDLE_KERNEL", "abacus").output().unwrap();
    assert_eq!(forced.status.code(), Some(2));
}

#[test]
fn quit_sets_the_status() {
    assert_eq!(run(&[], "1; quit(); 2;"), success("1\n"));
    assert_eq!(run(&["-e", "quit(3)"], "").status, 3);
}

#[test]
fn work_past_the_memory_limit_is_refused() {
    let run = run(&["--max-memory", "10M", "--keep-going"], "2^(10^9)$ 2^10;");
    assert_eq!(run.out, "1024\n");
    assert!(run.err.contains("the limit is 10.0 MB"), "{}", run.err);
}

#[test]
fn standard_input_is_answered_statement_by_statement() {
    let mut child = twiddle(Path::new(".")).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (text, answer) in [("n: 6; n *", "6"), (" /* ; */ 7;\n", "42"), ("read()+1; 4;", "5")] {
        input.write_all(text.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut child = twiddle(Path::new(".")).args(["-e", "do errcatch(print(1))"]).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_a_script_by_the_signal_while_working_or_waiting() {
    for script in [
        "1; do errcatch(0); 2;",
        "1;",
        "1; read();",
        "catch(unwind_protect((print(1), do 0), throw(0)))$ 2;",
    ] {
        let mut child = twiddle(Path::new(".")).arg("--keep-going").spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        input.write_all(script.as_bytes()).unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        assert_eq!(answers.next().unwrap().unwrap(), "1");
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(2));
        assert!(answers.next().is_none());
    }
}

#[test]
fn scripts_are_read_however_they_were_saved() {
    let typeset = "\u{feff}#!/usr/bin/env twiddle\r\né:\u{a0}3$\r\n2×é² − 1";
    let utf16: Vec<u8> = typeset.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [typeset.as_bytes(), &utf16, b"\xe9:\xa03$\r2\xd7\xe9\xb2 \x96 1;\r"] {
        let folder = folder_with(&[("saved.cas", bytes)]);
        assert_eq!(run_in(folder.path(), &["saved.cas"], b""), success("17\n"));
        assert_eq!(run_in(folder.path(), &[], bytes), success("17\n"));
        assert_eq!(run_in(folder.path(), &["-e", "load(saved)$ é"], b""), success("3\n"));
    }
}

#[test]
fn load_looks_beside_the_script_and_in_the_working_folder() {
    let folder = folder_with(&[
        ("sub/fft.mac", b"load(fft)$ load(near)$ load(\"here\")$ a+b+read_list(\"d.txt\");"),
        ("sub/near.mac", b"a: 1;"),
        ("sub/d.txt", b"100"),
        ("here.cas", b"b: 10;"),
        ("loop.cas", b"load(loop);"),
    ]);
    assert_eq!(run_in(folder.path(), &["sub/fft.mac"], b""), success("[111]\n"));
    assert!(run_in(folder.path(), &["loop.cas"], b"").err.contains("does loop load itself?"));
}

#[test]
fn a_failed_write_leaves_the_old_file() {
    let folder = folder_with(&[("old.cas", b"kept")]);
    let script = b"save(\"old.cas\", a=1/0)$ with_stdout(\"old.cas\", print(1), error(\"stop\"))$";
    assert_eq!(run_in(folder.path(), &["--keep-going"], script).err.matches("error:").count(), 2);
    assert_eq!(fs::read(folder.path().join("old.cas")).unwrap(), b"kept");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

/// The file stays as it is: every release has to read it.
#[test]
fn a_session_saved_in_format_1_is_restored() {
    let folder = folder_with(&[("old.cas", include_bytes!("saved/format-1.cas"))]);
    let check = "x: 9$ load(old)$ a; m; b; p*4; modulus: false$ t^2; h[1,\"k\"]; d[1]; v[0]; fi[5]; f(2); 2##3; pt@py; abs(q);";
    let values = "[1/2,0.1,\"s\",x+1] matrix([x,2]) 3.1415926535897932385b0 -3*x^2-2*x+2 1+2*x+2*x^2 x y z 11 4 9 z q ";
    assert_eq!(run_in(folder.path(), &["-e", check], b""), success(&values.replace(' ', "\n")));
}

/// The file stays as it is, too.
#[test]
fn a_session_saved_in_format_2_is_restored() {
    let folder = folder_with(&[("old.cas", include_bytes!("saved/format-2.cas"))]);
    let check = "load(old)$ n; early; a+z; diff(y,t); diff(f(t),t); at(g(x),x=0); get(y,unit); r(f(3)); \
        defrule(q,f(k),0)$ q(f(3)); h(2); letsimp(w^4); context; is(b>0); gf_cardinality(); len([1]); fpprec;";
    let values = "2^2*3 z+a a+z 'diff(y,t,1) 1/t 7 \"m\" 6 false 3 w c true 9 1 20 ";
    assert_eq!(run_in(folder.path(), &["-e", check], b""), success(&values.replace(' ', "\n")));
}

#[test]
fn a_file_from_a_later_release_is_refused() {
    let folder = folder_with(&[("new.cas", b"/* Twiddle save format 3 */\nprint(1)$")]);
    let run = run_in(folder.path(), &["-e", "load(new)"], b"");
    assert!(run.out.is_empty() && run.err.contains("saved in format 3"), "{run:?}");
}

#[test]
fn a_picture_has_its_axes_and_labels() {
    let folder = tempdir().unwrap();
    let plot = "plot2d(t^2, [t,0,10], [title,\"a<b\"], [svg_file,\"p.svg\"])";
    assert_eq!(run_in(folder.path(), &["-e", plot], b""), success("[\"p.svg\"]\n"));
    let picture = fs::read_to_string(folder.path().join("p.svg")).unwrap();
    for label in ["a&lt;b", "t", "t^2", "10", "100"] {
        assert!(picture.lines().any(|line| line == label), "{label}");
    }
}

#[test]
fn slips_get_a_hint_and_plain_variables_get_none() {
    for (text, hint) in
        [("expnad(x)", "`expand`"), ("2*pi", "`%pi`"), ("(1+i)^2", "`%i`"), ("e^x", "`%e`")]
    {
        let run = run(&["-e", text], "");
        assert!(run.status == 0 && run.err.contains(hint), "{run:?}");
    }
    assert_eq!(run(&["-e", "foo(a[i]^2)+i+1; e^2; pi: 3; makelist(i^2,i,2)"], "").err, "");
}

#[test]
fn showtime_reports_each_statement() {
    let run = run(&[], "showtime: true$ 1; showtime: false$ floatnump(first(time(%o2)));");
    let lines: Vec<_> = run.out.lines().map(|line| line.split(" 0.").next().unwrap()).collect();
    assert_eq!(lines, ["Evaluation took", "Evaluation took", "1", "true"]);
}

#[test]
fn the_reference_page_is_current() {
    let is_current = run(&["--reference"], "").out == include_str!("../docs/reference.md");
    assert!(is_current, "run: cargo run -- --reference > docs/reference.md");
}

#[test]
fn an_undecided_divisor_is_named_in_one_warning() {
    let zero = "u: sqrt(3)*gamma(1/3)*gamma(2/3)-2*%pi$";
    for call in [
        "rank(matrix([u]))",
        "matrix([u,0],[0,1])^^-1",
        "invert_by_lu(matrix([u,0],[0,1]))",
        "linsolve([u*x=1],[x])",
        "quotient(x^2,u*x+1,x)",
        "taylor(1/(u+x),x,0,2)",
    ] {
        let Run { status, err, .. } = run(&["-e", &format!("{zero} {call}")], "");
        let warning = "cannot decide whether sqrt(3)*gamma(1/3)*gamma(2/3)-2*%pi is zero";
        assert_eq!((status, err.matches(warning).count()), (0, 1), "{call}: {err}");
    }
}
