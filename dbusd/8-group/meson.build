group_sources = files(
  'apply.c',
  'chains.c',
  'group-call.c',
  'prefetch.c',
  'read.c',
  'tile.c',
)
