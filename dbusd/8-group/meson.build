group_sources = files(
  'apply.c',
  'group-call.c',
  'percentages.c',
  'read.c',
  'tile.c',
)
