/* SPDX-License-Identifier: MIT */
/* A client of the code that gdbus-codegen makes. It prints what the daemon answers. */
#include "signage-glib.h"

#define PROXY(kind, path)                                                                                    \
    must(signage_##kind##_proxy_new_for_bus_sync(G_BUS_TYPE_SESSION, G_DBUS_PROXY_FLAGS_NONE,                \
                                                 "org.signage1", path, NULL, &failure))

static GError *failure;

static void check(gboolean succeeded) {
    if (!succeeded)
        g_error("%s", failure->message);
}

static void *must(void *proxy) {
    check(proxy != NULL);
    return proxy;
}

static GVariant *bytes(const void *data, gsize size) {
    return g_variant_new_fixed_array(G_VARIANT_TYPE_BYTE, data, size, 1);
}

static void send_raw(SignageDisplay *display, GVariant *request) {
    g_autoptr(GVariant) reply = NULL;
    gsize size = 0;
    check(signage_display_call_send_raw_sync(display, request, &reply, NULL, &failure));
    const guint8 *data = g_variant_get_fixed_array(reply, &size, 1);
    g_print("raw ");
    for (gsize i = 0; i < size; i++)
        g_print("%02x", data[i]);
    g_print("\n");
}

static void use_display(SignageDisplay *display) {
    static const char file[] = "[Backup]\nFormat=1\nProtocol=samsung-mdc\n[Settings]\nVolume=7\n";
    g_autoptr(GVariant) settings = NULL;
    g_autoptr(GVariant) counters = NULL;
    const char *outcome = "";
    guint64 requests = 0;

    g_print("name %s\n", signage_display_get_name(display));
    send_raw(display, bytes("\x12", 1));
    send_raw(display, bytes("\x13\x00", 2));
    check(signage_display_call_diff_sync(display, bytes(file, sizeof file - 1), &settings, NULL, &failure));
    g_autoptr(GVariant) setting = g_variant_get_child_value(settings, 0);
    g_variant_lookup(setting, "Outcome", "&s", &outcome);
    g_print("diff %s\n", outcome);
    check(signage_display_call_get_statistics_sync(display, &counters, NULL, &failure));
    g_variant_lookup(counters, "Requests", "t", &requests);
    g_print("requests %s\n", requests > 0 ? "counted" : "none");
}

static void use_group(SignageGroup *group) {
    g_autoptr(GVariant) errors = NULL;
    g_autoptr(GVariant) values = NULL;
    guint32 contrast = 0;

    check(signage_group_call_apply_sync(group, g_variant_new_parsed("{'Contrast': <uint32 61>}"), &errors,
                                        NULL, &failure));
    g_print("errors %zu\n", g_variant_n_children(errors));
    check(signage_group_call_read_sync(group, (const char *[]){ "Contrast", NULL }, &values, NULL, &failure));
    g_autoptr(GVariant) lobby = g_variant_lookup_value(values, "lobby", NULL);
    g_variant_lookup(lobby, "Contrast", "u", &contrast);
    g_print("contrast %u\n", contrast);
}

int main(void) {
    g_autoptr(SignageManager) manager = PROXY(manager, "/org/signage1");
    g_autofree char *display_path = NULL;
    g_autofree char *group_path = NULL;
    check(signage_manager_call_get_display_sync(manager, "lobby", &display_path, NULL, &failure));
    check(signage_manager_call_resolve_sync(manager, "all", &group_path, NULL, &failure));
    g_autoptr(SignageDisplay) display = PROXY(display, display_path);
    g_autoptr(SignageGroup) group = PROXY(group, group_path);
    use_display(display);
    use_group(group);
    return 0;
}
