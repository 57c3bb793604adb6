//! The functions that the families compute, as types.

macro_rules! variants {
    ($($name:ident $doc:literal,)*) => {$(
        #[doc = $doc]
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
