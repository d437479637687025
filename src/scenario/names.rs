//! Names that tell copies of a run apart by what differs, such as "β = 0.5".

use super::Scenario;
use crate::base::{Control, Value};
use crate::words::Message;

/// A name gives at most this many differences.
const MOST_DIFFERENCES: usize = 2;

impl Scenario {
    /// What a run's settings have that its copies' have not. `None` if it has no copy, or if that would not tell
    /// it from each of them. Copies have the same rule and direction, and no label of their own.
    pub(crate) fn distinction(&self, run: usize) -> Option<Message> {
        let field = |run: usize, name: &str| self.saved.at(&format!("runs.{run}.{name}"));
        let unnamed = |run: usize| {
            !matches!(field(run, "label"), Some(Value::Text(_))) && self.plans[run].method.given.is_none()
        };
        let is_copy = |&other: &usize| {
            other != run && unnamed(other) && self.plans[other].title == self.plans[run].title
        };
        let copies: Vec<usize> = (0..self.plans.len()).filter(|_| unnamed(run)).filter(is_copy).collect();
        let prefix = format!("runs.{run}.");
        let differs = |name: &str, other: usize| field(run, name) != field(other, name);
        let differences: Vec<(&str, &Control)> = (self.controls.iter())
            .filter_map(|control| Some((control.path.strip_prefix(&prefix)?, control)))
            .filter(|(name, _)| {
                !name.starts_with("start") && copies.iter().any(|&other| differs(name, other))
            })
            .take(MOST_DIFFERENCES)
            .collect();
        let told = |&other: &usize| differences.iter().any(|(name, _)| differs(name, other));
        let setting = |(name, Control { symbol, parameter, .. }): &(&str, &Control)| {
            let value = match field(run, name) {
                Some(Value::Number(number)) => Message::from(*number),
                Some(Value::Text(word)) => {
                    parameter.words.iter().find(|(other, _)| *other == &**word).map(|word| word.1)?.into()
                }
                _ => parameter.null?.into(),
            };
            Some(Message::Joined(vec![symbol.clone(), value], " = "))
        };
        (!copies.is_empty() && copies.iter().all(told))
            .then(|| Message::list(differences.iter().filter_map(setting)))
    }

    /// A run's name for readers: its label, or for a copy its method and what differs.
    pub(crate) fn name(&self, run: usize) -> Message {
        let plan = &self.plans[run];
        self.distinction(run).map_or((&plan.label).into(), |own| Message::list([plan.title.clone(), own]))
    }
}
