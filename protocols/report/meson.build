protocols_sources += files('hide.c', 'parse.c', 'reading.c', 'report.c', 'words.c', 'write.c')
