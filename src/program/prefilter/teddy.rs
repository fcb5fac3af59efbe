//! Choosing the offsets at which Teddy tests the variants of a window, and dealing them into buckets.

use nerode_runtime::vector::teddy::Halves;

use super::frequency::{CLUMPING, frequency, together};
use crate::program::ByteSet;

const MOST_OFFSETS: usize = 4;
const BUCKETS: usize = 8;
/// A fourth offset pays if three leave more stops than this for each byte.
const RARE: f64 = 0.0003;

/// The offsets to test, in order. `variants` have one length.
///
/// Each is the one that leaves the fewest stops, given those before. Beyond ASCII that passes over the
/// first byte of each character, which all letters of a script share.
pub(super) fn offsets(variants: &[Vec<ByteSet>]) -> Vec<usize> {
    let share = |&bytes: &ByteSet| (frequency(bytes) * CLUMPING).min(1.0);
    let shares: Vec<Vec<f64>> = variants.iter().map(|it| it.iter().map(share).collect()).collect();
    let (mut chosen, mut rates) = (Vec::new(), vec![1.0 / CLUMPING; variants.len()]);
    while chosen.len() < MOST_OFFSETS - usize::from(rates.iter().sum::<f64>() < RARE) {
        let stops =
            |at: usize| shares.iter().zip(&rates).map(|(own, rate)| own[at] * rate).sum::<f64>();
        let left =
            (0..variants[0].len()).filter(|at| !chosen.contains(at)).map(|at| (stops(at), at));
        let Some((_, best)) = left.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
        rates.iter_mut().zip(&shares).for_each(|(rate, own)| *rate *= own[best]);
        chosen.push(best);
    }
    chosen.sort_unstable();
    chosen
}

/// The tables for each of `offsets`, and how often they stop for each byte of text.
pub(super) fn tables(variants: &[Vec<ByteSet>], offsets: &[usize]) -> (Vec<Halves>, f64) {
    let tested = |variant: &Vec<ByteSet>| offsets.iter().map(|&at| variant[at]).collect();
    let mut variants: Vec<Vec<ByteSet>> = variants.iter().map(tested).collect();
    // Once they are sorted, those that share a bucket are the most alike.
    variants.sort_unstable();
    variants.dedup();
    let mut halves = vec![[[0u8; 16]; 2]; offsets.len()];
    for (index, variant) in variants.iter().enumerate() {
        let bucket = 1 << (index * BUCKETS / variants.len());
        for ([lows, highs], bytes) in halves.iter_mut().zip(variant) {
            for byte in bytes.bytes().map(usize::from) {
                lows[byte % 16] |= bucket;
                highs[byte / 16] |= bucket;
            }
        }
    }
    let rate = |bucket| {
        let columns: Vec<ByteSet> = halves.iter().map(|halves| allowed(bucket, halves)).collect();
        together(columns.into_iter())
    };
    let stops = (0..BUCKETS).map(rate).sum();
    (halves, stops)
}

/// The bytes that `halves` allow in one bucket.
fn allowed(bucket: usize, [lows, highs]: &Halves) -> ByteSet {
    let of = |table: &[u8; 16]| -> Vec<u8> {
        (0..16).filter(|&half| table[usize::from(half)] >> bucket & 1 == 1).collect()
    };
    let lows = of(lows);
    of(highs).into_iter().flat_map(|high| lows.iter().map(move |low| high << 4 | low)).collect()
}
