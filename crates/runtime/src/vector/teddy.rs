//! Teddy: finding any of many windows by table look-ups on half bytes.
//!
//! The windows are dealt into eight buckets, one for each bit of a byte. For each of `P`
//! bytes of a window, two tables tell which buckets allow its low and its high half. A shuffle looks
//! up a whole vector at once, and a bit that survives all the look-ups marks a likely window.
//!
//! Invariant: no offset before `at` has a bucket that allows all its `P` bytes.
//! Cost: two shuffles for each of the `P` bytes, for each vector of text.
//! Source: Qiu and others, "Teddy: an efficient SIMD-based literal matching engine", 2021.

use crate::vector::kernel::{Kernel, Vector, Views, lowest};

/// The buckets that allow each low half of a byte, and each high half.
pub type Halves = [[u8; 16]; 2];

pub struct Teddy<const P: usize> {
    /// Where the bytes lie in a window, in order.
    pub offsets: [usize; P],
    pub halves: [Halves; P],
    /// The same for whole bytes, for processors with no shuffle.
    pub wholes: [[u8; 256]; P],
}

/// The buckets that allow each byte.
pub fn wholes([lows, highs]: &Halves) -> [u8; 256] {
    core::array::from_fn(|byte| lows[byte % 16] & highs[byte / 16])
}

impl<const P: usize> Teddy<P> {
    /// The buckets of a vector of windows, from `at` on.
    #[inline(always)]
    fn buckets<V: Vector>(&self, cpu: V, views: Views<'_, P>, at: usize) -> Option<V::Bytes> {
        let mut buckets = cpu.splat(0xFF);
        for (view, tables) in views.0.iter().zip(&self.halves) {
            buckets = cpu.and(buckets, cpu.look_up(cpu.load(&view[at..]), tables)?);
        }
        Some(buckets)
    }

    #[inline(always)]
    fn passes(&self, views: Views<'_, P>, start: usize) -> bool {
        let mut buckets = 0xFF;
        for (view, table) in views.0.iter().zip(&self.wholes) {
            buckets &= table[usize::from(view[start])];
        }
        buckets != 0
    }
}

impl<const P: usize> Kernel for Teddy<P> {
    const LOOKS_UP: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<V: Vector>(&self, cpu: V, text: &[u8], mut at: usize) -> Option<usize> {
        let (views, width) = (Views::new(text, self.offsets)?, V::WIDTH);
        if cpu.look_up(cpu.splat(0), &self.halves[0]).is_none() {
            return (at..views.count()).find(|&start| self.passes(views, start));
        }
        while let Some(one) = views.part(at, width) {
            if let Some(offset) = cpu.first_miss(cpu.within(self.buckets(cpu, one, 0)?, 0, 0)) {
                debug_assert!((0..=offset).all(|it| self.passes(one, it) == (it == offset)));
                return Some(at + offset);
            }
            at += width;
            // Two vectors at a time, until one of them has a window.
            while let Some(two) = views.part(at, 2 * width) {
                let both = cpu.or(self.buckets(cpu, two, 0)?, self.buckets(cpu, two, width)?);
                if cpu.first_miss(cpu.within(both, 0, 0)).is_some() {
                    break;
                }
                debug_assert!(!self.passes(two, 0));
                at += 2 * width;
            }
        }
        let bits = views.last_bits::<V>(
            at,
            #[inline(always)]
            |last| match self.buckets(cpu, last, 0) {
                Some(buckets) => !cpu.bits(cpu.within(buckets, 0, 0)),
                None => 0,
            },
            |start| self.passes(views, start),
        );
        Some(at + lowest(bits)?)
    }
}
