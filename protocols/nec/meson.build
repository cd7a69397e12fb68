protocols_sources += files()
