# What needs no bus, which the fuzzer and the tests of spreadsheets link too.
sheet_sources = files('cell.c', 'csv.c', 'guard.c', 'sheet-file.c', 'sheet-read.c', 'sheet-write.c')
sheets = declare_dependency(sources: [sheet_sources, files('../vocabulary.c')], dependencies: base)

site_verb_sources = sheet_sources + files('change.c', 'groups.c', 'hours.c', 'import.c', 'manage.c', 'rules.c', 'week.c')
