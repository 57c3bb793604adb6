//! How C99 writes each part.

use super::syntax::{Piecewise, Syntax, Traced};

pub(crate) const C: Syntax = Syntax {
    comment: "/* ${text} */\n",
    frame: "#ifndef ${guard}
#define ${guard}

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifndef PROGMATH_INLINE
#ifdef __GNUC__
#define PROGMATH_INLINE static inline __attribute__((always_inline))
#else
#define PROGMATH_INLINE static inline
#endif
#endif
${body}
#endif
",
    claim: "
#ifdef PROGMATH_DEFINES_${entry}
#error \"another generated header already defines ${entry}; give one of them another name, or other modes\"
#endif
#define PROGMATH_DEFINES_${entry}
",
    unsigned: "uint${bits}_t",
    float: "float",
    before_floats: include_str!("finite_math.h.in"),
    array_by_loop: "
/* ${entry} of n elements. dst may be src. */
static inline void ${entry}_array(const ${element} *src, ${element} *dst, size_t n) {
    for (size_t i = 0; i < n; i++) dst[i] = ${entry}(src[i]);
}
",
    whole_table: "
/* Rounds ${mode}. The input and the result are encodings. */
static inline ${element} ${entry}(${element} x) {
    static const ${element} results[${length}] = {${entries}
    };
    return results[x % ${length}];
}
",
    traced: Traced {
        helpers: [
            concat!(include_str!("finite_math.h.in"), include_str!("helpers.h.in")),
            "\n#ifdef __clang__\n#pragma float_control(pop)\n#pragma clang diagnostic pop\n#endif\n",
        ],
        sqrt: include_str!("sqrt.h.in"),
        types: ["float", "double", "uint32_t", "uint64_t", "int"],
        expression: |step| &step.c,
        value_function: "
/* A value that rounds to the correct result. */
static inline double ${name}_value(float x) {
${body}}
",
        table: "    static const ${type} table_${number}[${length}] = {${entries}
    };
    (void)table_${number};
",
        statement: "    const ${type} t${number} = ${expression};\n",
        result: "    return t${number};\n",
        entries: [
            "
/* Rounds ${mode}. The input and the result are encodings. */
static inline ${element} ${entry}(${element} x) {
    return (${element})pm_encode(${name}_value(pm_decode(x, ${shape})), ${shape}, ${mode_number});
}
",
            "
/* Rounds ${mode}. */
static inline float ${entry}(float x) {
    return pm_float32((uint32_t)pm_encode(${name}_value(x), ${shape}, ${mode_number}));
}
",
        ],
    },
    piecewise: Piecewise {
        table: "\nstatic const ${type} ${name}_${table}[${length}] = {${entries}\n};\n",
        common: include_str!("common.h.in"),
        fold: "    periods = (${lane})((${lane})(${name}_clamp(binade, ${first}, ${last}) - ${first}) / ${period});
    u = (${lane})(u - (periods * ${period} << ${fraction}));
    *scale = (${lane})(*scale + periods * ${step});
",
        staircase: "    cell = (uint16_t)(cell + (${name}_clamp(u, ${foot}, ${top}) >> ${shift}));\n",
        extra_bits: " | ((uint32_t)${name}_extras[u / 4] >> u % 4 * 2 & 3)",
        avx2: "",
        narrow: include_str!("narrow.h.in"),
        wide: include_str!("wide.h.in"),
        tabled: include_str!("table.h.in"),
        entries: [
            "
/* Rounds ${mode}. The input and the result are encodings. */
static inline ${element} ${entry}(${element} x) {
    return (${element})${name}_round(${name}_word(x), ${bias});
}
",
            "
/* Rounds ${mode}. */
static inline float ${entry}(float x) {
    uint32_t bits;
    memcpy(&bits, &x, 4);
    bits = ${name}_round(${name}_word(bits), ${bias});
    memcpy(&x, &bits, 4);
    return x;
}
",
        ],
        array_by_blocks: "
/* ${entry} of n elements. dst may be src. */
static inline void ${entry}_array(const ${element} *src, ${element} *dst, size_t n) {
    const size_t whole = n - n % 64;
    for (size_t i = 0; i < whole; i += 64) ${name}_block(src + i, dst + i, ${bias});
    for (size_t i = 0; i < n % 64; i++)
        dst[whole + i] = (${element})${name}_round(${name}_word(src[whole + i]), ${bias});
}
",
        fast_path: include_str!("fast_path.h.in"),
        array_by_fast_path: "
/* ${entry} of n elements. dst may be src. */
static inline void ${entry}_array(const ${element} *src, ${element} *dst, size_t n) {
#ifdef ${name}_HAS_FAST_PATH
    for (; n >= 64; src += 64, dst += 64, n -= 64) {
        uint32_t x[64], margin[64];
        if (!(${name}_try(src, dst, x, margin, ${bias}) >> 31)) continue;
        for (int i = 0; i < 64; i++)
            if (margin[i] >> 31) memcpy(dst + i, x + i, 4), dst[i] = ${entry}(dst[i]);
    }
#endif
    for (size_t i = 0; i < n; i++) dst[i] = ${entry}(src[i]);
}
",
    },
};
