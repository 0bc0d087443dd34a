//! The command where things go wrong: memory runs out, Ctrl-C comes, a file is not what it seems.
#![cfg(target_os = "linux")]

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use tempfile::tempdir;

/// A line for `sh`, in which `$0` is the command and `$1` the script.
fn shell(line: &str, script: &str) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", line, env!("CARGO_BIN_EXE_twiddle"), script]);
    shell
}

/// What is printed, and the errors.
fn outputs(mut command: Command) -> (String, String) {
    let output = command.stdin(Stdio::null()).output().unwrap();
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

fn capped(kilobytes: u32, script: &str) -> (String, String) {
    outputs(shell(&format!(r#"ulimit -v {kilobytes}; "$0" --keep-going -e "$1""#), script))
}

#[test]
fn a_statement_that_fills_the_address_space_ends_and_the_variables_stay() {
    let script = "a: 7$ l: []$ for i thru 10^4 do l: cons(2^(10^8)+i, l)$
        is(length(l) > 3); kill(l)$ length(makelist(2^(10^7)+i, i, 20)); a;";
    let (printed, errors) = capped(300_000, script);
    assert_eq!(printed, "true\n20\n7\n", "{errors}");
    assert!(errors.contains("memory is used up") && errors.contains("`l` holds about"), "{errors}");
}

#[test]
fn growth_in_small_steps_is_noticed_and_cannot_be_caught() {
    let script = "a: 7$ b: 2^40000$ for i do errcatch(h[i]: b+i)$ kill(h)$ a;";
    let (printed, errors) = capped(200_000, script);
    assert_eq!(printed, "7\n", "{errors}");
    assert!(errors.contains("`h` holds about"), "{errors}");
}

#[test]
fn copies_of_large_values_are_refused_in_time() {
    for copies in [
        "n: 2^(8*10^8)$ b: n+1$ c: -n$ d: 3*n$",
        "n: 2^(4*10^8)$ makelist(i, i, 100) + n$",
        "l: listarray(make_array(fixnum, 3*10^6))$ b: reverse(l)$ c: copylist(l)$ d: reverse(l)$ e: copy(l)$",
        "rank(zeromatrix(1000, 1000))$",
    ] {
        let (printed, errors) = capped(300_000, &format!("a: 7$ {copies} a;"));
        assert!(printed == "7\n" && errors.contains("error:"), "{copies}: {errors}");
    }
}

#[test]
fn a_recursion_that_runs_out_of_stack_ends() {
    let (printed, errors) = capped(200_000, "f(n) := 1 + f(n+1)$ f(0)$ e: x$ do e: g(e)$ 7;");
    assert_eq!(printed, "7\n", "{errors}");
    assert!(!errors.contains("internal"), "{errors}");
}

#[test]
fn labels_that_hold_the_memory_are_named() {
    let results = "2^(4*10^7)+1$ ".repeat(12);
    let script = format!("{results} kill(labels)$ is(2^(4*10^7) > 0);");
    let (printed, errors) =
        outputs(shell(r#""$0" --max-memory 40M --keep-going -e "$1""#, &script));
    assert_eq!(printed, "true\n", "{errors}");
    assert!(errors.contains("kill(labels) frees it"), "{errors}");
}

#[test]
fn what_is_too_large_to_read_or_to_convert_is_one_error_at_its_place() {
    let folder = tempdir().unwrap();
    let long = format!(
        "1;\n a: [{}1]$\n2; gf_set_data(2,8)$ gf_matinv(zeromatrix(1500,1500))$ 3;",
        "1,".repeat(1_200_000)
    );
    fs::write(folder.path().join("long.mac"), long).unwrap();
    let mut command = shell(r#"ulimit -v 300000; "$0" --keep-going "$1""#, "long.mac");
    command.current_dir(&folder);
    let (printed, errors) = outputs(command);
    assert_eq!((&*printed, errors.matches("error:").count()), ("1\n2\n3\n", 2), "{errors}");
    assert!(errors.contains("long.mac:2:2"), "{errors}");
}

/// Sends Ctrl-C once the script has printed a line, and returns the lines after that.
fn interrupted(mut command: Command, then: impl FnOnce(&mut Child)) -> Vec<String> {
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    lines.next().unwrap();
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    then(&mut child);
    let rest = lines.collect();
    child.wait().unwrap();
    rest
}

#[test]
fn a_clean_up_runs_after_ctrl_c() {
    let script =
        "f() := print(1)$ unwind_protect(unwind_protect((print(0), do 0), f()), print(2))$ 3;";
    assert_eq!(interrupted(shell(r#"exec "$0" -e "$1""#, script), |_| {}), ["1", "2"]);
}

#[test]
fn ctrl_c_ends_a_waiting_read() {
    let script = "unwind_protect(read(0), print(1))$ 2;";
    assert_eq!(interrupted(shell(r#"exec "$0" -e "$1""#, script), |_| {}), ["1"]);
}

#[test]
fn an_ignored_ctrl_c_stays_ignored() {
    let command = shell(r#"trap "" INT; exec "$0" -e "$1""#, "n: read(0)$ sum(i, i, 1, n);");
    let answer = |child: &mut Child| child.stdin.take().unwrap().write_all(b"10^4;").unwrap();
    assert_eq!(interrupted(command, answer), ["50005000"]);
}

fn run_in(folder: &Path, line: &str, script: &str) {
    let mut command = shell(line, script);
    command.current_dir(folder);
    assert_eq!(outputs(command).1, "");
}

#[test]
fn writing_to_standard_output_by_name_keeps_its_file_and_its_order() {
    let folder = tempdir().unwrap();
    let script = r#"1; write_data([2], "/dev/stdout")$ s: openw("/dev/fd/1")$ printf(s, "3~%")$ close(s)$ 4;"#;
    run_in(folder.path(), r#"(echo 0; "$0" -e "$1"; echo 5) > log"#, script);
    assert_eq!(fs::read_to_string(folder.path().join("log")).unwrap(), "0\n1\n2\n3\n4\n5\n");
}

#[test]
fn links_modes_and_owners_outlast_a_write() {
    let folder = tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    for name in ["own", "first"] {
        fs::write(path(name), "a longer old text").unwrap();
    }
    fs::hard_link(path("first"), path("second")).unwrap();
    symlink("missing", path("dangling")).unwrap();
    fs::set_permissions(path("own"), fs::Permissions::from_mode(0o640)).unwrap();
    // Only root can give a file away; for anyone else the owner is the same anyway.
    let _ = std::os::unix::fs::chown(path("own"), Some(1234), Some(1234));
    let identity =
        || fs::metadata(path("own")).map(|own| (own.uid(), own.gid(), own.mode())).unwrap();
    let before = identity();
    let script = r#"for name in ["own", "second", "dangling"] do write_data([7], name)$"#;
    run_in(folder.path(), r#""$0" -e "$1""#, script);
    assert_eq!(
        ["own", "first", "missing"].map(|name| fs::read_to_string(path(name)).unwrap()),
        ["7\n"; 3]
    );
    assert!(path("dangling").is_symlink());
    assert_eq!(identity(), before);
}
