/* What the C tests share. */
#define _GNU_SOURCE
#include <fenv.h>
#include <progmath.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

#define CHECK(condition, ...)                                                                      \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fprintf(stderr, "%s:%d: %s fails: ", __FILE__, __LINE__, #condition);                  \
            fprintf(stderr, __VA_ARGS__);                                                          \
            fputc('\n', stderr);                                                                   \
            exit(1);                                                                               \
        }                                                                                          \
    } while (0)

static inline uint32_t bits(float x) {
    uint32_t encoding;
    memcpy(&encoding, &x, sizeof x);
    return encoding;
}

static inline float from_bits(uint32_t encoding) {
    float x;
    memcpy(&x, &encoding, sizeof x);
    return x;
}
