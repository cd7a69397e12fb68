trace_sources = files(
  'drops.c',
  'meaning.c',
  'trace.c',
  'tracer.c',
)
