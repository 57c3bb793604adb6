/* The states of the CPU in which a caller may be. */
#include "check.h"
#include <inttypes.h>

/* The line of the record that is being checked. */
static char line[256];

/* The CPU's rounding and flush-to-zero bits, and its trap masks. */
#if defined(__x86_64__)
#include <xmmintrin.h>
static const uint64_t FLUSH = 1 << 15 | 1 << 6;
static uint64_t control(void) { return _mm_getcsr() & ~0x3fu; }
static void set_control(uint64_t value) { _mm_setcsr((unsigned)value); }
#elif defined(__aarch64__)
static const uint64_t FLUSH = 1 << 24 | 1 << 19;
static uint64_t control(void) {
    uint64_t value;
    __asm__ volatile("mrs %0, fpcr" : "=r"(value));
    return value;
}
static void set_control(uint64_t value) { __asm__ volatile("msr fpcr, %0" : : "r"(value)); }
#endif

static const struct {
    int of_cpu;
    progmath_rounding ours;
} MODES[] = {{FE_TONEAREST, PROGMATH_NEAREST_EVEN}, {FE_TOWARDZERO, PROGMATH_TOWARD_ZERO},
             {FE_UPWARD, PROGMATH_UP}, {FE_DOWNWARD, PROGMATH_DOWN}};

/* In the order of the record's digests. */
static const progmath_rounding RECORDED[] = {PROGMATH_NEAREST_EVEN, PROGMATH_NEAREST_AWAY,
                                             PROGMATH_TOWARD_ZERO, PROGMATH_UP, PROGMATH_DOWN};

/* A state is one of MODES, plus 4 for flush-to-zero. */
enum { STATES = 8 };

static uint64_t enter(int state) {
    fesetenv(FE_DFL_ENV);
    fesetround(MODES[state % 4].of_cpu);
    if (state >= 4) set_control(control() | FLUSH);
    return control();
}

/* An array call must also survive traps, and keep the one flag that is set. */
#define IN_STATE(state, call)                                                                      \
    do {                                                                                           \
        enter(state);                                                                              \
        feraiseexcept(FE_DIVBYZERO);                                                               \
        feenableexcept(FE_INVALID | FE_OVERFLOW | FE_UNDERFLOW | FE_INEXACT);                      \
        uint64_t before = control();                                                               \
        int status = (call), flags = fetestexcept(FE_ALL_EXCEPT);                                  \
        uint64_t after = control();                                                                \
        fesetenv(FE_DFL_ENV);                                                                      \
        CHECK(status == PROGMATH_DONE && after == before && flags == FE_DIVBYZERO, "%s", line);    \
    } while (0)
