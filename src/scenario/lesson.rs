//! `lesson`: pages of text and questions about the figure. Its shape is checked here, and it is saved as it
//! was given. The player, in www/lessons, gives it its meaning.

use crate::base::{Fields, Parameter, Result, Value};
use crate::words::Message;

const MOST_PAGES: usize = 100;
const MOST_OPTIONS: usize = 12;
const LONGEST_TEXT: usize = 5000;

pub fn read(scenario: &mut Fields) -> Result<()> {
    let Some(given) = scenario.get("lesson") else {
        scenario.omit("lesson");
        return Ok(());
    };
    let mut lesson = scenario.child("lesson")?;
    allow(&mut lesson, "title", &text())?;
    require(&mut lesson, "pages", &list(1, MOST_PAGES, |_| true, say!("allowed.object")))?;
    for (i, page) in items(lesson.get("pages")).iter().enumerate() {
        read_page(Fields::open(&format!("lesson.pages.{i}"), Some(page))?)?;
    }
    lesson.finish()?;
    scenario.save("lesson", given.clone());
    Ok(())
}

fn read_page(mut page: Fields) -> Result<()> {
    require(&mut page, "text", &text())?;
    for (name, shape) in [("set", changes()), ("hint", text()), ("reveal", changes()), ("explain", text())] {
        allow(&mut page, name, &shape)?;
    }
    let all_vary = |value: &Value| matches!(value, Value::Object(paths) if paths.iter().all(|(_, values)| varies(values)));
    allow(&mut page, "vary", &Shape::new(all_vary, say!("allowed.variations")))?;
    page.omit("ask");
    if page.get("ask").is_some() {
        read_question(page.child("ask")?)?;
    }
    page.finish().map(drop)
}

fn read_question(mut ask: Fields) -> Result<()> {
    let kinds = ["choice", "number", "point", "goal"];
    let amount = || say!("allowed.amount");
    let positive = |value: &Value| value.number().is_some_and(|x| x > 0.0 && x.is_finite());
    let tolerance = Shape::new(positive, say!("allowed.above", low = 0.0));
    match kinds[ask.required_word("kind", &kinds)?] {
        "choice" => {
            require(&mut ask, "options", &list(2, MOST_OPTIONS, is_text, text().allowed))?;
            let options = items(ask.get("options")).len();
            let place = Parameter::whole("", "", 0.0, [0.0, options as f64 - 1.0]);
            let is_place =
                move |value: &Value| is_text(value) || value.number().is_some_and(|x| place.allows(x));
            require(
                &mut ask,
                "answer",
                &Shape::new(is_place, say!("allowed.option", place = place.allowed())),
            )?;
            let is_reply = |value: &Value| *value == Value::Null || is_text(value);
            allow(&mut ask, "replies", &list(0, options, is_reply, text().allowed))?;
        }
        "number" => {
            require(&mut ask, "answer", &Shape::new(is_amount, amount()))?;
            allow(&mut ask, "tolerance", &tolerance)?;
        }
        "point" => {
            require(&mut ask, "answer", &list(1, 2, is_amount, amount()))?;
            allow(&mut ask, "tolerance", &tolerance)?;
        }
        _ => {
            require(&mut ask, "condition", &text())?;
            require(&mut ask, "solution", &changes())?;
        }
    }
    ask.finish().map(drop)
}

/// What a field may hold, as a test and in words.
struct Shape {
    fits: Box<dyn Fn(&Value) -> bool>,
    allowed: Message,
}

impl Shape {
    fn new(fits: impl Fn(&Value) -> bool + 'static, allowed: Message) -> Self {
        Self { fits: Box::new(fits), allowed }
    }
}

fn text() -> Shape {
    Shape::new(is_text, say!("allowed.short-text", limit = LONGEST_TEXT))
}

fn changes() -> Shape {
    Shape::new(|value| matches!(value, Value::Object(_)), say!("allowed.changes"))
}

fn list(least: usize, most: usize, fits: fn(&Value) -> bool, each: Message) -> Shape {
    let all_fit = move |value: &Value| matches!(value, Value::List(items) if (least..=most).contains(&items.len()) && items.iter().all(fits));
    Shape::new(all_fit, say!("allowed.list-of", least, most, each))
}

fn is_text(value: &Value) -> bool {
    matches!(value, Value::Text(text) if text.chars().count() <= LONGEST_TEXT)
}

/// A number, or an expression for one.
fn is_amount(value: &Value) -> bool {
    is_text(value) || value.number().is_some_and(f64::is_finite)
}

/// A list of values, or a range of numbers.
fn varies(values: &Value) -> bool {
    match ["from", "to", "step"].map(|name| values.at(name).and_then(Value::number)) {
        [Some(from), Some(to), Some(step)] => from <= to && step > 0.0 && ((to - from) / step).is_finite(),
        _ => !items(Some(values)).is_empty(),
    }
}

fn items(value: Option<&Value>) -> &[Value] {
    if let Some(Value::List(items)) = value { items } else { &[] }
}

fn allow(fields: &mut Fields, name: &'static str, shape: &Shape) -> Result<()> {
    fields.omit(name);
    match fields.get(name) {
        Some(value) if !(shape.fits)(value) => Err(fields.refuse(name, shape.allowed.clone())),
        _ => Ok(()),
    }
}

fn require(fields: &mut Fields, name: &'static str, shape: &Shape) -> Result<()> {
    fields.get(name).ok_or_else(|| fields.refuse(name, shape.allowed.clone()))?;
    allow(fields, name, shape)
}
