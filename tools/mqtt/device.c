/* SPDX-License-Identifier: MIT */
#include "tools/mqtt/device.h"

#include <string.h>

#include "base/text.h"
#include "tools/client/output.h"
#include "tools/mqtt/daemon.h"
#include "tools/mqtt/discovery.h"
#include "tools/mqtt/uplink.h"

static void on_entry(struct question *question, struct value *entries, const char *failure);

static struct {
    const struct settings *settings;
    const char *name;
    struct device_memory *memory;
    uint64_t basis;
    void (*done)(const char *failure);
    struct question question;
    size_t asked;
    struct value *entries;
} current = { .question.answered = on_entry };

void device_memory_release(struct device_memory *memory) {
    value_free(memory->identity);
}

void device_cancel(void) {
    question_cancel(&current.question);
    value_free(TAKE(current.entries));
}

static void publish(void) {
    struct device_memory *memory = current.memory;
    const struct device device = { current.name, memory->identity, current.entries };
    CLEANUP(freep) char *topic = discovery_topic(current.settings, current.name);
    CLEANUP(freep) char *payload = discovery_payload(current.settings, &device, false);
    const uint64_t hash = span_hash(text_span(payload));
    memory->basis = current.basis;
    if (hash == memory->hash)
        return;
    CLEANUP(freep) char *removing = discovery_payload(current.settings, &device, true);
    if (memory->hash != 0 && strcmp(removing, payload) != 0)
        uplink_retain(topic, removing);
    uplink_retain(topic, payload);
    memory->hash = hash;
}

/* One by one, because a member that the display lacks fails the call. */
static int ask_next(struct error *error) {
    CLEANUP(value_freep) struct value *names = value_list();
    value_append(names, value_text(discovery_members[current.asked++]));
    const struct daemon_call call = { current.name, .member = "DescribeMembers", .arguments = { names } };
    return daemon_ask(&current.question, &call, error);
}

static void finish(const char *failure) {
    device_cancel();
    current.done(failure);
}

static void on_entry(UNUSED struct question *question, struct value *entries, const char *failure) {
    CLEANUP(error_release) struct error error = { 0 };
    if (entries && entries->count == 1)
        value_append(current.entries, entries->items[--entries->count]);
    value_free(entries);
    if (failure && text_starts_with(failure, SD_BUS_ERROR_UNKNOWN_OBJECT ":")) {
        finish(NULL);
    } else if (failure && !text_starts_with(failure, SD_BUS_ERROR_INVALID_ARGS ":")) {
        finish(failure);
    } else if (!discovery_members[current.asked]) {
        publish();
        finish(NULL);
    } else if (ask_next(&error) < 0) {
        finish(error.text);
    }
}

static void remember_identity(struct device_memory *memory, const struct value *row) {
    static const char *const keys[] = { "Protocol", "Address", "Model", "Firmware", "SerialNumber" };
    const bool is_same = value_equal(value_get(row, "Protocol"), value_get(memory->identity, "Protocol")) &&
                         value_equal(value_get(row, "Address"), value_get(memory->identity, "Address"));
    struct value *identity = value_record();
    for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
        const char *text =
            record_text(row, keys[i], is_same ? record_text(memory->identity, keys[i], "") : "");
        if (*text)
            value_put(identity, keys[i], value_text(text));
    }
    value_free(memory->identity);
    memory->identity = identity;
}

/* No signal tells of a change in what a display is known to have, but these come with most. */
static uint64_t basis_of(const struct device_memory *memory, const struct value *row) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    value_format(memory->identity, &text);
    buffer_append_text(&text, record_text(row, "State", ""));
    for (const char *const *member = discovery_members; *member; member++)
        buffer_append_byte(&text, value_get(row, *member) ? '+' : '-');
    return span_hash(buffer_span(&text));
}

bool device_publish(const struct settings *settings, const char *name, const struct value *row,
                    struct device_memory *memory, void (*done)(const char *failure)) {
    CLEANUP(error_release) struct error error = { 0 };
    if (!row) {
        CLEANUP(freep) char *topic = discovery_topic(settings, name);
        if (memory->hash != 0)
            uplink_retain(topic, "");
        memory->hash = memory->basis = 0;
        return false;
    }
    remember_identity(memory, row);
    current.basis = basis_of(memory, row);
    if (current.basis == memory->basis)
        return false;
    device_cancel();
    current.settings = settings;
    current.name = name;
    current.memory = memory;
    current.done = done;
    current.asked = 0;
    current.entries = value_list();
    /* It fails only with the daemon, whose return has every display described again. */
    return ask_next(&error) == 0;
}
