//! `view.contours`: the contour plot as a textbook draws it.

use crate::base::linear::sorted;
use crate::base::{Fields, Parameter, Result, Value};

/// Each level is traced on its own, at every frame.
const MOST_LEVELS: usize = 30;
const LABELS: Parameter = Parameter::whole("labels", "", 0.0, [0.0, 30.0]);

#[derive(Clone, Default)]
pub struct Contours {
    /// Lines in ink, with no shading.
    pub plain: bool,
    /// The values of J that get a line, rising. With none, they are chosen to suit the window.
    pub levels: Vec<f64>,
    /// How many iterates of the selected run are named, from the start on.
    pub labels: usize,
}

impl Contours {
    pub fn read(view: &mut Fields) -> Result<Self> {
        if view.get("contours").is_none() {
            view.omit("contours");
            return Ok(Self::default());
        }
        let mut fields = view.child("contours")?;
        let plain = fields.flag("plain", false)?;
        let count = match fields.get("levels") {
            None => 0,
            Some(Value::List(levels)) if levels.len() <= MOST_LEVELS => levels.len(),
            Some(_) => return Err(fields.refuse("levels", say!("contours.allowed", limit = MOST_LEVELS))),
        };
        let levels = sorted(&fields.point("levels", count, None)?.unwrap_or_default());
        let labels = fields.parameter(&LABELS)? as usize;
        fields.controls.clear();
        view.keep("contours", fields)?;
        Ok(Self { plain, levels, labels })
    }
}
