#include "ui/document/program_approvals.h"

#include "core/io/programs/program_channel.h"

#include <QCoreApplication>
#include <QDir>
#include <QSettings>
#include <QStringList>

namespace bidwright::ui {
namespace {

constexpr auto kApprovalsSetting = "agents/approvedCommands";

QStringList approvedCommands() {
    return QSettings().value(kApprovalsSetting).toStringList();
}

} // namespace

bool isApproved(const std::string& command) {
    return approvedCommands().contains(QString::fromStdString(command));
}

void setApproved(const std::string& command, bool approved) {
    QStringList commands = approvedCommands();
    commands.removeAll(QString::fromStdString(command));
    if (approved) {
        commands.append(QString::fromStdString(command));
    }
    QSettings().setValue(kApprovalsSetting, commands);
}

std::filesystem::path programFolder() {
    return QDir::home().filesystemPath();
}

sourcing::Programs approvedPrograms() {
    return {[commands = approvedCommands(), folder = programFolder()](const Supplier& supplier) {
                const std::string& command = supplier.program->command;
                return commands.contains(QString::fromStdString(command))
                           ? io::channelTo(command, folder)
                           : nullptr;
            },
            QCoreApplication::translate("Programs", "allow it on the Suppliers page, under Agent "
                                                    "and simulation")
                .toStdString()};
}

} // namespace bidwright::ui
