display_sources = files(
  'cache.c',
  'display.c',
  'job.c',
  'monitor.c',
  'outcome.c',
  'plan.c',
  'power.c',
  'request.c',
  'sync.c',
  'values.c',
  'wake.c',
)
