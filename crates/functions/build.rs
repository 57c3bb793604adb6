//! Bakes `coefficients/*.txt` into constants. It never runs the generator.

use progmath_coeffile::{CoefficientFile, Shortcut};
use progmath_fpformat::{Format, Rounding};
use std::{env, error::Error, fs, path::Path, path::PathBuf, process::ExitCode};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    match bake_all() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn bake_all() -> Result<()> {
    println!("cargo::rerun-if-changed=coefficients");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    for entry in fs::read_dir("coefficients")? {
        let path = entry?.path();
        let hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        if !hidden && path.extension().is_some_and(|extension| extension == "txt") {
            let (name, code) = bake(&path).map_err(|error| format!("{}: {error}", path.display()))?;
            fs::write(out.join(name + ".rs"), code)?;
        }
    }
    Ok(())
}

/// The function's name, and the body of its module in `kernels`.
fn bake(path: &Path) -> Result<(String, String)> {
    let file = CoefficientFile::from_bytes(&fs::read(path)?)?;
    if path.file_stem().is_none_or(|stem| *stem != *file.function) {
        return Err(format!("holds the function `{}`, which is not its name", file.function).into());
    }
    if file.domain != [f32::NEG_INFINITY, f32::INFINITY] || !file.plateaus.is_empty() {
        return Err("the library needs a reduction that covers every input by itself".into());
    }
    let [family, variant] = &file.reduction;
    let size = file.table_size.map_or(String::new(), |size| format!(", {size}"));
    let splits = file.splits.iter().map(|(name, parts)| format!("{name}: Split({parts:?}),\n"));
    let tables = file.tables.iter().map(|(name, all)| format!("{name}: Table::new({all:?}),\n"));
    let fields: String = splits.chain(tables).collect();
    let special_inputs = file.special_inputs.iter().map(special_input).collect::<Result<String>>()?;
    let code = format!(
        "impl Kernel for Baked {{
            type Reduction = {family}<variant::{variant}{size}>;
            const REDUCTION: &'static Self::Reduction = &{family} {{
                variant: variant::{variant},\n{fields} }};
            const POLYNOMIAL: Polynomial<'static> = Polynomial::piecewise(&{:?}, &{:?});
            const SPECIAL_INPUTS: &'static [SpecialInput] = &[{special_inputs}];
            const TIERS: [Tier; 3] = [{}, {}, {}];
        }}\n",
        file.pieces.concat(),
        file.breaks,
        tier(&file, Format::F32)?,
        tier(&file, Format::TF32)?,
        tier(&file, Format::BF16)?,
    );
    Ok((file.function, code))
}

fn special_input(&(input, result): &(f32, f64)) -> Result<String> {
    let [nearest, away] =
        [Rounding::NearestEven, Rounding::NearestAway].map(|mode| Format::F32.encode(result, mode));
    if nearest != away {
        return Err(format!("the result of the special input {input:e} is a tie").into());
    }
    let side = result.abs().partial_cmp(&Format::F32.decode(nearest).abs()).map_or(0, |s| s as i8);
    Ok(format!("SpecialInput {{ input: {}, nearest: {nearest}, side: {side} }},", input.to_bits()))
}

fn tier(file: &CoefficientFile, format: Format) -> Result<String> {
    let prefix = file
        .prefix(format)
        .filter(|prefix| Rounding::ALL.iter().all(|mode| prefix.modes.contains(mode)))
        .ok_or_else(|| format!("the library needs {format} in all five modes"))?;
    let shortcut = prefix.shortcut.map_or("None".into(), |Shortcut { terms, guard_bits }| {
        format!("Some(Shortcut {{ terms: {terms}, guard_bits: {guard_bits} }})")
    });
    Ok(format!("Tier {{ terms: {}, shortcut: {shortcut} }}", prefix.terms))
}
