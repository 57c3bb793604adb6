//! The list itself.

/// Calls a macro with some tokens, and then the list in sections: one for each number of arguments
/// and results. A new function goes at the end of its section, since `progmath` orders them so.
///
/// A row has, in order:
/// 1. the function's name, its name as a type or a variant, and its name in C;
/// 2. the names of its arguments, and of the slices that take its results;
/// 3. the name of its method, and what it computes;
/// 4. some arguments, and their `f32` results to nearest, for the examples in its documentation;
/// 5. its [`Kind`](crate::Kind), and its other [`Facts`](crate::Facts), with `in_c` first if it is given;
/// 6. if it has an `f64` form: `f64`, an example for that type, and the inputs of that type to time.
#[macro_export]
macro_rules! sections {
    ($callback:path, $($first:tt)*) => {
        $callback! {
            $($first)*
            unary {
                [ln Ln log (x) -> (dst) ln_cr "The natural logarithm" (2.0) => (0.6931472)
                    Logarithm { in_paper: true, wide: UpwardFrom(-126), unit: Between(0.5, 2.0), exact_at: 1.0 }
                    f64 (2.0) => (0.6931471805599453) UpwardFrom(-1022)]
                [log2 Log2 log2 (x) -> (dst) log2_cr "The logarithm to base 2" (8.0) => (3.0)
                    Logarithm { in_paper: true, wide: UpwardFrom(-126), unit: Between(0.5, 2.0), exact_at: 8.0 }
                    f64 (8.0) => (3.0) UpwardFrom(-1022)]
                [log10 Log10 log10 (x) -> (dst) log10_cr "The logarithm to base 10" (1000.0) => (3.0)
                    Logarithm { in_paper: true, wide: UpwardFrom(-126), unit: Between(0.5, 2.0), exact_at: 1000.0 }
                    f64 (1000.0) => (3.0) UpwardFrom(-1022)]
                [exp Exp exp (x) -> (dst) exp_cr "`e^x`" (1.0) => (2.7182817)
                    Exponential { in_paper: true, wide: Between(-87.3, 88.7), overflows_from: Some(88.72284) }
                    f64 (1.0) => (2.718281828459045) Between(-708.3, 709.7)]
                [exp2 Exp2 exp2 (x) -> (dst) exp2_cr "`2^x`" (0.5) => (1.4142135)
                    Exponential { in_paper: true, wide: Between(-126.0, 128.0), exact_at: 3.0, overflows_from: Some(128.0) }
                    f64 (0.5) => (1.4142135623730951) Between(-1022.0, 1024.0)]
                [exp10 Exp10 exp10 (x) -> (dst) exp10_cr "`10^x`" (3.0) => (1000.0)
                    Exponential { in_paper: true, wide: Between(-37.9, 38.5), exact_at: 3.0, overflows_from: Some(38.53184) }
                    f64 (3.0) => (1000.0) Between(-307.6, 308.2)]
                [sinh Sinh sinh (x) -> (dst) sinh_cr "The hyperbolic sine" (1.0) => (1.1752012)
                    Hyperbolic { in_paper: true, wide: Between(-89.4, 89.4), overflows_from: Some(89.41599) }
                    f64 (1.0) => (1.1752011936438014) Between(-710.4, 710.4)]
                [cosh Cosh cosh (x) -> (dst) cosh_cr "The hyperbolic cosine" (1.0) => (1.5430807)
                    Hyperbolic { in_paper: true, wide: Between(-89.4, 89.4), overflows_from: Some(89.41599) }
                    f64 (1.0) => (1.5430806348152437) Between(-710.4, 710.4)]
                [sinpi SinPi sinpi (x) -> (dst) sinpi_cr "`sin πx`" (0.25) => (0.70710677)
                    Circular { in_paper: true, exact_at: 2.5 }
                    f64 (0.25) => (0.7071067811865476) Between(-100.0, 100.0)]
                [cospi CosPi cospi (x) -> (dst) cospi_cr "`cos πx`" (3.0) => (-1.0)
                    Circular { in_paper: true, exact_at: 2.5 }
                    f64 (3.0) => (-1.0) Between(-100.0, 100.0)]
                [sin Sin sin (x) -> (dst) sin_cr "The sine of `x` radians" (1.0) => (0.84147096) Circular {}
                    f64 (1.0) => (0.8414709848078965) Between(-100.0, 100.0)]
                [cos Cos cos (x) -> (dst) cos_cr "The cosine of `x` radians" (1.0) => (0.5403023) Circular {}
                    f64 (1.0) => (0.5403023058681398) Between(-100.0, 100.0)]
                [tan Tan tan (x) -> (dst) tan_cr "The tangent of `x` radians" (1.0) => (1.5574077) Circular {}
                    f64 (1.0) => (1.5574077246549023) Between(-100.0, 100.0)]
                [tanh Tanh tanh (x) -> (dst) tanh_cr "The hyperbolic tangent" (1.0) => (0.7615942)
                    Hyperbolic { wide: Between(-9.0, 9.0) }
                    f64 (1.0) => (0.7615941559557649) Between(-19.0, 19.0)]
                [exp_m1 ExpM1 expm1 (x) -> (dst) exp_m1_cr "`e^x - 1`" (1.0) => (1.7182819)
                    Exponential { wide: Between(-17.3, 88.7), overflows_from: Some(88.72284) }
                    f64 (1.0) => (1.7182818284590453) Between(-37.4, 709.7)]
                [ln_1p Ln1p log1p (x) -> (dst) ln_1p_cr "`ln(1 + x)`" (1.0) => (0.6931472)
                    Logarithm { wide: UpwardFrom(-24) }
                    f64 (1.0) => (0.6931471805599453) UpwardFrom(-53)]
                [asin Asin asin (x) -> (dst) asin_cr "The arcsine, in radians" (0.5) => (0.5235988)
                    Circular { wide: Between(-1.0, 1.0) }
                    f64 (0.5) => (0.5235987755982989) Between(-1.0, 1.0)]
                [acos Acos acos (x) -> (dst) acos_cr "The arccosine, in radians" (0.5) => (1.0471976)
                    Circular { wide: Between(-1.0, 1.0), exact_at: 1.0 }
                    f64 (0.5) => (1.0471975511965979) Between(-1.0, 1.0)]
                [atan Atan atan (x) -> (dst) atan_cr "The arctangent, in radians" (2.0) => (1.1071488) Circular {}
                    f64 (2.0) => (1.1071487177940904) Between(-100.0, 100.0)]
                [asinh Asinh asinh (x) -> (dst) asinh_cr "The inverse hyperbolic sine" (1.0) => (0.8813736)
                    Hyperbolic { wide: UpwardFrom(-12) }
                    f64 (1.0) => (0.881373587019543) UpwardFrom(-26)]
                [acosh Acosh acosh (x) -> (dst) acosh_cr "The inverse hyperbolic cosine" (2.0) => (1.316958)
                    Hyperbolic { wide: UpwardFrom(0), unit: Between(1.0, 2.0), exact_at: 1.0 }
                    f64 (2.0) => (1.3169578969248168) UpwardFrom(0)]
                [atanh Atanh atanh (x) -> (dst) atanh_cr "The inverse hyperbolic tangent" (0.5) => (0.54930615)
                    Hyperbolic { wide: Between(-1.0, 1.0) }
                    f64 (0.5) => (0.5493061443340549) Between(-1.0, 1.0)]
                [cbrt Cbrt cbrt (x) -> (dst) cbrt_cr "The cube root" (27.0) => (3.0)
                    Power { wide: UpwardFrom(-126), exact_at: 8.0 }
                    f64 (27.0) => (3.0) UpwardFrom(-1022)]
                [rsqrt Rsqrt rsqrt (x) -> (dst) rsqrt_cr "`1/√x`" (4.0) => (0.5)
                    Power { wide: UpwardFrom(-126), unit: Between(0.5, 2.0), exact_at: 0.25 }
                    f64 (4.0) => (0.5) UpwardFrom(-1022)]
                [erf Erf erf (x) -> (dst) erf_cr "The error function" (1.0) => (0.8427008)
                    ErrorFunction { wide: Between(-3.9, 3.9) }
                    f64 (1.0) => (0.8427007929497149) Between(-5.9, 5.9)]
                [erfc Erfc erfc (x) -> (dst) erfc_cr "`1 - erf x`" (1.0) => (0.1572992)
                    ErrorFunction { wide: Between(-3.8, 9.1) }
                    f64 (1.0) => (0.15729920705028513) Between(-5.8, 26.5)]
                [tanpi TanPi tanpi (x) -> (dst) tanpi_cr "`tan πx`" (0.25) => (1.0) Circular { exact_at: 0.25 }
                    f64 (0.25) => (1.0) Between(-100.0, 100.0)]
                [sigmoid Sigmoid sigmoid (x) -> (dst) sigmoid_cr "`1 / (1 + e^-x)`" (1.0) => (0.7310586)
                    Activation { in_c: false, wide: Between(-86.0, 16.0) }]
                [silu Silu silu (x) -> (dst) silu_cr "`x / (1 + e^-x)`" (2.0) => (1.7615942)
                    Activation { in_c: false, wide: Between(-86.0, 16.0) }]
                [gelu Gelu gelu (x) -> (dst) gelu_cr "`x·Φ(x)`, with `Φ` the standard normal distribution function" (1.0) => (0.8413448)
                    Activation { in_c: false, wide: Between(-13.0, 5.4) }]
                [softplus Softplus softplus (x) -> (dst) softplus_cr "`ln(1 + e^x)`" (100.0) => (100.0)
                    Activation { in_c: false, wide: Between(-86.0, 16.0) }]
                [exp2_m1 Exp2M1 exp2m1 (x) -> (dst) exp2_m1_cr "`2^x - 1`" (3.0) => (7.0)
                    Exponential { wide: Between(-25.0, 128.0), exact_at: 3.0, overflows_from: Some(128.00002) }
                    f64 (3.0) => (7.0) Between(-54.0, 1024.0)]
                [exp10_m1 Exp10M1 exp10m1 (x) -> (dst) exp10_m1_cr "`10^x - 1`" (3.0) => (999.0)
                    Exponential { wide: Between(-7.5, 38.5), exact_at: 3.0, overflows_from: Some(38.53184) }
                    f64 (3.0) => (999.0) Between(-16.2, 308.2)]
                [log2_1p Log2P1 log2p1 (x) -> (dst) log2_1p_cr "`log2(1 + x)`" (7.0) => (3.0)
                    Logarithm { wide: UpwardFrom(-24), exact_at: 7.0 }
                    f64 (7.0) => (3.0) UpwardFrom(-53)]
                [log10_1p Log10P1 log10p1 (x) -> (dst) log10_1p_cr "`log10(1 + x)`" (999.0) => (3.0)
                    Logarithm { wide: UpwardFrom(-24), exact_at: 999.0 }
                    f64 (999.0) => (3.0) UpwardFrom(-53)]
                [asinpi AsinPi asinpi (x) -> (dst) asinpi_cr "The arcsine, in half turns" (0.5) => (0.16666667)
                    Circular { wide: Between(-1.0, 1.0), exact_at: 1.0 }
                    f64 (0.5) => (0.16666666666666666) Between(-1.0, 1.0)]
                [acospi AcosPi acospi (x) -> (dst) acospi_cr "The arccosine, in half turns" (0.5) => (0.33333334)
                    Circular { wide: Between(-1.0, 1.0), exact_at: 1.0 }
                    f64 (0.5) => (0.3333333333333333) Between(-1.0, 1.0)]
                [atanpi AtanPi atanpi (x) -> (dst) atanpi_cr "The arctangent, in half turns" (1.0) => (0.25)
                    Circular { exact_at: 1.0 }
                    f64 (1.0) => (0.25) Between(-100.0, 100.0)]
                [sqrt Sqrt sqrt (x) -> (dst) sqrt_cr "The square root" (2.0) => (1.4142135)
                    Power { wide: UpwardFrom(-126), unit: Between(0.5, 2.0), exact_at: 9.0 }
                    f64 (2.0) => (1.4142135623730951) UpwardFrom(-1022)]
                [gamma Gamma tgamma (x) -> (dst) gamma_cr "The gamma function `Γ(x)`" (5.0) => (24.0)
                    Gamma { wide: Between(-34.0, 35.0), unit: Between(0.5, 2.0), exact_at: 5.0, overflows_from: Some(35.0401) }]
                [ln_gamma LnGamma lgamma (x) -> (dst) ln_gamma_cr "`ln |Γ(x)|`" (3.0) => (0.6931472)
                    Gamma { unit: Between(0.5, 2.0), exact_at: 1.0, overflows_from: Some(4.0850037e36) }]
                [erfinv ErfInv erfinv (x) -> (dst) erfinv_cr "The inverse of the error function" (0.5) => (0.47693628)
                    ErrorFunction { in_c: false, wide: Between(-1.0, 1.0) }]
                [logit Logit logit (x) -> (dst) logit_cr "`ln(x / (1 - x))`" (0.75) => (1.0986123)
                    Activation { in_c: false, wide: Between(0.0, 1.0), unit: Between(0.25, 0.75), exact_at: 0.5 }]
                [mish Mish mish (x) -> (dst) mish_cr "`x·tanh(ln(1 + e^x))`" (1.0) => (0.8650984)
                    Activation { in_c: false, wide: Between(-86.0, 8.6) }]
                [gelu_tanh GeluTanh gelu_tanh (x) -> (dst) gelu_tanh_cr "`x/2·(1 + tanh(√(2/π)·(x + 0.044715·x³)))`" (1.0) => (0.841192)
                    Activation { in_c: false, wide: Between(-9.8, 5.1) }]
            }
            two_results {
                [sin_cos SinCos sincos (x) -> (sine, cosine) sin_cos_cr "The sine and the cosine of `x` radians"
                    (1.0) => (0.84147096, 0.5403023) Circular {}
                    f64 (1.0) => (0.8414709848078965, 0.5403023058681398) Between(-100.0, 100.0)]
            }
            binary {
                [powf Powf pow (x, y) -> (dst) powf_cr "`x^y`" (9.0, 0.5) => (3.0) Power {}
                    f64 (9.0, 0.5) => (3.0) Between(0.0, 100.0)]
                [atan2 Atan2 atan2 (y, x) -> (dst) atan2_cr "The angle of the point `(x, y)`, in radians from `-π` to `π`"
                    (1.0, -1.0) => (2.3561945) Circular {}
                    f64 (1.0, -1.0) => (2.356194490192345) Between(-100.0, 100.0)]
                [hypot Hypot hypot (x, y) -> (dst) hypot_cr "`√(x² + y²)`" (3.0, 4.0) => (5.0) Power {}
                    f64 (3.0, 4.0) => (5.0) Between(-100.0, 100.0)]
                [atan2pi Atan2Pi atan2pi (y, x) -> (dst) atan2pi_cr "The angle of the point `(x, y)`, in half turns from -1 to 1"
                    (1.0, -1.0) => (0.75) Circular {}
                    f64 (1.0, -1.0) => (0.75) Between(-100.0, 100.0)]
            }
        }
    };
}
