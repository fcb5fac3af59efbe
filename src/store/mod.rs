//! The flat containers that every stage keeps its automata in.

mod id;
mod interner;
mod jagged;
mod marks;
mod prefetch;

pub(crate) use id::id_type;
pub(crate) use interner::Interner;
pub(crate) use jagged::Jagged;
pub(crate) use marks::Marks;
pub(crate) use prefetch::prefetch;

/// A hash map for look-up only: no output may depend on its order.
pub(crate) type HashMap<K, V> = std::collections::HashMap<K, V, ahash::RandomState>;
