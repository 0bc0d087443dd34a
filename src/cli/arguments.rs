//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;

/// Computer algebra in the Macsyma language, with fast exact polynomial arithmetic.
///
/// With no script it opens the prompt, or runs standard input if that is not a terminal.
#[derive(Debug, clap::Parser)]
#[command(name = "twiddle", version, after_help = AFTER_HELP)]
pub struct Arguments {
    /// Scripts to run, in order; `-` is standard input
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,

    /// Run this text, after any files; the last `;` may be left out
    #[arg(short, long = "eval", value_name = "TEXT", allow_hyphen_values = true)]
    pub eval: Vec<String>,

    /// Open the prompt afterwards
    #[arg(short, long)]
    pub interactive: bool,

    /// After an error go on with the next statement, and exit with 1 at the end
    #[arg(long)]
    pub keep_going: bool,

    /// How many threads to use [default: all cores]
    #[arg(long, value_name = "N", value_parser = thread_count)]
    pub threads: Option<NonZeroUsize>,

    /// End a statement that takes the total past this, such as 500M or 8G [default: three quarters of what is available]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub max_memory: Option<u64>,

    /// Print the reference page of all built-ins, in Markdown
    #[arg(long)]
    pub reference: bool,
}

const AFTER_HELP: &str = "\
Environment:
  TWIDDLE_KERNEL  portable, avx2 or avx512: forces a vector kernel
  NO_COLOR        turns colour off

Exit status: 0; 1 after an error in a script; 2 for a wrong call; after Ctrl-C the signal, which a shell shows as 130.";

const MAX_THREADS: usize = 1024;

#[derive(Debug, PartialEq, thiserror::Error)]
enum ValueError {
    #[error("give a whole number from 1 to {MAX_THREADS}")]
    Threads,
    #[error("give a size of at least 1M, as a number with K, M, G or T, such as 500M or 1.5G")]
    Size,
}

fn thread_count(text: &str) -> Result<NonZeroUsize, ValueError> {
    text.parse()
        .ok()
        .filter(|count: &NonZeroUsize| count.get() <= MAX_THREADS)
        .ok_or(ValueError::Threads)
}

/// Bytes. `G` and `GB` are powers of 1000, and `GiB` is a power of 1024.
fn size(text: &str) -> Result<u64, ValueError> {
    let text = text.to_ascii_uppercase();
    let text = text.strip_suffix('B').unwrap_or(&text);
    let (text, base) = text.strip_suffix('I').map_or((text, 1000f64), |text| (text, 1024.0));
    let unit = (1..)
        .zip(['K', 'M', 'G', 'T'])
        .find_map(|(power, unit)| Some((text.strip_suffix(unit)?, power)));
    let (number, power) = unit.unwrap_or((text, 0));
    let bytes = number.trim().parse::<f64>().map_err(|_| ValueError::Size)? * base.powi(power);
    if bytes.is_finite() && bytes >= 1e6 { Ok(bytes as u64) } else { Err(ValueError::Size) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_take_units() {
        assert_eq!(size("1.5G"), Ok(1_500_000_000));
        assert_eq!(size("64 MiB"), Ok(64 << 20));
        assert_eq!(size("2000000"), Ok(2_000_000));
        for wrong in ["", "G", "-1G", "512", "nan", "lots"] {
            assert_eq!(size(wrong), Err(ValueError::Size));
        }
    }
}
