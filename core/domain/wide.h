#pragma once

namespace bidwright {

/// Holds the product of any two decimals' millionths, so that it is rounded once or not at all.
__extension__ using Wide = __int128;

} // namespace bidwright
