#pragma once

#include <string>
#include <string_view>

// Core makes a sentence once, and it may then be both shown and saved. So numbers for people are
// written in the user's notation with an invisible tag on each separator, and text leaves through
// screenText() or fileText(). In the plain notation there are no tags, and both change nothing.
namespace bidwright {

/// How numbers are written for people. The plain notation is "1,250.50".
struct Notation {
    std::string decimalMark = ".";
    std::string groupMark = ",";

    bool operator==(const Notation&) const = default;
};

/// For the whole process. Set it while no other thread is making text.
void setUsersNotation(Notation notation);
const Notation& usersNotation();

/// One number in the plain notation, such as fmt's "12.5", for a sentence.
std::string inUsersNotation(std::string number);

/// For the screen, the clipboard and print: in the user's notation.
std::string screenText(std::string_view text);
/// For files: in the plain notation.
std::string fileText(std::string_view text);

/// If not, neither of the above would change it.
bool hasTaggedNumbers(std::string_view text);

} // namespace bidwright
