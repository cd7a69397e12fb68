group_sources = files(
  'apply.c',
  'chains.c',
  'group-call.c',
  'read.c',
  'tile.c',
)
