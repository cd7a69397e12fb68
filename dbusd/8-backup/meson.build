backup_sources = files(
  'policy.c',
  'read.c',
  'run.c',
  'settings.c',
  'write.c',
)
