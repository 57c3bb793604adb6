//! How Rust writes each part, with only `core`.

use super::syntax::{Piecewise, Syntax, Traced};

/// The user chooses the name, and a template may do needless work with a constant such as 0.
pub(super) const ALLOW: &str = "#[allow(unused, nonstandard_style, clippy::all, clippy::pedantic)]";

pub(crate) const RUST: Syntax = Syntax {
    comment: "// ${text}\n",
    frame: "${body}",
    claim: "",
    unsigned: "u${bits}",
    float: "f32",
    before_floats: "",
    array_by_loop: "
/// [`${entry}`] of each element. It panics if the lengths differ.
${allow}
pub fn ${entry}_array(src: &[${element}], dst: &mut [${element}]) {
    assert!(src.len() == dst.len(), \"`src` and `dst` differ in length\");
    for (x, y) in src.iter().zip(dst) {
        *y = ${entry}(*x);
    }
}
",
    whole_table: "
/// Rounds ${mode}. The input and the result are encodings.
${allow}
#[inline]
pub fn ${entry}(x: ${element}) -> ${element} {
    static RESULTS: [${element}; ${length}] = [${entries}
    ];
    RESULTS[usize::from(x) % ${length}]
}
",
    traced: Traced {
        helpers: [include_str!("helpers.rs.in"), ""],
        sqrt: include_str!("sqrt.rs.in"),
        types: ["f32", "f64", "u32", "u64", "bool"],
        expression: |step| &step.rust,
        value_function: "
/// A value that rounds to the correct result.
${allow}
fn ${name}_value(x: f32) -> f64 {
${body}}
",
        table: "    static TABLE_${number}: [${type}; ${length}] = [${entries}\n    ];\n",
        statement: "    let t${number}: ${type} = ${expression};\n",
        result: "    t${number}\n",
        entries: [
            "
/// Rounds ${mode}. The input and the result are encodings.
${allow}
pub fn ${entry}(x: ${element}) -> ${element} {
    pm_encode(${name}_value(pm_decode(x as u64, ${shape})), ${shape}, ${mode_number}) as ${element}
}
",
            "
/// Rounds ${mode}.
${allow}
pub fn ${entry}(x: f32) -> f32 {
    f32::from_bits(pm_encode(${name}_value(x), ${shape}, ${mode_number}) as u32)
}
",
        ],
    },
    piecewise: Piecewise {
        table: "\n${allow}\nstatic ${name}_${table}: [${type}; ${length}] = [${entries}\n];\n",
        common: include_str!("common.rs.in"),
        fold: "    let periods = (binade.clamp(${first}, ${last}) - ${first}) / ${period};
    u -= (periods * ${period}) << ${fraction};
    scale = scale.wrapping_add(periods.wrapping_mul(${step}));
",
        staircase: "    cell = cell.wrapping_add(u.clamp(${foot}, ${top}) >> ${shift});\n",
        extra_bits: " | u32::from(${name}_extras[u / 4]) >> (u % 4 * 2) & 3",
        avx2: include_str!("avx2.rs.in"),
        narrow: include_str!("narrow.rs.in"),
        wide: include_str!("wide.rs.in"),
        tabled: include_str!("table.rs.in"),
        entries: [
            "
/// Rounds ${mode}. The input and the result are encodings.
${allow}
#[inline]
pub fn ${entry}(x: ${element}) -> ${element} {
    ${name}_round(${name}_word(x as ${lane}), [${bias}]) as ${element}
}
",
            "
/// Rounds ${mode}.
${allow}
#[inline]
pub fn ${entry}(x: f32) -> f32 {
    f32::from_bits(${name}_round(${name}_word(x.to_bits()), [${bias}]))
}
",
        ],
        array_by_blocks: "
/// [`${entry}`] of each element. It panics if the lengths differ.
${allow}
pub fn ${entry}_array(src: &[${element}], dst: &mut [${element}]) {
    assert!(src.len() == dst.len(), \"`src` and `dst` differ in length\");
    let (mut src, mut dst) = (src.chunks_exact(64), dst.chunks_exact_mut(64));
    for (src, dst) in (&mut src).zip(&mut dst) {
        ${name}_block(src, dst, [${bias}]);
    }
    for (x, y) in src.remainder().iter().zip(dst.into_remainder()) {
        *y = ${name}_round(${name}_word(*x as u16), [${bias}]) as ${element};
    }
}
",
        fast_path: include_str!("fast_path.rs.in"),
        array_by_fast_path: "
/// [`${entry}`] of each element. It panics if the lengths differ.
${allow}
pub fn ${entry}_array(src: &[${element}], dst: &mut [${element}]) {
    assert!(src.len() == dst.len(), \"`src` and `dst` differ in length\");
    let (whole, mut columns) = (if ${name}_HAS_FAST_PATH { src.len() / 64 * 64 } else { 0 }, [[0; 64]; 3]);
    for (src, dst) in src[..whole].chunks_exact(64).zip(dst.chunks_exact_mut(64)) {
        if ${name}_try(src, dst, &mut columns, [${bias}]) >> 31 != 0 {
            for i in (0..64).filter(|&i| columns[2][i] >> 31 != 0) {
                dst[i] = ${entry}(src[i]);
            }
        }
    }
    for (x, y) in src[whole..].iter().zip(&mut dst[whole..]) {
        *y = ${entry}(*x);
    }
}
",
    },
};
