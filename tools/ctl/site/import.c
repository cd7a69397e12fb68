/* SPDX-License-Identifier: MIT */
/* import and export: the displays as a spreadsheet. */
#include <string.h>

#include "base/text.h"
#include "tools/client/output.h"
#include "tools/ctl/bus.h"
#include "tools/ctl/site/sheet-file.h"
#include "tools/ctl/site/sheet.h"

#define NAMES_SHOWN 10
#define SAMPLE_COLUMNS 60

static int load_sheet(const struct ctl *ctl, const char *file, struct sheet *sheet, struct error *error) {
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    CLEANUP(buffer_release) struct buffer text = { 0 };
    if (sheet_file_read(ctl->arguments[0], &bytes, error) < 0)
        return -1;
    const int guessed = sheet_file_decode(buffer_span(&bytes), ctl_option(ctl, "encoding"), &text, error);
    if (guessed < 0)
        return -1;
    const char *line = guessed ? first_line_beyond_ascii(buffer_text(&text)) : NULL;
    if (line) {
        CLEANUP(freep) char *sample = must_copy(line, strcspn(line, "\n"));
        print_problem("warning: %s is not Unicode and is read as Windows-1252, as in \"%.*s\"; if that looks "
                      "wrong, use --encoding",
                      file, (int)text_fit(sample, SAMPLE_COLUMNS), sample);
    }
    return sheet_read(buffer_text(&text), sheet, error);
}

/* Splits a line "row N: cause" of the daemon's. The row is 0 if it names none. */
static const char *split_mistake(const char *line, unsigned *row) {
    char *end = NULL;
    *row = text_starts_with(line, "row ") ? (unsigned)strtoul(line + strlen("row "), &end, 10) : 0;
    if (*row > 0 && text_starts_with(end, ": "))
        return end + strlen(": ");
    *row = 0;
    return line;
}

/* Only the daemon knows the keys, and it complains of an unknown one in every row. That is one mistake, in
 * the headings. Returns whether there was such a column. */
static bool refuse_unknown_columns(struct sheet *sheet, const char *mistakes) {
    bool found = false;
    for (size_t i = 0; i < sheet->keys->count; i++) {
        const char *key = sheet->keys->items[i]->text;
        CLEANUP(freep) char *complaint = must_format(": unknown key \"%s\"", key);
        const char *at = *key ? strstr(mistakes, complaint) : NULL;
        if (!at)
            continue;
        at += strlen(complaint);
        CLEANUP(freep) char *hint = must_copy(at, strcspn(at, ";\n"));
        sheet_refuse_column(sheet, i, hint);
        found = true;
    }
    return found;
}

static void add_mistakes(struct sheet *sheet, char *lines) {
    while (lines) {
        unsigned row = 0;
        const char *cause = split_mistake(strsep(&lines, "\n"), &row);
        sheet_add_mistake(sheet, row > 0 ? row : SHEET_NO_ROW, "%s", cause);
    }
}

/* A sheet with mistakes of its own is still tried, so that one run names the daemon's too. */
static int send_sheet(struct ctl *ctl, struct sheet *sheet, struct value **result, struct error *error) {
    do {
        const struct value dry_run = { .type = VALUE_BOOL,
                                       .number = ctl_option(ctl, "dry-run") || sheet->mistake_count > 0 };
        const struct call call = { .member = "ImportDisplays",
                                   .arguments = { sheet->rows, &dry_run },
                                   .timeout = TIMEOUT_LONG,
                                   .progress = dry_run.number ? "Checking" : "Importing" };
        if (ctl_call(ctl, &call, result, error) == 0)
            return 0;
    } while (error->kind == ERROR_INVALID && refuse_unknown_columns(sheet, error->text));
    if (error->kind != ERROR_INVALID)
        return -1;
    add_mistakes(sheet, error->text);
    return 0;
}

static int fail_with_mistakes(const struct sheet *sheet, const char *file, struct error *error) {
    for (size_t i = 0; i < sheet->mistake_count && i < SHEET_MAX_MISTAKES; i++) {
        const struct sheet_mistake *mistake = &sheet->mistakes[i];
        if (mistake->row == SHEET_NO_ROW)
            print_problem("%s: %s", file, mistake->cause);
        else
            print_problem("%s: row %u: %s", file, mistake->row, mistake->cause);
    }
    if (sheet->mistake_count > SHEET_MAX_MISTAKES)
        print_problem("%s: stopped after %d mistakes", file, SHEET_MAX_MISTAKES);
    return FAIL(error, ERROR_INVALID, "nothing was imported");
}

static size_t count_of(const struct value *result, const char *key) {
    const struct value *names = value_get(result, key);
    return names ? names->count : 0;
}

/* In quotes where a blank could pass for the gap between two names. */
static void print_names(const struct value *result, const char *key, const char *verb, const char *noun) {
    const size_t count = count_of(result, key);
    CLEANUP(buffer_release) struct buffer names = { 0 };
    for (size_t i = 0; i < count && i < NAMES_SHOWN; i++) {
        const char *name = value_get(result, key)->items[i]->text;
        const char *quote = strpbrk(name, " ,") ? "\"" : "";
        buffer_printf(&names, "%s%s%s%s", i > 0 ? ", " : "", quote, name, quote);
    }
    if (count > NAMES_SHOWN)
        buffer_printf(&names, " and %zu more", count - NAMES_SHOWN);
    if (count > 0)
        print_line("%s %zu %s%s: %s", verb, count, noun, count == 1 ? "" : "s", buffer_text(&names));
}

static void print_result(const struct value *result, bool dry_run) {
    const size_t unchanged = count_of(result, "Unchanged");
    print_names(result, "Added", dry_run ? "Would add" : "Added", "display");
    print_names(result, "Changed", dry_run ? "Would change" : "Changed", "display");
    print_names(result, "GroupsAdded", dry_run ? "Would add" : "Added", "group");
    print_names(result, "GroupsChanged", dry_run ? "Would change" : "Changed", "group");
    if (unchanged > 0)
        print_line("%zu display%s unchanged", unchanged, unchanged == 1 ? " is" : "s are");
    else if (count_of(result, "Added") + count_of(result, "Changed") == 0)
        print_line("The sheet has no displays");
}

static int run_import(struct ctl *ctl, struct error *error) {
    CLEANUP(sheet_release) struct sheet sheet = { 0 };
    CLEANUP(value_freep) struct value *result = NULL;
    const char *file = strcmp(ctl->arguments[0], "-") == 0 ? "standard input" : ctl->arguments[0];
    if (load_sheet(ctl, file, &sheet, error) < 0)
        return FAIL(error, error->kind, "%s %s", file, error->text);
    if (sheet.title_rows > 0)
        print_problem("note: %s has its headings in row %u; what stands above them is skipped", file,
                      sheet.heading_row);

    if (send_sheet(ctl, &sheet, &result, error) < 0) {
        if (sheet.mistake_count == 0)
            return -1;
        print_problem("the daemon has not checked the rows: %s", error->text);
    }
    if (sheet.mistake_count > 0)
        return fail_with_mistakes(&sheet, file, error);
    if (ctl->json)
        print_json(result);
    else
        print_result(result, ctl_option(ctl, "dry-run"));
    return EXIT_DONE;
}

/* 0 for none of the three. */
static char separator_named(const char *word) {
    static const char *const names[][2] = { { ",", "comma" }, { ";", "semicolon" }, { "\t", "tab" } };
    for (size_t i = 0; i < ARRAY_SIZE(names); i++)
        if (strcmp(word, names[i][0]) == 0 || strcasecmp(word, names[i][1]) == 0)
            return names[i][0][0];
    return 0;
}

static int run_export(struct ctl *ctl, struct error *error) {
    CLEANUP(value_freep) struct value *rows = NULL;
    CLEANUP(buffer_release) struct buffer text = { 0 };
    const char *word = ctl_option(ctl, "separator");
    const char separator = separator_named(word ? word : ",");
    if (!separator)
        return FAIL(error, ERROR_INVALID, "--separator \"%s\" is not comma, semicolon or tab", word);
    if (ctl_call(ctl, &(struct call){ .member = "ExportDisplays", .progress = "Reading" }, &rows, error) < 0)
        return -1;
    if (ctl->json) {
        print_json(rows);
        return EXIT_DONE;
    }
    sheet_write(rows, separator, &text);
    /* Without the mark, Excel reads a legacy code page. ASCII needs none, which spares scripts. */
    if (first_line_beyond_ascii(buffer_text(&text)))
        fputs("\uFEFF", stdout);
    fputs(buffer_text(&text), stdout);
    return EXIT_DONE;
}

static const struct verb_option import_options[] = {
    { "dry-run", NULL, "Check the file, and show what would change", 0 },
    { "encoding", "NAME", "The file's code page, such as Windows-1250", 0 },
    { 0 },
};

const struct verb verb_import = {
    "import",
    "FILE",
    "Add and change displays from a CSV file",
    1,
    1,
    import_options,
    .run = run_import,
    .details = "FILE may be - for standard input. Its headings are Name, Groups and any keys:\n"
               "  Name,Protocol,Address,Id,Groups\n"
               "  lobby,samsung-mdc,/dev/ttyS1,1,\"entrance, ground floor\"\n"
               "An empty cell removes its key. After a mistake, nothing is changed.",
};

static const struct verb_option export_options[] = {
    { "separator", "NAME", "comma (the default), semicolon or tab", 0 },
    { 0 },
};

const struct verb verb_export = {
    "export", "", "Print every display as CSV", 0, 0, export_options, .run = run_export,
};
