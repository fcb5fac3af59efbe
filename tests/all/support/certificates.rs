//! Checking a proof of minimality.

use std::collections::BTreeSet;

use nerode::Dfa;

use super::oracle;

/// Checks the proof with the `regex` crate alone.
pub fn assert_proves(pattern: &str, states: usize, access: &[&str], suffixes: &[&str]) {
    let regex = oracle::whole(pattern);
    let row = |access: &&str| {
        suffixes
            .iter()
            .map(|suffix| regex.is_match(format!("{access}{suffix}").as_bytes()))
            .collect()
    };
    let rows: BTreeSet<Vec<bool>> = access.iter().map(row).collect();
    assert_eq!((access.len(), rows.len()), (states, states), "{pattern}");
    assert!(suffixes.len() <= states && rows.iter().all(|row| row.contains(&true)), "{pattern}");
}

pub fn assert_certified(pattern: &str, dfa: &Dfa) {
    let proof = dfa.certify().unwrap();
    let [access, suffixes] = [&proof.access, &proof.suffixes]
        .map(|texts| texts.iter().map(|t| t.as_str().unwrap()).collect::<Vec<_>>());
    assert_proves(pattern, dfa.state_count(), &access, &suffixes);
}
