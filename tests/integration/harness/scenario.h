/* SPDX-License-Identifier: MIT */
/* Ways to declare a test. Whoever includes this defines RUN_SCENARIO(suite, name, body). */
#pragma once

/* Use it like Criterion's Test(). */
#define SCENARIO(suite, name)                                                                                \
    static void suite##_##name(void);                                                                        \
    RUN_SCENARIO(suite, name, suite##_##name())                                                              \
    static void suite##_##name(void)

/* A process costs four times as much under the sanitizers, so that build leaves these to the plain one. */
#ifdef FEWER_PROTOCOLS
#define RUN_UNLESS_FEWER(suite, name, body)
#else
#define RUN_UNLESS_FEWER RUN_SCENARIO
#endif

/* A test for each protocol. The body sees `protocol`, and `id`: the protocol's default ID. */
#define SCENARIO_PER_PROTOCOL(suite, name)                                                                   \
    static void suite##_##name(const char *protocol, unsigned id);                                           \
    RUN_SCENARIO(suite, name##_mdc, suite##_##name("samsung-mdc", 0))                                        \
    RUN_SCENARIO(suite, name##_pn, suite##_##name("neovo-pn", 1))                                            \
    RUN_UNLESS_FEWER(suite, name##_qm, suite##_##name("neovo-qm", 1))                                        \
    RUN_UNLESS_FEWER(suite, name##_ifp, suite##_##name("neovo-ifp", 1))                                      \
    RUN_UNLESS_FEWER(suite, name##_pd, suite##_##name("neovo-pd", 1))                                        \
    RUN_UNLESS_FEWER(suite, name##_iiyama, suite##_##name("iiyama", 1))                                      \
    RUN_UNLESS_FEWER(suite, name##_lg, suite##_##name("lg", 1))                                              \
    RUN_UNLESS_FEWER(suite, name##_philips, suite##_##name("philips-sicp", 1))                               \
    RUN_SCENARIO(suite, name##_nec, suite##_##name("nec", 1))                                                \
    static void suite##_##name(const char *protocol, unsigned id UNUSED)
