group_sources = files(
  'apply.c',
  'fanout.c',
  'read.c',
  'tile.c',
)
