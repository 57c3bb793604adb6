/* Plain loops, which GCC vectorizes because of the macro, against the arrays. */
#define PROGMATH_VECTORIZE
#include "check.h"

enum { N = 4099 };
static float a[N], b[N], y[N], expected[N];
static double wide[N], wide_y[N], wide_expected[N];

__attribute__((noinline)) static void loops(void) {
    for (int i = 0; i < N; i++) y[i] = cr_expf(a[i]) + cr_powf(b[i], a[i]);
    for (int i = 0; i < N; i++) wide_y[i] = cr_log(wide[i]);
}

int main(void) {
    for (int i = 0; i < N; i++) {
        wide[i] = a[i] = (float)(i - 2000) / 17;
        b[i] = (float)(i % 101) / 64;
    }
    loops();
    int status = progmath_expf_array(a, expected, N, PROGMATH_NEAREST_EVEN);
    status |= progmath_powf_array(b, a, b, N, PROGMATH_NEAREST_EVEN);
    status |= progmath_log_array(wide, wide_expected, N, PROGMATH_NEAREST_EVEN);
    for (int i = 0; i < N; i++) CHECK(bits(y[i]) == bits(expected[i] + b[i]), "element %d", i);
    CHECK(!status && !memcmp(wide_y, wide_expected, sizeof wide_y), "in double");
}
