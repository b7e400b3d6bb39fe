// Loads 250,000 bids in each format and layout, each time in a fresh process so that its peak
// memory is its own. With a folder as its argument it leaves the files there.
#include "core/io/import/import.h"

#include "core/io/files/files.h"
#include "core/optimize/random.h"
#include "tests/support/temporary_folder.h"

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include <chrono>
#include <cstdio>
#include <ctime>
#include <functional>
#include <variant>

namespace bidwright {
namespace {

constexpr int kOrders = 5000;
constexpr int kSuppliers = 200;
constexpr int kBidsOnEach = 50;
constexpr double kMostSeconds = 2;
constexpr double kMostMegabytes = 300;

using Value = std::variant<std::string, double>;
using AddRow = std::function<void(const std::vector<Value>&)>;

double priceFor(int order, optimize::Random& random) {
    return static_cast<double>((100 + order % 900) * (90 + random.below(20))) / 100;
}

bool bidsOnIt(int supplier, int order) {
    return (supplier + order) % kSuppliers < kBidsOnEach;
}

void rowPerBid(const AddRow& add) {
    optimize::Random random(1);
    add({"Pay Item", "Description", "Quantity", "Unit", "Bidder Name", "Unit Price", "Extension"});
    for (int order = 0; order < kOrders; ++order) {
        const double quantity = 1 + order % 700;
        for (int supplier = 0; supplier < kSuppliers; ++supplier) {
            if (bidsOnIt(supplier, order)) {
                const double price = priceFor(order, random);
                add({fmt::format("105-{:05}", order),
                     fmt::format("Hexagon bolt, pattern {}", order), quantity, "each",
                     fmt::format("Supplier {} Ltd", supplier), price, price * quantity});
            }
        }
    }
}

void grid(const AddRow& add) {
    optimize::Random random(1);
    std::vector<Value> row{"Item", "Quantity"};
    for (int supplier = 0; supplier < kSuppliers; ++supplier) {
        row.emplace_back(fmt::format("Works {} Ltd", supplier));
    }
    add(row);
    for (int order = 0; order < kOrders; ++order) {
        row = {fmt::format("105-{:05}", order), 1.0 + order % 700};
        for (int supplier = 0; supplier < kSuppliers; ++supplier) {
            row.push_back(bidsOnIt(supplier, order) ? Value(priceFor(order, random)) : Value(""));
        }
        add(row);
    }
}

void writeCsv(const std::filesystem::path& path, void (*rows)(const AddRow&)) {
    std::string text;
    rows([&](const std::vector<Value>& row) {
        for (const Value& value : row) {
            const auto* number = std::get_if<double>(&value);
            text += number != nullptr ? fmt::format("{:.2f},", *number)
                                      : fmt::format("\"{}\",", std::get<std::string>(value));
        }
        text.back() = '\n';
    });
    io::writeFile(path, text);
}

void writeXlsx(const std::filesystem::path& path, void (*rows)(const AddRow&)) {
    lxw_workbook* book = workbook_new(path.c_str());
    lxw_worksheet* sheet = workbook_add_worksheet(book, "Bids");
    lxw_row_t at = 0;
    rows([&](const std::vector<Value>& row) {
        lxw_col_t column = 0;
        for (const Value& value : row) {
            if (const auto* number = std::get_if<double>(&value)) {
                worksheet_write_number(sheet, at, column++, *number, nullptr);
            } else {
                worksheet_write_string(sheet, at, column++, std::get<std::string>(value).c_str(),
                                       nullptr);
            }
        }
        ++at;
    });
    workbook_close(book);
}

bool inChildProcess(const std::function<bool()>& work) {
    std::fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        const bool succeeded = work();
        std::fflush(stdout);
        _exit(succeeded ? 0 : 1);
    }
    int status = 0;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

bool measure(const std::filesystem::path& path) {
    const auto start = std::chrono::steady_clock::now();
    const std::size_t bids = bidCount(io::importPath(path).project);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    const double megabytes = static_cast<double>(usage.ru_maxrss) / 1024;
    const bool isMet = elapsed.count() < kMostSeconds && megabytes < kMostMegabytes;
    fmt::print("| {} | {:.1f} | {} | {:.2f} | {:.2f} | {:.0f} | {} |\n", path.filename().string(),
               static_cast<double>(file_size(path)) / io::kMegabyte, bids, elapsed.count(),
               static_cast<double>(std::clock()) / CLOCKS_PER_SEC, megabytes,
               isMet ? "met" : "missed");
    return bids == std::size_t{kOrders} * kBidsOnEach;
}

bool measureAll(const std::filesystem::path& folder) {
    fmt::print("Importing {} orders × {} suppliers. The target is under {} s and {} MB.\n\n"
               "| File | MB | Bids | Seconds | CPU seconds | Peak MB | Target |\n"
               "|---|---:|---:|---:|---:|---:|---|\n",
               kOrders, kSuppliers, kMostSeconds, kMostMegabytes);
    bool allRead = true;
    for (const auto& layout : {std::pair("rows", &rowPerBid), std::pair("grid", &grid)}) {
        for (const auto& format : {std::pair(".csv", &writeCsv), std::pair(".xlsx", &writeXlsx)}) {
            const auto path = (folder / layout.first) += format.first;
            const auto write = [&] {
                format.second(path, layout.second);
                return true;
            };
            allRead =
                inChildProcess(write) && inChildProcess([&] { return measure(path); }) && allRead;
        }
    }
    return allRead;
}

} // namespace
} // namespace bidwright

int main(int argc, char** argv) try {
    const bidwright::test::TemporaryFolder scratch;
    return bidwright::measureAll(argc > 1 ? argv[1] : scratch.path()) ? 0 : 1;
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
