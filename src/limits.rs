//! The limits that every construction runs under.

/// A limit that a construction can pass.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Limit {
    /// The number of states: see [`Compiler::max_states`](crate::Compiler::max_states).
    States,
    /// The memory in use: see [`Compiler::max_memory`](crate::Compiler::max_memory).
    Memory,
    /// The number of steps, which is tied to the limit on memory.
    Work,
}

/// The values of the limits.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Limits {
    pub(crate) states: usize,
    pub(crate) memory: usize,
}

impl Limits {
    pub(crate) const DEFAULT: Self = Self { states: 2_000_000, memory: 512 << 20 };

    /// No setting raises the limits past this, so that 32 bits index everything.
    pub(crate) const CEILING: Self = Self {
        states: 1 << 30,
        memory: if usize::BITS > 32 { usize::MAX >> 30 } else { usize::MAX >> 1 },
    };

    /// A construction that stores little can still take long, so each byte buys this many steps.
    const STEPS_PER_BYTE: u64 = 2;

    /// The lower of each pair of limits.
    pub(crate) fn min(self, other: Self) -> Self {
        Self { states: self.states.min(other.states), memory: self.memory.min(other.memory) }
    }

    #[inline]
    pub(crate) fn check(self, states: usize, memory: usize, steps: u64) -> Result<(), Limit> {
        if states > self.states {
            Err(Limit::States)
        } else if memory > self.memory {
            Err(Limit::Memory)
        } else if steps > self.memory as u64 * Self::STEPS_PER_BYTE {
            Err(Limit::Work)
        } else {
            Ok(())
        }
    }

    /// What passing `limit` means, to follow "needs".
    pub(crate) fn describe(self, limit: Limit) -> String {
        match limit {
            Limit::States => format!("more than {} states", with_commas(self.states)),
            Limit::Memory => format!("more than {} of memory", in_units(self.memory)),
            Limit::Work => format!("more steps than a limit of {} allows", in_units(self.memory)),
        }
    }
}

impl Limit {
    /// How to raise this limit.
    pub(crate) fn advice(self) -> &'static str {
        match self {
            Self::States => "raise the limit with `--max-states` (`Compiler::max_states`)",
            Self::Memory | Self::Work => {
                "raise the limit with `--max-memory` (`Compiler::max_memory`)"
            }
        }
    }
}

/// A number with its digits in groups of three.
pub fn with_commas(number: usize) -> String {
    let mut digits = number.to_string();
    for at in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(at, ',');
    }
    digits
}

fn in_units(bytes: usize) -> String {
    [(30, "GiB"), (20, "MiB"), (10, "KiB")]
        .into_iter()
        .find(|&(shift, _)| bytes >> shift > 0 && bytes.trailing_zeros() >= shift)
        .map_or_else(
            || format!("{} bytes", with_commas(bytes)),
            |(shift, unit)| format!("{} {unit}", bytes >> shift),
        )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_grouped_and_sizes_get_units() {
        assert_eq!([0, 999, 1000, 1234567].map(with_commas), ["0", "999", "1,000", "1,234,567"]);
        assert_eq!([1500, 2048, 512 << 20].map(in_units), ["1,500 bytes", "2 KiB", "512 MiB"]);
    }
}
