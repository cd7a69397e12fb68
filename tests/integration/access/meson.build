access_sources = files('routes.c', 'system-bus.c', 'test-access.c', 'test-congestion.c', 'test-guarded.c')
