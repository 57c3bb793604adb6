//! The functions that the families compute, as types.

macro_rules! variants {
    ($($(#[$attribute:meta])? $name:ident $doc:literal,)*) => {$(
        #[doc = $doc]
        $(#[$attribute])?
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct $name;
    )*};
}

variants! {
    Ln "`ln x`.", Log2 "`log2 x`.", Log10 "`log10 x`.", Ln1p "`ln(1 + x)`.",
    Exp "`e^x`.", Exp2 "`2^x`.", Exp10 "`10^x`.", ExpM1 "`e^x - 1`.",
    Sinh "`sinh x`.", Cosh "`cosh x`.", Tanh "`tanh x`.",
    SinPi "`sin πx`.", CosPi "`cos πx`.", Sin "`sin x`.", Cos "`cos x`.", Tan "`tan x`.",
}

// Their families are no part of the public interface.
variants! {
    #[doc(hidden)] Asin "`asin x`.",
    #[doc(hidden)] Acos "`acos x`.",
    #[doc(hidden)] Atan "`atan x`.",
    #[doc(hidden)] Asinh "`asinh x`.",
    #[doc(hidden)] Acosh "`acosh x`.",
    #[doc(hidden)] Atanh "`atanh x`.",
    #[doc(hidden)] Cbrt "`∛x`.",
    #[doc(hidden)] Rsqrt "`1/√x`.",
    #[doc(hidden)] Erf "`erf x`.",
    #[doc(hidden)] Erfc "`erfc x`.",
    #[doc(hidden)] TanPi "`tan πx`.",
    #[doc(hidden)] Sigmoid "`1 / (1 + e^-x)`.",
    #[doc(hidden)] Silu "`x / (1 + e^-x)`.",
    #[doc(hidden)] Gelu "`x·Φ(x)`.",
    #[doc(hidden)] Softplus "`ln(1 + e^x)`.",
}
