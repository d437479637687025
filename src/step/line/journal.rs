//! Lets a costly search stop part-way, though a rule is a plain loop.
//!
//! The search is given a ration of new evaluations. Once that is used up, J reads as undefined, so the rule soon
//! gives up, and its answer is thrown away. It is then asked again, and finds its earlier values here.

use std::collections::HashMap;

/// What was asked at a step.
#[derive(Clone, Copy)]
pub enum Query {
    Value,
    Scanned,
    /// J, and then ∇J.
    Gradient,
}

#[derive(Clone, Default)]
pub struct Journal {
    /// By the query, γ and φ′(0). The last tells a search from its restart along −∇J.
    entries: HashMap<[u64; 3], Vec<f64>>,
    ration: u64,
    ran_out: bool,
}

impl Journal {
    /// Allows so many new values of J. A gradient counts as four.
    pub fn ration(&mut self, values: u64) {
        (self.ration, self.ran_out) = (values, false);
    }

    pub fn ran_out(&self) -> bool {
        self.ran_out
    }

    /// Fills `out` from the journal, or else by `compute`, or else with NaN.
    pub(super) fn answer(
        &mut self,
        query: Query,
        at: [f64; 2],
        out: &mut [f64],
        compute: &mut dyn FnMut(&mut [f64]),
    ) {
        let key = [query as u64, at[0].to_bits(), at[1].to_bits()];
        match self.entries.get(&key).filter(|entry| entry.len() == out.len()) {
            Some(entry) => out.copy_from_slice(entry),
            None if self.ration == 0 => {
                self.ran_out = true;
                out.fill(f64::NAN);
            }
            None => {
                let price = if matches!(query, Query::Gradient) { 4 } else { out.len() as u64 };
                self.ration = self.ration.saturating_sub(price);
                compute(out);
                self.entries.insert(key, out.to_vec());
            }
        }
    }
}
