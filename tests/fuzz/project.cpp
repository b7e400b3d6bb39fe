#include "core/domain/input_error.h"
#include "core/io/project/project_file.h"
#include "tests/fuzz/fuzz.h"

void bidwright::fuzz::tryInput(std::string_view input) {
    Project project;
    try {
        project = io::parseProject(input);
    } catch (const InputError&) {
        return;
    }
    expect(io::parseProject(io::projectText(project)) == project,
           "a project that opens is the same after it is saved");
}
