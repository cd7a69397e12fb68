/* SPDX-License-Identifier: MIT */
/* Network addresses: bytes on the wire, text on the bus. */
#include <arpa/inet.h>
#include <ctype.h>

#include "protocols/fields/fields.h"

enum {
    MAC_SIZE = 6,
    MAC_TEXT_SIZE = MAC_SIZE * 3 - 1,
};

static int family_of(const struct field *field) {
    return field->kind == FIELD_IPV4 ? AF_INET : AF_INET6;
}

static size_t size_of(const struct field *field) {
    return field->kind == FIELD_IPV4 ? sizeof(struct in_addr) : sizeof(struct in6_addr);
}

static struct value *decode_address(const struct field *field, struct decoder *decoder) {
    char text[INET6_ADDRSTRLEN];
    struct span bytes = bits_read_bytes(&decoder->in, size_of(field));
    if (bytes.size < size_of(field) || !inet_ntop(family_of(field), bytes.data, text, sizeof text))
        return NULL;
    return value_text(text);
}

static int encode_address(const struct field *field, const struct value *value, struct encoder *encoder) {
    uint8_t bytes[sizeof(struct in6_addr)];
    if (value->type != VALUE_TEXT || inet_pton(family_of(field), value->text, bytes) != 1)
        return REFUSE(encoder, "must be an %s",
                      field->kind == FIELD_IPV4 ? "IPv4 address such as 192.0.2.7"
                                                : "IPv6 address such as 2001:db8::7");
    bits_write_bytes(&encoder->out, (struct span){ bytes, size_of(field) });
    return 0;
}

static struct value *decode_mac(UNUSED const struct field *field, struct decoder *decoder) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    struct span bytes = bits_read_bytes(&decoder->in, MAC_SIZE);
    bool all_ones = true;
    for (size_t i = 0; i < bytes.size; i++) {
        buffer_printf(&text, "%s%02x", i ? ":" : "", bytes.data[i]);
        all_ones = all_ones && bytes.data[i] == 0xFF;
    }
    return all_ones && decoder->view == VIEW_REPORT ? NULL : value_text(buffer_text(&text));
}

static bool is_mac(const struct value *value) {
    if (value->type != VALUE_TEXT || value->count != MAC_TEXT_SIZE)
        return false;
    for (size_t i = 0; i < MAC_TEXT_SIZE; i++)
        if (i % 3 == 2 ? value->text[i] != ':' : !isxdigit(value->bytes[i]))
            return false;
    return true;
}

static int encode_mac(UNUSED const struct field *field, const struct value *value, struct encoder *encoder) {
    if (!is_mac(value))
        return REFUSE(encoder, "must be a MAC address such as 02:00:5e:10:00:01");
    for (size_t i = 0; i < MAC_SIZE; i++)
        bits_write(&encoder->out, (uint32_t)strtoul(value->text + i * 3, NULL, 16), 8);
    return 0;
}

const struct leaf address_leaf = { decode_address, encode_address };
const struct leaf mac_leaf = { decode_mac, encode_mac };
