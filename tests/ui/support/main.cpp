#include "tests/ui/support/ui_test.h"
#include "ui/look/theme.h"

#include <QApplication>
#include <QTemporaryDir>

#include <vector>

namespace bidwright::test {
namespace {

std::vector<std::function<std::unique_ptr<QObject>()>>& registeredTests() {
    static std::vector<std::function<std::unique_ptr<QObject>()>> tests;
    return tests;
}

} // namespace

bool registerTest(std::function<std::unique_ptr<QObject>()> create) {
    registeredTests().push_back(std::move(create));
    return true;
}

} // namespace bidwright::test

int main(int argc, char* argv[]) {
    const QTemporaryDir home;
    for (const char* folder : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"}) {
        qputenv(folder, home.path().toLocal8Bit());
    }
    qputenv("QTEST_DISABLE_STACK_DUMP", "1");
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
    }
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("Bidwright");
    QLocale::setDefault(QLocale(QLocale::English, QLocale::UnitedKingdom));
    bidwright::ui::theme::apply(bidwright::ui::theme::Mode::Light);

    QStringList arguments = QApplication::arguments();
    const bool namesClass = arguments.size() > 1 && arguments[1].endsWith("Test");
    const QString wanted = namesClass ? arguments.takeAt(1) : QString();
    int failures = 0;
    int classes = 0;
    for (const auto& create : bidwright::test::registeredTests()) {
        const std::unique_ptr<QObject> test = create();
        if (QString(test->metaObject()->className()).endsWith(wanted)) {
            failures += QTest::qExec(test.get(), arguments);
            ++classes;
        }
    }
    return failures == 0 && classes > 0 ? 0 : 1;
}
