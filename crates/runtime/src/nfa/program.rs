//! An NFA as a list of instructions.
//!
//! An instruction is one arrow. The arrows of a node lie together, the most preferred first, and
//! the node is the number of its first. `(a+)b` is:
//!
//! ```text
//! 0  accept 0          3  free {a} ► 5, or else       6  save 2 ► 5      start: 6
//! 1  read {b} ► 0      4  free {b} ► 2
//! 2  save 3 ► 1        5  read {a} ► 3
//! ```
//!
//! The set of a free arrow is its *guard*: the classes that can come next on a path through it.
//! So most choices are settled by one symbol of look-ahead. A node with several arrows has only
//! free ones, or only reads of sets that are disjoint. Before its free ones may stand a *shortcut*,
//! left out above: a read of the classes for which the guards leave one path, and that path reads.

use crate::classes::{Classes, Symbol};
use crate::ids::Class;
use crate::nfa::around;
use crate::storage::{Number, Storage};

/// The bits of a set that one cell holds.
pub const BITS: usize = 16;

pub struct Nfa<S: Storage> {
    pub classes: Classes<S>,
    /// For each, three cells: twice its [`Kind`], plus 1 if its node has a further arrow; its
    /// operand; and its target.
    pub instructions: S::Cells,
    /// Rows of bits: one for each class, for invalid UTF-8, and for the end of the text.
    pub sets: S::Cells,
    /// For each assertion and each context behind, a bit for each context ahead.
    pub looks: S::Cells,
    /// The usual contexts of characters, if an assertion needs them and `classes` has others.
    pub characters: Option<Classes<S>>,
    pub start: Node,
    /// The instructions of the bodies of look-around, which come first.
    pub body_len: usize,
    /// The nodes that read. No more threads than that are ever alive.
    pub most_threads: usize,
    /// The most choices and saves on a path that reads nothing.
    pub most_depth: usize,
    /// Whether backtracking may be tried. It would not end in a loop that reads nothing.
    pub can_backtrack: bool,
}

/// The number of an instruction.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Node(pub usize);

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Kind {
    /// Reads a symbol of the set whose row starts at the operand.
    Read,
    /// The same, to where the other arrows of its node would lead.
    Shortcut,
    /// Reads nothing, if the next symbol is in that set.
    Free,
    /// A free arrow after which the NFA accepts, whatever comes next.
    Sure,
    /// Reads nothing, if the assertion whose rows start at the operand holds.
    Look,
    /// The same by the contexts of [`Nfa::characters`].
    Opaque,
    /// Reads nothing, if the look-around holds whose operand [`around`] describes.
    Around,
    /// Saves the offset in the slot that the operand is.
    Save,
    /// Clears that slot.
    Forget,
    /// Accepts with the pattern that the operand is.
    Accept,
}

#[derive(Clone, Copy, Debug)]
pub struct Instruction {
    pub kind: Kind,
    pub operand: usize,
    pub target: Node,
    /// The next arrow of the same node.
    pub otherwise: Option<Node>,
}

impl Instruction {
    /// What it puts in its slot at the offset `at`.
    #[inline(always)]
    pub fn saved(self, at: usize) -> usize {
        if self.kind == Kind::Save { at + 1 } else { 0 }
    }
}

impl<S: Storage> Nfa<S> {
    pub fn instruction_count(&self) -> usize {
        self.instructions.len() / 3
    }

    #[inline(always)]
    pub fn instruction(&self, node: Node) -> Instruction {
        let [code, operand, target] = self.instructions.as_chunks().0[node.0];
        let kind = match code.get() / 2 {
            0 => Kind::Read,
            1 => Kind::Shortcut,
            2 => Kind::Free,
            3 => Kind::Sure,
            4 => Kind::Look,
            5 => Kind::Opaque,
            6 => Kind::Around,
            7 => Kind::Save,
            8 => Kind::Forget,
            _ => Kind::Accept,
        };
        let otherwise = if code.get() % 2 == 1 { Some(Node(node.0 + 1)) } else { None };
        Instruction { kind, operand: operand.get(), target: Node(target.get()), otherwise }
    }

    /// The symbol at `at`. The end of the text has a class of its own.
    #[inline(always)]
    pub fn symbol(&self, text: &[u8], at: usize) -> Symbol {
        let Some(&byte) = text.get(at) else {
            return Symbol { class: Class(self.classes.invalid.0 + 1), width: 1 };
        };
        match self.classes.of_narrow(byte) {
            Some(class) => Symbol { class, width: 1 },
            None => self.classes.rarely_at(text, at),
        }
    }

    /// Whether a path at `at`, before a symbol of `class`, can take `instruction`.
    #[inline(always)]
    pub fn allows(&self, instruction: Instruction, text: &[u8], at: usize, class: Class) -> bool {
        match instruction.kind {
            Kind::Read | Kind::Shortcut | Kind::Free => self.has(instruction.operand, class),
            Kind::Look | Kind::Opaque => self.holds(instruction, text, at),
            Kind::Around => around::holds(self, instruction.operand, text, at),
            Kind::Sure | Kind::Save | Kind::Forget | Kind::Accept => true,
        }
    }

    /// Follows reads and shortcuts from `node`, over the narrow symbols that `bytes` start with.
    /// Returns the node that it comes to, and the number of bytes. Most of a match goes by here.
    #[inline(always)]
    pub fn read_on(&self, mut node: Node, bytes: &[u8]) -> (Node, usize) {
        let instructions: &[[S::Cell; 3]] = self.instructions.as_chunks().0;
        let mut len = 0;
        while let Some(class) = bytes.get(len).and_then(|&byte| self.classes.of_narrow(byte)) {
            let [code, set, target] = &instructions[node.0];
            if code.get() / 2 > Kind::Shortcut as usize || !self.has(set.get(), class) {
                break;
            }
            (node, len) = (Node(target.get()), len + 1);
        }
        (node, len)
    }

    #[inline(always)]
    fn has(&self, set: usize, class: Class) -> bool {
        self.sets[set + class.0 / BITS].get() >> (class.0 % BITS) & 1 == 1
    }

    #[inline(never)]
    fn holds(&self, look: Instruction, text: &[u8], at: usize) -> bool {
        let other = self.characters.as_ref().filter(|_| look.kind == Kind::Opaque);
        let classes = other.unwrap_or(&self.classes);
        let (behind, ahead) = (classes.behind(text, at), classes.ahead(text, at));
        self.looks[look.operand + behind.0].get() >> ahead.0 & 1 == 1
    }
}
