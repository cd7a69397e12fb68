/* SPDX-License-Identifier: MIT */
/* What signagectl makes of the bytes that spreadsheets save, and what it gives them. */
#include "base/text.h"
#include "tests/integration/harness/basics.h"
#include "tools/ctl/site/sheet-file.h"
#include "tools/ctl/site/sheet.h"

#define BYTES(literal) ((struct span){ (const uint8_t *)(literal), sizeof(literal) - 1 })
#define CAFE "[{Row=2, Name=Café €, Id=1}]"

TestSuite(sheet, .fini = rig_release_owned);

/* The rows, or else the mistakes or the error. */
static const char *read_as(struct span bytes, const char *encoding) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    CLEANUP(buffer_release) struct buffer mistakes = { 0 };
    CLEANUP(sheet_release) struct sheet sheet = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    if (sheet_file_decode(bytes, encoding, &text, &error) < 0 ||
        sheet_read(buffer_text(&text), &sheet, &error) < 0)
        return rig_format("%s", error.text);
    for (size_t i = 0; i < sheet.mistake_count; i++)
        buffer_printf(&mistakes, "%u: %s\n", sheet.mistakes[i].row, sheet.mistakes[i].cause);
    return mistakes.size > 0 ? rig_format("%s", buffer_text(&mistakes)) : text_of(sheet.rows);
}

static const char *read_text(const char *text) {
    return read_as(text_span(text), NULL);
}

static const char *repeated(const char *text, size_t count) {
    CLEANUP(buffer_release) struct buffer all = { 0 };
    while (count-- > 0)
        buffer_append_text(&all, text);
    return rig_format("%s", buffer_text(&all));
}

Test(sheet, separators_line_ends_and_blanks) {
    const char *const *forms =
        ARGS("Name,Id\nCafé €,1", "Name;Id\r\nCafé €;1\r\n", "name\tId\rCafé €\t1\r",
             "NAME|Id\nCafé €|1\n\x1A", "sep=;\r\nName;Id\r\nCafé €;1\r\n", "\"sep=:\"\nName:Id\nCafé €:1\n",
             "\uFEFF\"Name\",\"Id\"\n\"Café €\",\"1\"\n", "Name;Id;;;\nCafé €;1;;;\n;;;;\n\n",
             ",Name,,Id\n,Café €,,1\n", " Name , Id\u00A0\n\u00A0Café €\u202F, \" 1\" \n",
             "Name,#Notes,Id\nCafé €,\"two\nlines\",1\n,only a note,\n");
    for (; *forms; forms++)
        expect_text(read_text(*forms), CAFE);
}

Test(sheet, encodings) {
    expect_text(read_text("Name,Id\nCaf\xE9 \x80\xA0,1\n"), CAFE);
    expect_text(read_as(BYTES("\xFF\xFEN\0a\0m\0e\0\r\0\n\0\xE9\0\xAC\x20"), NULL), "[{Row=2, Name=é€}]");
    expect_text(read_as(BYTES("\0N\0a\0m\0e\0\n\0\xE9"), NULL), "[{Row=2, Name=é}]");
    expect_text(read_as(BYTES("Name\n\xA3\xF3\x64\x9F"), "windows-1250"), "[{Row=2, Name=Łódź}]");
    expect_contains(read_as(BYTES("Name\n"), "klingon"), "cannot be read as klingon");
    expect_contains(read_text("Name\nCafé\nCaf\xE9\n"), "is partly UTF-8, but line 3 is not");
    expect_contains(read_text("\uFEFFName\nCaf\xE9\n"), "is partly UTF-8, but line 2 is not");
    expect_contains(read_text("Name\n\x81\n"), "is not Windows-1252 text, from byte 6 on");
    expect_contains(read_as(BYTES("Name\na\0b"), NULL), "is not text");
}

Test(sheet, other_files_are_named) {
    expect_contains(read_as(BYTES("PK\x03\x04\x14\0"), NULL), "workbook (.xlsx, .ods)");
    expect_contains(read_text("\xD0\xCF\x11\xE0\xA1\xB1"), "Excel workbook");
    expect_contains(read_text(""), "is empty");
    expect_contains(read_text("lobby,samsung-mdc,/dev/ttyS1\n"), "has no column with the heading Name");
}

Test(sheet, rows_have_the_numbers_of_the_spreadsheet) {
    expect_text(read_text("\"Roll-out, phase\n2\";;\nName;Kim, IT;\n;;\nName;Groups\na;\"x\ny\"\n\nb\n"),
                "[{Row=5, Name=a, Groups=[x, y]}, {Row=7, Name=b, Groups=[]}]");
    expect_text(read_text("\"Big\" screens\nName,Hours\na,\"Mo 7:30-9:00\r\n\r\nSa off;\nSu off\"\n"),
                "[{Row=3, Name=a, Hours=Mo 7:30-9:00; Sa off; Su off}]");
}

Test(sheet, quotes_and_groups) {
    expect_text(read_text("Name;Id;\"#a,Name,Id,b\"\nx;1;\n"), "[{Row=2, Name=x, Id=1}]");
    expect_text(read_text("Name;Id\na;\"b,Name,Id,c\"\n"), "[{Row=2, Name=a, Id=b,Name,Id,c}]");
    expect_text(
        read_text("Name,Id\n\"a, \"\"b\"\"\",1\n55\" wall,2\n't Hoekje,3\n"),
        "[{Row=2, Name=a, \"b\", Id=1}, {Row=3, Name=55\" wall, Id=2}, {Row=4, Name='t Hoekje, Id=3}]");
    expect_text(read_text("Name\tGroups\na\tground floor ,b;; \"c;d\" ,\n"),
                "[{Row=2, Name=a, Groups=[ground floor, b, c;d]}]");
}

Test(sheet, formatted_numbers) {
    expect_text(
        read_text("Name;Id;Baud;Gap;Keep.Volume\n1.0;1.0;9,600.00;1,5;40,00%\nb;1,000;115 200;1,500;'4.0\n"),
        "[{Row=2, Name=1.0, Id=1, Baud=9600, Gap=1.5, Keep.Volume=40%}, "
        "{Row=3, Name=b, Id=1,000, Baud=115200, Gap=1,500, Keep.Volume=4.0}]");
}

Test(sheet, nothing_is_dropped_in_silence) {
    expect_text(
        read_text("Name,,Id,ID,Row\na,x,1\nb,,1,,,x\n,,3\n\"c\"d\n\"e\nf\"\n#N/A\n\"g\nh,,1\n"),
        "1: columns C and D both have the heading \"ID\"\n"
        "1: column E has the unknown heading \"Row\"; to skip a column, start its heading with #\n"
        "2: the cell in column B has no heading\n"
        "3: the cell in column F has no heading; put quotes around a cell that holds the separator\n"
        "4: the Name is empty\n"
        "5: the cell in column A goes on after its closing quote; inside quotes, write a quote twice\n"
        "6: the cell in column A (Name) holds a line break\n"
        "7: the cell in column A (Name) holds #N/A, from a formula that failed\n"
        "8: the cell in column A opens a quote that is never closed\n");
    expect_text(read_text("lobby,neovo-qm\nName,Protocol\nwall,neovo-qm\n"),
                "1: this display stands above the headings, which are in row 2\n");
    expect_text(read_text("lobby,Neovo-QM\nName,Protocol\nwall,samsung-mdc\n"),
                "1: this display stands above the headings, which are in row 2\n");
    expect_text(read_text("lobby,neovo-qm\nName,Protocol\n"),
                "1: this display stands above the headings, which are in row 2\n");
    expect_contains(read_text("Name\na\033[2J\n"), "2: the cell in column A (Name) holds a tab or another");
}

Test(sheet, limits) {
    expect_contains(read_text(rig_format("Name\n%s", repeated("a\n", 100000))), "{Row=100001, Name=a}]");
    expect_contains(read_text(rig_format("Name\n%s", repeated("a\n", 100001))), "limit of 100000 rows");
    expect_text(read_text(rig_format("Name%s\na\n", repeated(",#", 255))), "[{Row=2, Name=a}]");
    expect_contains(read_text(rig_format("Name%s\n", repeated(",#", 256))), "limit of 256 columns");
    expect_text(read_text(rig_format("%sName\na\n", repeated("title\n", 100))), "[{Row=102, Name=a}]");
    expect_contains(read_text(rig_format("Name\n%s\n", repeated("a", 32768))), "limit of 32767 bytes");
    expect_contains(read_text(rig_format("Name\na%sb\n", repeated(",", 16384))), "column XFE is beyond");
    const char *key = repeated("k", 120);
    expect_contains(read_text(rig_format("Name,%s1,%s2\n%s", key, key, repeated("a\n", 100000))),
                    "limit of 30 MiB");
}

/* The line of a display that has this name, and is in a group of the same name. */
static void expect_written(const char *name, const char *line) {
    CLEANUP(value_freep) struct value *rows = value_list();
    CLEANUP(buffer_release) struct buffer text = { 0 };
    struct value *row = value_record();
    struct value *groups = value_list();
    value_append(groups, value_text(name));
    value_put(row, "Name", value_text(name));
    value_put(row, "Groups", groups);
    value_append(rows, row);
    sheet_write(rows, ',', &text);
    expect_text(buffer_text(&text), rig_format("Name,Protocol,Address,Id,Groups\r\n%s\r\n", line));
    expect_text(read_text(buffer_text(&text)),
                rig_format("[{Row=2, Name=%s, Protocol=, Address=, Id=, Groups=[%s]}]", name, name));
}

Test(sheet, written_cells_run_no_formula_and_read_back) {
    for (const char *const *name = ARGS("Hall - east", "'t Hoekje", "192.0.2.7", "07:30-22:00", "40%", "E1",
                                        "May", "Market 2", "T1", "2T");
         *name; name++)
        expect_written(*name, rig_format("%s,,,,%s", *name, *name));
    for (const char *const *name =
             ARGS("=1+1", "+1", "-1", "@a", "＝1", "'=1", "007", "'007", "24/7", "1.10", "1E5", "true",
                  "#N/A", "123456789012", "1E+5", "(5)", "$5", "5 €", ".5", "Dec 25", "Mar-1", "7 AM",
                  "2026-12-20 10:00", "2026-12-20T10:00");
         *name; name++)
        expect_written(*name, rig_format("'%s,,,,'%s", *name, *name));
    expect_written("a;=1", "\"a;'=1\",,,,\"\"\"a;'=1\"\"\"");
    expect_written("a,\" -1", "\"a,\"\" '-1\",,,,\"\"\"a,\"\"\"\" '-1\"\"\"");
    expect_written("a =1|@b", "a '=1|'@b,,,,a '=1|'@b");
    expect_written(" a\u00A0", "' a\u00A0',,,,\"\"\" a\u00A0\"\"\"");
    expect_written("' a '", "'' a '',,,,'' a ''");
}
