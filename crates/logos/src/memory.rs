//! Where a lexer keeps its memo and its token buffer.
//!
//! The type `Lexer` is the same for all rules, so it cannot be cut to their size as a generated one is.
//! With `std` both are on the heap, and are made when first needed.

pub use kept::{Block, Words};

#[cfg(feature = "std")]
mod kept {
    use std::boxed::Box;

    use nerode_runtime::lex::interleave::BLOCK;

    pub type Block = Box<[u8; BLOCK]>;

    /// Room for the memo of any DFA.
    #[derive(Clone)]
    pub struct Words(Box<[u64]>);

    impl AsMut<[u64]> for Words {
        #[inline]
        fn as_mut(&mut self) -> &mut [u64] {
            &mut self.0
        }
    }

    impl nerode_runtime::storage::Words for Words {
        const MOST: usize = usize::MAX;

        fn zeroed(len: usize) -> Self {
            Self(std::vec![0; len].into())
        }
    }
}

#[cfg(not(feature = "std"))]
mod kept {
    pub type Block = [u8; nerode_runtime::lex::interleave::BLOCK];

    /// Room for the memo of a DFA with up to about 2,000 states. A larger one goes without.
    pub type Words = [u64; 96];
}
