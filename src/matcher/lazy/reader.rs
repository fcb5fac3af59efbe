//! Reading a text as the columns of a lazy DFA.
//!
//! The columns are the classes, then one for each context, which stands for "no symbol, with this
//! context ahead": an end of the text, or an invalid byte. The tables for wide characters take longer
//! to make than a short search does, so they wait for the first such character.

use std::sync::OnceLock;

use nerode_runtime::classes::{Classes, Symbol};

use crate::alphabet::ClassId;
use crate::blueprint::Blueprint;
use crate::program::{self, Owned};
use crate::store::id_type;
use crate::syntax::{Context, Unit};

id_type! {
    /// A place in each row of a cache.
    Column
}

pub(super) struct Reader {
    /// For a byte that is no symbol by itself, this is [`Reader::wide`].
    pub(super) of_byte: [Column; 256],
    class_count: usize,
    classes: OnceLock<(Classes<Owned>, Vec<ClassId>)>,
}

impl Reader {
    pub(super) fn new(Blueprint { alphabet, .. }: &Blueprint) -> Self {
        let class_count = alphabet.class_count();
        let mut of_byte = alphabet.first_classes().map(|class| Column::new(class.index()));
        if alphabet.unit() == Unit::Char {
            of_byte[0x80..].fill(Self::wide(class_count));
        }
        Self { of_byte, class_count, classes: OnceLock::new() }
    }

    /// The last column. It never has a transition, so the fast loop stops at it.
    pub(super) fn wide(class_count: usize) -> Column {
        Column::new(class_count + Context::COUNT)
    }

    /// The class that `column` stands for, or else its context.
    pub(super) fn meaning(column: Column, class_count: usize) -> Result<ClassId, Context> {
        match column.index().checked_sub(class_count) {
            None => Ok(ClassId::new(column.index())),
            Some(context) => Err(Context::ALL[context]),
        }
    }

    pub(super) fn is_symbol(&self, column: Column) -> bool {
        column.index() < self.class_count
    }

    pub(super) fn no_symbol(&self, context: Context) -> Column {
        Column::new(self.class_count + context as usize)
    }

    /// The column at `at`, and its length in bytes. The end of the text has one too.
    #[inline]
    pub(super) fn at(&self, blueprint: &Blueprint, text: &[u8], at: usize) -> (Column, usize) {
        match text.get(at).map(|&byte| self.of_byte[usize::from(byte)]) {
            None => (self.no_symbol(Context::Edge), 1),
            Some(column) if self.is_symbol(column) => (column, 1),
            Some(_) => {
                let (classes, meanings) = self.classes(blueprint);
                let Symbol { class, width } = classes.at(text, at);
                let column = meanings.get(class.0).map(|class| Column::new(class.index()));
                (column.unwrap_or(self.no_symbol(Context::Invalid)), width)
            }
        }
    }

    /// The same for what lies before `at`.
    #[inline]
    pub(super) fn before(&self, blueprint: &Blueprint, text: &[u8], at: usize) -> (Column, usize) {
        match text[..at].last().map(|&byte| self.of_byte[usize::from(byte)]) {
            None => (self.no_symbol(Context::Edge), 1),
            Some(column) if self.is_symbol(column) => (column, 1),
            Some(_) => {
                let (classes, meanings) = self.classes(blueprint);
                let Symbol { class, width } = classes.before(text, at);
                let column = meanings.get(class.0).map(|class| Column::new(class.index()));
                let context = || Context::ALL[classes.behind(text, at).0];
                (column.unwrap_or_else(|| self.no_symbol(context())), width)
            }
        }
    }

    /// What assertions see behind `at`.
    #[inline]
    pub(super) fn behind(&self, blueprint: &Blueprint, text: &[u8], at: usize) -> Context {
        if blueprint.nfa.looks.is_empty() {
            return Context::Other;
        }
        self.context(blueprint, self.before(blueprint, text, at).0)
    }

    #[inline]
    pub(super) fn context(&self, Blueprint { nfa, .. }: &Blueprint, column: Column) -> Context {
        Self::meaning(column, self.class_count)
            .map_or_else(|context| nfa.contexts.leader(context), |class| nfa.contexts.of(class))
    }

    #[inline]
    fn classes(&self, blueprint: &Blueprint) -> &(Classes<Owned>, Vec<ClassId>) {
        let Blueprint { alphabet, nfa, .. } = blueprint;
        self.classes.get_or_init(|| program::classes_of(alphabet, nfa.contexts.of_classes()))
    }
}
