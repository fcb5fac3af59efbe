//! Progress on a terminal, for any work that passes a second.
//!
//! A thread draws on standard error once the command has been silent for a second. Anything that
//! writes to the terminal goes through [`interrupt`], which wipes the line first.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

const QUIET: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

struct Progress {
    bar: Option<ProgressBar>,
    /// When the silence began; `None` once the command has ended.
    since: Option<Instant>,
    done_of_total: Option<(usize, usize)>,
}

static PROGRESS: Mutex<Progress> =
    Mutex::new(Progress { bar: None, since: None, done_of_total: None });

fn lock() -> MutexGuard<'static, Progress> {
    PROGRESS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts watching, if standard error is a terminal.
pub fn start() {
    if !io::stderr().is_terminal() {
        return;
    }
    let began = Instant::now();
    lock().since = Some(began);
    std::thread::spawn(move || {
        loop {
            std::thread::sleep(TICK);
            lock().draw(began);
        }
    });
}

/// Says how far the work has come.
pub fn count(done: usize, total: usize) {
    lock().done_of_total = Some((done, total));
}

/// Runs `write` with the line wiped and nothing drawn.
pub fn interrupt<T>(write: impl FnOnce() -> T) -> T {
    let mut progress = lock();
    progress.wipe();
    let result = write();
    // Work that can be counted stays in view between its results.
    if progress.done_of_total.is_none() {
        progress.since = progress.since.map(|_| Instant::now());
    }
    result
}

pub fn stop() {
    let mut progress = lock();
    progress.wipe();
    progress.since = None;
}

impl Progress {
    fn draw(&mut self, began: Instant) {
        if self.since.is_none_or(|since| since.elapsed() < QUIET) {
            return;
        }
        let template = match self.done_of_total {
            Some(_) => "{spinner} {pos}/{len} [{bar:30}] {elapsed}",
            None => "{spinner} working {elapsed}",
        };
        let bar = self.bar.get_or_insert_with(|| ProgressBar::new(0).with_elapsed(began.elapsed()));
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style.progress_chars("=> "));
        }
        let (done, total) = self.done_of_total.unwrap_or_default();
        bar.update(|state| {
            state.set_len(total as u64);
            state.set_pos(done as u64);
        });
    }

    fn wipe(&mut self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }
}
