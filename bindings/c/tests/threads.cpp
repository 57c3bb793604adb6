// The header from C++, with each thread in a mode of its own.

// A program written for CORE-MATH declares the functions itself.
extern "C" float cr_expf(float);

#include <algorithm>
#include <cfenv>
#include <cstdio>
#include <future>
#include <progmath.h>
#include <vector>

static bool agrees(int of_cpu, progmath_rounding mode, float e) {
    std::vector<float> x(100000), y(x.size());
    for (size_t i = 0; i < x.size(); i++) x[i] = static_cast<float>(i) / 1024 - 50;
    std::fesetround(of_cpu);
    return progmath_expf_array(x.data(), y.data(), x.size(), mode) == PROGMATH_DONE &&
           std::equal(x.begin(), x.end(), y.begin(), [](float x, float y) { return cr_expf(x) == y; }) &&
           cr_expf(1) == e && std::fegetround() == of_cpu;
}

int main() {
    std::future<bool> threads[] = {
        std::async(std::launch::async, agrees, FE_TONEAREST, PROGMATH_NEAREST_EVEN, 0x1.5bf0a8p+1f),
        std::async(std::launch::async, agrees, FE_TOWARDZERO, PROGMATH_TOWARD_ZERO, 0x1.5bf0a8p+1f),
        std::async(std::launch::async, agrees, FE_UPWARD, PROGMATH_UP, 0x1.5bf0aap+1f),
        std::async(std::launch::async, agrees, FE_DOWNWARD, PROGMATH_DOWN, 0x1.5bf0a8p+1f),
    };
    for (auto &thread : threads) {
        if (!thread.get()) return std::puts("a thread got a wrong result"), 1;
    }
    std::puts("each thread keeps its own mode");
}
