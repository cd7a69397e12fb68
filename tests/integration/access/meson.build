access_sources = files('../test-access.c', '../system-bus.c')
