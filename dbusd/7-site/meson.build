site_sources = files(
  'change-queue.c',
  'controls.c',
  'lines.c',
  'manage.c',
  'names.c',
  'query.c',
  'reload.c',
  'roster.c',
  'site.c',
)
