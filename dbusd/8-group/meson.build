group_sources = files(
  'apply.c',
  'group-call.c',
  'read.c',
  'tile.c',
)
