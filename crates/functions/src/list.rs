//! The lists of functions. The API, the tests and the benchmarks follow from them.

/// Calls a macro with a row for each function: its name, its variant of `Function`, the name of
/// its method, its name in C, what it computes, and an input with its result to nearest.
macro_rules! functions {
    ($callback:ident) => {
        $callback! {
            ln Ln ln_cr "log" "The natural logarithm" 2.0 => 0.6931472,
            log2 Log2 log2_cr "log2" "The logarithm to base 2" 8.0 => 3.0,
            log10 Log10 log10_cr "log10" "The logarithm to base 10" 1000.0 => 3.0,
            exp Exp exp_cr "exp" "`e^x`" 1.0 => 2.7182817,
            exp2 Exp2 exp2_cr "exp2" "`2^x`" 0.5 => 1.4142135,
            exp10 Exp10 exp10_cr "exp10" "`10^x`" 3.0 => 1000.0,
            sinh Sinh sinh_cr "sinh" "The hyperbolic sine" 1.0 => 1.1752012,
            cosh Cosh cosh_cr "cosh" "The hyperbolic cosine" 1.0 => 1.5430807,
            sinpi SinPi sinpi_cr "sinpi" "`sin πx`" 0.25 => 0.70710677,
            cospi CosPi cospi_cr "cospi" "`cos πx`" 3.0 => -1.0,
            sin Sin sin_cr "sin" "The sine of `x` radians" 1.0 => 0.84147096,
            cos Cos cos_cr "cos" "The cosine of `x` radians" 1.0 => 0.5403023,
            tan Tan tan_cr "tan" "The tangent of `x` radians" 1.0 => 1.5574077,
            tanh Tanh tanh_cr "tanh" "The hyperbolic tangent" 1.0 => 0.7615942,
            exp_m1 ExpM1 exp_m1_cr "expm1" "`e^x - 1`" 1.0 => 1.7182819,
            ln_1p Ln1p ln_1p_cr "log1p" "`ln(1 + x)`" 1.0 => 0.6931472,
            asin Asin asin_cr "asin" "The arcsine, in radians" 0.5 => 0.5235988,
            acos Acos acos_cr "acos" "The arccosine, in radians" 0.5 => 1.0471976,
            atan Atan atan_cr "atan" "The arctangent, in radians" 2.0 => 1.1071488,
            asinh Asinh asinh_cr "asinh" "The inverse hyperbolic sine" 1.0 => 0.8813736,
            acosh Acosh acosh_cr "acosh" "The inverse hyperbolic cosine" 2.0 => 1.316958,
            atanh Atanh atanh_cr "atanh" "The inverse hyperbolic tangent" 0.5 => 0.54930615,
            cbrt Cbrt cbrt_cr "cbrt" "The cube root" 27.0 => 3.0,
            rsqrt Rsqrt rsqrt_cr "rsqrt" "`1/√x`" 4.0 => 0.5,
            erf Erf erf_cr "erf" "The error function" 1.0 => 0.8427008,
            erfc Erfc erfc_cr "erfc" "`1 - erf x`" 1.0 => 0.1572992,
            tanpi TanPi tanpi_cr "tanpi" "`tan πx`" 0.25 => 1.0,
            sigmoid Sigmoid sigmoid_cr "sigmoid" "`1 / (1 + e^-x)`" 1.0 => 0.7310586,
            silu Silu silu_cr "silu" "`x / (1 + e^-x)`" 2.0 => 1.7615942,
            gelu Gelu gelu_cr "gelu" "`x·Φ(x)`, with `Φ` the standard normal distribution function" 1.0 => 0.8413448,
            softplus Softplus softplus_cr "softplus" "`ln(1 + e^x)`" 100.0 => 100.0,
        }
    };
}

/// The same for the functions of two arguments. A row also has the names of the two. Any tokens
/// after the macro's name come before the rows.
#[allow(unused_macros, reason = "the commands that share this file use a part")]
macro_rules! binary_functions {
    ($callback:ident $($before:tt)*) => {
        $callback! {
            $($before)*
            powf(x, y) Powf powf_cr "pow" "`x^y`" 9.0, 0.5 => 3.0,
            atan2(y, x) Atan2 atan2_cr "atan2" "The angle of the point `(x, y)`, in radians from `-π` to `π`" 1.0, -1.0 => 2.3561945,
            hypot(x, y) Hypot hypot_cr "hypot" "`√(x² + y²)`" 3.0, 4.0 => 5.0,
        }
    };
}
