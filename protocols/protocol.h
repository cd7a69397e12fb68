/* SPDX-License-Identifier: MIT */
/* What a vendor provides: its tables, its timing and the dialect that wraps a command into a payload. */
#pragma once

#include <linux/n_signage.h>

#include "base/buffer.h"
#include "base/duration.h"
#include "protocols/command.h"
#include "protocols/secure.h"

enum direction {
    DIRECTION_GET,
    DIRECTION_SET,
    DIRECTION_RAW, /* the code is whatever the caller's bytes start with */
};

/* A request before it is wrapped. For DIRECTION_RAW, `code` is empty and `data` is the whole payload. */
struct message {
    enum direction direction;
    struct code code;
    struct span data;
};

static inline struct message selection_message(const struct selection *selection) {
    return (struct message){ DIRECTION_SET, selection->code, { selection->data, sizeof selection->data } };
}

enum reply_kind {
    REPLY_UNRELATED, /* cannot be the answer to this request */
    REPLY_ACCEPTED,
    REPLY_REFUSED,
    REPLY_AMBIGUOUS, /* may be meant for this request but does not answer it: a bare "done" to a get */
};

struct reply {
    enum reply_kind kind;
    bool anonymous; /* it does not name its command, so it would fit any request */
    /* Accepted: what follows the echoed code, or that unpacked. It is never longer than the payload, and may
     * be empty for a set. */
    struct span data;
    uint8_t status;       /* refused: the display's code */
    bool no_such_command; /* refused: that code says so beyond doubt */
    bool may_pass;        /* refused: it may only have been busy, or have got a damaged request */
    const char *meaning;  /* refused: that code in words, or NULL */
    uint16_t maximum;     /* accepted: the highest code that the display takes for this; 0 if it gives none */
};

enum refusal {
    REFUSAL_UNKNOWN_COMMAND,
    REFUSAL_BAD_VALUE,
    REFUSAL_NOT_NOW,
};

/* Payloads are packets without their ID byte. Every hook takes any bytes, of any length. */
struct dialect {
    /* The host's end. */
    void (*wrap_request)(const struct message *request, struct buffer *payload);
    struct reply (*match_reply)(const struct message *request, struct span payload);
    /* Optional. The kind of alert that a payload announces unasked, or NULL if it is no alert. */
    const char *(*match_alert)(struct span payload);
    /* Optional. Whether the reply to this request may be too long for an 8-bit length. */
    bool (*has_wide_reply)(const struct message *request);

    /* The display's end, for the simulator and for decoding traces. Whether the payload has this code in
     * this direction, and then its data. Where a get and a set share a code, both may match. */
    bool (*match_request)(enum direction direction, const struct code *code, struct span payload,
                          struct span *data);
    /* `data` is the report for a get, and for a set what a display of this kind would echo. */
    void (*wrap_acceptance)(const struct message *request, struct span data, struct buffer *payload);
    void (*wrap_refusal)(struct span request_payload, enum refusal refusal, struct buffer *payload);
    /* Optional. A longer form of refusal that some models use for every command. */
    void (*wrap_long_refusal)(struct span request_payload, struct buffer *payload);
    /* Optional. False if the protocol has no such alert. */
    bool (*wrap_alert)(const char *kind, struct buffer *payload);
    /* Optional. A code as the documents write it, where that is not in hex. */
    void (*format_code)(const struct code *code, struct buffer *out);
    const char *const *alerts; /* Optional. The kinds that match_alert() gives; ends with NULL. */

    struct code alert_code; /* Optional. The command that carries them. */
    size_t reply_marker;    /* leading bytes that only mark a payload as a reply */
    bool sub_commands;      /* a code's second byte is part of its name, as in 1B.82 */
};

typedef uint16_t display_id;

/* How a scan recognises a display. It reads `presence` and then Model, from displays that may be of any
 * protocol with this framing, so both reads have to be harmless in all of those. */
struct scan_hints {
    const char *presence; /* a property whose read is answered or refused in standby too */
    const char *models;  /* where protocols share a framing: an fnmatch() pattern for the Model of this one */
    display_id extra_id; /* an ID that a default scan asks as well; 0 for none */
    usec_t next_id_after; /* how soon after an unanswered question another may follow; 0 for half a second */
};

/* How displays of one kind come up, go down and settle. */
struct power_timing {
    /* A power-on that is not answered is sent this often at most, and not again after this long. */
    uint8_t sends;
    usec_t resend_span;
    usec_t reports_off; /* it may go on reporting "off" for this long after it has acknowledged "on" */
    usec_t refusing;    /* once it has been on for this long, it does not refuse reads for being cold */
    usec_t fragile;     /* until then traffic can jam it, so probes are sparse */
    usec_t limit;       /* after this it has not come up */
    /* It may refuse or ignore commands for this long after a power-off, and after any other change. */
    usec_t shutdown, settling;
};

/* Samsung asks for three power-ons, two seconds apart, and users report the rest. The figures are cautious,
 * and so serve where a maker gives none. */
#define CAUTIOUS_POWER_TIMING                                                                                \
    {                                                                                                        \
        .sends = 3, .resend_span = SECONDS(5), .reports_off = SECONDS(20), .refusing = SECONDS(50),          \
        .fragile = SECONDS(60), .limit = SECONDS(90), .shutdown = SECONDS(16), .settling = SECONDS(3)        \
    }

/* The settings to check, as the maker's documents name them in the menu. Each may be NULL. */
struct menu_names {
    const char *id;
    const char *serial_control, *network_control; /* lets it be controlled that way */
    const char *power_saving;                     /* makes it ignore its serial port once it is off */
    const char *network_standby;                  /* keeps it on the network while it is off */
};

struct protocol {
    const char *name;      /* "samsung-mdc" */
    const char *interface; /* "Mdc", as in org.signage1.Mdc.Picture */
    const char *title;     /* "Samsung MDC" */
    enum signage_framing framing;
    const struct dialect *dialect;
    uint16_t tcp_port;
    display_id default_id, min_id, max_id;
    display_id broadcast_id;   /* may lie between min_id and max_id: see protocol_has_id() */
    bool may_answer_broadcast; /* some models do */
    usec_t serial_timeout, tcp_timeout, gap;
    struct power_timing power;
    struct menu_names menu;
    bool silent_in_standby;            /* while off it ignores commands, where others refuse them */
    const struct theme *const *themes; /* ends with NULL */
    const struct secure_mode *secure;  /* NULL if it has none */
    struct scan_hints scan;
    /* Optional. The variant for displays that give a wall's rows before its columns. */
    const struct protocol *rows_first;
    /* A variant has the same members in other bytes. It is not in protocols[]: see protocol_listed(). */
    const struct protocol *variant_of;
};

/* Ends with NULL. */
extern const struct protocol *const protocols[];

/* Its entry in protocols[], which is what to compare a display's protocol by. */
static inline const struct protocol *protocol_listed(const struct protocol *protocol) {
    return protocol->variant_of ? protocol->variant_of : protocol;
}

/* In any letter case; NULL if there is none. */
const struct protocol *protocol_find(const char *name);
/* Counts from 0; NULL one past the last. */
const char *protocol_name_at(size_t index);
/* Whether a single display can have this ID. */
bool protocol_has_id(const struct protocol *protocol, uint64_t id);
/* "1 to 255", "0 to 253 and 255" */
void protocol_format_ids(const struct protocol *protocol, struct buffer *out);
/* "1B.82" */
void protocol_format_code(const struct protocol *protocol, const struct code *code, struct buffer *out);
