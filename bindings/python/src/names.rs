//! The names and the documentation that Python sees.

use progmath::Rounding;
use progmath_foreign::Operation;

/// The name in NumPy or SciPy if one has the function, and else C's or ours. Then C's, if that is another.
pub fn public(operation: Operation) -> Vec<String> {
    let name = match operation.c_name() {
        "sincos" => return vec!["sin_cos".into()],
        name => name.to_owned(),
    };
    match name.strip_prefix('a') {
        Some(inverted @ ("sin" | "cos" | "tan" | "sinh" | "cosh" | "tanh" | "tan2")) => {
            vec![format!("arc{inverted}"), name]
        }
        _ if name == "tgamma" => vec!["gamma".into(), name],
        _ if name == "lgamma" => vec!["gammaln".into(), name],
        _ if name == "pow" => vec!["power".into(), name],
        _ => vec![name],
    }
}

/// The ufunc's `__name__`. pandas takes any ufunc named `power` or `pow` for `**`, and would run
/// NumPy's in its place.
pub fn unique(operation: Operation, mode: Rounding) -> String {
    match (public(operation).swap_remove(0), mode) {
        (name, Rounding::NearestEven) if name == "power" => "power_cr".into(),
        (name, Rounding::NearestEven) => name,
        (name, _) => format!("{name}_{}", of_mode(mode)),
    }
}

/// The name of a mode's module.
pub fn of_mode(mode: Rounding) -> String {
    mode.name().replace('-', "_")
}

/// The docstring, which NumPy puts under the signature.
pub fn documentation(operation: Operation, mode: Rounding) -> String {
    let direction = match mode {
        Rounding::NearestEven => "to nearest, ties to even",
        Rounding::NearestAway => "to nearest, ties away from zero",
        Rounding::TowardZero => "toward zero",
        Rounding::Up => "up",
        Rounding::Down => "down",
    };
    let arguments = match operation.arguments() {
        [a, b] => format!(" The arguments are `{a}` and `{b}`."),
        _ => String::new(),
    };
    let types = match operation.has_f64() {
        true => "It takes float64 and smaller floats, and keeps their type.",
        false => {
            "It takes float32 and smaller floats, and keeps their type. float64 raises `TypeError`."
        }
    };
    format!("{}, correctly rounded {direction}.{arguments}\n\n{types}", operation.summary())
}
