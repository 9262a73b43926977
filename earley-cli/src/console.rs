//! Standard output and standard error.
//!
//! Rows are buffered, and a second thread writes them out several times a second, so none waits for
//! the next. On a terminal that thread also keeps a line that tells of long work.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use annotate_snippets::{Level, Renderer};
use earley_dynamic::Mistake;

use crate::failure::{self, Failure};

const TICK: Duration = Duration::from_millis(50);
/// Work that ends sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);
const BUFFER: usize = 64 << 10;

pub struct Console {
    state: Arc<Mutex<State>>,
    /// Ends the running query: after Ctrl-C, or when its answers cannot be written.
    pub cancel: Arc<AtomicBool>,
    renderer: Renderer,
}

#[derive(Default)]
struct State {
    /// Whole lines.
    unwritten: Vec<u8>,
    /// From a write that the second thread made.
    error: Option<io::Error>,
    work: Option<Work>,
    shows_progress: bool,
}

struct Work {
    what: String,
    start: Instant,
    answers: u64,
}

impl Console {
    pub fn open() -> Console {
        let is_terminal = io::stderr().is_terminal();
        let is_plain =
            !is_terminal || std::env::var_os("NO_COLOR").is_some_and(|it| !it.is_empty());
        let console = Console {
            state: Arc::default(),
            cancel: Arc::default(),
            renderer: if is_plain { Renderer::plain() } else { Renderer::styled() },
        };
        let (state, cancel) = (console.state.clone(), console.cancel.clone());
        thread::spawn(move || {
            loop {
                thread::sleep(TICK);
                let mut state = lock(&state);
                if let Err(error) = state.flush() {
                    state.error = Some(error);
                    cancel.store(true, Ordering::Relaxed);
                } else if is_terminal {
                    state.show_progress();
                }
            }
        });
        console
    }

    /// Runs work that may take long. `what` says what it is doing.
    pub fn during<T>(&self, what: String, work: impl FnOnce() -> T) -> T {
        lock(&self.state).work = Some(Work { what, start: Instant::now(), answers: 0 });
        let outcome = work();
        let mut state = lock(&self.state);
        state.work = None;
        state.hide_progress();
        outcome
    }

    /// Adds one answer to the output, and ends its line.
    #[inline]
    pub fn answer(
        &self,
        write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let mut state = lock(&self.state);
        write(&mut state.unwritten)?;
        state.unwritten.push(b'\n');
        state.work.iter_mut().for_each(|work| work.answers += 1);
        if state.unwritten.len() >= BUFFER {
            state.flush()?;
        }
        Ok(())
    }

    pub fn print(&self, text: impl ToString) -> Result<(), Failure> {
        self.answer(|out| out.write_all(text.to_string().trim_end_matches('\n').as_bytes()))
    }

    pub fn flush(&self) -> Result<(), Failure> {
        Ok(lock(&self.state).flush()?)
    }

    /// Writes a line to standard error, after all the output so far.
    pub fn remark(&self, text: &str) {
        let mut state = lock(&self.state);
        state.error = state.flush().err();
        state.hide_progress();
        // There is nobody to tell if this fails.
        _ = writeln!(io::stderr(), "{text}");
    }

    pub fn report(&self, failure: &Failure) {
        let text = failure.render(&self.renderer);
        if !text.is_empty() {
            self.remark(&text);
        }
    }

    pub fn warn(&self, message: &str) {
        self.remark(&failure::plain(Level::WARNING, message, &self.renderer));
    }

    pub fn warn_of(&self, mistake: &Mistake) {
        self.remark(&failure::mistake(Level::WARNING, mistake, &self.renderer));
    }
}

fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

impl State {
    fn flush(&mut self) -> io::Result<()> {
        self.error.take().map_or(Ok(()), Err)?;
        if self.unwritten.is_empty() {
            return Ok(());
        }
        let mut out = io::stdout().lock();
        if self.shows_progress && out.is_terminal() {
            self.hide_progress();
        }
        let written = out.write_all(&self.unwritten).and_then(|()| out.flush());
        self.unwritten.clear();
        written
    }

    fn show_progress(&mut self) {
        let Some(Work { what, start, answers }) = &self.work else { return };
        if start.elapsed() >= PATIENCE {
            let found = if *answers > 0 { format!(", {answers} found") } else { String::new() };
            let line = format!("\r{what}: {:.1} s{found}\x1b[K", start.elapsed().as_secs_f64());
            self.shows_progress = io::stderr().write_all(line.as_bytes()).is_ok();
        }
    }

    fn hide_progress(&mut self) {
        if std::mem::take(&mut self.shows_progress) {
            _ = io::stderr().write_all(b"\r\x1b[K");
        }
    }
}
