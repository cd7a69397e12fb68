/* SPDX-License-Identifier: MIT */
#include <getopt.h>
#include <malloc.h>
#include <mosquitto.h>
#include <signal.h>
#include <string.h>

#include "base/parse.h"
#include "tools/client/outcome.h"
#include "tools/client/output.h"
#include "tools/mqtt/dial.h"
#include "tools/mqtt/loop.h"
#include "tools/mqtt/verbs.h"

const char program_name[] = "signage-mqtt";

static const char usage[] =
    "Usage: signage-mqtt bridge [--site NAME] [--home-assistant] [--session]\n"
    "       signage-mqtt list [SITE] [--state STATES] [--json]\n"
    "       signage-mqtt set SITE/NAME MEMBER=VALUE... [--json]\n"
    "\n"
    "bridge shows this machine's displays on an MQTT broker, and obeys commands from it.\n"
    "list and set are for head office. NAME is a display or a group, and * is every site.\n"
    "\n"
    "  --broker HOST[:PORT]     without it, " DEFAULT_CONFIG " is read\n"
    "  --config FILE            read this file; options beat it\n"
    "  --prefix TOPIC           in place of signage\n"
    "  --user NAME              with --password-file FILE, if the broker wants a password\n"
    "  --tls                    use TLS, and trust the system's authorities\n"
    "  --ca-file FILE           use TLS, and trust only these\n"
    "  --cert-file FILE         with --key-file FILE, a client certificate\n"
    "  --site NAME              this site's name in the topics\n"
    "  --home-assistant         announce each display to Home Assistant\n"
    "  --discovery-prefix TOPIC in place of homeassistant\n"
    "  --session                find signaged on the session bus\n"
    "  --state STATES           only those that are connecting, online, standby, warming or offline\n"
    "  --timeout TIME           how long list and set wait; 2min by default\n"
    "  --json                   print JSON\n"
    "  --help, --version\n"
    "\n"
    "Examples:\n"
    "  signage-mqtt bridge --broker mqtt.example.org --tls --site oslo\n"
    "  signage-mqtt list --state offline\n"
    "  signage-mqtt set '*/entrance' power=on volume=40%\n";

/* Those below are settings. */
enum option_code {
    OPTION_SETTING = 256,
    OPTION_CONFIG = OPTION_SETTING + SETTING_COUNT,
    OPTION_SESSION,
    OPTION_STATE,
    OPTION_TIMEOUT,
    OPTION_VERSION,
    OPTION_JSON = 'j',
    OPTION_HELP = 'h',
};

enum verb {
    VERB_BRIDGE = 1 << 0,
    VERB_LIST = 1 << 1,
    VERB_SET = 1 << 2,
};

struct command_line {
    struct order order;
    const char *config;
    bool help, version;
    const char *unfit[VERB_SET + 1]; /* by verb, an option that it does not take */
};

static void command_line_release(struct command_line *line) {
    settings_release(&line->order.settings);
    value_free(line->order.states);
}

static unsigned verbs_that_take(int code) {
    if (code == OPTION_SESSION || code == OPTION_SETTING + SETTING_SITE ||
        code == OPTION_SETTING + SETTING_HOME_ASSISTANT || code == OPTION_SETTING + SETTING_DISCOVERY_PREFIX)
        return VERB_BRIDGE;
    if (code == OPTION_JSON || code == OPTION_TIMEOUT)
        return VERB_LIST | VERB_SET;
    return code == OPTION_STATE ? VERB_LIST : VERB_BRIDGE | VERB_LIST | VERB_SET;
}

static int take_option(struct command_line *line, const struct option *option, struct error *error) {
    struct order *order = &line->order;
    const int code = option->val;
    for (unsigned verb = VERB_BRIDGE; verb <= VERB_SET; verb *= 2)
        if (!(verbs_that_take(code) & verb))
            line->unfit[verb] = option->name;
    line->help |= code == OPTION_HELP;
    line->version |= code == OPTION_VERSION;
    order->session |= code == OPTION_SESSION;
    order->json |= code == OPTION_JSON;
    if (code == OPTION_CONFIG)
        line->config = optarg;
    if (code == OPTION_STATE)
        return states_parse(optarg, order->states, error);
    if (code == OPTION_TIMEOUT && (!parse_duration(optarg, &order->timeout) || order->timeout == 0 ||
                                   order->timeout > MINUTES(24 * 60)))
        return FAIL(error, ERROR_INVALID, "--timeout needs a time such as 30s or 5min, of a day at most");
    if (code >= OPTION_SETTING && code < OPTION_CONFIG &&
        settings_put(&order->settings, (enum setting)(code - OPTION_SETTING), optarg ? optarg : "yes",
                     error) < 0)
        return FAIL(error, ERROR_INVALID, "--%s %s", option->name, error->text);
    return 0;
}

static int parse_options(struct command_line *line, int argc, char **argv, struct error *error) {
    struct option options[SETTING_COUNT + 8] = {
        [SETTING_COUNT] = { "config", required_argument, NULL, OPTION_CONFIG },
        { "session", no_argument, NULL, OPTION_SESSION },
        { "state", required_argument, NULL, OPTION_STATE },
        { "timeout", required_argument, NULL, OPTION_TIMEOUT },
        { "json", no_argument, NULL, OPTION_JSON },
        { "help", no_argument, NULL, OPTION_HELP },
        { "version", no_argument, NULL, OPTION_VERSION },
    };
    for (int i = 0; i < SETTING_COUNT; i++)
        options[i] = (struct option){ setting_names[i].option,
                                      setting_names[i].is_switch ? no_argument : required_argument, NULL,
                                      OPTION_SETTING + i };
    for (int code; (code = getopt_long(argc, argv, ":jh", options, NULL)) != -1;) {
        const struct option *option = options;
        while (option->name && option->val != code)
            option++;
        if (code == ':')
            return FAIL(error, ERROR_INVALID, "%s needs a value", argv[optind - 1]);
        if (!option->name)
            return FAIL(error, ERROR_INVALID, "cannot use the option %s; see signage-mqtt --help",
                        argv[optind - 1]);
        if (take_option(line, option, error) < 0)
            return -1;
    }
    return 0;
}

static int run(struct command_line *line, char *const *words, struct error *error) {
    static const struct {
        const char *name;
        enum verb verb;
        int (*run)(const struct order *order, struct error *error);
    } verbs[] = { { "bridge", VERB_BRIDGE, run_bridge },
                  { "list", VERB_LIST, run_list },
                  { "set", VERB_SET, run_set } };
    struct settings *settings = &line->order.settings;
    if (line->help || line->version) {
        fputs(line->help ? usage : "signage-mqtt " SIGNAGED_VERSION "\n", stdout);
        return EXIT_DONE;
    }
    size_t chosen = 0;
    while (*words && chosen < ARRAY_SIZE(verbs) && strcasecmp(*words, verbs[chosen].name) != 0)
        chosen++;
    if (!*words || chosen == ARRAY_SIZE(verbs))
        return FAIL(error, ERROR_INVALID, "say bridge, list or set; see signage-mqtt --help");
    if (line->unfit[verbs[chosen].verb])
        return FAIL(error, ERROR_INVALID, "%s does not take --%s", verbs[chosen].name,
                    line->unfit[verbs[chosen].verb]);
    if (verbs[chosen].verb == VERB_BRIDGE && words[1])
        return FAIL(error, ERROR_INVALID, "bridge takes only options, not \"%s\"", words[1]);

    /* The file's password is not for another broker. */
    if (!line->config && !settings->texts[SETTING_BROKER] && access(DEFAULT_CONFIG, F_OK) == 0)
        line->config = DEFAULT_CONFIG;
    if ((line->config && settings_read(settings, line->config, error) < 0) ||
        settings_complete(settings, error) < 0)
        return -1;
    line->order.arguments = words + 1;
    return verbs[chosen].run(&line->order, error);
}

static int run_all(int argc, char **argv) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(command_line_release)
    struct command_line line = { .order = { .states = value_record(), .timeout = MINUTES(2) } };
    int code = parse_options(&line, argc, argv, &error);
    if (code == 0)
        code = run(&line, argv + optind, &error);
    if (code >= 0 && output_flush(&error) == 0)
        return code;
    print_problem("%s", error.text);
    return (int)exit_code_of(error.kind);
}

int main(int argc, char **argv) {
#ifdef M_ARENA_MAX
    /* Each thread that dials would get one. */
    mallopt(M_ARENA_MAX, 1);
#endif
    signal(SIGPIPE, SIG_IGN);
    mosquitto_lib_init();
    const int code = run_all(argc, argv);
    if (dial_lingers()) {
        fflush(NULL);
        _exit(code);
    }
    loop_release();
    mosquitto_lib_cleanup();
    return code;
}
