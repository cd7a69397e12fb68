protocols_sources += files('iiyama.c')
