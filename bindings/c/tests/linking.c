/* A program that calls us, the system's libm, and perhaps another Rust library. */
#include "check.h"
#include <errno.h>
#include <math.h>

int other_catches_a_panic(void);

int main(void) {
    char version[32];
    float x = 1;
    snprintf(version, sizeof version, "%d.%d.%d", PROGMATH_VERSION_MAJOR, PROGMATH_VERSION_MINOR,
             PROGMATH_VERSION_PATCH);
    CHECK(!strcmp(version, VERSION) && !strcmp(PROGMATH_VERSION, VERSION), "%s", version);
    CHECK(cr_expf(1) == 0x1.5bf0a8p+1f, "scalar");
    CHECK(progmath_expf_array(&x, &x, 1, PROGMATH_UP) == PROGMATH_DONE && x == 0x1.5bf0aap+1f, "array");
#ifdef WITH_OTHER
    CHECK(other_catches_a_panic(), "the other runtime");
#else
    /* Rust's runtime has functions of these names, which leave errno alone. */
    errno = 0;
    CHECK(isnan(fmod(2, 0)) && errno == EDOM, "fmod is not the system's");
    errno = 0;
    CHECK(isnan(sqrt(-1)) && errno == EDOM, "sqrt is not the system's");
#endif
}
