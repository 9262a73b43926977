//! How every example ends.

use std::error::Error;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

pub type Outcome = Result<(), Box<dyn Error>>;

/// Runs an example on standard output. An error is one message and exit code 1.
pub fn run(example: impl FnOnce(&mut dyn Write) -> Outcome) -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = example(&mut out);
    let Err(error) = out.flush().map_err(Box::from).and(outcome) else { return ExitCode::SUCCESS };
    // A reader such as `head` may stop early, and that is no fault.
    if error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
    {
        return ExitCode::SUCCESS;
    }
    eprintln!("error: {error}");
    ExitCode::FAILURE
}
