//! A run's `iterates`: a path that was computed elsewhere.

use super::start;
use crate::base::{Fields, Matrix, Result, Value};
use crate::descent::{GivenPath, Method};
use crate::problem::Problem;
use crate::step::Theory;
use crate::words::Message;
use std::rc::Rc;

const FIELD: &str = "iterates";
/// The path crosses from the page at every change, and travels in links.
const MOST_NUMBERS: usize = 50_000;

/// The points, if the run has any field for them. An empty list is a path that is yet to be pasted.
pub fn read(run: &mut Fields, problem: &Problem) -> Result<Option<Rc<Matrix>>> {
    let dimension = problem.dimension();
    let points = match run.get(FIELD) {
        None => {
            run.omit(FIELD);
            return Ok(None);
        }
        Some(_) if run.get("start").is_some() => return Err(run.error("start", say!("given.own-start"))),
        Some(_) if run.get("batch").is_some() => return Err(run.error("batch", say!("given.no-batch"))),
        Some(Value::List(rows)) if rows.is_empty() => {
            run.save(FIELD, Value::List(Vec::new()));
            return Ok(Some(Rc::default()));
        }
        Some(Value::Packed(points)) => run.matrix(FIELD, points.flat, false)?,
        Some(value) => {
            let bare = value.at("0").is_some_and(|first| first.number().is_some());
            run.matrix(FIELD, bare && dimension == 1, false)?
        }
    };
    if points.width != dimension {
        return Err(run.error(FIELD, say!("given.wrong-width", count = points.width, dimension)));
    }
    if points.cells.len() > MOST_NUMBERS {
        return Err(
            run.error(FIELD, say!("given.too-long", count = points.cells.len(), limit = MOST_NUMBERS))
        );
    }
    start::check(&run.path_of("iterates.0"), problem, points.row(0))?;
    Ok(Some(points))
}

/// The method that goes through `points`. No theorem speaks for it, whatever it claims.
pub fn following(method: Method, points: Rc<Matrix>, claim: Option<Message>) -> Method {
    let theory = Theory::Listed { steps: points.height().saturating_sub(1) };
    Method { theory, given: Some(GivenPath { points, claim }), ..method }
}
