//! Bakes `coefficients/*.txt` into constants. It never runs the generator.

use progmath_coeffile::approximation::{Approximation, Constants};
use progmath_coeffile::binary64::{Constant, NESTING};
use progmath_coeffile::{CoefficientFile, FastPathRecord, Lookup, ReductionConstants, Shortcut};
use progmath_fpformat::{Format, Rounding};
use progmath_list::Operation;
use std::collections::BTreeMap;
use std::{env, error::Error, fs, path::Path, path::PathBuf, process::ExitCode};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The formats that have constants, in the order of the tiers of `progmath-kernel`.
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
    let mut tables = Tables::default();
    let modules = bake_folder("coefficients", &mut tables, bake)?;
    let of_f64 = bake_folder("coefficients/f64", &mut tables, bake_binary64)?;
    let statics = tables.statics();
    Ok(fs::write(
        out.join("baked.rs"),
        format!(
            "mod tables {{ use super::*;\n{statics}}}\n{modules}
            pub mod binary64 {{ use super::*;\n{of_f64}}}"
        ),
    )?)
}

/// A module for each function of the list that has a file in the folder. `bake` gives its body.
fn bake_folder(
    folder: &str,
    tables: &mut Tables,
    bake: fn(&CoefficientFile, &Path, &mut Tables) -> Result<String>,
) -> Result<String> {
    let entries = fs::read_dir(folder).map_err(|error| format!("{folder}: {error}"))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    let mut module = |path: &Path| -> Result<String> {
        let file = CoefficientFile::from_bytes(&fs::read(path)?)?;
        let name = &file.function;
        if path.file_stem().is_none_or(|stem| stem != name.as_str()) {
            return Err(format!("holds the function `{name}`, which is not its name").into());
        }
        let code = format!("pub mod {name} {{ use super::*;\n{}\n}}\n", bake(&file, path, tables)?);
        Ok(if Operation::all().any(|listed| listed.name() == name) { code } else { String::new() })
    };
    let is_hidden = |path: &Path| {
        path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
    };
    paths.retain(|path| !is_hidden(path) && path.extension().is_some_and(|it| it == "txt"));
    let named = |path: &Path, error| format!("{}: {error}", path.display()).into();
    paths.iter().map(|path| module(path).map_err(|error| named(path, error))).collect()
}

/// Each distinct table once, however many functions use it.
#[derive(Default)]
struct Tables(Vec<String>);

impl Tables {
    /// The number of a definition of statics, in which `#` stands for that number.
    fn number(&mut self, definition: String) -> usize {
        self.0.iter().position(|known| *known == definition).unwrap_or_else(|| {
            self.0.push(definition);
            self.0.len() - 1
        })
    }

    /// An expression for the table of these entries.
    fn refer(&mut self, entries: &[f64]) -> String {
        let size = entries.len();
        // A loop keeps a short table in registers only if it can see that nothing changes it.
        let item = if size <= 32 { "const" } else { "static" };
        let index = self.number(format!(
            "pub {item} WIDE_#: [f64; {size}] = {entries:?};
             pub {item} NARROW_#: [f32; {size}] = Table::narrowed(&WIDE_#);\n"
        ));
        format!("Table::new(&tables::WIDE_{index}, &tables::NARROW_{index})")
    }

    /// An expression for the table of these pairs.
    fn refer_to_pairs(&mut self, pairs: &[[f64; 2]]) -> String {
        let definition =
            format!("pub static PAIRS_#: Pairs<{}> = Pairs({pairs:?});\n", pairs.len());
        format!("&tables::PAIRS_{}", self.number(definition))
    }

    fn statics(&self) -> String {
        self.0.iter().enumerate().map(|(index, it)| it.replace('#', &index.to_string())).collect()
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

/// The body of the module of a function on `f64`.
fn bake_binary64(file: &CoefficientFile, origin: &Path, tables: &mut Tables) -> Result<String> {
    let records = file.binary64.as_ref().ok_or("it holds no function on f64")?;
    let (name, origin) = (&file.function, format!("/* from {} */", origin.display()));
    // The fields of each family that is within the function's own, whose name here is empty.
    let mut families = BTreeMap::<&str, String>::new();
    for (field, constant) in &records.constants {
        let value = match constant {
            Constant::Number(number) => format!("{number:?}"),
            Constant::Words(words) => format!("{words:?}"),
            Constant::Pairs(pairs) => tables.refer_to_pairs(pairs),
            Constant::Digits(digits) => format!("&{digits:?}"),
        };
        let (family, field) = field.split_once(NESTING).unwrap_or(("", field));
        *families.entry(family).or_default() += &format!("{origin} {field}: {value},\n");
    }
    let mut fields = families.remove("").unwrap_or_default();
    for (family, its_fields) in families {
        let its_type = family[..1].to_uppercase() + &family[1..];
        fields += &format!(
            "{origin} {family}: progmath_binary64::family::{its_type} {{ {its_fields} }},\n"
        );
    }
    let count = Operation::named(name).map_or(1, |it| it.arguments().len());
    let arguments = if count == 1 { "f64" } else { "(f64, f64)" };
    Ok(format!(
        "use progmath_binary64::{{ErrorBounds, function::{name}::{{Constants, Steps}}}};

        #[derive(Clone, Copy)]
        pub struct Function;

        impl OnBinary64<{count}, 1> for Function {{
            type Arguments = {arguments};
            type Results = f64;
            type First = Self;
            type Last = Self;
        }}

        impl BakedBinary64 for Function {{
            type Steps = Steps;
            {origin} const CONSTANTS: &'static Constants = &Constants {{ {fields} }};
            const ERROR_BOUNDS: ErrorBounds = ErrorBounds {{ fused: {:?}, unfused: {:?} }};
        }}",
        records.fused_error, records.unfused_error,
    ))
}

/// The body of the module of a function on 32 bits or fewer.
fn bake(file: &CoefficientFile, path: &Path, tables: &mut Tables) -> Result<String> {
    if file.binary64.is_some() {
        return Err("it holds a function on f64, which belongs in the folder f64".into());
    }
    if file.domain != [f32::NEG_INFINITY, f32::INFINITY] || !file.plateaus.is_empty() {
        return Err("the library needs a reduction that covers every input by itself".into());
    }
    if !file.approximations.is_empty() {
        return Ok(bivariate(file, path, tables));
    }
    let [reduction_type, reduction_value] = reduction(&file.reduction, path, tables);
    let special_inputs: String =
        file.special_inputs.iter().map(special_input).collect::<Result<_>>()?;
    let full_paths: String =
        TIERS.iter().map(|&format| full_path(file, format)).collect::<Result<_>>()?;
    let (mut list, mut fast_paths) = ("()".to_owned(), String::new());
    for record in file.fast_paths().iter().rev() {
        let (name, code) = fast_path(record, reduction(record.reduction, path, tables))?;
        (list, fast_paths) = (format!("({name}, {list})"), code + &fast_paths);
    }
    let code = format!(
        "const REDUCTION: &{reduction_type} = {reduction_value};
        const Q: Polynomial<'static> = Polynomial::piecewise(&{:?}, &{:?});
        const LISTED: Listed<'static> = Listed {{ special_inputs: &[{special_inputs}], plateaus: &[] }};

        #[derive(Clone, Copy)]
        pub struct Function;

        impl Baked for Function {{
            type Reduction = {reduction_type};
            const FULL_PATHS: &'static [FullPath<'static, Self::Reduction>; 3] = &[{full_paths}];
            type FastPaths = {list};

            #[inline(always)]
            fn tables() -> Option<&'static ResultTables> {{
                static RESULTS: ResultTables = ResultTables::new();
                Some(&RESULTS)
            }}
        }}
        {fast_paths}",
        file.pieces.concat(),
        file.breaks,
    );
    Ok(code)
}

/// The body of the module of a function of two arguments.
fn bivariate(file: &CoefficientFile, origin: &Path, tables: &mut Tables) -> String {
    let (family, origin) = (&file.reduction.name[0], format!("/* from {} */", origin.display()));
    let mut fields = String::new();
    for Approximation { path, kind, error, constants } in &file.approximations {
        fields += &format!("{origin} {path}: {kind} {{ error: {error:?},\n");
        for (name, list) in constants {
            let value = match list {
                Constants::Numbers(numbers) => format!("&{numbers:?}"),
                Constants::Entries(entries) => tables.refer(entries),
                Constants::Integers(integers) => format!("&{integers:?}"),
            };
            fields += &format!("{origin} {name}: {value},\n");
        }
        fields += "},\n";
    }
    format!(
        "#[derive(Clone, Copy)]
        pub struct Function;

        impl BakedBivariate for Function {{
            {origin} type Family = {family};
            {origin} const CONSTANTS: &'static {family} = &{family} {{ {fields} }};
        }}"
    )
}

fn special_input(&(input, result): &(f32, f64)) -> Result<String> {
    if !result.is_finite() {
        return Err(format!("the result of the special input {input:e} is not finite").into());
    }
    Ok(format!("SpecialInput::new(f32::from_bits({:#x}), {result:?}),", input.to_bits()))
}

fn full_path(file: &CoefficientFile, format: Format) -> Result<String> {
    let terms = file
        .prefix(format)
        .filter(|prefix| Rounding::ALL.iter().all(|mode| prefix.modes.contains(mode)))
        .ok_or_else(|| format!("the library needs {format} in all five modes"))?
        .terms;
    Ok(format!(
        "FullPath {{ reduction: REDUCTION, q: Q.prefix({terms}), listed: LISTED, domain: None }},\n"
    ))
}

/// The name of a fast path's type, and its definition.
fn fast_path(
    record: &FastPathRecord<'_>,
    [reduction_type, reduction_value]: [String; 2],
) -> Result<(String, String)> {
    let instruction_sets = match record.lookup {
        None | Some(Lookup::Narrow) => "All",
        Some(Lookup::Scalar) => "Scalar",
        Some(Lookup::Register) => "RegisterTables",
        Some(Lookup::Vector) => "Vectors",
        Some(Lookup::DoubleWord32) => "Permuting(32)",
        Some(Lookup::DoubleWord8) => "Permuting(8)",
        Some(other) => return Err(format!("no code takes a {} fast path", other.name()).into()),
    };
    let (kind, last_field) = match record.lookup.is_some_and(Lookup::is_double_word) {
        true => ("DoubleWordPath", ""),
        false => ("PolynomialPath", "instruction_sets: Self::INSTRUCTION_SETS,"),
    };
    let of_tier = |format: Format| match record.serving(format) {
        None => "None,".to_owned(),
        Some(Shortcut { terms, guard_bits }) => format!(
            "Some({kind} {{
                reduction: Self::REDUCTION,
                q: Self::Q.prefix({terms}),
                guard_bits: {guard_bits},
                {last_field}
            }}),"
        ),
    };
    let name = record.lookup.map_or("PathForAll".to_owned(), |code| format!("PathFor{code:?}"));
    let code = format!(
        "#[derive(Clone, Copy)]
        pub struct {name};

        #[allow(dead_code)]
        impl {name} {{
            const REDUCTION: &'static {reduction_type} = {reduction_value};
            const Q: Polynomial<'static> = Polynomial::piecewise(&{:?}, &{:?});
        }}

        impl BakedFastPath for {name} {{
            type Path = {kind}<'static, {reduction_type}>;
            const INSTRUCTION_SETS: InstructionSets = InstructionSets::{instruction_sets};
            const BY_TIER: &'static [Option<Self::Path>; 3] = &[{}];
        }}\n",
        record.coefficients,
        record.breaks,
        TIERS.map(of_tier).concat(),
    );
    Ok((name, code))
}
