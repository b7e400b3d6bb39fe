#include "core/domain/input_error.h"
#include "tests/ui/support/ui_test.h"
#include "ui/document/job.h"

#include <QSemaphore>
#include <QSignalSpy>
#include <QThread>

namespace bidwright::ui {

class JobTest : public QObject {
    Q_OBJECT

    static int untilStopped(const JobContext& context) {
        while (!context.stopToken().stop_requested()) {
            QThread::msleep(1);
        }
        return 7;
    }

private slots:
    void worksElsewhereAndDeliversHere() {
        Job job;
        const QSignalSpy running(&job, &Job::runningChanged);
        QThread* worker = nullptr;
        QThread* receiver = nullptr;
        job.start([](const JobContext&) { return QThread::currentThread(); },
                  [&](QThread* thread) {
                      worker = thread;
                      receiver = QThread::currentThread();
                  });
        QTRY_VERIFY_WITH_TIMEOUT(!job.isRunning(), test::kPatience);
        QVERIFY(worker != nullptr && worker != thread());
        QCOMPARE(receiver, thread());
        QCOMPARE(running.size(), 2);
    }

    void progressAndPartialResultsComeBeforeTheResult() {
        Job job;
        QStringList events;
        connect(&job, &Job::progressed, this, [&](double, const QString& text) { events << text; });
        job.start(
            [&events](const JobContext& context) {
                context.post([&events] { events << "partial"; });
                context.report(1, "progress");
            },
            [&] { events << "done"; });
        QTRY_VERIFY_WITH_TIMEOUT(!job.isRunning(), test::kPatience);
        QCOMPARE(events, QStringList({"partial", "progress", "done"}));
    }

    void stoppingIsAnOutcome() {
        Job job;
        int result = 0;
        job.start(untilStopped, [&](int value) { result = value; });
        job.stop();
        QTRY_COMPARE_WITH_TIMEOUT(result, 7, test::kPatience);
    }

    void aSupersededResultIsDropped() {
        Job job;
        QList<int> results;
        const auto ended = std::make_shared<QSemaphore>();
        const auto keep = [&](int value) { results << value; };
        job.start(
            [ended](const JobContext& context) {
                const QSemaphoreReleaser releaser(*ended);
                return untilStopped(context);
            },
            keep);
        job.start(
            [ended](const JobContext&) {
                ended->acquire();
                return 8;
            },
            keep);
        QTRY_VERIFY_WITH_TIMEOUT(!job.isRunning(), test::kPatience);
        QCOMPARE(results, QList<int>{8});
    }

    void anExceptionIsReported() {
        Job job;
        const QSignalSpy failed(&job, &Job::failed);
        job.start([](const JobContext&) { throw InputError({.file = "a.csv"}, "no header"); },
                  [] { QFAIL("There is no result"); });
        QTRY_COMPARE_WITH_TIMEOUT(failed.size(), 1, test::kPatience);
        QVERIFY(failed[0][0].toString().contains("a.csv"));
    }

    void destroyingItDoesNotWaitForTheWork() {
        const auto proceed = std::make_shared<QSemaphore>();
        const auto ended = std::make_shared<QSemaphore>();
        bool delivered = false;
        auto job = std::make_unique<Job>();
        job->start(
            [proceed, ended](const JobContext& context) {
                proceed->acquire();
                untilStopped(context);
                ended->release();
            },
            [&] { delivered = true; });
        job.reset();
        proceed->release();
        ended->acquire();
        QTest::qWait(20);
        QVERIFY(!delivered);
    }
};

BIDWRIGHT_UI_TEST(JobTest)

} // namespace bidwright::ui

#include "job_test.moc"
