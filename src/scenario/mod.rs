//! The scenario: one JSON value that describes everything on screen. This folder owns its defaults and
//! its validation. docs/scenario.md is the reference.

mod plan;
mod sweep;
mod view;

pub use plan::Plan;
pub use sweep::{Cell, Sweep};
pub use view::{Measure, Overlay, Panel, View, Window};

use crate::base::{Control, Error, Fields, Parameter, Result, Value, linear, text};
use crate::descent::Stop;
use crate::problem::Problem;
use std::{fmt, rc::Rc};

const VERSION: f64 = 1.0;
pub const MAX_RUNS: usize = 12;

const COORDINATE: Parameter = Parameter::real("", "", 0.0, [-10.0, 10.0]).help("A coordinate of the start.");
/// A start of up to this many coordinates gets a control for each.
const EDITABLE_START: usize = 8;

/// A checked description of a problem, the runs on it, and when they stop.
///
/// ```
/// use descent_lab::Scenario;
///
/// let error = Scenario::from_json(r#"{ "problem": { "kind": "quadratic", "nu": -1 } }"#).unwrap_err();
/// assert_eq!(error.to_string(), "problem.nu: is -1, but must be a number above 0.");
/// ```
#[derive(Clone)]
pub struct Scenario {
    pub(crate) problem: Rc<Problem>,
    pub(crate) plans: Vec<Plan>,
    pub(crate) start: Rc<[f64]>,
    pub(crate) view: View,
    pub(crate) controls: Vec<Control>,
    /// With every default spelled out.
    pub(crate) saved: Value,
}

impl Scenario {
    /// Reads a scenario from its JSON text.
    ///
    /// # Errors
    /// If the text is not JSON, or a field is unknown, out of range or past a limit.
    pub fn from_json(json: &str) -> Result<Self> {
        let value = serde_json::from_str(json.trim_start_matches('\u{feff}'))
            .map_err(|fault| Error::new("scenario", format!("is not valid JSON: {fault}.")))?;
        Self::read(&value, None)
    }

    /// The scenario as JSON, with its defaults spelled out so that a later release reads it the same way.
    pub fn to_json(&self) -> String {
        serde_json::to_string(&self.saved).unwrap_or_default()
    }

    /// If the problem is the same as that of `previous`, it is shared instead of being solved again.
    pub(crate) fn read(value: &Value, previous: Option<&Scenario>) -> Result<Self> {
        let mut fields = Fields::open("", Some(value))?;
        match fields.get("version") {
            None | Some(Value::Number(VERSION)) => fields.save("version", Value::Number(VERSION)),
            Some(Value::Number(newer)) if *newer > VERSION => {
                let newer = text::number(*newer);
                return Err(fields.error(
                    "version",
                    format!("is {newer}, but this release reads only version 1. Update Descent Lab."),
                ));
            }
            Some(_) => return Err(fields.refuse("version", "1")),
        }

        let given =
            fields.get("problem").ok_or_else(|| fields.refuse("problem", "an object with a \"kind\""))?;
        let same =
            |value: &Value| previous.map(|old| &old.problem).filter(|old| old.saved == *value).cloned();
        let problem = match same(given) {
            Some(problem) => problem,
            None => Problem::read(given).map(|new| same(&new.saved).unwrap_or_else(|| Rc::new(new)))?,
        };
        fields.save("problem", problem.saved.clone());
        fields.controls.extend_from_slice(&problem.controls);

        let default = Some(&*problem.start).filter(|_| !problem.starts_at_signal());
        let start = read_start(&mut fields, &problem, default)?.unwrap_or_else(|| problem.start.clone());

        let mut stop_fields = fields.child("stop")?;
        let stop = Stop::read(&mut stop_fields, problem.known())?;
        let plans = plan::read_all(&mut fields, &problem, &start, stop)?;
        if plans.is_empty() || plans.iter().any(|plan| !plan.own_start) {
            check_start("start", &problem, &start)?;
        }
        fields.keep("stop", stop_fields)?;

        let mut view_fields = fields.child("view")?;
        let view = View::read(&mut view_fields, &problem, plans.len(), &fields.controls)?;
        fields.keep("view", view_fields)?;
        let controls = std::mem::take(&mut fields.controls);
        Ok(Self { problem, plans, start, view, controls, saved: fields.finish()? })
    }

    /// The number at a path such as `runs.0.step.gamma`; NaN if it is null.
    pub(crate) fn number(&self, path: &str) -> f64 {
        self.saved.at(path).and_then(Value::number).unwrap_or(f64::NAN)
    }
}

impl fmt::Debug for Scenario {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_json())
    }
}

fn read_start(fields: &mut Fields, problem: &Problem, default: Option<&[f64]>) -> Result<Option<Rc<[f64]>>> {
    let start = fields.point("start", problem.dimension(), default)?;
    for i in (0..problem.dimension()).take_while(|_| start.is_some() && problem.dimension() <= EDITABLE_START)
    {
        let path = format!("{}.{i}", fields.path_of("start"));
        fields.controls.push(Control { path, symbol: problem.symbol(i), parameter: COORDINATE });
    }
    Ok(start.map(Rc::from))
}

fn check_start(field: &str, problem: &Problem, start: &[f64]) -> Result<()> {
    let mut gradient = vec![0.0; start.len()];
    let value = problem.objective.value_and_gradient(start, &mut gradient);
    let fault = match (value.is_finite(), linear::norm(&gradient).is_finite()) {
        (true, true) => return Ok(()),
        (true, false) => "J has no finite gradient",
        _ if problem.objective.overflows(start) => "J overflows",
        _ => "J is undefined",
    };
    Err(Error::new(
        field,
        format!("is {}, where {fault}. Choose a start inside the domain.", text::point(start)),
    ))
}
