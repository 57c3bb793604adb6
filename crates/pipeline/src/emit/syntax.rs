//! How Rust and C write each part of the emitted source. `$0`, `$1`, … are filled in.

use crate::evaluator::recorder::Step;

pub(crate) struct Syntax {
    /// The function's name.
    pub prelude: &'static str,
    pub postlude: &'static str,
    /// In the order of `Type`.
    pub types: [&'static str; 5],
    pub expression: fn(&Step) -> &str,
    /// Name, body.
    pub value_function: &'static str,
    /// Number, type, length, entries.
    pub table: &'static str,
    /// Number, type, expression.
    pub statement: &'static str,
    /// The variable that holds the value.
    pub result: &'static str,
    /// Name, suffix, width, exponent and fraction bits, the mode's number, the mode's name.
    pub encoded_entry: &'static str,
    /// The same, for `f32`.
    pub float_entry: &'static str,
}

pub(super) fn fill(template: &str, values: &[impl AsRef<str>]) -> String {
    let replace =
        |text: String, (index, value): (usize, &str)| text.replace(&format!("${index}"), value);
    values.iter().map(AsRef::as_ref).enumerate().fold(template.to_owned(), replace)
}

pub(crate) const RUST: Syntax = Syntax {
    prelude: include_str!("prelude.rs.in"),
    postlude: "",
    types: ["f32", "f64", "u32", "u64", "bool"],
    expression: |step| &step.rust,
    value_function: "\n/// A value that rounds to the correct result.\n\
        #[allow(dead_code, non_snake_case, clippy::let_and_return)]\n\
        fn $0_value(x: f32) -> f64 {\n$1}\n",
    table: "    static TABLE_$0: [$1; $2] = [$3\n    ];\n",
    statement: "    let t$0: $1 = $2;\n",
    result: "    $0\n",
    encoded_entry: "\n/// Rounds $5. The input and the result are encodings.\n\
        #[allow(dead_code, non_snake_case)]\npub fn $0$1(x: u$2) -> u$2 {\n    \
        pm_encode($0_value(pm_decode(x as u64, $3)), $3, $4) as u$2\n}\n",
    float_entry: "\n/// Rounds $5.\n#[allow(dead_code, non_snake_case)]\npub fn $0$1(x: f32) -> f32 {\n    \
        f32::from_bits(pm_encode($0_value(x), $3, $4) as u32)\n}\n",
};

pub(crate) const C: Syntax = Syntax {
    prelude: include_str!("prelude.h.in"),
    postlude: "\n#endif\n",
    types: ["float", "double", "uint32_t", "uint64_t", "int"],
    expression: |step| &step.c,
    value_function: "\n/* A value that rounds to the correct result. */\n\
        static inline double $0_value(float x) {\n$1}\n",
    table: "    static const $1 table_$0[$2] = {$3\n    };\n    (void)table_$0;\n",
    statement: "    const $1 t$0 = $2;\n",
    result: "    return $0;\n",
    encoded_entry: "\n/* Rounds $5. The input and the result are encodings. */\n\
        static inline uint$2_t $0$1(uint$2_t x) {\n    \
        return (uint$2_t)pm_encode($0_value(pm_decode(x, $3)), $3, $4);\n}\n",
    float_entry: "\n/* Rounds $5. */\nstatic inline float $0$1(float x) {\n    \
        return pm_float32((uint32_t)pm_encode($0_value(x), $3, $4));\n}\n",
};
