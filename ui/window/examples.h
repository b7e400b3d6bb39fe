#pragma once

#include "core/domain/project.h"

namespace bidwright::ui {

/// The cycle shop that the window opens on.
Project sampleProject();

} // namespace bidwright::ui
