/* SPDX-License-Identifier: MIT */
#include "tests/integration/samples.h"

#define A6_POWER "A6 01 00 00 00 03 01 19 BC"
#define A6_IS_ON "21 01 00 00 04 01 19 02 3E"
#define A6_DONE "21 01 00 00 04 01 00 00 25"
#define A6_REFUSED "21 01 00 00 04 01 00 03 26"

static const struct sample samples[] = {
    {
        .protocol = "samsung-mdc",
        .probe = "AA 11 00 00 11",
        .awake = "AA FF 00 03 41 11 01 55",
        .member = "Volume",
        .before = 20,
        .after = 30,
        .get = "AA 12 00 00 12",
        .report_before = "AA FF 00 03 41 12 14 69",
        .report_after = "AA FF 00 03 41 12 1E 73",
        .set = "AA 12 00 01 1E 31",
        .acknowledgement = "AA FF 00 03 41 12 1E 73",
        .refusal = "AA FF 00 03 4E 12 01 63",
        .refusal_code = 0x01,
    },
    {
        .protocol = "neovo-pn",
        .probe = A6_POWER,
        .awake = A6_IS_ON,
        .member = "Contrast",
        .before = 80,
        .after = 55,
        .get = "A6 01 00 00 00 03 01 33 96",
        .report_before = "21 01 00 00 0A 01 33 37 00 50 37 37 00 09 76",
        .report_after = "21 01 00 00 0A 01 33 37 00 37 37 37 00 09 11",
        .set = "A6 01 00 00 00 0A 01 32 37 00 37 37 37 00 09 97",
        .acknowledgement = A6_DONE,
        .refusal = A6_REFUSED,
        .refusal_code = 0x03,
    },
    {
        .protocol = "neovo-qm",
        .probe = A6_POWER,
        .awake = A6_IS_ON,
        .member = "Volume",
        .before = 22,
        .after = 31,
        .get = "A6 01 00 00 00 03 01 45 E0",
        .report_before = "21 01 00 00 05 01 45 16 1F 68",
        .report_after = "21 01 00 00 05 01 45 1F 1F 61",
        .set = "A6 01 00 00 00 05 01 44 1F 1F E7",
        .acknowledgement = A6_DONE,
        .refusal = A6_REFUSED,
        .refusal_code = 0x03,
    },
    {
        .protocol = "neovo-ifp",
        .probe = A6_POWER,
        .awake = A6_IS_ON,
        .member = "Volume",
        .before = 20,
        .after = 50,
        .get = "A6 01 00 00 00 03 01 45 E0",
        .report_before = "21 01 00 00 04 01 45 14 74",
        .report_after = "21 01 00 00 04 01 45 32 52",
        .set = "A6 01 00 00 00 04 01 44 32 D4",
        .acknowledgement = "21 01 00 00 04 01 44 00 61",
        .refusal = A6_REFUSED,
        .refusal_code = 0x03,
    },
    {
        .protocol = "neovo-pd",
        .probe = "A8 06 01 00 67 5F 0D",
        .awake = "25 07 01 00 72 5F 06 0D",
        .member = "Volume",
        .before = 13, /* the delimiter's value */
        .after = 50,
        .get = "A8 06 01 00 67 50 0D",
        .report_before = "25 07 01 00 72 50 0D 0D",
        .report_after = "25 07 01 00 72 50 32 0D",
        .set = "A8 07 01 00 73 50 32 0D",
        .acknowledgement = "25 06 01 00 2B 50 0D",
        .refusal = "25 07 01 00 2D 50 02 0D",
        .refusal_code = 0x02,
    },
    {
        .protocol = "iiyama",
        .probe = A6_POWER,
        .awake = A6_IS_ON,
        .member = "Volume",
        .before = 77,
        .after = 50,
        .get = "A6 01 00 00 00 03 01 45 E0",
        .report_before = "21 01 00 00 05 01 45 4D 00 2C",
        .report_after = "21 01 00 00 05 01 45 32 00 53",
        .set = "A6 01 00 00 00 05 01 44 32 00 D5",
        .acknowledgement = A6_DONE,
        .refusal = A6_REFUSED,
        .refusal_code = 0x03,
    },
    {
        .protocol = "philips-sicp",
        .probe = "05 01 00 19 1D",
        .awake = "06 01 01 19 02 1D",
        .member = "Volume",
        .before = 10,
        .after = 22,
        .get = "05 01 00 45 41",
        .report_before = "07 01 01 45 0A 32 7A",
        .report_after = "07 01 01 45 16 32 66",
        .set = "07 01 00 44 16 32 66",
        .acknowledgement = "06 01 01 00 06 00",
        .refusal = "06 01 01 00 18 1E",
        .refusal_code = 0x18,
    },
    {
        .protocol = "lg",
        .probe = "6B 61 20 30 31 20 66 66 0D",
        .awake = "61 20 30 31 20 4F 4B 30 31 78",
        .member = "Volume",
        .before = 20,
        .after = 40,
        .get = "6B 66 20 30 31 20 66 66 0D",
        .report_before = "66 20 30 31 20 4F 4B 31 34 78",
        .report_after = "66 20 30 31 20 4F 4B 32 38 78",
        .set = "6B 66 20 30 31 20 32 38 0D",
        .acknowledgement = "66 20 30 31 20 4F 4B 32 38 78",
        .refusal = "66 20 30 31 20 4E 47 32 38 78",
        .refusal_code = 0x28,
    },
    {
        .protocol = "nec",
        .probe = "01 30 41 30 41 30 36 02 30 31 44 36 03 74 0D",
        .awake = "01 30 30 41 42 31 32 02 30 32 30 30 44 36 30 30 30 30 30 34 30 30 30 31 03 74 0D",
        .member = "Backlight",
        .before = 50,
        .after = 100,
        .get = "01 30 41 30 43 30 36 02 30 30 31 30 03 04 0D",
        .report_before = "01 30 30 41 44 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 33 32 03 05 0D",
        .report_after = "01 30 30 41 44 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 36 34 03 06 0D",
        .set = "01 30 41 30 45 30 41 02 30 30 31 30 30 30 36 34 03 77 0D",
        .acknowledgement = "01 30 30 41 46 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 36 34 03 04 0D",
        .refusal = "01 30 30 41 46 31 32 02 30 31 30 30 31 30 30 30 30 30 30 30 30 30 30 30 03 05 0D",
        .refusal_code = 0x01,
    },
};

const struct sample *sample_of(const char *protocol) {
    for (size_t i = 0; i < ARRAY_SIZE(samples); i++)
        if (strcmp(samples[i].protocol, protocol) == 0)
            return &samples[i];
    abort();
}

struct peer *configure_sample_peer(const struct sample *sample, enum medium medium, const char *keys) {
    struct peer *peer = peer_start(medium);
    peer_on(peer, sample->probe, sample->awake);
    peer_on(peer, sample->get, sample->report_before);
    configure("lobby", sample->protocol, peer_address(peer), keys);
    return peer;
}

struct peer *start_sample_peer(const struct sample *sample, enum medium medium, const char *keys) {
    struct peer *peer = configure_sample_peer(sample, medium, keys);
    daemon_start();
    await_state("lobby", "online");
    return peer;
}
