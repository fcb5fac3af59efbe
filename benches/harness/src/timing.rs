//! Timing on a noisy machine.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// The seconds that each contestant takes. They run in turns, and each one's best turn counts.
pub fn race(contestants: &[&dyn Fn() -> usize]) -> Vec<f64> {
    const LEAST_TURNS: usize = 3;
    const LEAST_TIME: Duration = Duration::from_millis(700);
    let start = Instant::now();
    let mut best = vec![f64::INFINITY; contestants.len()];
    let mut turns = 0;
    while turns < LEAST_TURNS || start.elapsed() < LEAST_TIME {
        for (contestant, best) in contestants.iter().zip(&mut best) {
            *best = best.min(turn(contestant));
        }
        turns += 1;
    }
    best
}

/// The mean seconds of a call, over one turn.
fn turn(contestant: &dyn Fn() -> usize) -> f64 {
    const TURN: Duration = Duration::from_millis(2);
    let (start, mut calls) = (Instant::now(), 0u32);
    while calls == 0 || start.elapsed() < TURN {
        // Reading the clock takes as long as a short search, so the calls between readings double.
        let batch = calls.max(1);
        for _ in 0..batch {
            black_box(contestant());
        }
        calls += batch;
    }
    start.elapsed().as_secs_f64() / f64::from(calls)
}
