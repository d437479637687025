//! J(w) = ‖Xw − Y‖² on a table, X led by a column of ones.
//!
//! The rows are factorised once. After that it is a least-squares problem with one row per column, so a
//! step costs the same for ten rows as for a million.

use super::least_squares::LeastSquares;
use super::{Data, Problem};
use crate::base::linear::{dot, norm};
use crate::base::{Factor, Fields, Matrix, Result, Value};
use crate::words::{Message, text};
use std::cell::OnceCell;
use std::rc::Rc;

/// Two standardized columns closer than this, up to sign, hold the same information.
const SAME_COLUMN: f64 = 1e-10;
/// Up to this many features, the problem is solved a second time to show what standardizing does.
const COMPARED_FEATURES: usize = 50;
/// A scatter plot with more points than this is only darker.
const PLOTTED_ROWS: usize = 1500;

pub struct Regression {
    table: Rc<Matrix>,
    /// The columns in use and their names: the features, then the response.
    columns: Vec<usize>,
    pub names: Vec<String>,
    pub rows_used: usize,
    pub standardize: bool,
    /// The condition number with `standardize` the other way.
    pub other_kappa: Option<f64>,
    /// Descent runs on (feature − centre) / scale.
    centres: Vec<f64>,
    scales: Vec<f64>,
    plotted: OnceCell<Vec<Vec<f64>>>,
}

/// The table, and the columns in use with their names.
fn select(fields: &mut Fields) -> Result<(Rc<Matrix>, Vec<usize>, Vec<String>)> {
    let names = fields.texts("columns", &[], None)?;
    let names = names.ok_or_else(|| fields.refuse("columns", say!("allowed.names")))?;
    let table = fields.matrix("rows", false, true)?;
    if names.len() != table.width {
        let message = say!("problem.regression.widths", count = names.len(), width = table.width);
        return Err(fields.error("columns", message));
    }
    let mut all: Vec<&str> = names.iter().map(String::as_str).collect();
    // With the last column first, it is the default.
    all.rotate_right(1);
    let response = all[fields.word("response", &all)?];
    all.rotate_left(1);
    let others: Vec<&str> = all.iter().copied().filter(|&name| name != response).collect();
    let mut used = fields.texts("features", &all, Some(&others))?.unwrap_or_default();
    if used.is_empty() || used.iter().any(|name| name == response) {
        let message = say!("problem.regression.no-feature", response);
        return Err(fields.error("features", message));
    }
    used.push(response.into());
    let columns = used.iter().filter_map(|name| names.iter().position(|other| other == name)).collect();
    Ok((table, columns, used))
}

/// The rows from `from` on that miss none of `columns`.
fn complete<'a>(table: &'a Matrix, columns: &'a [usize], from: usize) -> impl Iterator<Item = usize> + 'a {
    (from..table.height()).filter(move |&i| columns.iter().all(|&j| !table.row(i)[j].is_nan()))
}

/// Takes the factor of [1, features, response] further by about `work` operations. The first complete
/// row is subtracted from all, so a large offset costs no digits and a constant column is exactly zero.
fn absorb(table: &Matrix, columns: &[usize], work: usize) -> f64 {
    let mut cached = table.factor.borrow_mut();
    cached.take_if(|factor| factor.columns != columns);
    let width = columns.len() + 1;
    let factor = cached.get_or_insert_with(|| Factor::new(width, columns.to_vec()));
    let end = table.height().min(factor.seen.saturating_add(1 + work / (width * (width + 16))));
    let first = table.row(complete(table, columns, 0).next().unwrap_or(0));
    let mut row = vec![0.0; width];
    for i in complete(table, columns, factor.seen).take_while(|&i| i < end) {
        row[0] = 1.0;
        for (cell, &j) in row[1..].iter_mut().zip(columns) {
            *cell = table.row(i)[j] - first[j];
        }
        factor.absorb(&mut row);
    }
    factor.seen = end;
    end as f64 / table.height() as f64
}

/// Does a slice of the factorisation that reading this problem will need, and returns the fraction done.
pub fn factorise(problem: &Value, work: usize) -> Result<f64> {
    let (table, columns, _) = select(&mut Fields::open("problem", Some(problem))?)?;
    Ok(absorb(&table, &columns, work))
}

pub fn read(fields: &mut Fields) -> Result<Problem> {
    let (table, columns, names) = select(fields)?;
    let standardize = fields.flag("standardize", true)?;
    while absorb(&table, &columns, usize::MAX) < 1.0 {}
    let factor = table.factor.borrow().clone().unwrap_or_else(|| Factor::new(0, Vec::new()));
    let (mut rows, rows_used) = (factor.triangle, factor.absorbed);
    if rows_used < 2 {
        let message = say!("problem.regression.few-rows", count = rows_used);
        return Err(fields.error("rows", message));
    }
    if rows.iter().any(|row| !dot(row, row).is_finite()) {
        return Err(fields.error("rows", say!("problem.regression.overflow")));
    }

    // R's first row is √n × the column means, and the rows below it factor the centred columns.
    let root = rows[0][0];
    let first = table.row(complete(&table, &columns, 0).next().unwrap_or(0));
    for (cell, &j) in rows[0][1..].iter_mut().zip(&columns) {
        *cell += first[j] * root;
    }
    let features = columns.len() - 1;
    let centred: Vec<Vec<f64>> =
        (1..=features).map(|j| rows[1..].iter().map(|row| row[j]).collect()).collect();
    if let Some(fault) = redundant(&centred, &names) {
        return Err(fields.error("features", fault));
    }
    let (mut centres, mut scales) = (vec![0.0; features], vec![1.0; features]);
    let mut other_rows = rows.clone();
    let standardized = if standardize { &mut rows } else { &mut other_rows };
    for (j, column) in centred.iter().enumerate() {
        let (centre, scale) = (std::mem::take(&mut standardized[0][j + 1]) / root, norm(column) / root);
        standardized.iter_mut().for_each(|row| row[j + 1] /= scale);
        if standardize {
            (centres[j], scales[j]) = (centre, scale);
        }
    }
    let other_kappa = (features <= COMPARED_FEATURES).then(|| LeastSquares::new(other_rows).condition());

    let math = squared_norm!("<mi>{X}</mi><mi>{x}</mi><mo>−</mo><mi>{Y}</mi>");
    let mut problem = Problem::new(Rc::new(LeastSquares::new(rows)), vec![0.0; features + 1], math);
    problem.letters.point = Some("w".into());
    let columns_named = names[..features].iter().map(|name| text::clipped(name, 20).into());
    let meaning = |name: Message| {
        Message::from(if standardize {
            phrase!("problem.regression.standardized-weight")
        } else {
            phrase!("problem.regression.weight")
        })
        .with("name", name)
    };
    problem.meanings =
        [say!("problem.regression.intercept")].into_iter().chain(columns_named).map(meaning).collect();
    if rows_used < table.height() {
        let (missing, count) = (table.height() - rows_used, table.height());
        problem.notes.push(say!("problem.regression.left-out", missing, count));
    }
    if problem.has_many_minimizers() {
        problem.notes.push(say!("problem.regression.dependent"));
    }
    let plotted = OnceCell::new();
    problem.data = Data::Regression(Rc::new(Regression {
        table,
        columns,
        names,
        rows_used,
        standardize,
        other_kappa,
        centres,
        scales,
        plotted,
    }));
    Ok(problem)
}

/// What is wrong, if a feature is constant or repeats another.
fn redundant(centred: &[Vec<f64>], names: &[String]) -> Option<Message> {
    let lengths: Vec<f64> = centred.iter().map(|column| norm(column)).collect();
    for (j, column) in centred.iter().enumerate() {
        if lengths[j] == 0.0 {
            return Some(say!("problem.regression.constant", name = &names[j]));
        }
        for (i, other) in centred[..j].iter().enumerate() {
            let ratio = (lengths[j] / lengths[i]).copysign(dot(column, other));
            if column.iter().zip(other).all(|(a, b)| (a - ratio * b).abs() <= SAME_COLUMN * lengths[j]) {
                return Some(say!("problem.regression.duplicate", name = &names[j], other = &names[i]));
            }
        }
    }
    None
}

impl Regression {
    /// The weights in the data's own units, intercept first.
    pub fn weights(&self, x: &[f64]) -> Vec<f64> {
        let mut weights = x.to_vec();
        for (j, (centre, scale)) in self.centres.iter().zip(&self.scales).enumerate() {
            weights[j + 1] /= scale;
            weights[0] -= weights[j + 1] * centre;
        }
        weights
    }

    /// Rows to plot, as features then response: an even sample, and the extremes of the first feature
    /// and of the response.
    pub fn plotted(&self) -> &[Vec<f64>] {
        self.plotted.get_or_init(|| {
            let stride = self.rows_used.div_ceil(PLOTTED_ROWS);
            let ends = [self.columns[0], self.columns[self.columns.len() - 1]];
            let mut chosen = Vec::new();
            let mut extremes = [(f64::INFINITY, 0); 4];
            for (count, i) in complete(&self.table, &self.columns, 0).enumerate() {
                if count % stride == 0 {
                    chosen.push(i);
                }
                let [a, b] = ends.map(|j| self.table.row(i)[j]);
                for (extreme, key) in extremes.iter_mut().zip([a, -a, b, -b]) {
                    if key < extreme.0 {
                        *extreme = (key, i);
                    }
                }
            }
            for (_, i) in extremes {
                if !chosen.contains(&i) {
                    chosen.push(i);
                }
            }
            chosen.iter().map(|&i| self.columns.iter().map(|&j| self.table.row(i)[j]).collect()).collect()
        })
    }
}
