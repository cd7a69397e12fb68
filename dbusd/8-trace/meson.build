trace_sources = files(
  'drops.c',
  'meaning.c',
  'secrets.c',
  'trace.c',
  'tracer.c',
)
