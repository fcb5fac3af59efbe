//! Every set of vector instructions gives what a plain loop does, at every length and alignment.

use nerode_runtime::vector::cpu;
use nerode_runtime::vector::kernel::{Kernel, Vector};
use nerode_runtime::vector::portable::Portable;
use nerode_runtime::vector::probes::{Outline, Probe, Probes};
use nerode_runtime::vector::ranges::{ByteRange, Ranges};
use nerode_runtime::vector::run::Run;
use nerode_runtime::vector::teddy::{self, Teddy};

/// A linear congruential generator, of which only the high bits are used.
struct Random(u64);

impl Random {
    fn next(&mut self) -> u32 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 32) as u32
    }

    fn below(&mut self, bound: usize) -> usize {
        self.next() as usize % bound
    }
}

struct Seek(Ranges<2>, bool);

impl Kernel for Seek {
    fn run<V: Vector>(&self, cpu: V, text: &[u8], at: usize) -> Option<usize> {
        Some(self.0.seek(cpu, self.1, text, at)).filter(|&found| found < text.len())
    }
}

fn ranges(random: &mut Random) -> Ranges<2> {
    let ranges = [0, 0x20].map(|fold| {
        let span = [0, 1, 9, 127][random.below(4)];
        ByteRange { fold, low: random.below(256 - span) as u8, span: span as u8 }
    });
    let high = random.below(4) == 0;
    Ranges { ranges, high }
}

/// Checks that `kernel` finds the first place in a text of which `is_hit` holds.
fn check(random: &mut Random, kernel: &impl Kernel, is_hit: impl Fn(&[u8]) -> bool) {
    // Few kinds of byte, one of them common, make hits both rare and dense.
    let palette = [(); 6].map(|()| random.next() as u8);
    let odds = [6, 12, 200][random.below(3)];
    let text = [(); 300].map(|()| *palette.get(random.below(odds)).unwrap_or(&palette[0]));
    for len in (0..=140).chain(250..260) {
        let text = &text[random.below(40)..][..len];
        let at = random.below(len.min(33) + 1);
        let expected = (at..len).find(|&start| is_hit(&text[start..]));
        assert_eq!(kernel.run(Portable, text, at), expected);
        assert_eq!(kernel.run(cpu::BASELINE, text, at), expected);
        assert_eq!(cpu::run(kernel, text, at), expected);
    }
}

#[test]
fn all_kernels_agree_with_plain_loops() {
    let random = &mut Random(1);
    for round in 0..300 {
        let (set, other, goal) = (ranges(random), ranges(random), round % 2 == 0);
        check(random, &Seek(set, goal), |rest| set.contains(rest[0]) == goal);

        let gap = 1 + random.below(20);
        let probes = [Probe { offset: 0, bytes: set }, Probe { offset: gap, bytes: other }];
        // It asks for one bit to be clear, in any of its bytes.
        let (mut outline, place) = (Outline::default(), random.below(32));
        outline.masks[place / 8] = u64::from(goal) << (place % 8 * 8);
        check(random, &Probes { probes, outline }, |rest| {
            let fits = !goal || rest.len() / 8 <= place / 8 || rest[place] % 2 == 0;
            fits && set.contains(rest[0]) && rest.get(gap).is_some_and(|&byte| other.contains(byte))
        });

        let len = 2 + random.below(31);
        check(random, &Run { bytes: set, len }, |rest| {
            rest.iter().take_while(|&&byte| set.contains(byte)).count() >= len
        });

        let mut sparse = || (random.next() & random.next()) as u8;
        let mut halves = [(); 2].map(|()| [(); 2].map(|()| [(); 16].map(|()| sparse())));
        if goal {
            // Only ASCII is allowed at the first offset.
            halves[0][1][8..].fill(0);
        }
        let buckets = |offset: usize, byte: u8| {
            let [lows, highs] = halves[offset];
            lows[usize::from(byte % 16)] & highs[usize::from(byte / 16)]
        };
        check(
            random,
            &Teddy { offsets: [0, gap], halves, wholes: halves.each_ref().map(teddy::wholes) },
            |rest| rest.len() > gap && buckets(0, rest[0]) & buckets(1, rest[gap]) != 0,
        );
    }
}
