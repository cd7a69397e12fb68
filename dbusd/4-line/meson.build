line_sources = files(
  'line.c',
  'opening.c',
  'queue.c',
  'station.c',
)
