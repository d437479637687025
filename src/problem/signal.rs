//! Seeded test signals. Saved figures depend on every number here, so the shapes and the generator
//! never change; a new shape gets a new name.

use crate::base::random::Random;
use crate::base::{Fields, Parameter, Result};
use std::f64::consts::TAU;

const SHAPE: Parameter = Parameter::word(
    "shape",
    &[
        ("wave", phrase!("signal.wave")),
        ("steps", phrase!("signal.steps")),
        ("peaks", phrase!("signal.peaks")),
    ],
)
.called(phrase!("signal.shape"))
.help(phrase!("signal.shape.help"));
const LENGTH: Parameter = Parameter::whole("length", "", 200.0, [2.0, 1e6])
    .slider([10.0, 1e4], true)
    .called(phrase!("signal.length"))
    .help(phrase!("signal.length.help"));
const NOISE: Parameter = Parameter::real("noise", "", 0.3, [0.0, 1.0])
    .at_least(0.0)
    .called(phrase!("signal.noise"))
    .help(phrase!("signal.noise.help"));
const SEED: Parameter = Parameter::whole("seed", "", 1.0, [0.0, 1e9])
    .slider([1.0, 50.0], false)
    .called(phrase!("signal.seed"))
    .help(phrase!("signal.seed.help"));

/// The noisy signal and the true one.
pub fn generate(recipe: &mut Fields) -> Result<(Vec<f64>, Vec<f64>)> {
    let settings = recipe.parameters(&[SHAPE, LENGTH, NOISE, SEED])?;
    let (shape, length, noise) =
        (settings.word(&SHAPE), settings.get(&LENGTH) as usize, settings.get(&NOISE));
    let truth: Vec<f64> = (0..length).map(|t| sample(shape, t as f64 / (length - 1) as f64)).collect();
    let mut random = Random(settings.get(&SEED) as u64);
    let noisy = truth.iter().map(|x| x + noise * nearly_normal(&mut random)).collect();
    Ok((noisy, truth))
}

fn sample(shape: &str, t: f64) -> f64 {
    let peak = |at: f64, width: f64| 1.0 / (1.0 + (t - at) * (t - at) / (width * width));
    match shape {
        "wave" => (TAU * t * (1.0 + t)).sin(),
        "steps" => [0.0, 1.0, -0.5, 0.5, -1.0][((t * 5.0) as usize).min(4)],
        _ => 2.0 * peak(0.25, 0.04) + peak(0.6, 0.1) - 1.5 * peak(0.85, 0.02),
    }
}

/// The sum of four uniform numbers, with mean 0 and variance 1: bell-shaped, quick, and the same bits
/// on every platform. They are the quarters of one draw.
fn nearly_normal(random: &mut Random) -> f64 {
    let bits = random.bits();
    let sum: u64 = (0..4).map(|quarter| (bits >> (16 * quarter)) & 0xffff).sum();
    ((sum as f64 + 2.0) / 65536.0 - 2.0) * 3.0_f64.sqrt()
}
