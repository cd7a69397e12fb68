/* SPDX-License-Identifier: MIT */
/* Writes a reference page for each protocol into a directory. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "tools/reference/page.h"

static bool write_file(const char *path, struct span bytes) {
    FILE *file = fopen(path, "we");
    if (!file)
        return false;
    bool whole = fwrite(bytes.data, 1, bytes.size, file) == bytes.size;
    return fclose(file) == 0 && whole;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: signage-reference DIRECTORY\n", stderr);
        return 2;
    }
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++) {
        CLEANUP(freep) char *path = must_format("%s/%s.md", argv[1], (*protocol)->name);
        CLEANUP(buffer_release) struct buffer page = { 0 };
        reference_page(*protocol, &page);
        if (!write_file(path, buffer_span(&page))) {
            fprintf(stderr, "signage-reference: cannot write %s: %s\n", path, strerror(errno));
            return 1;
        }
    }
    return 0;
}
