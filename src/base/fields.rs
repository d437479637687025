//! Reads one JSON object field by field. Whatever is read is also written down with its default filled
//! in, so the saved form of a scenario cannot drift from the reader, and whatever was never read is an
//! unknown field.

use super::{Control, Error, Matrix, Parameter, Result, Value, text};
use crate::words::Message;
use std::rc::Rc;

pub struct Fields<'a> {
    path: String,
    given: &'a [(String, Value)],
    saved: Vec<(String, Value)>,
    /// The parameters read here and in the objects kept here.
    pub controls: Vec<Control>,
}

impl<'a> Fields<'a> {
    /// An absent or null object reads as an empty one.
    pub fn open(path: &str, value: Option<&'a Value>) -> Result<Self> {
        let given = match value {
            None | Some(Value::Null) => &[],
            Some(Value::Object(entries)) => entries.as_slice(),
            Some(other) => {
                let field = if path.is_empty() { "scenario" } else { path };
                return Err(Error::new(field, format!("is {}, but must be an object.", other.describe())));
            }
        };
        Ok(Self { path: path.into(), given, saved: Vec::new(), controls: Vec::new() })
    }

    pub fn child(&self, name: &str) -> Result<Fields<'a>> {
        Self::open(&self.path_of(name), self.get(name))
    }

    pub fn path_of(&self, name: &str) -> String {
        if self.path.is_empty() { name.into() } else { [&self.path, ".", name].concat() }
    }

    pub fn given(&self) -> &'a [(String, Value)] {
        self.given
    }

    fn raw(&self, name: &str) -> Option<&'a Value> {
        self.given.iter().rfind(|(key, _)| key == name).map(|(_, value)| value)
    }

    /// The field, unless it is absent or null.
    pub fn get(&self, name: &str) -> Option<&'a Value> {
        self.raw(name).filter(|value| !matches!(value, Value::Null))
    }

    pub fn save(&mut self, name: &str, value: Value) {
        self.saved.push((name.into(), value));
    }

    /// Finishes a child and saves it here.
    pub fn keep(&mut self, name: &str, mut child: Fields) -> Result<()> {
        self.controls.append(&mut child.controls);
        self.save(name, child.finish()?);
        Ok(())
    }

    pub fn error(&self, name: &str, message: impl Into<Message>) -> Error {
        Error::new(&self.path_of(name), message)
    }

    /// The error for a field that is missing, or is not what is `allowed`.
    pub fn refuse(&self, name: &str, allowed: &str) -> Error {
        let given = self.raw(name).map_or_else(|| self.missing(), |value| value.describe());
        self.error(name, format!("is {given}, but must be {allowed}."))
    }

    /// A missing field is often a misspelt one, so this shows what is there instead.
    fn missing(&self) -> String {
        let present: Vec<String> = self.given.iter().take(8).map(|(key, _)| text::clipped(key, 40)).collect();
        if present.is_empty() { "missing".into() } else { format!("missing (found: {})", present.join(", ")) }
    }

    /// A parameter's value: NaN for null, and the index for a word.
    pub fn parameter(&mut self, parameter: &Parameter) -> Result<f64> {
        self.parameter_as(parameter.name, parameter.symbol, parameter)
    }

    /// The same, for a parameter whose name comes from the user's formula.
    pub fn parameter_as(&mut self, name: &str, symbol: &str, parameter: &Parameter) -> Result<f64> {
        self.controls.push(Control {
            path: self.path_of(name),
            symbol: symbol.into(),
            parameter: *parameter,
        });
        if !parameter.words.is_empty() {
            return self.word(name, parameter.words).map(|index| index as f64);
        }
        let x = match self.raw(name) {
            None if parameter.null_by_default => f64::NAN,
            None => parameter.default,
            Some(Value::Null) if !parameter.null.is_empty() => f64::NAN,
            Some(Value::Number(x)) if parameter.allows(*x) => *x,
            Some(_) => return Err(self.refuse(name, &parameter.allowed())),
        };
        self.save(name, if x.is_nan() { Value::Null } else { Value::Number(x) });
        Ok(x)
    }

    pub fn parameters(&mut self, parameters: &[Parameter]) -> Result<Vec<f64>> {
        parameters.iter().map(|parameter| self.parameter(parameter)).collect()
    }

    /// The index of the field among `words`, whose first is the default.
    pub fn word(&mut self, name: &str, words: &[&str]) -> Result<usize> {
        let index = match self.get(name) {
            None => Some(0),
            Some(Value::Text(given)) => words.iter().position(|word| word == given),
            Some(_) => None,
        };
        let index = index.ok_or_else(|| self.refuse(name, &one_of(words)))?;
        self.save(name, Value::text(words[index]));
        Ok(index)
    }

    pub fn required_word(&mut self, name: &str, words: &[&str]) -> Result<usize> {
        self.get(name).ok_or_else(|| self.refuse(name, &one_of(words)))?;
        self.word(name, words)
    }

    pub fn flag(&mut self, name: &str, default: bool) -> Result<bool> {
        let flag = match self.get(name) {
            None => default,
            Some(Value::Flag(flag)) => *flag,
            Some(_) => return Err(self.refuse(name, "true or false")),
        };
        self.save(name, Value::Flag(flag));
        Ok(flag)
    }

    pub fn text(&mut self, name: &str) -> Result<Option<&'a str>> {
        let text = match self.get(name) {
            None => None,
            Some(Value::Text(text)) => Some(text.as_str()),
            Some(_) => return Err(self.refuse(name, "text")),
        };
        self.save(name, text.map_or(Value::Null, Value::text));
        Ok(text)
    }

    /// A list of distinct texts, each among `words` unless that is empty.
    pub fn texts(
        &mut self,
        name: &str,
        words: &[&str],
        default: Option<&[&str]>,
    ) -> Result<Option<Vec<String>>> {
        // Far above any real list; it keeps the search for repeats quick.
        const LONGEST: usize = 1000;
        let mut texts: Vec<String> = Vec::new();
        match (self.get(name), default) {
            (None, None) => {
                self.save(name, Value::Null);
                return Ok(None);
            }
            (None, Some(default)) => texts.extend(default.iter().map(|&text| text.into())),
            (Some(Value::List(items)), _) if items.len() <= LONGEST => {
                for item in items {
                    let fault = match item {
                        Value::Text(text) if texts.contains(text) => " twice".into(),
                        Value::Text(text) if words.is_empty() || words.contains(&text.as_str()) => {
                            texts.push(text.clone());
                            continue;
                        }
                        _ if words.is_empty() => ", but each entry must be text".into(),
                        _ => [", but each entry must be ", &one_of(words)].concat(),
                    };
                    return Err(self.error(name, format!("holds {}{fault}.", item.describe())));
                }
            }
            _ => return Err(self.refuse(name, "a list of names")),
        }
        self.save(name, Value::List(texts.iter().map(|text| Value::text(text)).collect()));
        Ok(Some(texts))
    }

    /// A list of so many finite numbers.
    pub fn point(&mut self, name: &str, length: usize, default: Option<&[f64]>) -> Result<Option<Vec<f64>>> {
        let refusal = || self.refuse(name, &["a list of ", &text::counted(length, "finite number")].concat());
        let point = match self.get(name) {
            None => default.map(<[f64]>::to_vec),
            Some(Value::List(items)) if items.len() == length => {
                let numbers = items.iter().map(|item| item.number().filter(|x| x.is_finite()));
                Some(numbers.collect::<Option<_>>().ok_or_else(refusal)?)
            }
            Some(_) => return Err(refusal()),
        };
        self.save(name, point.as_deref().map_or(Value::Null, Value::numbers));
        Ok(point)
    }

    /// A non-empty list of numbers if `flat`, else of rows. Only with `gaps` may a cell be null.
    pub fn matrix(&mut self, name: &str, flat: bool, gaps: bool) -> Result<Rc<Matrix>> {
        let path = self.path_of(name);
        let matrix = match self.get(name) {
            Some(Value::Packed(matrix)) => matrix.clone(),
            Some(Value::List(rows)) => {
                let mut matrix = Matrix::expecting(&path, rows.len())?;
                rows.iter().try_for_each(|row| matrix.push(&path, row))?;
                Rc::new(matrix)
            }
            _ => Rc::default(),
        };
        if matrix.cells.is_empty() || matrix.flat != flat {
            return Err(
                self.refuse(name, if flat { "a list of numbers" } else { "a list of rows of numbers" })
            );
        }
        if !gaps && let Some(at) = matrix.cells.iter().position(|x| x.is_nan()) {
            return Err(Error::new(
                &format!("{path}.{}", at / matrix.width),
                "holds null, but needs a number.",
            ));
        }
        self.save(name, Value::Packed(matrix.clone()));
        Ok(matrix)
    }

    /// The object with its defaults spelled out, unless it has a field that nothing read.
    pub fn finish(self) -> Result<Value> {
        let known: Vec<&str> = self.saved.iter().map(|(name, _)| name.as_str()).collect();
        if let Some((name, _)) = self.given.iter().find(|(name, _)| !known.contains(&name.as_str())) {
            let allowed = if known.is_empty() { "none".into() } else { known.join(", ") };
            let message = format!("is not a field here. The fields are: {allowed}.");
            return Err(self.error(&text::clipped(name, 40), message));
        }
        Ok(Value::Object(self.saved))
    }
}

fn one_of(words: &[&str]) -> String {
    ["one of: ", &words.join(", ")].concat()
}
