# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# The kernel interface, as the compiler sees its header.

# One statement for each constant, structure and field.
kernel_statements() {
    local header=$1
    cc -E -dD -P "$header" | grep -oE '\bSIGNAGE_[A-Z0-9_]+' | sort -u | sed 's/.*/CONSTANT(&);/'
    cc -E -P "$header" | awk '
        /^struct signage_[a-z_]+ \{/ { name = $2; print "STRUCTURE(" name ");"; next }
        /^\}/ { name = "" }
        name && sub(/(\[.*\])?;.*/, "") { print "FIELD(" name ", " $NF ");" }'
}

list_kernel() {
    local header=$1/include/linux/n_signage.h
    cc -include "$header" -o "$SITE/kernel-facts" -x c - <<END
#include <stddef.h>
#include <stdio.h>
#define CONSTANT(c) printf(_Generic((c), char *: "kernel %s %s\n", unsigned long: "kernel %s %#lx\n", \
                                    default: "kernel %s %d\n"), #c, c)
#define STRUCTURE(s) printf("kernel struct %s size %zu alignment %zu\n", #s, sizeof(struct s), _Alignof(struct s))
#define FIELD(s, f) printf("kernel struct %s field %s offset %zu size %zu\n", #s, #f, offsetof(struct s, f), \
                           sizeof(((struct s *)0)->f))
int main(void) { $(kernel_statements "$header") }
END
    # Counts and limits may grow.
    "$SITE/kernel-facts" | sed -E 's/^(kernel [A-Z_]+_(MAX|COUNT)) /\1 maximum /'
}
