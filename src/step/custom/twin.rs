//! A built-in rule, written as the typed rule that takes the same steps.

use crate::base::Value;

pub struct Twin(Vec<(&'static str, Value)>);

impl Twin {
    /// A rule that takes its step unseen.
    pub fn new(first: &str, parameters: &[(&str, f64)]) -> Self {
        let parameters = Value::object(parameters.iter().map(|&(name, x)| (name, Value::Number(x))));
        Self(vec![("rule", Value::text("custom")), ("first", Value::text(first)), ("parameters", parameters)])
    }

    pub fn searching(mut self, accept: &str, next: &str) -> Self {
        self.0.extend([("accept", Value::text(accept)), ("next", Value::text(next))]);
        self
    }

    /// As a run's `step`.
    pub fn step(self) -> Value {
        Value::object(self.0)
    }
}
