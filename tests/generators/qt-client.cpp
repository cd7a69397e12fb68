/* SPDX-License-Identifier: MIT */
/* A client of the code that qdbusxml2cpp makes. It prints the same as glib-client.c. */
#include <cstdio>

/* One unit, because Qt's headers take most of the time. */
#include "qt_Display.cpp"
#include "qt_Group.cpp"
#include "qt_Manager.cpp"

template <typename Result> static Result must(QDBusPendingReply<Result> reply) {
    reply.waitForFinished();
    if (reply.isError())
        qFatal("%s", qPrintable(reply.error().message()));
    return reply.value();
}

static void use_display(OrgSignage1DisplayInterface &display) {
    const QByteArray file = "[Backup]\nFormat=1\nProtocol=samsung-mdc\n[Settings]\nVolume=7\n";
    printf("name %s\n", qPrintable(display.name()));
    printf("raw %s\n", must(display.SendRaw("\x12")).toHex().constData());
    printf("raw %s\n", must(display.SendRaw(QByteArray("\x13\x00", 2))).toHex().constData());
    printf("diff %s\n", qPrintable(must(display.Diff(file)).value(0).value("Outcome").toString()));
    printf("requests %s\n", must(display.GetStatistics()).value("Requests") > 0 ? "counted" : "none");
}

static void use_group(OrgSignage1GroupInterface &group) {
    printf("errors %d\n", int(must(group.Apply({ { "Contrast", 61U } })).size()));
    printf("contrast %u\n", must(group.Read({ "Contrast" })).value("lobby").value("Contrast").toUInt());
}

int main(int argc, char **argv) {
    const QCoreApplication application(argc, argv);
    qDBusRegisterMetaType<QList<QVariantMap>>();
    qDBusRegisterMetaType<QMap<QString, QString>>();
    qDBusRegisterMetaType<QMap<QString, QVariantMap>>();
    qDBusRegisterMetaType<QMap<QString, qulonglong>>();

    const QDBusConnection bus = QDBusConnection::sessionBus();
    OrgSignage1ManagerInterface manager("org.signage1", "/org/signage1", bus);
    OrgSignage1DisplayInterface display("org.signage1", must(manager.GetDisplay("lobby")).path(), bus);
    OrgSignage1GroupInterface group("org.signage1", must(manager.Resolve("all")).path(), bus);
    use_display(display);
    use_group(group);
    return 0;
}
