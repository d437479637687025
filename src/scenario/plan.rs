//! One entry of `runs`: a step rule, a direction, a start and a look.

use super::{MAX_RUNS, check_start, read_start};
use crate::analysis::local_curvature;
use crate::base::{Fields, Parameter, Result, Value, text};
use crate::descent::{Method, Stop};
use crate::direction::{Curvature, DIRECTIONS};
use crate::problem::Problem;
use crate::step::{Family, RULES, Setup};
use std::rc::Rc;

/// The most variables for which a direction may keep a dense matrix.
const DENSE_LIMIT: usize = 500;

#[derive(Clone)]
pub struct Plan {
    pub method: Rc<Method>,
    pub start: Rc<[f64]>,
    pub own_start: bool,
    pub label: String,
    /// Which of the twelve colours and markers.
    pub color: usize,
    pub hidden: bool,
}

pub fn read_all(fields: &mut Fields, problem: &Problem, start: &Rc<[f64]>, stop: Stop) -> Result<Vec<Plan>> {
    let defaults;
    let entries = match fields.get("runs") {
        None => {
            defaults = four_rules(local_curvature(&*problem.objective, start));
            &defaults
        }
        Some(Value::List(entries)) if entries.len() <= MAX_RUNS => entries,
        Some(_) => return Err(fields.refuse("runs", "a list within the limit of 12 runs")),
    };
    let (mut plans, mut saved, mut titles) = (Vec::new(), Vec::new(), Vec::new());
    for (i, entry) in entries.iter().enumerate() {
        let mut run = Fields::open(&format!("runs.{i}"), Some(entry))?;
        let method = Rc::new(read_method(&mut run, problem, stop)?);
        let own_start = read_start(&mut run, problem, None)?;
        if let Some(start) = &own_start {
            check_start(&run.path_of("start"), problem, start)?;
        }
        let label = run.text("label")?.map_or_else(|| title(&method, &mut titles), Into::into);
        fields.controls.append(&mut run.controls);
        let color =
            run.parameter(&Parameter::whole("color", "", i as f64, [0.0, MAX_RUNS as f64 - 1.0]))? as usize;
        let hidden = run.flag("hidden", false)?;
        saved.push(run.finish()?);
        let (own_start, start) = (own_start.is_some(), own_start.unwrap_or_else(|| start.clone()));
        plans.push(Plan { method, start, own_start, label, color, hidden });
    }
    fields.save("runs", Value::List(saved));
    Ok(plans)
}

fn read_method(run: &mut Fields, problem: &Problem, stop: Stop) -> Result<Method> {
    run.get("step").ok_or_else(|| run.refuse("step", "an object with a \"rule\""))?;
    let mut step = run.child("step")?;
    let rule_kind = RULES[step.required_word("rule", &RULES.map(|kind| kind.name))?];
    let values = step.parameters(rule_kind.parameters)?;
    let rule = (rule_kind.build)(&mut Setup { values: &values, known: problem.known(), fields: &mut step })?;
    run.keep("step", step)?;

    let mut fields = run.child("direction")?;
    let direction = DIRECTIONS[fields.word("kind", &DIRECTIONS.map(|kind| kind.name))?];
    let direction_values = fields.parameters(direction.parameters)?;
    if rule_kind.family == Family::GradientOnly && !direction.is_gradient() {
        let why =
            ["\"gradient\": the formula of the ", rule_kind.name, " rule is derived for d = −∇J"].concat();
        return Err(fields.refuse("kind", &why));
    }
    if direction.curvature == Curvature::Dense && problem.dimension() > DENSE_LIMIT {
        let (name, n) = (direction.name, text::count(problem.dimension() as u64));
        let message = format!(
            "{name} keeps a dense matrix, so its limit is {DENSE_LIMIT} variables, and this problem has {n}. Use conjugate or newton."
        );
        return Err(fields.error("kind", message));
    }
    run.keep("direction", fields)?;
    let objective = problem.objective.clone();
    Ok(Method { objective, theory: rule.theory(), rule, rule_kind, direction, direction_values, stop })
}

/// The label of a run that has none: its method's name, numbered from the second use on.
fn title(method: &Method, used: &mut Vec<String>) -> String {
    let title = match method.direction.is_gradient() {
        true => method.rule_kind.title.into(),
        false => [method.direction.title, " + ", method.rule_kind.title].concat(),
    };
    let earlier = used.iter().filter(|other| **other == title).count();
    used.push(title.clone());
    if earlier == 0 { title } else { format!("{title} {}", earlier + 1) }
}

/// The default runs, with steps scaled to the curvature `l` so that their paths differ and none diverges.
fn four_rules(l: f64) -> Vec<Value> {
    let rounded = |x: f64| format!("{:.*e}", 1, x).parse().unwrap_or(x);
    let run = |rule: &str, parameters: &[(&str, f64)]| {
        let mut step = vec![("rule".into(), Value::text(rule))];
        step.extend(parameters.iter().map(|&(name, x)| (name.into(), Value::Number(rounded(x)))));
        Value::Object(vec![("step".into(), Value::Object(step))])
    };
    vec![
        run("constant", &[("gamma", 0.4 / l)]),
        run("exact", &[]),
        run("vanishing", &[("gamma0", 1.8 / l), ("power", 0.3)]),
        run("backtracking", &[("alpha", 0.2), ("beta", 0.6)]),
    ]
}
