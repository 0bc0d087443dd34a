//! The prompt, on a pseudo-terminal whose screen is emulated.
#![cfg(unix)]

use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;
use std::process::Command;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use rexpect::process::PtyProcess;
use tempfile::{TempDir, tempdir};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);
const UP: &str = "\x1b[A";

struct Terminal {
    keyboard: File,
    output: Receiver<Vec<u8>>,
    screen: vt100::Parser,
    _process: PtyProcess,
}

impl Terminal {
    /// With `home` as its working folder too.
    fn open(home: &Path, no_color: &str) -> Terminal {
        let mut command = Command::new("sh");
        command.args(["-c", "stty rows 60 cols 80; exec \"$0\"", env!("CARGO_BIN_EXE_twiddle")]);
        command.current_dir(home).env("HOME", home).env_remove("XDG_DATA_HOME");
        command.env("TERM", "xterm").env("NO_COLOR", no_color);
        let process = PtyProcess::new(command).unwrap();
        let keyboard = process.get_file_handle().unwrap();
        let (mut source, (sender, output)) = (keyboard.try_clone().unwrap(), channel());
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = source.read(&mut buffer) {
                let _ = sender.send(buffer[..length].to_vec());
            }
        });
        let mut terminal = Terminal {
            keyboard,
            output,
            screen: vt100::Parser::new(60.try_into().unwrap(), 80.try_into().unwrap(), 0),
            _process: process,
        };
        terminal.expect("(%i1)");
        terminal
    }

    fn fresh() -> (TempDir, Terminal) {
        let home = tempdir().unwrap();
        let terminal = Terminal::open(home.path(), "");
        (home, terminal)
    }

    fn press(&mut self, keys: &str) -> &mut Terminal {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    fn text(&self) -> String {
        self.screen.screen().rows(0, 80).map(|row| row.trim_end().to_owned() + "\n").collect()
    }

    #[track_caller]
    fn wait(&mut self, wanted: &str, is_met: impl Fn(&Terminal) -> bool) -> &mut Terminal {
        while !is_met(self) {
            match self.output.recv_timeout(PATIENCE) {
                Ok(bytes) => self.screen.process(&bytes),
                Err(_) => panic!("waited for\n{wanted}\non the screen\n{}", self.text().trim_end()),
            }
        }
        self
    }

    #[track_caller]
    fn expect(&mut self, wanted: &str) -> &mut Terminal {
        self.wait(wanted, |terminal| terminal.text().contains(wanted))
    }

    /// A cell of the first entry, which stands under the greeting and after its label.
    fn typed(&self, column: u16) -> &vt100::Cell {
        self.screen.screen().cell(1, 6 + column).unwrap()
    }
}

#[test]
fn a_complete_line_runs_and_an_open_one_goes_on() {
    let (_home, mut terminal) = Terminal::fresh();
    terminal.press("6*7\r").expect("(%o1) 42\n(%i2)");
    terminal.press("[%,\r").expect("(%i2) [%,\n").press("1]\r").expect("(%o2) [42, 1]\n(%i3)");
}

#[test]
fn pasted_statements_stay_whole() {
    let pasted = "a: 1\r\t+ 2;\rif a>5 then 10\relse 20;\rb: a\r  * 10;\r";
    for keys in [pasted.to_owned(), format!("\x1b[200~{pasted}\x1b[201~\r")] {
        let (_home, mut terminal) = Terminal::fresh();
        terminal.press(&keys).expect("(%o1) 3\n").expect("(%o2) 20\n").expect("(%o3) 30\n(%i4)");
    }
}

#[test]
fn values_are_drawn_in_two_dimensions() {
    let (_home, mut terminal) = Terminal::fresh();
    terminal
        .press("(x^2+1)/y-a[1];\r")
        .expect("       2\n      x  + 1\n(%o1) ------ - a\n         y      1\n");
    terminal.press("matrix([1,-20],[300,4]);\r").expect("(%o2) [  1   -20 ]\n      [ 300   4  ]\n");
    terminal.press("display2d: false$ %o1;\r").expect("(%o4) (x^2+1)/y-a[1]\n");
}

#[test]
fn lines_break_between_terms() {
    let (_home, mut terminal) = Terminal::fresh();
    let text = terminal.press("expand((x+1)^30);\r").expect("30 x + 1\n(%i2)").text();
    let sums: Vec<&str> = text.lines().filter(|line| line.contains(" + ")).collect();
    assert!(sums.len() > 3 && sums[1..].iter().all(|line| line.starts_with("       + ")), "{text}");
}

#[test]
fn what_is_too_wide_to_stack_is_written_in_line() {
    let (_home, mut terminal) = Terminal::fresh();
    terminal.press("expand((x+1)^15)/(y-1);\r").expect("15 x + 1)/(y - 1)\n(%i2)");
    terminal.press("matrix([10^50,1],[2,10^50]);\r").expect("(%o2) matrix(").expect("(%i3)");
    terminal.press("10^80;\r").expect(&format!(
        "(%o3) 1{}\\\n      {}\n",
        "0".repeat(69),
        "0".repeat(11)
    ));
}

#[test]
fn a_huge_result_shows_its_ends_and_its_size() {
    let (_home, mut terminal) = Terminal::fresh();
    terminal.press("makelist(k,k,1,10^4);\r").expect("(%o1) [1, 2, 3,").expect("10000]");
    terminal.expect("a list of 10000 elements").expect("print(%o1)$ shows it all");
    terminal
        .press("10^6000-1;\r")
        .expect(&format!("(%o2) {0}<6000 digits in all>{0}\n", "9".repeat(20)));
}

#[test]
fn tab_completes_functions_variables_and_files() {
    let (home, mut terminal) = Terminal::fresh();
    std::fs::write(home.path().join("signal.txt"), "4 5").unwrap();
    terminal.press("wavelength: 2$\r").expect("(%i2)");
    terminal.press("wavel\t*read_nes\t(\"sig\t\");\r").expect("(%o2) [[8, 10]]");
}

#[test]
fn the_open_call_is_hinted() {
    let (_home, mut terminal) = Terminal::fresh();
    terminal.press("area(w,h) := w*h$\r").expect("(%i2)");
    terminal.press("area(2,").expect("area(2,    area(w,h)");
    terminal.press("load(").expect("area(2,load(    load(file)");
}

#[test]
fn input_is_coloured_and_brackets_are_matched() {
    let (_home, mut terminal) = Terminal::fresh();
    terminal.press("x*(12+(y))").wait("a marked bracket", |terminal| {
        terminal.typed(2).inverse() && terminal.typed(9).inverse()
    });
    assert!(!terminal.typed(6).inverse());
    assert_ne!(terminal.typed(3).fgcolor(), terminal.typed(0).fgcolor());
}

#[test]
fn no_color_is_honoured() {
    let home = tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), "1");
    terminal.press("12; plot2d(x,[x,0,1]); 1/0;\r").expect("division by zero").expect("^^^");
    let screen = terminal.screen.screen();
    let mut cells =
        (0..60).flat_map(|row| (0..80).filter_map(move |column| screen.cell(row, column)));
    assert!(cells.all(|cell| cell.fgcolor() == vt100::Color::Default && !cell.bold()));
}

#[test]
fn history_is_kept_and_searched() {
    let (home, mut terminal) = Terminal::fresh();
    terminal.press("111*3;\r").expect("(%i2)").press("[2,\r5];\r").expect("(%i3)");
    drop(terminal);
    let mut terminal = Terminal::open(home.path(), "");
    terminal.press(UP).press("\r").expect("(%o1) [2, 5]\n(%i2)");
    terminal.press("\x12111\r").expect("(%o2) 333");
}

#[test]
fn long_work_shows_progress_and_ctrl_c_keeps_the_session() {
    let (_home, mut terminal) = Terminal::fresh();
    terminal.press("n: 5$ block([n: 0], do n: n+1);\r").expect("Ctrl-C stops");
    terminal.press("\x03").expect("interrupted\n(%i3)");
    terminal.press("1/0;\r").expect("^^^\n(%i4)").press("n;\r").expect("(%o4) 5");
    assert!(!terminal.text().contains("working"));
}

#[test]
fn ctrl_c_ends_a_read_and_leaves_the_next_line_to_the_prompt() {
    let (_home, mut terminal) = Terminal::fresh();
    terminal.press("n: read(6*7);\r").expect("42");
    terminal.press("\x03").expect("interrupted\n(%i2)").press("n;\r").expect("(%o2) n");
}

#[test]
fn help_is_at_hand() {
    let (_home, mut terminal) = Terminal::fresh();
    terminal
        .press("? batchload\r")
        .expect("batchload(file)\n  The same as `load`.")
        .expect("(%i2)");
    terminal.press("?? svg\r").expect("plot2d(what, ...)").expect("(%i3)");
    terminal.press("example(file_search);\r").expect("(%o) false").expect("(%i4)");
    terminal.press("? laod\r").expect("did you mean `load`?").expect("(%i5)");
    terminal.press("help\r").expect("Tab completes");
}
