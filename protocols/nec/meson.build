protocols_sources += files('dialect.c', 'nec.c', 'picture.c', 'settings.c', 'status.c', 'timers.c')
