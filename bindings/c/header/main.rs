//! Prints `include/progmath.h`, from the list of functions.

use progmath_foreign::Operation;

/// What follows a function's name in that of its array form, and the type of an element.
const TYPES: [(&str, &str); 3] = [("f", "float"), ("_f16", "uint16_t"), ("_bf16", "uint16_t")];

const VERSION_MACROS: &str = concat!(
    concat!("#define PROGMATH_VERSION_MAJOR ", env!("CARGO_PKG_VERSION_MAJOR"), "\n"),
    concat!("#define PROGMATH_VERSION_MINOR ", env!("CARGO_PKG_VERSION_MINOR"), "\n"),
    concat!("#define PROGMATH_VERSION_PATCH ", env!("CARGO_PKG_VERSION_PATCH"), "\n"),
    concat!("#define PROGMATH_VERSION \"", env!("CARGO_PKG_VERSION"), "\""),
);

fn main() {
    let declarations: Vec<String> = Operation::all().map(declarations).collect();
    let header = include_str!("template.h").replace("VERSION_MACROS", VERSION_MACROS);
    let header =
        header.replace("VECTORIZED\n", &Operation::all().map(vectorized).collect::<String>());
    print!("{}", header.replace("DECLARATIONS\n", &declarations.join("\n")));
}

/// A paragraph for the types of 32 bits and fewer, and one for `double`. `relink` keeps them apart.
fn declarations(operation: Operation) -> String {
    let mut text = format!("/* {}. */\n", in_ascii(operation.summary()));
    text += &paragraph(operation, &TYPES);
    if operation.has_f64() {
        text = text + "\n" + &paragraph(operation, &[("", "double")]);
    }
    text
}

/// The scalar functions with one result again, with the attribute that names their vector variants.
fn vectorized(operation: Operation) -> String {
    let types =
        [("f", "float"), ("", "double")].into_iter().take(1 + usize::from(operation.has_f64()));
    let declaration = |(suffix, scalar)| {
        let scalars = parameters(&format!("{scalar} "), operation.arguments());
        format!("PROGMATH_SIMD {scalar} cr_{}{suffix}({scalars});\n", operation.c_name())
    };
    types.filter(|_| operation.results().len() == 1).map(declaration).collect()
}

/// The scalar function of the first type, and the array function of each.
fn paragraph(operation: Operation, types: &[(&str, &str)]) -> String {
    let (name, arguments) = (operation.c_name(), operation.arguments());
    let (inputs, outputs) =
        (if arguments.len() == 1 { &["src"] } else { arguments }, operation.results());
    let (suffix, scalar) = types[0];
    let scalars = parameters(&format!("{scalar} "), arguments);
    let mut text = match outputs.len() {
        1 => format!("{scalar} cr_{name}{suffix}({scalars});\n"),
        _ => format!(
            "void cr_{name}{suffix}({scalars}, {});\n",
            parameters(&format!("{scalar} *"), outputs)
        ),
    };
    for (suffix, element) in types {
        text += &format!(
            "int progmath_{name}{suffix}_array({}, {}, size_t n, progmath_rounding mode);\n",
            parameters(&format!("const {element} *"), inputs),
            parameters(&format!("{element} *"), outputs),
        );
    }
    text
}

fn parameters(of_type: &str, names: &[&str]) -> String {
    names.iter().map(|name| format!("{of_type}{name}")).collect::<Vec<_>>().join(", ")
}

/// Some compilers warn of any other character, even in a comment.
fn in_ascii(summary: &str) -> String {
    let spellings = [
        ("`", ""),
        (" πx", "(pi x)"),
        ("π", "pi"),
        ("√x", "sqrt(x)"),
        ("√", "sqrt"),
        ("²", "^2"),
        ("³", "^3"),
        ("Γ", "Gamma"),
        ("·", " "),
        ("Φ", "Phi"),
    ];
    let text =
        spellings.iter().fold(summary.to_owned(), |text, (sign, words)| text.replace(sign, words));
    assert!(text.is_ascii(), "`{text}` has a sign with no spelling");
    text
}
