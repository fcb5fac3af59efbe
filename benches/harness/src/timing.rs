//! Timing on a noisy machine.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// The seconds that each contestant takes. They run in turns, and each one's best turn counts.
pub fn race(contestants: &[&dyn Fn() -> usize]) -> Vec<f64> {
    race_for(Duration::from_millis(700), contestants)
}

/// A [`race`] that lasts `least_time`, or longer if a few turns do. A short one has shorter turns.
pub fn race_for(least_time: Duration, contestants: &[&dyn Fn() -> usize]) -> Vec<f64> {
    const LEAST_TURNS: usize = 3;
    const LONGEST_TURN: Duration = Duration::from_millis(2);
    let length = LONGEST_TURN.min(least_time / 100);
    let start = Instant::now();
    let mut best = vec![f64::INFINITY; contestants.len()];
    let mut turns = 0;
    while turns < LEAST_TURNS || start.elapsed() < least_time {
        for (contestant, best) in contestants.iter().zip(&mut best) {
            *best = best.min(turn(length, contestant));
        }
        turns += 1;
    }
    best
}

/// The mean seconds of a call, over one turn.
fn turn(length: Duration, contestant: &dyn Fn() -> usize) -> f64 {
    let (start, mut calls) = (Instant::now(), 0u32);
    while calls == 0 || start.elapsed() < length {
        // Reading the clock takes as long as a short search, so the calls between readings double.
        let batch = calls.max(1);
        for _ in 0..batch {
            black_box(contestant());
        }
        calls += batch;
    }
    start.elapsed().as_secs_f64() / f64::from(calls)
}
