//! Table 1: the polynomials, with the paper's table sizes and prefixes that hold to nearest only.

use anyhow::{Context, Result, bail};
use progmath::Function;
use progmath_pipeline::rangered::variant::*;
use progmath_pipeline::reductions::{Base, exponential, logarithm, tabled_half_turns};
use progmath_pipeline::{Error, Format, Generated, Generator, Oracle, Recipe, Rounding};

const FORMATS: [Format; 3] = [Format::F32, Format::TF32, Format::BF16];

/// Pieces; degree and terms for each of [`FORMATS`]; special inputs; bytes.
type Cells = [usize; 9];

/// For two polynomials: the larger degree, and the sums of their terms and special inputs.
fn published(function: Function) -> Cells {
    match function {
        Function::Ln => [4, 5, 5, 0, 5, 5, 0, 13, 360],
        Function::Log2 => [1, 5, 3, 0, 5, 3, 0, 0, 40],
        Function::Log10 => [4, 6, 3, 0, 6, 3, 0, 3, 216],
        Function::Exp => [4, 6, 4, 3, 7, 5, 4, 0, 160],
        Function::Exp2 => [1, 6, 3, 2, 7, 4, 3, 0, 56],
        Function::Exp10 => [4, 6, 4, 3, 7, 5, 4, 1, 176],
        Function::Sinh => [1, 5, 3, 3, 6, 4, 4, 2, 80],
        _ => [1, 5, 3, 3, 6, 4, 4, 0, 48],
    }
}

fn generator(function: Function, more_special_inputs: usize) -> Result<Generator> {
    let [pieces, degree, .., special_inputs, _] = published(function);
    // Held to degree 4, ln needs pieces, as it does in the paper.
    let (terms, pieces) = if function == Function::Ln { (4, pieces) } else { (degree + 1, 1) };
    let recipe = Recipe::new(function.name(), Oracle::named(function.name())?)
        .format(Format::F32, &Rounding::ALL)
        .format(Format::TF32, &[Rounding::NearestEven])
        .format(Format::BF16, &[Rounding::NearestEven])
        .max_terms(terms as u32)
        .max_pieces(pieces)
        .max_special_inputs(special_inputs + more_special_inputs);
    Ok(match function {
        Function::Ln => Generator::new(recipe, logarithm::<_, 128>(Ln, Base::E)),
        Function::Log2 => Generator::new(recipe, logarithm::<_, 128>(Log2, Base::Two)),
        Function::Log10 => Generator::new(recipe, logarithm::<_, 128>(Log10, Base::Ten)),
        Function::Exp => Generator::new(recipe, exponential::<_, 64>(Exp, Base::E)),
        Function::Exp2 => Generator::new(recipe, exponential::<_, 64>(Exp2, Base::Two)),
        Function::Exp10 => Generator::new(recipe, exponential::<_, 64>(Exp10, Base::Ten)),
        Function::Sinh => Generator::new(recipe, exponential::<_, 64>(Sinh, Base::E)),
        Function::Cosh => Generator::new(recipe, exponential::<_, 64>(Cosh, Base::E)),
        Function::SinPi => Generator::new(recipe, tabled_half_turns::<_, 1024>(SinPi)),
        Function::CosPi => Generator::new(recipe, tabled_half_turns::<_, 1024>(CosPi)),
        _ => bail!("{function} is not in the paper"),
    }?)
}

/// With no more special inputs than the paper has, if any polynomial allows it.
fn generate(function: Function) -> Result<Generated> {
    let attempt = |more_special_inputs| -> Result<_> {
        let generator = generator(function, more_special_inputs)?;
        let (generator, bar) = support::with_progress_bar(generator);
        let generated = generator.run();
        bar.finish_and_clear();
        Ok(generated)
    };
    Ok(match attempt(0)? {
        Err(Error::NoFit(_)) => attempt(4)?,
        first => first,
    }?)
}

fn row(function: Function) -> Result<Vec<String>> {
    let generated = generate(function).with_context(|| function.name())?;
    let file = &generated.file;
    // The first coefficient is that of r. Apart from the logarithms, the paper also counts the 1.
    let degrees = FORMATS.map(|format| file.prefix(format).map_or(0, |prefix| prefix.terms));
    let terms = degrees.map(|degree| degree + usize::from(function > Function::Log10));
    let ours = [
        &[file.pieces.len()][..],
        &degrees,
        &terms,
        &[file.special_inputs.len(), file.polynomial_bytes()],
    ]
    .concat();
    let cell = |(&ours, theirs): (&usize, usize)| {
        if ours > theirs { format!("**{ours}** ({theirs})") } else { format!("{ours} ({theirs})") }
    };
    let effort = [generated.iterations.to_string(), format!("{:.0}", generated.time.as_secs_f64())];
    Ok([function.to_string()]
        .into_iter()
        .chain(ours.iter().zip(published(function)).map(cell))
        .chain(effort)
        .collect())
}

pub fn table(functions: &[Function]) -> Result<String> {
    let header = [
        "",
        "pieces",
        "degree f32",
        "tf32",
        "bf16",
        "terms f32",
        "tf32",
        "bf16",
        "special inputs",
        "bytes",
        "iterations",
        "seconds",
    ];
    let rows = functions.iter().map(|&function| row(function)).collect::<Result<Vec<_>>>()?;
    Ok(format!(
        "Table 1: ours (published). Bold marks where we need more.\n\n{}",
        support::table(&header, &rows)
    ))
}
