/* SPDX-License-Identifier: MIT */
#include "tests/integration/harness/client.h"

#include "base/bus-value.h"
#include "tests/integration/harness/process.h"

#define PROPERTIES "org.freedesktop.DBus.Properties"

static struct {
    const char *address;
    const char *limits;
    sd_bus *clients[24];
    sd_bus *current;
    struct buffer signals; /* a line each */
    size_t stray_replies;
    bool replies_waived;
} bus;

static void must(int result, const char *what) {
    if (result < 0)
        cr_assert_fail("%s: %s", what, strerror(-result));
}

static void body_free(void *body) {
    value_free(body);
}

static const struct value *message_body(sd_bus_message *message) {
    struct value *body = rig_own(value_list(), body_free);
    int result = 0;
    for (struct value *item = NULL; (result = bus_value_read(message, &item)) > 0;)
        value_append(body, item);
    must(result, "read a message");
    return body->count == 1 ? body->items[0] : body;
}

static int on_signal(sd_bus_message *message, void *context UNUSED, sd_bus_error *error UNUSED) {
    const char *path = sd_bus_message_get_path(message);
    const struct value *body = message_body(message);
    if (sd_bus_message_is_signal(message, SIGNAGE_DISPLAY_INTERFACE, "Alert"))
        buffer_printf(&bus.signals, "%s alert %s\n", path, text_of(body));
    if (!sd_bus_message_is_signal(message, PROPERTIES, "PropertiesChanged"))
        return 0;
    const struct value *changed = body->items[1];
    for (size_t i = 0; i < changed->count; i++)
        buffer_printf(&bus.signals, "%s %s=%s\n", path, changed->items[i]->key, text_of(changed->items[i]));
    return 0;
}

/* Sees only the replies that no call was waiting for. */
static int on_message(sd_bus_message *message, void *context UNUSED, sd_bus_error *error UNUSED) {
    uint64_t cookie = 0;
    if (sd_bus_message_get_reply_cookie(message, &cookie) >= 0 &&
        sd_bus_message_get_sender(message)[0] == ':')
        bus.stray_replies++;
    return 0;
}

static void client_free(void *client) {
    sd_bus_close_unref(client);
}

void use_client(unsigned index) {
    cr_assert(index < ARRAY_SIZE(bus.clients));
    if (!bus.clients[index]) {
        sd_bus *client = NULL;
        must(sd_bus_new(&client), "new connection");
        bus.clients[index] = rig_own(client, client_free);
        must(sd_bus_set_address(client, bus.address), "address");
        must(sd_bus_set_bus_client(client, true), "client");
        must(sd_bus_start(client), "connect");
        must(sd_bus_attach_event(client, rig_event(), 0), "attach");
        must(sd_bus_add_filter(client, NULL, on_message, NULL), "filter");
    }
    bus.current = bus.clients[index];
}

static bool has_owner(const char *name) {
    return sd_bus_call_method(bus.current, "org.freedesktop.DBus", "/org/freedesktop/DBus",
                              "org.freedesktop.DBus", "GetNameOwner", NULL, NULL, "s", name) >= 0;
}

void drop_client(unsigned index) {
    const char *name = NULL;
    cr_assert(index > 0 && index < ARRAY_SIZE(bus.clients) && bus.clients[index]);
    must(sd_bus_get_unique_name(bus.clients[index], &name), "unique name");
    name = rig_format("%s", name);
    sd_bus_close(TAKE(bus.clients[index]));
    use_client(0);
    WAIT_UNTIL(!has_owner(name), "%s stays on the bus", name);
}

void waive_replies(bool waive) {
    bus.replies_waived = waive;
}

void bus_limit(const char *name, unsigned value) {
    cr_assert(!bus.address, "the bus runs already");
    bus.limits = rig_format("%s<limit name='%s'>%u</limit>", bus.limits ? bus.limits : "", name, value);
}

static void release_signals(void *signals) {
    buffer_release(signals);
}

void bus_start(void) {
    if (bus.address)
        return;
    const char *config = rig_format("<busconfig><type>session</type><listen>unix:path=%s</listen>"
                                    "<limit name='max_replies_per_connection'>50000</limit>"
                                    "<policy context='default'><allow own='*'/><allow eavesdrop='true'/>"
                                    "<allow send_destination='*' eavesdrop='true'/></policy>%s</busconfig>",
                                    rig_path("bus"), bus.limits ? bus.limits : "");
    bus.address = process_next_line(process_start(
        ARGS("dbus-daemon", "--nofork", "--print-address", "--config-file", rig_write("bus.conf", config))));
    rig_own(&bus.signals, release_signals);
    use_client(0);
    must(sd_bus_add_match(bus.current, NULL, "type='signal',path_namespace='" SIGNAGE_PATH "'", on_signal,
                          NULL),
         "match");
}

bool bus_has_daemon(void) {
    return has_owner(SIGNAGE_BUS_NAME);
}

void bus_finish(void) {
    cr_assert(bus.stray_replies == 0, "%zu calls were answered twice", bus.stray_replies);
}

const char *object_path(const char *object) {
    if (object[0] == '/')
        return object;
    char *path = NULL;
    must(sd_bus_path_encode(SIGNAGE_DISPLAY_PATH, object, &path), object);
    return rig_own(path, free);
}

static const char *interface_of(const char *member) {
    const char *dot = strrchr(member, '.');
    return dot ? rig_format("%.*s", (int)(dot - member), member) : SIGNAGE_DISPLAY_INTERFACE;
}

static const char *name_of(const char *member) {
    const char *dot = strrchr(member, '.');
    return dot ? dot + 1 : member;
}

static int on_reply(sd_bus_message *reply, void *context, sd_bus_error *unused UNUSED) {
    struct call *call = context;
    const sd_bus_error *error = sd_bus_message_get_error(reply);
    call->answered = true;
    if (error) {
        call->error = rig_format("%s", error->name);
        call->message = rig_format("%s", error->message ? error->message : "");
    } else {
        call->value = message_body(reply);
    }
    return 1;
}

static sd_bus_message *new_call(const char *object, const char *member) {
    sd_bus_message *message = NULL;
    must(sd_bus_message_new_method_call(bus.current, &message, SIGNAGE_BUS_NAME, object_path(object),
                                        interface_of(member), name_of(member)),
         member);
    return message;
}

static struct call *send_call(sd_bus_message *message, const char *what) {
    struct call *call = rig_own(must_alloc(sizeof *call), free);
    call->what = what;
    if (bus.replies_waived)
        must(sd_bus_send(bus.current, message, NULL), what);
    else
        must(sd_bus_call_async(bus.current, NULL, message, on_reply, call, UINT64_MAX), what);
    sd_bus_message_unref(message);
    must(sd_bus_flush(bus.current), what);
    return call;
}

struct call *invoke(const char *object, const char *member, const char *signature, ...) {
    sd_bus_message *message = new_call(object, member);
    va_list arguments;
    va_start(arguments, signature);
    int result = sd_bus_message_appendv(message, signature, arguments);
    va_end(arguments);
    must(result, member);
    return send_call(message, rig_format("%s on %s", member, object));
}

struct call *get(const char *object, const char *member) {
    struct call *call = invoke(object, PROPERTIES ".Get", "ss", interface_of(member), name_of(member));
    call->what = rig_format("Get %s on %s", member, object);
    return call;
}

struct call *set(const char *object, const char *member, const char *type, ...) {
    sd_bus_message *message = new_call(object, PROPERTIES ".Set");
    must(sd_bus_message_append(message, "ss", interface_of(member), name_of(member)), member);
    must(sd_bus_message_open_container(message, 'v', type), member);
    va_list arguments;
    va_start(arguments, type);
    int result = sd_bus_message_appendv(message, type, arguments);
    va_end(arguments);
    must(result, member);
    must(sd_bus_message_close_container(message), member);
    return send_call(message, rig_format("Set %s on %s", member, object));
}

struct call *invoke_with(const char *object, const char *member, const struct value *arguments) {
    sd_bus_message *message = new_call(object, member);
    for (size_t i = 0; i < arguments->count; i++)
        must(bus_value_append(message, arguments->items[i]), member);
    return send_call(message, rig_format("%s on %s", member, object));
}

struct call *set_to(const char *object, const char *member, const struct value *value) {
    sd_bus_message *message = new_call(object, PROPERTIES ".Set");
    must(sd_bus_message_append(message, "ss", interface_of(member), name_of(member)), member);
    must(bus_value_append_variant(message, value), member);
    return send_call(message, rig_format("Set %s on %s", member, object));
}

struct call *get_all(const char *display) {
    return invoke(display, PROPERTIES ".GetAll", "s", SIGNAGE_DISPLAY_INTERFACE);
}

struct call *await_answer(struct call *call) {
    WAIT_UNTIL(call->answered, "%s is not answered", call->what);
    return call;
}

const struct value *expect_ok_at(const char *where, struct call *call) {
    if (await_answer(call)->error)
        cr_assert_fail("%s: %s failed with %s: %s", where, call->what, call->error, call->message);
    return call->value;
}

const char *expect_error_at(const char *where, struct call *call, const char *name) {
    if (!await_answer(call)->error)
        cr_assert_fail("%s: %s gave %s, expected %s", where, call->what, text_of(call->value), name);
    cr_assert(strcmp(call->error, name) == 0, "%s: %s failed with %s (%s), expected %s", where, call->what,
              call->error, call->message, name);
    cr_assert(*call->message, "%s: %s has no message", where, name);
    return call->message;
}

size_t count_changes(const char *display, const char *property, const char *value) {
    return count_occurrences(buffer_text(&bus.signals),
                             rig_format("%s %s=%s\n", object_path(display), property, value));
}

size_t count_alerts(const char *display, const char *kind) {
    return count_occurrences(buffer_text(&bus.signals),
                             rig_format("%s alert %s\n", object_path(display), kind));
}

void await_change(const char *display, const char *property, const char *value) {
    WAIT_UNTIL(count_changes(display, property, value) > 0, "%s=%s was not signalled on %s; these were:\n%s",
               property, value, display, buffer_text(&bus.signals));
}

void forget_signals(void) {
    buffer_truncate(&bus.signals, 0);
}

const struct value *value_at(const struct value *record, const char *key) {
    const struct value *value = value_get(record, key);
    if (!value)
        cr_assert_fail("no %s in %.2000s", key, text_of(record));
    return value;
}

const char *text_at(const struct value *record, const char *key) {
    return text_of(value_at(record, key));
}

const struct value *describe(const char *display, const char *member) {
    const struct value *members = expect_ok(invoke(display, "Describe", ""));
    for (size_t i = 0; i < members->count; i++)
        if (strcmp(text_at(members->items[i], "Member"), member) == 0)
            return members->items[i];
    return NULL;
}

bool is_display_property(const struct value *description) {
    return strcmp(text_at(description, "Interface"), SIGNAGE_DISPLAY_INTERFACE) == 0 &&
           strcmp(text_at(description, "Kind"), "property") == 0;
}
