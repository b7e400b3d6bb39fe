#include "core/domain/input_error.h"
#include "core/io/benchmarks/benchmark_file.h"
#include "tests/fuzz/fuzz.h"

void bidwright::fuzz::tryInput(std::string_view input) {
    for (const char* file : {"problem.txt", "problem.dat"}) {
        try {
            expect(!io::parseBenchmark(input, file).empty(), "a file that is read has a problem");
        } catch (const InputError&) {
            continue;
        }
    }
}
