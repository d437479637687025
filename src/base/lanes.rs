//! The few SIMD operations for which `wide` is slow in a build for size: its `splat` becomes a loop
//! through memory, and it has no narrowing conversion.

use wide::{f32x4, f64x2};

#[inline(always)]
pub const fn four(x: f32) -> f32x4 {
    f32x4::from_array([x, x, x, x])
}

#[inline(always)]
pub const fn two(x: f64) -> f64x2 {
    f64x2::from_array([x, x])
}

/// Four doubles as four singles.
#[inline(always)]
pub fn narrowed(first: f64x2, second: f64x2) -> f32x4 {
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    {
        use std::arch::wasm32::{f32x4_demote_f64x2_zero as demote, i64x2_shuffle};
        i64x2_shuffle::<0, 2>(demote(first.into()), demote(second.into())).into()
    }
    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
    {
        let ([a, b], [c, d]) = (first.to_array(), second.to_array());
        f32x4::from_array([a as f32, b as f32, c as f32, d as f32])
    }
}
