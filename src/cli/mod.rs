//! The command: its arguments, scripts, the prompt, and how errors are shown.

mod arguments;
mod diagnostics;
mod editor;
mod hints;
mod input;
mod interrupt;
mod memory;
mod progress;
mod prompt;
mod runner;
mod screen;

use std::io::{IsTerminal, stdin};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

use crate::builtins::files::FileError;
use crate::builtins::io::read_script;
use crate::eval::{Source, with_stack};
use crate::{limits, ntt};
use arguments::Arguments;
use interrupt::Effect;
use runner::{Runner, Stop};

const WRONG_CALL: u8 = 2;
const INTERRUPTED: u8 = 130;

#[derive(Debug, thiserror::Error)]
enum CallError {
    #[error(transparent)]
    Kernel(#[from] ntt::KernelError),
    #[error(transparent)]
    File(#[from] FileError),
}

enum Job {
    File(PathBuf, Source),
    Text(String),
    StandardInput,
}

/// Runs the `twiddle` command with the arguments of this process.
pub fn run() -> ExitCode {
    ntt::keep_freed_memory();
    let arguments = Arguments::parse();
    // A panic is reported as an error of the statement that caused it.
    std::panic::set_hook(Box::new(|_| {}));
    let status = limits::guarded(|| match configure(&arguments).and_then(|()| jobs(&arguments)) {
        // One large stack for all statements spares each the making of its own.
        Ok(jobs) => limits::Limits::apply(Some(&interrupt::LIMITS), || {
            with_stack(|| work(&arguments, jobs))
        }),
        Err(error) => {
            diagnostics::complain(&error);
            if matches!(error, CallError::File(FileError::Undecodable { .. })) {
                1
            } else {
                WRONG_CALL
            }
        }
    });
    ExitCode::from(status.unwrap_or_else(|abort| {
        diagnostics::complain(&abort);
        if abort == limits::Abort::Interrupted { INTERRUPTED } else { 1 }
    }))
}

fn configure(arguments: &Arguments) -> Result<(), CallError> {
    ntt::select_kernel()?;
    if let Some(threads) = arguments.threads {
        crate::threads::set_threads(threads.get());
    }
    if let Some(bytes) = arguments.max_memory.or_else(|| Some(memory::available()? / 2)) {
        interrupt::LIMITS.set_max_memory(bytes);
    }
    interrupt::listen();
    Ok(())
}

/// Reads every file first, so that a wrong name is found before anything has run.
fn jobs(arguments: &Arguments) -> Result<Vec<Job>, CallError> {
    let file = |path: &PathBuf| match path == Path::new("-") {
        true => Ok(Job::StandardInput),
        false => read_script(path).map(|source| Job::File(path.clone(), source)),
    };
    let mut jobs = arguments.files.iter().map(file).collect::<Result<Vec<_>, _>>()?;
    jobs.extend(arguments.eval.iter().cloned().map(Job::Text));
    Ok(jobs)
}

fn work(arguments: &Arguments, mut jobs: Vec<Job>) -> u8 {
    let mut runner = Runner::new(arguments.keep_going);
    if arguments.reference {
        return runner.print_reference();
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
        Job::File(path, source) => runner.run_file(&path, source),
        Job::Text(text) => runner.run_text("-e", text),
        Job::StandardInput => runner.run_standard_input(),
    });
    match outcome {
        Err(Stop::Quit(status)) => runner.exit_status(status),
        _ if has_prompt => prompt::converse(&mut runner),
        Err(Stop::Interrupted) => INTERRUPTED,
        Err(Stop::Failed) | Ok(()) => runner.exit_status(0),
    }
}
