/* SPDX-License-Identifier: MIT */
/* The verbs, in the order of --help. VERB(x) names the `const struct verb verb_x` of some file. */
VERB(list)
