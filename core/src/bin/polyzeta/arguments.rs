//! The command's flags and its help text.

use std::path::PathBuf;

use clap::Parser;
use polyzeta::{Method, Options};

const EXAMPLES: &str = "\
Examples:
  polyzeta 'zeta(2, 1)'                      the first exponent belongs to the largest index
  polyzeta -d 50 'Li([3, 2], [-1/2, 1/4])'   exponents, then colors
  polyzeta 'hurwitz(5/2 + i, 4/3)'           also zetastar, Listar, polylog and lerch
  polyzeta 'sum(n >= 1, H(n)/(2n+1)^2)'      a sum as you would write it
  polyzeta 'zeta(2, 1) == zeta(3)'           also lindep([…]) and closedform(…)
  polyzeta --json 'NMultiplePolyBaseZeta[{2, 3}, {n^2 + 1, 2n + 1}, 30]'
  polyzeta --file sums.txt                   one sum a line gives one result a line

What a call itself says wins over the flags.
Exit status: 0 for a result, 1 when a sum is refused, 2 for bad usage.";

const CONTROLS: &str = "The paper's controls";

/// Evaluates generalized multiple zeta functions, with a proved error radius.
#[derive(Parser)]
#[command(name = "polyzeta", version, after_help = EXAMPLES)]
pub struct Arguments {
    /// The sum or formula. Without it, or with "-", sums are read from standard input, one a line
    #[arg(allow_hyphen_values = true, value_parser = formula)]
    pub input: Option<String>,

    /// Read sums from a file, one a line; blank lines and lines that start with # are skipped
    #[arg(short, long, value_name = "PATH", conflicts_with = "input")]
    pub file: Option<PathBuf>,

    /// Significant digits to prove [default: 10]
    #[arg(short, long, value_name = "D")]
    digits: Option<u64>,

    /// automatic, euler-maclaurin, direct-tail, iterated-integral or crude-sum [default: automatic]
    #[arg(short, long, value_name = "M")]
    method: Option<Method>,

    /// Print each result or error as one line of JSON
    #[arg(long)]
    pub json: bool,

    /// Least cutoff of the finite prefix
    #[arg(long, value_name = "N", help_heading = CONTROLS)]
    start_n: Option<u64>,

    /// Greatest cutoff
    #[arg(long, value_name = "N", help_heading = CONTROLS)]
    max_n: Option<u64>,

    /// Least order of the expansions in 1/n
    #[arg(long, value_name = "R", help_heading = CONTROLS)]
    start_r: Option<u64>,

    /// Greatest order of the expansions
    #[arg(long, value_name = "R", help_heading = CONTROLS)]
    max_r: Option<u64>,

    /// Least Euler–Maclaurin order
    #[arg(long, value_name = "K", help_heading = CONTROLS)]
    start_k: Option<u64>,

    /// Greatest Euler–Maclaurin order
    #[arg(long, value_name = "K", help_heading = CONTROLS)]
    max_k: Option<u64>,

    /// Extra working digits at the first attempt [default: 5]
    #[arg(long, value_name = "D", help_heading = CONTROLS)]
    guard_digits: Option<u64>,

    /// Digits to prove beyond the printed ones [default: 2]
    #[arg(long, value_name = "D", help_heading = CONTROLS)]
    safety_digits: Option<u64>,

    /// Print the certificate too; =false leaves it out of the JSON
    #[arg(short = 'c', long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", help_heading = CONTROLS)]
    return_certification_data: Option<bool>,
}

/// A formula may start with a minus sign, but what looks like a flag is a mistyped one.
fn formula(text: &str) -> Result<String, &'static str> {
    let is_word = |name: &str| {
        name.len() == 1
            && name != "i"
            && name != "e"
            && !name.starts_with(|c: char| c.is_ascii_digit())
    };
    if text.starts_with("--") || text.strip_prefix('-').is_some_and(is_word) {
        Err("there is no such flag")
    } else {
        Ok(text.into())
    }
}

impl Arguments {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.digits = self.digits;
        options.method = self.method;
        (options.start_n, options.max_n) = (self.start_n, self.max_n);
        (options.start_r, options.max_r) = (self.start_r, self.max_r);
        (options.start_k, options.max_k) = (self.start_k, self.max_k);
        (options.guard_digits, options.safety_digits) = (self.guard_digits, self.safety_digits);
        options.return_certification_data = self.return_certification_data;
        options
    }
}
