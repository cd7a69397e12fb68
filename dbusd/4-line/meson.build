line_sources = files(
  'line.c',
  'loan.c',
  'opening.c',
  'queue.c',
  'station.c',
)
