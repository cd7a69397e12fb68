protocols_sources += files('dialect.c', 'lg.c', 'picture.c', 'settings.c', 'status.c', 'timers.c', 'wall.c')
