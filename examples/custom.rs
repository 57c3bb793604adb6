//! Makes a correctly rounded sigmoid, `1 / (1 + e^-x)`, for bfloat16 and an 8-bit format.
//!
//! Given a directory, it writes the coefficient file and the Rust and C source there.

use progmath_pipeline::rangered::{Exponential, variant::Exp};
use progmath_pipeline::reductions::{self, Base};
use progmath_pipeline::{
    Care, F32, Format, Generator, Oracle, Real, Recipe, Reduced, Reduction, Rounding,
    check_replaceable, save_all,
};

/// The built-in reduction gives `e^-x`, and one more step gives the sigmoid.
struct Sigmoid(Exponential<Exp, 8>);

impl Reduction for Sigmoid {
    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        self.0.reduce(x.negated(), care)
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, care: Care) -> R {
        p.constant(1.0) / (self.0.compensate(reduced, p, care) + 1.0)
    }
}

fn main() -> anyhow::Result<()> {
    if std::env::args().any(|argument| argument == "--help" || argument == "-h") {
        println!("Generates a sigmoid for bf16 and e4m3.\n\nUsage: custom [OUTPUT_DIRECTORY]");
        return Ok(());
    }
    let oracle = Oracle::from_mpfr(|x| ((-x).exp() + 1u32).recip())
        .with_estimate(|x| 1.0 / (1.0 + (-x).exp()));
    let recipe = Recipe::new("sigmoid", oracle)
        .format(Format::BF16, &Rounding::ALL)
        .format(Format::new(8, 4)?, &Rounding::ALL)
        .max_terms(6)
        .max_special_inputs(0);
    let generator = Generator::new(recipe, Sigmoid(reductions::exponential(Exp, Base::E)))?;

    let generated = generator.run()?;
    println!("{generated}");

    if let Some(directory) = std::env::args_os().nth(1).map(std::path::PathBuf::from) {
        let files = [
            (directory.join("sigmoid.txt"), generated.file.to_string()),
            (directory.join("sigmoid.rs"), generator.rust_source(&generated.file)?),
            (directory.join("sigmoid.h"), generator.c_source(&generated.file)?),
        ];
        files.iter().try_for_each(|(path, _)| check_replaceable(path))?;
        save_all(&files)?;
    }
    Ok(())
}
