#pragma once

#include "core/io/files/files.h"
#include "tests/support/paths.h"
#include "tests/support/temporary_folder.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>

#include <gmock/gmock.h>

#include <string>
#include <vector>

namespace bidwright::test {

struct Finished {
    int status = -1;
    std::string out;
    std::string errors;

    /// Null unless all of the output is one JSON object.
    QJsonValue operator[](const char* key) const {
        return QJsonDocument::fromJson(QByteArray::fromStdString(out))[QLatin1String(key)];
    }
    double number(const char* key) const { return (*this)[key].toDouble(-1); }
    std::string text(const char* key) const { return (*this)[key].toString().toStdString(); }

    /// One key's values down a list of objects, as text.
    std::vector<std::string> column(const char* list, const char* key) const {
        std::vector<std::string> values;
        for (const auto& row : (*this)[list].toArray()) {
            const QJsonValue value = row.toObject().value(QLatin1String(key));
            values.push_back(value.isNull() ? "null" : value.toVariant().toString().toStdString());
        }
        return values;
    }
};

/// Runs the real program in a folder of its own.
class CommandLine : public testing::Test {
protected:
    using Arguments = std::vector<std::string>;

    void start(QProcess& process, const Arguments& arguments) const {
        QStringList words;
        for (const std::string& argument : arguments) {
            words.append(QString::fromStdString(argument));
        }
        const QString built = QString::fromStdString(sourceDir() / "build/bin/bidwright-cli");
        process.setWorkingDirectory(QString::fromStdString(folder.path()));
        process.start(qEnvironmentVariable("BIDWRIGHT_CLI", built), words);
    }

    static Finished finish(QProcess& process) {
        const bool ended =
            process.waitForFinished(-1) && process.exitStatus() == QProcess::NormalExit;
        return {ended ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
                process.readAllStandardError().toStdString()};
    }

    Finished run(const Arguments& arguments) const {
        QProcess process;
        start(process, arguments);
        return finish(process);
    }

    void expectRefusal(const Arguments& arguments, const std::string& cause) const {
        const Finished result = run(arguments);
        EXPECT_EQ(result.status, 2) << cause;
        EXPECT_THAT(result.errors, testing::HasSubstr(cause));
        EXPECT_EQ(result.out, "");
    }

    void write(const std::string& name, std::string_view content) const {
        io::makeFolder((folder / name).parent_path());
        io::writeFile(folder / name, content);
    }
    std::string read(const std::string& name) const {
        return io::readFile(folder / name, 16 * io::kMegabyte);
    }

    TemporaryFolder folder;
};

} // namespace bidwright::test
