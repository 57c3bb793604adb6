//! Bakes `coefficients/*.txt` into constants. It never runs the generator.

use progmath_coeffile::{CoefficientFile, Lookup, ReductionConstants, Shortcut};
use progmath_fpformat::{Format, Rounding};
use std::{env, error::Error, fs, path::Path, path::PathBuf, process::ExitCode};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const TIERS: [Format; 3] = [Format::F32, Format::TF32, Format::BF16];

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
    let mut paths =
        fs::read_dir("coefficients")?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    let mut tables = Tables::default();
    for path in paths {
        let hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        if !hidden && path.extension().is_some_and(|extension| extension == "txt") {
            let (name, code) =
                bake(&path, &mut tables).map_err(|error| format!("{}: {error}", path.display()))?;
            fs::write(out.join(name + ".rs"), code)?;
        }
    }
    Ok(fs::write(out.join("shared-tables.rs"), tables.statics())?)
}

/// Each distinct table once, however many functions use it.
#[derive(Default)]
struct Tables(Vec<(usize, String)>);

impl Tables {
    /// An expression for the table of these entries.
    fn refer(&mut self, entries: &[f64]) -> String {
        let table = (entries.len(), format!("{entries:?}"));
        let index = self.0.iter().position(|known| *known == table).unwrap_or(self.0.len());
        if index == self.0.len() {
            self.0.push(table);
        }
        format!("Table::new(&tables::WIDE_{index}, &tables::NARROW_{index})")
    }

    fn statics(&self) -> String {
        let both = |(index, (size, entries)): (usize, &(usize, String))| {
            format!(
                "pub static WIDE_{index}: [f64; {size}] = {entries};
                 pub static NARROW_{index}: [f32; {size}] = Table::narrowed(&WIDE_{index});\n"
            )
        };
        self.0.iter().enumerate().map(both).collect()
    }
}

/// The type and the value of a reduction. `origin` goes on each line, for the compiler to show.
fn reduction(constants: &ReductionConstants, origin: &Path, tables: &mut Tables) -> [String; 2] {
    let ([family, variant], origin) = (&constants.name, format!("/* from {} */", origin.display()));
    let size = constants.table_size.map_or(String::new(), |size| format!(", {size}"));
    let splits = constants.splits.iter().map(|(name, parts)| (name, format!("Split({parts:?})")));
    let tables = constants.tables.iter().map(|(name, entries)| (name, tables.refer(entries)));
    let fields: String =
        splits.chain(tables).map(|(name, value)| format!("{origin} {name}: {value},\n")).collect();
    [
        format!("{origin} {family}<variant::{variant}{size}>"),
        format!("{origin} &{family} {{ variant: variant::{variant},\n{fields} }}"),
    ]
}

/// The function's name, and the body of its module in `kernels`.
fn bake(path: &Path, tables: &mut Tables) -> Result<(String, String)> {
    let file = CoefficientFile::from_bytes(&fs::read(path)?)?;
    if path.file_stem().is_none_or(|stem| *stem != *file.function) {
        return Err(format!("holds the function `{}`, which is not its name", file.function).into());
    }
    if file.domain != [f32::NEG_INFINITY, f32::INFINITY] || !file.plateaus.is_empty() {
        return Err("the library needs a reduction that covers every input by itself".into());
    }
    let [reduction_type, reduction_value] = reduction(&file.reduction, path, tables);
    let tabled = [(Lookup::Scalar, "Scalar", "SCALAR"), (Lookup::Register, "Register", "REGISTER")];
    let tabled = tabled.map(|(lookup, of_type, of_constant)| {
        let cut = file.tabled_shortcut(lookup);
        let [its_type, its_value] =
            reduction(cut.map_or(&file.reduction, |cut| &cut.reduction), path, tables);
        let shortcuts = TIERS.map(|format| {
            let (cut, Shortcut { terms, guard_bits }) = (cut?, cut?.shortcut(format)?);
            Some(format!("Some((Polynomial::new(&{:?}), {guard_bits}))", &cut.coefficients[..terms]))
        });
        let shortcuts = shortcuts.map(|code| code.unwrap_or("None".into())).join(", ");
        format!(
            "type {of_type}Reduction = {its_type};
            const {of_constant}_REDUCTION: &'static Self::{of_type}Reduction = {its_value};
            const {of_constant}_SHORTCUTS: [Option<(Polynomial<'static>, u32)>; 3] = [{shortcuts}];\n"
        )
    });
    let tabled = tabled.concat();
    let special_inputs =
        file.special_inputs.iter().map(special_input).collect::<Result<String>>()?;
    let code = format!(
        "impl Kernel for Baked {{
            type Reduction = {reduction_type};
            const REDUCTION: &'static Self::Reduction = {reduction_value};
            {tabled}
            const POLYNOMIAL: Polynomial<'static> = Polynomial::piecewise(&{:?}, &{:?});
            const SPECIAL_INPUTS: &'static [SpecialInput] = &[{special_inputs}];
            const TIERS: [Tier; 3] = [{}];
        }}\n",
        file.pieces.concat(),
        file.breaks,
        TIERS.iter().map(|&format| tier(&file, format)).collect::<Result<Vec<_>>>()?.join(", "),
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
