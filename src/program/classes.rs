//! Laying an alphabet out as the run-time [`Classes`].

use nerode_runtime::classes::{Classes, DIRECT, FAN_OUT, Trie};
use nerode_runtime::ids;

use super::Owned;
use crate::alphabet::{Alphabet, ClassId};
use crate::dfa::Scanner;
use crate::store::Interner;
use crate::syntax::{Context, Symbol, Unit};

const FIRST_WIDE: Symbol = 0x80;

pub(super) fn lay_out(scanner: &Scanner) -> Classes<Owned> {
    let alphabet = &scanner.alphabet;
    let last_narrow = if alphabet.unit() == Unit::Byte { u8::MAX } else { 0x7F };
    let mut of_byte = [0; 256];
    for byte in 0..=last_narrow {
        // Classes are numbered in the order of their first symbols, so these fit.
        of_byte[usize::from(byte)] = alphabet.class_of(byte.into()).index() as u8;
    }
    let (trie, of_block) = match alphabet.unit() {
        Unit::Byte => (None, Vec::new()),
        Unit::Char => {
            let blocks = blocks(alphabet);
            ((blocks.class_count() > 1).then(|| trie(&blocks)), classes_of(&blocks, alphabet))
        }
    };
    let contexts = || scanner.contexts.iter().copied().chain([Context::Invalid]);
    Classes {
        last_narrow,
        of_byte,
        trie,
        of_block: of_block.iter().map(|class| class.index() as u32).collect(),
        invalid: ids::Class(alphabet.class_count()),
        contexts: contexts().map(|context| context as u32).collect(),
        contexts_past_strays: contexts().map(|context| context.past_strays() as u32).collect(),
        edge: ids::Context(Context::Edge as usize),
    }
}

/// `alphabet` as it divides the wide characters. ASCII goes with the first of them.
fn blocks(alphabet: &Alphabet) -> Alphabet {
    let wide = alphabet.runs().iter().copied().filter(|&(first, _)| first > FIRST_WIDE);
    let runs = [(0, alphabet.class_of(FIRST_WIDE))].into_iter().chain(wide);
    let runs = runs.map(|(first, class)| (first, class.index()));
    Alphabet::from_runs(Unit::Char, runs, alphabet.class_count())
}

/// The class in `alphabet` of each of its `blocks`.
fn classes_of(blocks: &Alphabet, alphabet: &Alphabet) -> Vec<ClassId> {
    let mut classes = Vec::new();
    for &(first, block) in blocks.runs() {
        if block.index() == classes.len() {
            classes.push(alphabet.class_of(first.max(FIRST_WIDE)));
        }
    }
    classes
}

/// Equal leaves and equal nodes are stored once.
fn trie(blocks: &Alphabet) -> Trie<Owned> {
    const PER_NODE: usize = FAN_OUT * FAN_OUT;
    let root_len = (char::MAX as usize + 1) / PER_NODE;
    let (first_leaf, first_node) = (DIRECT / FAN_OUT, root_len.div_ceil(FAN_OUT));

    let (mut leaves, mut nodes) = (Interner::default(), Interner::default());
    let mut uniform_leaves = vec![None; blocks.class_count()];
    let mut leaf_at = |first: usize| {
        let mut intern = || (first_leaf + leaves.intern(&numbers(blocks, first, FAN_OUT))) as u32;
        if blocks.is_uniform(first as Symbol, (first + FAN_OUT - 1) as Symbol) {
            *uniform_leaves[blocks.class_of(first as Symbol).index()].get_or_insert_with(intern)
        } else {
            intern()
        }
    };
    let mut index = Vec::new();
    for first in (0..root_len).map(|node| node * PER_NODE) {
        let node: [u32; FAN_OUT] =
            if blocks.is_uniform(first as Symbol, (first + PER_NODE - 1) as Symbol) {
                [leaf_at(first); FAN_OUT]
            } else {
                std::array::from_fn(|leaf| leaf_at(first + leaf * FAN_OUT))
            };
        index.push((first_node + nodes.intern(&node)) as u32);
    }
    index.resize(first_node * FAN_OUT, 0);
    index.extend_from_slice(nodes.into_lists().items());
    let leaves = [&numbers(blocks, 0, DIRECT), leaves.into_lists().items()].concat();
    Trie { index: index.into(), leaves: leaves.into() }
}

/// The blocks of `len` characters from `first` on.
fn numbers(blocks: &Alphabet, first: usize, len: usize) -> Vec<u32> {
    let runs = blocks.runs();
    let mut run = runs.partition_point(|run| run.0 as usize <= first) - 1;
    let mut numbers = Vec::with_capacity(len);
    while numbers.len() < len {
        let end = runs.get(run + 1).map_or(len, |next| len.min(next.0 as usize - first));
        numbers.resize(end, runs[run].1.index() as u32);
        run += 1;
    }
    numbers
}
