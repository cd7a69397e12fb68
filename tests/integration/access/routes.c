/* SPDX-License-Identifier: MIT */
#include "tests/integration/access/routes.h"

const struct route routes[] = {
    { PRIVILEGE_NONE, GET "org.signage1.Mdc.Network WebServer", "AA 1B 00 01 8B" },
    { PRIVILEGE_NONE, DISPLAY "Refresh as 1 IpMode", "AA 1B 00 01 85" },
    { PRIVILEGE_NONE, DISPLAY "GetStatistics", NULL },
    { PRIVILEGE_NONE, DISPLAY "Backup", "AA 4C 00 00" },
    { PRIVILEGE_NONE, DISPLAY "Diff ay " BACKUP, NULL },
    { PRIVILEGE_NONE, DISPLAY "CancelReport", NULL },
    { PRIVILEGE_NONE, MANAGER "GetDisplay s lobby", NULL },
    { PRIVILEGE_NONE, MANAGER "GetLines", NULL },
    { PRIVILEGE_NONE, MANAGER "QueryDisplays asas 1 lobby 0", NULL },
    { PRIVILEGE_CONTROL, SET "org.signage1.Display Volume u 30", "AA 12 00 01 1E" },
    { PRIVILEGE_CONTROL, DISPLAY "SendKey s menu", "AA B0 00 01" },
    { PRIVILEGE_CONTROL, DISPLAY "Apply a{sv} 1 Volume u 31", "AA 12 00 01 1F" },
    { PRIVILEGE_CONTROL, DISPLAY "Restore ayb " BACKUP " false", "AA 12 00 01 22" },
    { PRIVILEGE_MANAGE, SET "org.signage1.Mdc.Network WebServer b true", "AA 1B 00 02 8B 01" },
    { PRIVILEGE_MANAGE, LOBBY " org.signage1.Mdc.Network AddWifiNetwork ss net password", "AddWifiNetwork" },
    { PRIVILEGE_MANAGE, DISPLAY "Apply a{sv} 2 Volume u 32 WebServer b false", "AA 12 00 01 20" },
    { PRIVILEGE_MANAGE, GET "org.signage1.Mdc.InternalSystem SerialSpeed", "AA 1B 00 01 91" },
    { PRIVILEGE_MANAGE, GET "org.signage1.Mdc.InternalNetwork Pin", "AA 1B 00 01 87" },
    { PRIVILEGE_MANAGE, DISPLAY "Refresh as 1 SerialSpeed", "AA 1B 00 01 91" },
    { PRIVILEGE_MANAGE, DISPLAY "Refresh as 2 Volume Pin", "AA 1B 00 01 87" },
    { PRIVILEGE_MANAGE, DISPLAY "SendRaw ay 2 0x12 0x21", "AA 12 00 01 21" },
    { PRIVILEGE_NONE, MANAGER "GetGroup s all", NULL },
    { PRIVILEGE_NONE, MANAGER "Resolve s LOBBY", NULL },
    { PRIVILEGE_NONE, MANAGER "ListDisplays", NULL },
    { PRIVILEGE_NONE, MANAGER "GetStatistics", NULL },
    { PRIVILEGE_NONE, DISPLAY "DescribeMembers as 1 pin", NULL },
    { PRIVILEGE_NONE, GROUP "Read as 1 IpMode", "AA 1B 00 01 85" },
    { PRIVILEGE_NONE, GROUP "Prefetch", NULL },
    { PRIVILEGE_NONE, GROUP "DescribeMembers as 1 pin", NULL },
    { PRIVILEGE_NONE, GROUP "GetDisplayNames", NULL },
    { PRIVILEGE_CONTROL, GROUP "ApplyText a{ss} 1 volume 42", "AA 12 00 01 2A" },
    { PRIVILEGE_MANAGE, GROUP "ApplyText a{ss} 2 volume 36 web-server off", "AA 12 00 01 24" },
    { PRIVILEGE_CONTROL, GROUP "Apply a{sv} 1 Volume u 41", "AA 12 00 01 29" },
    { PRIVILEGE_CONTROL, GROUP "Tile uu 1 1", "AA 89 00 02 11 01" },
    { PRIVILEGE_MANAGE, GROUP "Apply a{sv} 2 Volume u 35 WebServer b false", "AA 12 00 01 23" },
    { PRIVILEGE_MANAGE, GROUP "Read as 2 Volume Pin", "AA 1B 00 01 87" },
    { PRIVILEGE_MANAGE, GROUP "Read as 1 Imei", "AA 1B 00 01 83" },
    { PRIVILEGE_MANAGE, MANAGER "Reload", NULL },
    { PRIVILEGE_MANAGE, MANAGER "StartTrace s lobby", NULL },
    { PRIVILEGE_MANAGE, MANAGER "StopTrace", NULL },
    { PRIVILEGE_MANAGE, MANAGER "CancelScan", NULL },
    { PRIVILEGE_MANAGE, MANAGER "AddDisplay sa{sv} hall 2 Protocol s samsung-mdc Address s /run/absent",
      NULL },
    { PRIVILEGE_MANAGE, MANAGER "EditDisplay sa{sv} hall 1 Id u 2", NULL },
    { PRIVILEGE_MANAGE, MANAGER "RenameDisplay ss hall yard", NULL },
    { PRIVILEGE_MANAGE, MANAGER "AddGroup sa{sv} out 1 Members s yard", NULL },
    { PRIVILEGE_MANAGE, MANAGER "EditGroup sa{sv} out 1 Stagger s 1s", NULL },
    { PRIVILEGE_MANAGE, MANAGER "SetHours sss out 24/7 UTC", NULL },
    { PRIVILEGE_MANAGE, MANAGER "RenameGroup ss out outside", NULL },
    { PRIVILEGE_MANAGE, MANAGER "RemoveGroup s outside", NULL },
    { PRIVILEGE_MANAGE, MANAGER "ImportDisplays aa{sv}b 0 true", NULL },
    { PRIVILEGE_MANAGE, MANAGER "ExportDisplays", NULL },
    { PRIVILEGE_NONE, MANAGER "ListGroups", NULL },
    { PRIVILEGE_MANAGE, MANAGER "RemoveDisplay s yard", NULL },
};

const size_t route_count = ARRAY_SIZE(routes);

static const char *next_word(char **words) {
    cr_assert(*words, "too few arguments");
    return strsep(words, " ");
}

static const char *after_type(const char *type) {
    type += strspn(type, "a");
    return (*type == '{' ? strchr(type, '}') : type) + 1;
}

static void append(sd_bus_message *message, const char *type, char **words) {
    int r = 0;
    if (*type == 'a') {
        r = sd_bus_message_open_container(message, 'a',
                                          rig_format("%.*s", (int)(after_type(type) - type - 1), type + 1));
        for (long count = strtol(next_word(words), NULL, 0); count > 0; count--)
            append(message, type + 1, words);
    } else if (*type == '{') {
        r = sd_bus_message_open_container(message, 'e', rig_format("s%c", type[2]));
        append(message, "s", words);
        append(message, type + 2, words);
    } else if (*type == 'v') {
        const char *inner = next_word(words);
        r = sd_bus_message_open_container(message, 'v', inner);
        append(message, inner, words);
    } else if (*type == 's') {
        r = sd_bus_message_append(message, "s", next_word(words));
    } else {
        const char *word = next_word(words);
        r = sd_bus_message_append(message, rig_format("%c", *type),
                                  strcmp(word, "true") == 0 ? 1 : (int)strtol(word, NULL, 0));
    }
    cr_assert(r >= 0, "cannot append %s: %s", type, strerror(-r));
    if (strchr("a{v", *type))
        cr_assert(sd_bus_message_close_container(message) >= 0);
}

sd_bus_message *message_from(sd_bus *bus, const char *words) {
    sd_bus_message *message = NULL;
    char *rest = rig_format("%s", words);
    const char *path = next_word(&rest);
    const char *interface = next_word(&rest);
    cr_assert(sd_bus_message_new_method_call(bus, &message, SIGNAGE_BUS_NAME, path, interface,
                                             next_word(&rest)) >= 0);
    for (const char *type = rest ? next_word(&rest) : ""; *type; type = after_type(type))
        append(message, type, &rest);
    return message;
}
