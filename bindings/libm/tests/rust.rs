//! A Rust program that has the one line. The expected values are progmath's, called by its own names.

use glam::{DQuat, DVec2, Quat, Vec2, Vec3};
use progmath_libm as _;
use std::hint::black_box;

/// The optimizer cannot see them, so it folds no call.
fn inputs() -> impl Iterator<Item = f64> {
    (1..20_000).map(|index| black_box(f64::from(index) / 20_011.0))
}

macro_rules! assert_methods {
    ($float:ident $module:path: $($name:ident)*) => {
        use $module as ours;
        for x in inputs().map(|x| x as $float) {
            $(assert_eq!(x.$name(), ours::$name(x), "{} of {x}", stringify!($name));)*
            assert_eq!(x.sin_cos(), ours::sin_cos(x));
            assert_eq!(x.powf(7.7 + x), ours::powf(x, 7.7 + x));
            assert_eq!(x.atan2(0.3), ours::atan2(x, 0.3));
            assert_eq!(x.hypot(0.3), ours::hypot(x, 0.3));
        }
    };
}

#[test]
fn the_methods_of_f32_are_correctly_rounded() {
    assert_methods!(f32 progmath: exp exp2 exp_m1 ln log2 log10 ln_1p cbrt sin cos tan asin acos atan sinh cosh tanh);
}

#[test]
fn the_methods_of_f64_are_correctly_rounded() {
    assert_methods!(f64 progmath::f64: exp exp2 exp_m1 ln log2 log10 ln_1p cbrt sin cos tan asin acos atan sinh cosh tanh);
}

#[test]
fn so_is_what_glam_calls() {
    for wide in inputs().map(|x| 100.0 * x) {
        let x = wide as f32;
        let (sine, cosine) = progmath::sin_cos(x / 2.0);
        assert_eq!(Quat::from_rotation_z(x), Quat::from_xyzw(0.0, 0.0, sine, cosine));
        assert_eq!(Vec2::new(x, 0.7).to_angle(), progmath::atan2(0.7, x));
        assert_eq!(Vec3::splat(x / 3.0).exp().y, progmath::exp(x / 3.0));
        assert_eq!(Vec3::splat(x).powf(2.2).z, progmath::powf(x, 2.2));

        assert_eq!(DQuat::from_rotation_x(wide).x, progmath::f64::sin(wide / 2.0));
        assert_eq!(DVec2::from_angle(wide).x, progmath::f64::cos(wide));
    }
}
