//! The command: its arguments, scripts, the prompt, and how errors are shown.

mod arguments;
mod console;
mod diagnostics;
mod editor;
mod interrupt;
mod progress;
mod prompt;
mod results;
mod runner;
mod screen;

use std::io::{IsTerminal, stdin};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

use crate::api::{Error, ErrorKind, Script, Session, process};
use arguments::Arguments;
use console::Console;
use interrupt::Effect;
use runner::{Runner, Stop};
use screen::Screen;

const FAILED: u8 = 1;
const WRONG_CALL: u8 = 2;

enum Job {
    Script(Script),
    StandardInput,
}

/// Runs the `twiddle` command with the arguments of this process.
pub fn run() -> ExitCode {
    process::keep_freed_memory();
    let arguments = Arguments::parse();
    // A panic is reported as an error of the statement that caused it.
    std::panic::set_hook(Box::new(|_| {}));
    let status = std::panic::catch_unwind(|| start(arguments)).map(|status| {
        status.unwrap_or_else(|error| {
            diagnostics::complain(&error);
            if matches!(error.kind(), ErrorKind::Io | ErrorKind::Usage) {
                WRONG_CALL
            } else {
                FAILED
            }
        })
    });
    ExitCode::from(status.unwrap_or_else(|_| {
        diagnostics::complain(&"internal error in the command, please report it");
        FAILED
    }))
}

fn start(arguments: Arguments) -> Result<u8, Error> {
    process::select_kernel()?;
    if let Some(threads) = arguments.threads {
        process::set_threads(threads);
    }
    let screen = Screen::new();
    Session::on_this_thread(Console::new(screen.clone()), |session| {
        limit_memory(session, arguments.max_memory);
        interrupt::listen(session.interrupter());
        let jobs = jobs(session, &arguments)?;
        Ok(work(Runner::new(screen, arguments.keep_going), session, &arguments, jobs))
    })?
}

/// By default one step may take half of what there is, and all together three quarters.
fn limit_memory(session: &mut Session, given: Option<u64>) {
    let default = || process::available_memory().map(|bytes| (bytes / 2, bytes / 4 * 3));
    if let Some((step, total)) = given.map(|bytes| (bytes, bytes)).or_else(default) {
        session.set_max_memory(step);
        process::limit_total_memory(total);
    }
}

/// Reads every file first, so that a wrong name is found before anything has run.
fn jobs(session: &Session, arguments: &Arguments) -> Result<Vec<Job>, Error> {
    let file = |path: &PathBuf| match path == Path::new("-") {
        true => Ok(Job::StandardInput),
        false => session.read_script(path).map(Job::Script),
    };
    let mut jobs = arguments.files.iter().map(file).collect::<Result<Vec<_>, _>>()?;
    jobs.extend(arguments.eval.iter().map(|text| Job::Script(Script::new("-e", text))));
    Ok(jobs)
}

fn work(
    mut runner: Runner,
    session: &mut Session,
    arguments: &Arguments,
    mut jobs: Vec<Job>,
) -> u8 {
    if arguments.reference {
        return u8::from(matches!(runner.print(&session.reference()), Err(Stop::Failed)));
    }
    let reads_input = arguments.interactive || jobs.is_empty();
    let has_prompt = reads_input && stdin().is_terminal();
    if has_prompt {
        interrupt::set(Effect::StopWork);
    }
    if reads_input && !has_prompt {
        jobs.push(Job::StandardInput);
    }
    let outcome = jobs.into_iter().try_for_each(|job| match job {
        Job::Script(script) => runner.run(session.run(script)),
        Job::StandardInput => runner.run(session.run_input()),
    });
    match outcome {
        // A clean-up may have ended the script in another way.
        _ if interrupt::is_exiting() => interrupt::exit(),
        Err(Stop::Quit(status)) => runner.exit_status(status),
        _ if has_prompt => prompt::converse(&mut runner, session),
        Err(Stop::Interrupted) => interrupt::exit(),
        Err(Stop::Failed) | Ok(()) => runner.exit_status(0),
    }
}
