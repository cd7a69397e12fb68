line_sources = files(
  'line.c',
  'queue.c',
  'visit.c',
)
