//! Laying an alphabet out as the run-time [`Classes`].

use nerode_runtime::classes::{Classes, DIGITS, FAN_OUT, FIRST_TRIPLE, Trie};
use nerode_runtime::ids::{self, Class};
use nerode_runtime::lex::dead_end::FIRST_LEAD;

use super::{ByteSet, Owned};
use crate::alphabet::{Alphabet, ClassId};
use crate::store::Interner;
use crate::syntax::{Context, Symbol, Unit};

const FIRST_WIDE: Symbol = 0x80;

/// The run-time class of each class of an alphabet. Those that hold wide characters come first, in
/// the order of the first one that each holds.
pub(super) struct Columns {
    columns: Vec<Class>,
    /// For each class, its bytes that are symbols by themselves.
    bytes: Vec<ByteSet>,
}

impl Columns {
    pub(super) fn new(alphabet: &Alphabet) -> Self {
        let runs = alphabet.runs();
        let (narrow, wide) = runs.split_at(runs.partition_point(|run| run.0 <= FIRST_WIDE) - 1);
        let (mut columns, mut count) = (vec![None; alphabet.class_count()], 0);
        for (_, class) in wide.iter().chain(narrow) {
            if columns[class.index()].is_none() {
                (columns[class.index()], count) = (Some(Class(count)), count + 1);
            }
        }
        let mut bytes = vec![ByteSet::EMPTY; alphabet.class_count()];
        let end = if alphabet.unit() == Unit::Byte { 0x100 } else { FIRST_WIDE };
        let ends = runs[1..].iter().map(|run| run.0.min(end)).chain([end]);
        for (&(first, class), next) in runs.iter().take_while(|run| run.0 < end).zip(ends) {
            bytes[class.index()] |= ByteSet::span(first as u8, (next - 1) as u8);
        }
        Self { columns: columns.into_iter().flatten().collect(), bytes }
    }

    pub(super) fn bytes_of(&self, class: ClassId) -> ByteSet {
        self.bytes[class.index()]
    }

    pub(super) fn of(&self, class: ClassId) -> Class {
        self.columns[class.index()]
    }
}

/// The run-time classes of `alphabet`, and the class that each of their columns stands for.
pub(crate) fn classes_of(
    alphabet: &Alphabet,
    contexts: &[Context],
) -> (Classes<Owned>, Vec<ClassId>) {
    let columns = Columns::new(alphabet);
    let mut classes: Vec<ClassId> = (0..alphabet.class_count()).map(ClassId::new).collect();
    classes.sort_unstable_by_key(|&class| columns.of(class).0);
    (lay_out(alphabet, contexts, &columns), classes)
}

pub(super) fn lay_out(
    alphabet: &Alphabet,
    of_class: &[Context],
    columns: &Columns,
) -> Classes<Owned> {
    let last_narrow = if alphabet.unit() == Unit::Byte { u8::MAX } else { 0x7F };
    let mut of_byte = [0; 256];
    let classes: [ClassId; 256] = alphabet.first_classes();
    for byte in 0..=usize::from(last_narrow) {
        of_byte[byte] = columns.of(classes[byte]).0 as u32;
    }
    let wide = (alphabet.unit() == Unit::Char).then(|| wide_part(alphabet));
    let wide = wide.filter(|wide| wide.class_count() > 1);
    let mut contexts = vec![Context::Invalid; alphabet.class_count() + 1];
    for (class, &context) in of_class.iter().enumerate() {
        contexts[columns.of(ClassId::new(class)).0] = context;
    }
    // A letter that ends lines is still part of a word.
    let mut past_strays: Vec<Context> = contexts.iter().map(|it| it.past_strays()).collect();
    for byte in (0..0x80).filter(|&byte| regex_syntax::is_word_byte(byte)) {
        let column = of_byte[usize::from(byte)] as usize;
        if contexts[column] == Context::LineFeed {
            past_strays[column] = Context::Word;
        }
    }
    Classes {
        last_narrow,
        of_byte,
        of_pair: wide
            .as_ref()
            .map(|wide| numbers(wide, 0, FIRST_TRIPLE))
            .unwrap_or_default()
            .into(),
        trie: wide.as_ref().map(trie),
        invalid: Class(alphabet.class_count()),
        contexts: contexts.iter().map(|&context| context as u32).collect(),
        contexts_past_strays: past_strays.iter().map(|&context| context as u32).collect(),
        edge: ids::Context(Context::Edge as usize),
    }
}

/// `alphabet` with all of ASCII in the class of the first wide character. That numbers its classes
/// as [`Columns`] does.
fn wide_part(alphabet: &Alphabet) -> Alphabet {
    let wide = alphabet.runs().iter().copied().filter(|&(first, _)| first > FIRST_WIDE);
    let runs = [(0, alphabet.class_of(FIRST_WIDE))].into_iter().chain(wide);
    let runs = runs.map(|(first, class)| (first, class.index()));
    Alphabet::from_runs(Unit::Char, runs, alphabet.class_count())
}

/// Equal leaves and equal nodes are stored once.
fn trie(alphabet: &Alphabet) -> Trie<Owned> {
    const PER_NODE: usize = FAN_OUT * FAN_OUT;
    let root_len = (char::MAX as usize + 1) / PER_NODE;
    let first_node = root_len.div_ceil(FAN_OUT);

    let (mut leaves, mut nodes) = (Interner::default(), Interner::default());
    let mut uniform_leaves = vec![None; alphabet.class_count()];
    let mut leaf_at = |first: usize| {
        let mut intern = || leaves.intern(&numbers(alphabet, first, FAN_OUT)) as u32;
        if alphabet.is_uniform(first as Symbol, (first + FAN_OUT - 1) as Symbol) {
            *uniform_leaves[alphabet.class_of(first as Symbol).index()].get_or_insert_with(intern)
        } else {
            intern()
        }
    };
    let (mut index, mut uniform_nodes) = (Vec::new(), vec![None; alphabet.class_count()]);
    for first in (0..root_len).map(|node| node * PER_NODE) {
        let node = if alphabet.is_uniform(first as Symbol, (first + PER_NODE - 1) as Symbol) {
            *uniform_nodes[alphabet.class_of(first as Symbol).index()]
                .get_or_insert_with(|| nodes.intern(&[leaf_at(first); FAN_OUT]))
        } else {
            let node: [u32; FAN_OUT] = std::array::from_fn(|leaf| leaf_at(first + leaf * FAN_OUT));
            nodes.intern(&node)
        };
        index.push((first_node + node) as u32);
    }
    index.resize(first_node * FAN_OUT, 0);
    index.extend_from_slice(nodes.into_lists().items());
    Trie { index: index.into(), leaves: leaves.into_lists().items().into() }
}

/// The classes of `len` characters from `first` on, as they are stored.
fn numbers(alphabet: &Alphabet, first: usize, len: usize) -> Vec<u32> {
    let runs = alphabet.runs();
    let mut run = runs.partition_point(|run| run.0 as usize <= first) - 1;
    let mut numbers = Vec::with_capacity(len);
    while numbers.len() < len {
        let end = runs.get(run + 1).map_or(len, |next| len.min(next.0 as usize - first));
        numbers.resize(end, (runs[run].1.index() ^ DIGITS) as u32);
        run += 1;
    }
    numbers
}

/// For each column that holds wide characters, a bit for each byte with which one of them begins.
pub(crate) fn leads(alphabet: &Alphabet) -> Vec<u64> {
    let (columns, mut leads) = (Columns::new(alphabet), Vec::new());
    let lead = |symbol: Symbol| {
        // A surrogate begins as the characters just before it do.
        let c = char::from_u32(symbol).unwrap_or('\u{D7FF}');
        c.encode_utf8(&mut [0; 4]).as_bytes()[0] - FIRST_LEAD
    };
    for (class, set) in alphabet.sets().iter().enumerate().filter(|_| alphabet.unit() == Unit::Char)
    {
        let column = columns.of(ClassId::new(class)).0;
        for &(first, last) in set.ranges().iter().filter(|range| range.1 >= FIRST_WIDE) {
            leads.resize(leads.len().max(column + 1), 0);
            (lead(first.max(FIRST_WIDE))..=lead(last)).for_each(|bit| leads[column] |= 1 << bit);
        }
    }
    leads
}
