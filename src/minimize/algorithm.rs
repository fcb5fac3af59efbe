//! The names of the algorithms, and of the orders in which Hopcroft's can work.

use crate::error::named_choices;

/// A minimization algorithm. All give the same result, at different costs.
///
/// ```
/// use nerode::{Algorithm, Compiler, Dfa};
///
/// for &algorithm in Algorithm::ALL {
///     let dfa = Compiler::new().algorithm(algorithm).dfa("[ab]*abb")?;
///     assert_eq!(dfa, Dfa::new("(a|b)*abb")?);
/// }
/// assert_eq!("hopcroft-ullman".parse::<Algorithm>()?, Algorithm::HopcroftUllman);
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Hopcroft's partition refinement.
    #[default]
    Hopcroft,
    /// Brzozowski's double reversal.
    Brzozowski,
    /// Moore's rounds, on canonical choice functions.
    Moore,
    /// Reachability among pairs, in the product of the automaton with itself.
    Product,
    /// The table of pairs, filled in rounds.
    Layerwise,
    /// The table of pairs, filled one pair at a time.
    Unordered,
    /// Splitting one block at a time.
    AhoSethiUllman,
    /// The table of pairs, filled one row at a time.
    ImprovedPairs,
    /// Splitting all blocks by one splitter at a time.
    ImprovedClasses,
    /// The table of pairs, with a list for each of the pairs that depend on it.
    HopcroftUllman,
    /// A memoized query for each pair.
    Pointwise,
    /// Merging states as they are proved equivalent, which can stop at any time.
    Incremental,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &'static [Self] = &[
        Self::Hopcroft,
        Self::Brzozowski,
        Self::Moore,
        Self::Product,
        Self::Layerwise,
        Self::Unordered,
        Self::AhoSethiUllman,
        Self::ImprovedPairs,
        Self::ImprovedClasses,
        Self::HopcroftUllman,
        Self::Pointwise,
        Self::Incremental,
    ];

    /// The name that `--algorithm` and [`str::parse`] take.
    pub fn name(self) -> &'static str {
        self.facts()[0]
    }

    /// The time at worst, for `n` states and `k` classes, as people write it.
    pub fn cost(self) -> &'static str {
        self.facts()[1]
    }

    /// Where it is described, for the command.
    #[doc(hidden)]
    pub fn source(self) -> &'static str {
        self.facts()[2]
    }

    /// Its idea in a few words, for the command.
    #[doc(hidden)]
    pub fn idea(self) -> &'static str {
        self.facts()[3]
    }

    #[rustfmt::skip]
    fn facts(self) -> [&'static str; 4] {
        match self {
            Self::Hopcroft =>        ["hopcroft",         "O(k n log n)", "Watson 4.8",  "split by the smaller halves"],
            Self::Brzozowski =>      ["brzozowski",       "O(k 2ⁿ)",      "Watson 2",    "reverse and determinize, twice"],
            Self::Moore =>           ["moore",            "O(k n²)",      "Sutner",      "refine in rounds, by successors"],
            Self::Product =>         ["product",          "O(k n²)",      "Sutner",      "search the product automaton"],
            Self::Layerwise =>       ["layerwise",        "O(k n³)",      "Watson 4.2",  "mark pairs in rounds"],
            Self::Unordered =>       ["unordered",        "O(k n³)",      "Watson 4.3",  "mark any one pair"],
            Self::AhoSethiUllman =>  ["aho-sethi-ullman", "O(k n²)",      "Watson 4.4",  "split any one block"],
            Self::ImprovedPairs =>   ["improved-pairs",   "O(k n³)",      "Watson 4.5",  "mark a row of pairs"],
            Self::ImprovedClasses => ["improved-classes", "O(k n²)",      "Watson 4.6",  "split all blocks by any splitter"],
            Self::HopcroftUllman =>  ["hopcroft-ullman",  "O(k n²)",      "Watson 4.7",  "mark pairs and those that wait on them"],
            Self::Pointwise =>       ["pointwise",        "O(k n⁴)",      "Watson 4.9",  "ask about each pair"],
            Self::Incremental =>     ["incremental",      "O(k n⁴)",      "Watson 4.10", "merge as pairs are proved; can stop early"],
        }
    }
}

/// Which entry of its waiting set Hopcroft's algorithm takes next: see [`Compiler::strategy`].
///
/// [`Compiler::strategy`]: crate::Compiler::strategy
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Strategy {
    /// The newest.
    Stack,
    /// The oldest.
    Queue,
    /// Any, as [`Compiler::seed`](crate::Compiler::seed) decides.
    Random,
    /// The oldest that splits no other waiting block, or else the oldest. Berstel and Carton show
    /// that this reaches the bound of the algorithm.
    NonSplitting,
}

impl Strategy {
    /// Every strategy.
    pub const ALL: &'static [Self] = &[Self::Stack, Self::Queue, Self::Random, Self::NonSplitting];

    /// The name that `--strategy` and [`str::parse`] take.
    pub fn name(self) -> &'static str {
        match self {
            Self::Stack => "stack",
            Self::Queue => "queue",
            Self::Random => "random",
            Self::NonSplitting => "non-splitting",
        }
    }
}

named_choices!(Algorithm, "algorithm");
named_choices!(Strategy, "strategy");
