//! The fuzz targets' checks live with the tests, which replay every input that ever failed one.

#[path = "../../tests/all/support"]
#[allow(dead_code)]
mod support {
    pub mod answers;
    pub mod invariants;
    pub mod oracle;
}

pub use support::invariants::{att, binary, dialects, grammar, json, pipeline, table};
