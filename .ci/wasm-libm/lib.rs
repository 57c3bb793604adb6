//! Counts the results of std's methods that are not progmath's.

#[cfg(feature = "replaced")]
use progmath_libm as _;

macro_rules! count {
    ($x:ident $module:path: $($name:ident)*) => {{
        use $module as ours;
        let differ = [$($x.$name() != ours::$name($x),)* $x.powf(7.7) != ours::powf($x, 7.7), $x.atan2(0.3) != ours::atan2($x, 0.3)];
        differ.into_iter().map(u32::from).sum::<u32>()
    }};
}

#[unsafe(no_mangle)]
extern "C" fn wrong_results() -> u32 {
    let at = |index: u32| {
        let wide = std::hint::black_box(f64::from(index) / 20_011.0);
        let x = wide as f32;
        count!(x progmath: exp exp2 exp_m1 ln log2 log10 ln_1p cbrt sin cos tan asin acos atan sinh cosh tanh)
            + count!(wide progmath::f64: exp exp2 exp_m1 ln log2 log10 ln_1p cbrt sin cos tan asin acos atan sinh cosh tanh)
    };
    (1..20_000).map(at).sum()
}
