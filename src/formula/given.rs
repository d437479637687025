//! What a scenario says beside its formula, and what therefore settles how the formula is read.

use crate::base::Matrix;
use std::{collections::HashMap, rc::Rc};

pub const MOST_VARIABLES: usize = 100;
/// A parameter that the scenario does not list has this value.
const DEFAULT_VALUE: f64 = 1.0;

/// The value of a parameter.
#[derive(Clone)]
pub enum Amount {
    Number(f64),
    /// A list, or a list of rows.
    List(Rc<Matrix>),
}

impl Amount {
    /// Rows and columns. A list is one column.
    pub fn shape(&self) -> Option<[usize; 2]> {
        if let Self::List(list) = self { Some([list.height(), list.width]) } else { None }
    }
}

#[derive(Clone, Default)]
pub struct Given {
    /// The length of the start.
    pub start: Option<usize>,
    /// By canonical name. A name that is listed here is a parameter, whatever else it could be.
    pub parameters: HashMap<String, Amount>,
}

impl Given {
    #[inline(never)]
    pub fn lists(&self, name: &str) -> bool {
        self.parameters.contains_key(name)
    }

    pub fn value(&self, name: &str) -> Amount {
        self.parameters.get(name).cloned().unwrap_or(Amount::Number(DEFAULT_VALUE))
    }

    #[inline(never)]
    pub fn array(&self, name: &str) -> Option<&Matrix> {
        if let Amount::List(list) = self.parameters.get(name)? { Some(list) } else { None }
    }

    pub fn has_arrays(&self) -> bool {
        self.parameters.values().any(|amount| amount.shape().is_some())
    }
}
